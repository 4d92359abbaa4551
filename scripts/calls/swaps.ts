/** Each use of a name `X`, for each type that `X` might be: the errors that a wrong choice in a collision can cause. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';

const USINGS = [
  '',
  '.Collections.Generic',
  '.ComponentModel',
  '.Linq',
  '.Linq.Expressions',
  '.Threading',
  '.Threading.Tasks',
]
  .map((name) => `using System${name};`)
  .join(' ');

function linesOf(name: string): string[] {
  return readFileSync(join(packageRoot(), 'scripts/calls/swaps', name), 'utf8')
    .trim()
    .split('\n');
}

/** With `isReferenced`, the types are in a project of their own. */
export function writeSwaps(folder: string, isReferenced: boolean, languageVersion: number): void {
  const write = (project: string, name: string, text: string): void => {
    mkdirSync(join(folder, project), { recursive: true });
    writeFileSync(join(folder, project, name), text);
  };
  const writeProject = (name: string, items = ''): void =>
    write(
      name,
      `${name}.csproj`,
      `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>
<LangVersion>${languageVersion}</LangVersion></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`,
    );
  writeProject('App', isReferenced ? '<ProjectReference Include="../Types/Types.csproj" />' : '');
  if (isReferenced) writeProject('Types');
  for (const group of ['kinds', 'members']) {
    const uses = linesOf(`${group}-uses.txt`).map((use, at) => `namespace Use${at} { ${use} }`);
    linesOf(`${group}.txt`).forEach((type, at) => {
      const head = `${USINGS} namespace ${group}${at} {`;
      write(isReferenced ? 'Types' : 'App', `${group}${at}.cs`, `${head} ${type} }\n`);
      write('App', `${group}${at}-uses.cs`, `${head}\n${uses.join('\n')}\n}\n`);
    });
  }
}
