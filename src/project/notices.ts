import { groupBy, uniqueBy } from '../base/collections.js';
import { abridged } from '../base/counted.js';
import type { Notice } from '../base/problems.js';
import type { UnknownValue } from './msbuild/evaluation/properties.js';
import { isBuiltIn } from './msbuild/evaluation/sdk.js';
import { lineOfElement } from './xml.js';
import { nameOf } from '../io/paths.js';
import type { Gap, Project } from './project.js';
import type { Restore } from './nuget/restore.js';

/** What could not be read is said once for the whole workspace, not once for each project. */

const SHOWN = 3;

export const UNKNOWN_VALUE_ADVICE = 'Pass `--msbuild`.';

const MISSING: Record<Gap['kind'], string> = {
  evaluation: 'these files have values that could not be evaluated',
  package: 'these packages are not on this machine',
  assembly: 'these assemblies were not found',
  project: 'these referenced projects could not be read',
  generator: 'the output of these source generators is missing or may be out of date',
  markup: 'this markup could not be read',
  source: 'these sources are not on disk or are out of date',
};

function listed(names: readonly string[]): string {
  return abridged([...new Set(names)], SHOWN);
}

export function unknownValueNotices(unknowns: readonly UnknownValue[]): Notice[] {
  return uniqueBy(unknowns, ({ element }) => element).map(
    ({ element, message, advice = UNKNOWN_VALUE_ADVICE, isHarmless }) => ({
      level: 'warning',
      message: isHarmless ? message : `${message}, and names may depend on it: ${asClause(advice)}`,
      ...(!isBuiltIn(element.path) && { path: element.path, line: lineOfElement(element) }),
    }),
  );
}

/** Where a package is missing, the notice of that gap already says to restore. */
export function restoreNotices(all: readonly { readonly project: Project; readonly restore: Restore }[]): Notice[] {
  const behind = all.filter(({ restore }) => restore.state === 'absent' || restore.state === 'stale');
  if (behind.length === 0 || all.some(({ restore }) => restore.missing.length > 0)) return [];
  const state = behind.some(({ restore }) => restore.state === 'stale') ? 'is out of date' : 'was never run';
  const names = listed(behind.map(({ project }) => nameOf(project.path)));
  const message = `the restore of ${names} ${state}, so packages come from the local cache: run \`dotnet restore\``;
  return [{ level: 'note', message }];
}

export function gapNotices(projects: readonly Project[]): Notice[] {
  const groups = groupBy(
    // What could not be evaluated has a notice of its own, with the line.
    projects.flatMap(({ gaps }) => gaps).filter(({ kind }) => kind !== 'evaluation'),
    ({ kind, advice }) => kind + advice,
  );
  return [...groups.values()].map((gaps) => {
    const [{ kind, advice }] = gaps;
    const message = `${MISSING[kind]}, so their names are unknown: ${listed(gaps.map(({ name }) => name))}; ${asClause(advice)}`;
    return { level: kind === 'generator' ? 'note' : 'warning', message };
  });
}

function asClause(sentence: string): string {
  return sentence[0].toLowerCase() + sentence.slice(1, -1);
}
