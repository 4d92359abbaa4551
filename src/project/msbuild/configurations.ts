/** A project's other configurations, such as `Release`, as far as they change what it compiles and references. */
import { uniqueBy } from '../../base/collections.js';
import type { Evaluation } from './evaluation/evaluate.js';
import { sameText, splitList } from './evaluation/text.js';
import { conditionsOf, keysBehind, projectOutlineOf, SOURCE_KEYS, valueOf } from './outline.js';
import { assemblyReferences, compiledFiles } from './sources.js';

export interface Configuration {
  readonly name: string;
  readonly platform?: string;
}

/** `$(Configuration)`, and the properties that the SDK derives from it. */
const CONFIGURATION_KEYS = ['$configuration', '$defineconstants', '$optimize', '$debugsymbols'];
const COMPARISON = /'\$\(Configuration\)(?:\|\$\(Platform\))?(?:\|[^']*)?'\s*==\s*'([^'$]+)'/gi;

/** `Release` or `Release|Any CPU`. */
export function parseConfiguration(text: string): Configuration {
  const [name = '', platform] = splitList(text, '|');
  return { name, platform: platform?.replace(/^Any CPU$/i, 'AnyCPU') };
}

export function dependsOnConfiguration(evaluation: Evaluation): boolean {
  const keys = keysBehind(projectOutlineOf(evaluation), [...SOURCE_KEYS, 'import'], (entry) =>
    [valueOf(entry), ...conditionsOf(entry)].join(' '),
  );
  return CONFIGURATION_KEYS.some((key) => keys.has(key));
}

/** Each name once, with the project's present platform where it has that. */
export function configurationsOf(evaluation: Evaluation, ofSolutions: readonly Configuration[]): Configuration[] {
  const { properties, sdks } = evaluation;
  // An old-style project has those that it tests for: `'$(Configuration)|$(Platform)' == 'Release|x86'`.
  const own =
    sdks.length > 0
      ? splitList(properties.get('Configurations') || 'Debug;Release')
      : [...projectOutlineOf(evaluation).flatMap(conditionsOf).join(' ').matchAll(COMPARISON)].map(([, text]) => text);
  const all = [...ofSolutions, ...[...own, 'Debug', 'Release'].map(parseConfiguration)];
  const usual = all.filter(({ platform }) => platform && sameText(platform, properties.get('Platform')));
  return uniqueBy([...usual, ...all], ({ name }) => name.toLowerCase());
}

/**
 * Whether `other` compiles other files, or references a project that `usual` does not. What a build writes to
 * `obj/Release` does not count, nor does a reference that only `usual` has, such as an analyzer for `Debug`.
 */
export function hasOtherInputs(usual: Evaluation, other: Evaluation): boolean {
  const sourcesOf = (evaluation: Evaluation): string =>
    compiledFiles(evaluation)
      .present.filter((path) => !path.includes('/obj/'))
      .sort()
      .join('\n');
  const known = new Set(assemblyReferences(usual).map(({ path }) => path));
  return sourcesOf(usual) !== sourcesOf(other) || assemblyReferences(other).some(({ path }) => !known.has(path));
}
