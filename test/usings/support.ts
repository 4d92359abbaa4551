import { rewrite } from '../../src/engine/engine.js';
import type { Transform } from '../../src/engine/proposal.js';
import type { WorkspaceOptions } from '../../src/project/workspace.js';
import { ROOT, solutionOf } from '../support/solution.js';

export type Files = Record<string, string>;

/** Runs a transform, and then once more to see that nothing is left for it to change. */
export async function outcomeOf(files: Files, transform: Transform, options: WorkspaceOptions = {}) {
  const plan = await rewrite(await solutionOf(files, options), transform);
  const written: Files = Object.fromEntries(
    plan.files.map(({ path, after }) => [path.slice(ROOT.length + 1), Buffer.from(after ?? []).toString()]),
  );
  const again = await rewrite(await solutionOf({ ...files, ...written }, options), transform);
  expect(again.files).toEqual([]);
  const messages = (entries: readonly { message: string }[]): string[] => entries.map(({ message }) => message);
  return { written, declined: messages(plan.declined), notices: messages(plan.notices) };
}

export function project(properties = '', items = ''): string {
  return `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>${properties}
  </PropertyGroup>
  <ItemGroup>${items}</ItemGroup>
</Project>
`;
}
