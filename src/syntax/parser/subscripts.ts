/**
 * The grammar cannot assign to a call, as in `Slot(1) = x`, nor to `*p++` or `*(T*)(p + 1)`. And in the switch arm
 * `_ when F(out x) => 1` it takes `(out x) => 1` for a lambda. No respelling of the same length helps, so the parser
 * sees `[0]` after each of these operands, which is taken out of the tree again.
 */
import { isReservedWord } from '../../base/language.js';
import { isIdentifier, tokenize } from '../lexer.js';
import { lastChild, mapOffsets } from './tree.js';
import type { Tree } from './tree.js';

const SUBSCRIPT = '[0]';
const BY_REFERENCE = new Set(['out', 'ref', 'in']);
const ASSIGNMENT = /\s*(?:[-+*/%&|^]|<<|>>>?|\?\?)?=(?![=>])/y;

/** The offsets at which a subscript goes, in order. */
export function subscriptOffsets(text: string): number[] {
  const offsets: number[] = [];
  const groups: { isCall: boolean; hasComma: boolean; passesByReference?: boolean }[] = [];
  const tokens = tokenize(text);
  tokens.forEach(({ text: word, end }, index) => {
    const before = tokens[index - 1]?.text ?? '';
    if (word === '(') {
      const isCall = before === '>' || (isIdentifier(before) && !isReservedWord(before) && before !== 'var');
      groups.push({ isCall, hasComma: false });
    }
    if (word === ',' && groups.length > 0) groups[groups.length - 1].hasComma = true;
    if (groups.length > 0 && BY_REFERENCE.has(word) && /^[,)]$/.test(tokens[index + 2]?.text ?? '')) {
      groups[groups.length - 1].passesByReference = true;
    }
    const group = word === ')' ? groups.pop() : undefined;
    const isStep = (word === '+' || word === '-') && before === word && tokens[index - 2]?.text !== 'operator';
    ASSIGNMENT.lastIndex = end;
    if ((isStep || (group && (group.isCall || !group.hasComma))) && ASSIGNMENT.test(text)) offsets.push(end);
    else if (group?.isCall && group.passesByReference && tokens[index + 1]?.text === '=>') offsets.push(end);
  });
  return offsets;
}

export function withSubscripts(text: string, offsets: readonly number[]): string {
  return [0, ...offsets].map((start, index) => text.slice(start, offsets[index])).join(SUBSCRIPT);
}

/** The tree of the text as it was before `withSubscripts`. */
export function withoutSubscripts(tree: Tree, offsets: readonly number[]): Tree {
  const original = (offset: number): number => {
    let passed = 0;
    while (passed < offsets.length && offsets[passed] + passed * SUBSCRIPT.length < offset) passed++;
    return passed === 0 ? offset : Math.max(offset - passed * SUBSCRIPT.length, offsets[passed - 1]);
  };
  mapOffsets(tree, original);
  const branches = tree.branches.filter(({ start, end }) => start < end);
  for (const node of branches) {
    if (node.kind !== 'element_access_expression' || lastChild(node).start < node.end) continue;
    const [target] = node.children;
    Object.assign(node, target);
    // It is still among the branches, and must not be corrected twice.
    target.kind = '';
  }
  return { ...tree, branches, leaves: tree.leaves.filter(({ start, end }) => start < end) };
}
