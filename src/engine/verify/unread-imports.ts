/**
 * A project can import a namespace for all its files, which then never spell it. Where that project is not read, a
 * rename cannot follow: `<Import Include="Gauges" />` for Visual Basic, `<add namespace="Gauges" />` for Web Forms.
 */
import { symbolsNamed } from '../../edit/names/full-names.js';
import { searchableText } from '../../project/search.js';
import type { Solution } from '../../solution/solution.js';
import type { Risk } from '../proposal.js';
import type { VerificationContext } from './comparison.js';

const IMPORTING_FILE = /\.(props|targets|projitems)$|\/web\.config$/i;
const IMPORT = /(?<=<(?:(?:Using|Import)\s[^>]*?\bInclude|add\s+namespace)\s*=\s*["'])[\p{L}\p{N}_.]+(?=["'])/gu;

export function unreadImportRisks(before: Solution, { workspace }: Solution, context: VerificationContext): Risk[] {
  const isRenamed = (name: string): boolean =>
    before.compilations
      .flatMap((compilation) => symbolsNamed(compilation, name))
      .some((symbol) => context.oldKeys.fullName(symbol) !== name);
  const { files, absent } = workspace.inventory();
  return [...files, ...absent.keys()]
    .filter((path) => IMPORTING_FILE.test(path))
    .flatMap((path) => {
      // A `<Using>` that the edit rewrote is right, even where `Shop.Core` became `Shop.Core.Old` and `Shop` took its name.
      const isRewritten = (offset: number, name: string): boolean => {
        const draft = context.draftOf(path);
        return draft !== undefined && !before.workspace.text(path).text.startsWith(name, draft.nearestOrigin(offset));
      };
      const imports = [...(searchableText(workspace, path, absent.get(path)) ?? '').matchAll(IMPORT)];
      return imports
        .filter(({ 0: name, index }) => isRenamed(name) && !isRewritten(index, name))
        .map(({ 0: name, index }) => {
          const start = context.draftOf(path)?.nearestOrigin(index) ?? index;
          const reason = `this file imports ${name} for code that is not read`;
          return { place: { path, start, end: start }, reason, advice: 'Change the name there first.' };
        });
    });
}
