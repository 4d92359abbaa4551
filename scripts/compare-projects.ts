/**
 * usage: npm run compare-projects -- FOLDER
 *
 * Holds each project's source files, symbols and global usings against the real build's. Where `judge record` has
 * recorded the project, its command line is the truth, and friends and references are compared too; elsewhere
 * `dotnet msbuild -getItem` is, which needs no restore. Exits 1 on any difference.
 */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { openWorkspace } from '../src/project/open.js';
import { usingDirective } from '../src/project/project-usings.js';
import type { Project } from '../src/project/project.js';

type Inputs = Partial<Record<'sources' | 'symbols' | 'usings' | 'friends' | 'assemblies', readonly string[]>>;

const workspace = openWorkspace({ cwd: resolve(process.argv[2] ?? '.') });

/** The files that the SDK and the test SDK write, which hold only attributes, usings or an entry point. */
const BOILERPLATE =
  /\.(AssemblyInfo|AssemblyAttributes|GlobalUsings\.g|Test\.Sdk\.Program)\.cs$|\/obj\/.*(EntryPoint|Registered\w+|Reporters|AssemblyInfo)\.cs$/;

const records = readdirSync(workspace.root, { recursive: true, encoding: 'utf8' })
  .filter((path) => basename(path) === 'judge.args')
  .map((path) => readFileSync(join(workspace.root, path), 'utf8').trimEnd().split(/\r?\n/));

function ours(project: Project): Inputs {
  const built = project.projectReferences.map(({ projectId, aliases }) => {
    return { aliases, path: `${workspace.projects.find(({ id }) => id === projectId)?.assemblyName}.dll` };
  });
  // The compiler is not handed what its generators write.
  const isGenerated = (path: string): boolean =>
    /\/generated\//i.test(path) && workspace.protectionOf(path) === 'build-output';
  return {
    sources: project.sources.filter((path) => !isGenerated(path)),
    symbols: project.symbols,
    usings: project.usings.map(usingDirective),
    friends: project.friends,
    assemblies: [...project.assemblies, ...built].flatMap(({ path, aliases }) =>
      aliases.length === 0 ? path : aliases.map((alias) => (alias === 'global' ? path : `${alias}=${path}`)),
    ),
  };
}

function recorded(project: Project): Inputs | undefined {
  const args = records
    .find(([path, framework]) => path === project.path && framework === `${project.framework}-`)
    ?.slice(2);
  if (!args) return undefined;
  const values = (flag: string): string[] =>
    args.filter((arg) => arg.startsWith(flag)).map((arg) => arg.slice(flag.length).replaceAll('"', ''));
  const sources = values('')
    .filter((arg) => arg.endsWith('.cs') && !/^\/\w+:/.test(arg))
    .map((path) => resolve(dirname(project.path), path));
  const matches = (ending: string, pattern: RegExp): string[] =>
    sources.filter((path) => path.endsWith(ending)).flatMap((path) => readFileSync(path, 'utf8').match(pattern) ?? []);
  return {
    sources,
    // The recorder writes each part of a list with semicolons on a line of its own.
    symbols: [...values('/define:').flatMap((list) => list.split(';')), ...args.filter((arg) => /^\w+$/.test(arg))],
    usings: matches('.GlobalUsings.g.cs', /^global using .*;/gm).map((line) => line.replace('global::', '')),
    friends: matches('.AssemblyInfo.cs', /(?<=InternalsVisibleTo\w*\(@?")[^,"]+/g),
    // Of a project's own output, only the name counts.
    assemblies: values('/reference:').map((reference) => reference.replace(/\/.*\/(obj|bin)\/.*\//, '')),
  };
}

function evaluated({ path, framework, style }: Project): Inputs {
  const sdkOnly = style === 'sdk' ? [`-p:TargetFramework=${framework}`, '-t:AddImplicitDefineConstants'] : [];
  const args = [
    'msbuild',
    path,
    '-nodeReuse:false',
    '-getItem:Compile,Using',
    '-getProperty:DefineConstants',
    ...sdkOnly,
  ];
  // From outside the repository, its global.json does not ask for an SDK that is not here.
  const { Items, Properties } = JSON.parse(
    execFileSync('dotnet', args, { cwd: tmpdir(), encoding: 'utf8', maxBuffer: Infinity }),
  );
  return {
    sources: Items.Compile.map((item: { FullPath: string }) => item.FullPath),
    symbols: Properties.DefineConstants.split(/[;,\s]/).filter(Boolean),
    usings: Items.Using.map((item: Record<string, string>) =>
      usingDirective({ name: item.Identity, alias: item.Alias, isStatic: /^true$/i.test(item.Static) }),
    ),
  };
}

function differences(own: Inputs, real: Inputs): string[] {
  return (Object.keys(real) as (keyof Inputs)[]).flatMap((kind) => {
    const [has, should] = [own, real].map((inputs) => new Set(inputs[kind]?.filter((at) => !BOILERPLATE.test(at))));
    return [
      ...[...should].filter((item) => !has.has(item)).map((item) => `  ${kind}: missing ${item}`),
      ...[...has].filter((item) => !should.has(item)).map((item) => `  ${kind}: extra ${item}`),
    ];
  });
}

let equal = 0;
for (const project of workspace.projects) {
  const record = recorded(project);
  const found = differences(ours(project), record ?? evaluated(project));
  const title = `${relative(workspace.root, project.path)} ${project.framework} (${record ? 'recorded' : 'evaluated'})`;
  console.log([`${found.length === 0 ? 'equal  ' : 'DIFFERS'} ${title}`, ...found].join('\n'));
  if (found.length === 0) equal++;
}
console.log(`${equal} of ${workspace.projects.length} are equal`);
process.exitCode = equal > 0 && equal === workspace.projects.length ? 0 : 1;
