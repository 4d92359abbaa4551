// Measures every transform on a repository that `judge record` has recorded: the share of files in which it does its
// job, and whether the compiler still makes the same assemblies. It writes to the folder, and puts every byte back.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { packageRoot } from '../src/base/package-root.js';
import { open } from '../src/api/open.js';
import { rewrite } from '../src/engine/engine.js';
import type { Plan } from '../src/engine/plan.js';
import type { Transform } from '../src/engine/proposal.js';
import { isProjectFile } from '../src/project/msbuild/solution-file.js';
import { qualify } from '../transforms/qualify/index.js';
import { rename } from '../transforms/rename/index.js';
import { usingsGlobal } from '../transforms/usings/global.js';
import { usingsImplicit } from '../transforms/usings/implicit.js';
import { usingsInside } from '../transforms/usings/inside.js';
import { usingsOutside } from '../transforms/usings/outside.js';
import { EVERYDAY_SERIES } from './refactorings/everyday.js';
import { Repository } from './refactorings/repository.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    record: { type: 'string' },
    rename: { type: 'string' },
    only: { type: 'string', multiple: true },
    namespace: { type: 'string', multiple: true },
    path: { type: 'string', multiple: true },
    references: { type: 'boolean', default: false },
    seed: { type: 'string', default: '1' },
  },
});
if (positionals.length !== 1) {
  console.error(
    'usage: refactorings FOLDER [--path PATH]... [--rename NAMESPACE] [--namespace NAME]... [--record TARGET] [--seed N] [--references] [--only SERIES]...',
  );
  process.exit(2);
}

const JUDGE = join(packageRoot(), 'judge/judge');
const folder = resolve(positionals[0]);
const [from, to] = [values.rename ?? '', 'Renamed.Root'];

/** The steps of a series run one upon the other. */
const SERIES: Record<string, Record<string, Transform>> = {
  move: { 'usings inside': usingsInside(), 'usings outside': usingsOutside() },
  global: { 'usings global': usingsGlobal({ namespaces: values.namespace }) },
  qualify: { qualify: qualify() },
  ...(from && { rename: { rename: rename({ from, to }), 'rename back': rename({ from: to, to: from }) } }),
  // Only a build writes the usings of a project file down for the compiler.
  ...(values.record && { implicit: { 'usings implicit': usingsImplicit() } }),
};

const repository = new Repository(folder);
const { recordings } = repository;

for (const [name, steps] of Object.entries(SERIES)) {
  if (values.only && !values.only.includes(name)) continue;
  const saved = new Map<string, Uint8Array | undefined>(recordings.map((path) => [path, readFileSync(path)]));
  try {
    for (const [step, transform] of Object.entries(steps)) if (!(await measure(step, transform, saved))) break;
  } finally {
    for (const [path, bytes] of saved) put(path, bytes);
    if (values.record && [...saved.keys()].some(isProjectFile)) record();
  }
}

for (const [name, series] of Object.entries(EVERYDAY_SERIES)) {
  if (values.only && !values.only.includes(name)) continue;
  repository.tryOut(() =>
    series(repository, { paths: values.path ?? [], seed: Number(values.seed), references: values.references }),
  );
}

/** False where nothing was changed, so that the next step has nothing to build on. */
async function measure(
  step: string,
  transform: Transform,
  saved: Map<string, Uint8Array | undefined>,
): Promise<boolean> {
  const plan = await rewrite(await open({ cwd: folder, paths: values.path }), transform);
  for (const { path, before, after } of plan.files) {
    if (!saved.has(path)) saved.set(path, before);
    put(path, after);
  }
  if (values.record && plan.files.some(({ path }) => isProjectFile(path))) record();
  else recordNewFiles(plan);
  const isSource = (path: string): boolean => path.endsWith('.cs');
  const noted = plan.notices.flatMap(({ path, message }) => (path && message.startsWith('left as it is') ? path : []));
  const undone = new Set([...noted, ...filesLeft(step, plan)]);
  const left = new Set([...plan.declined.map(({ path }) => path), ...undone]);
  const due = new Set([...plan.files.map(({ path }) => path).filter(isSource), ...left]);
  const isAsBefore = (path: string): boolean =>
    Buffer.compare(readFileSync(path), saved.get(path) ?? new Uint8Array()) === 0;
  const restored = plan.files.filter(({ path }) => isAsBefore(path)).length;
  console.log(
    `${step}: ${due.size - left.size} of ${due.size} files done, ${restored} as they were at first; ` +
      repository.describeAssemblies(step !== 'rename'),
  );
  for (const { path, line, message } of plan.declined)
    console.log(`  declined ${relative(folder, path)}:${line}: ${message}`);
  for (const path of undone) console.log(`  left ${relative(folder, path)}`);
  return plan.files.length > 0;
}

/** The files that still have a directive on the wrong side of a namespace, whatever the transform says. */
function filesLeft(step: string, { after }: Plan): string[] {
  const side = /inside|outside/.exec(step)?.[0];
  return after.paths.filter(
    (path) =>
      side &&
      !after.workspace.protectionOf(path) &&
      after.bindersOf(path).some(({ syntax: { data } }) => {
        const misplaced = data.usings.filter(
          ({ scope, isGlobal }) => !isGlobal && (scope === 0) === (side === 'inside'),
        );
        return misplaced.length > 0 && data.namespaces.length > 0;
      }),
  );
}

function record(): void {
  execFileSync(JUDGE, ['record', values.record ?? '', '--no-restore'], { cwd: folder });
}

/** A new source file only lengthens the command lines. */
function recordNewFiles({ files, after }: Plan): void {
  for (const recording of recordings) {
    const lines = readFileSync(recording, 'utf8').trimEnd().split('\n');
    const sources = after.workspace.projects
      .filter(({ path }) => path === lines[0])
      .flatMap((project) => project.sources);
    const created = files.filter(({ path, before }) => !before && sources.includes(path)).map(({ path }) => path);
    writeFileSync(recording, [...lines, ...created].join('\n'));
  }
}

function put(path: string, bytes: Uint8Array | undefined): void {
  if (bytes) writeFileSync(path, bytes);
  else rmSync(path);
}
