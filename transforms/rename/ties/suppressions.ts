/** `[assembly: SuppressMessage("…", "CA1822", Target = "~M:Shop.Till.Open(Shop.Key)")]` finds its target by ID. */
import type { Compilation } from '../../../src/binder/index.js';
import { symbolsNamed } from '../../../src/edit/index.js';
import type { Edit } from '../../../src/engine/proposal.js';
import type { Renaming } from '../renaming.js';
import type { NameDependency } from './tie.js';

const TARGET = /(?<=\bTarget\s*=\s*@?")[^"\r\n]*/g;
const PART = String.raw`[\p{L}_][\p{L}\p{N}_]*(?:\x60\d+)?`;
/** "Shop.Box`1.Lid", or `Shop.Box+Lid` in the older form. */
const FULL_NAME = new RegExp(String.raw`(?<![\p{L}\p{N}_.#+\x60])(?![A-Z]:)${PART}(?:[.+]${PART})*`, 'gu');
/** In the ID of an explicit implementation: `Shop.Till.Shop#IOpens#Open`. */
const INTERFACE_NAME = new RegExp(String.raw`(?<=\.)${PART}(?:#${PART})*(?=[#{])`, 'gu');

export const suppressions: NameDependency = ({ solution, renaming }) => ({
  edits: solution.paths.flatMap((path) => {
    const binder = solution
      .bindersOf(path)
      .find(({ syntax }) => syntax.data.names.some((name) => name.includes('SuppressMessage')));
    if (!binder) return [];
    return [...solution.workspace.text(path).text.matchAll(TARGET)].flatMap(({ 0: id, index }) =>
      editsOfId(binder.compilation, renaming, id).map(({ start, end, insert }) => ({
        path,
        start: index + start,
        end: index + end,
        insert,
      })),
    );
  }),
});

function editsOfId(compilation: Compilation, renaming: Renaming, id: string): Omit<Edit, 'path'>[] {
  const interfaces = [...id.matchAll(INTERFACE_NAME)].filter(({ 0: name, index }) =>
    /^[^(]*#/.test(name + id[index + name.length]),
  );
  return [...id.matchAll(FULL_NAME), ...interfaces].flatMap((match) => {
    const { 0: written, index } = match;
    const parts = written.split(/[.+#]/);
    const separators = written.match(/[.+#]/g) ?? [];
    for (let count = parts.length; count > 0; count--) {
      const end = index + parts.slice(0, count).join('.').length;
      const arity = arityAt(id, end);
      const [symbol] = symbolsNamed(compilation, parts.slice(0, count).join('.') + arity);
      if (!symbol) continue;
      const newName = renaming.newFullName(symbol);
      if (newName === symbol.fullName) return [];
      const newParts = newName.slice(0, newName.length - arity.length).split('.');
      // Counted from the end, where the nested types are.
      const separatorBefore = (at: number): string =>
        interfaces.includes(match) ? '#' : (separators[at - 1 + count - newParts.length] ?? '.');
      return {
        start: index,
        end,
        insert: newParts.map((part, at) => (at === 0 ? part : separatorBefore(at) + part)).join(''),
      };
    }
    return [];
  });
}

/** "`2" where `{System.Int32,Shop.Key}` follows. */
function arityAt(id: string, offset: number): string {
  if (id[offset] !== '{') return '';
  let [depth, count] = [0, 1];
  for (const char of id.slice(offset)) {
    depth += '{['.includes(char) ? 1 : '}]'.includes(char) ? -1 : 0;
    if (depth === 0) break;
    if (char === ',' && depth === 1) count++;
  }
  return `\`${count}`;
}
