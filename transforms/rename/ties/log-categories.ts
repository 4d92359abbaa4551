/** `ILogger<Cart>` logs as "Shop.Cart", and `appsettings.json` sets levels by the start of that: `"Shop": "Debug"`. */
import { searchableText } from '../../../src/edit/index.js';
import { renamedText } from '../dotted-text.js';
import { mentionsIn, searchedFiles } from '../mentions.js';
import type { DependencyContext, NameDependency } from './tie.js';

const SETTINGS = /\/appsettings[^/]*\.json$/i;

/** A key of Microsoft's `LogLevel`, or of Serilog's `Override`. */
const CATEGORY = /(?<="(?:LogLevel|Override)"\s*:\s*\{[^{}]*")[\p{L}\p{N}_.]+(?="\s*:)/gu;

export const logCategories: NameDependency = (context) => {
  const { solution, renaming } = context;
  const all = searchedFiles(solution)
    .filter((path) => SETTINGS.test(path))
    .flatMap((path) =>
      [...(searchableText(solution.workspace, path) ?? '').matchAll(CATEGORY)].flatMap(({ 0: name, index }) => {
        const insert = solution.compilations.map((each) => renamedText(each, renaming, name)).find(Boolean);
        return insert ? { name, edit: { path, start: index, end: index + name.length, insert } } : [];
      }),
    );
  const shared = all.filter(({ name }) => isNamedInCode(context, name));
  return {
    edits: all.filter((each) => !shared.includes(each)).map(({ edit }) => edit),
    risks: shared.map(({ name, edit }) => ({
      place: edit,
      reason: `the log category ${name} covers classes that get a new name, and a logger that keeps its own`,
      advice: 'Pass `--allow-unknown`, and then set a level for each.',
    })),
  };
};

/** `CreateLogger("Shop.Audit")` goes on logging under the old name. */
function isNamedInCode({ solution, renaming, edits }: DependencyContext, category: string): boolean {
  return solution.paths.some((path) => {
    if (!/\.cs$/i.test(path)) return false;
    const { text, offsets } = mentionsIn(solution, renaming, edits, path);
    return text.includes('CreateLogger') && offsets.some((start) => text.startsWith(`"${category}`, start - 1));
  });
}
