/** Whether `<` compares or opens type arguments. The language decides by the token after `>`; the grammar guesses. */
import { isDotted, lastChild, leafIndexAt } from '../tree.js';
import type { Node } from '../tree.js';
import type { Reading } from './reading.js';

const AFTER_TYPE_ARGUMENTS = new Set('( ) ] } : ; , . ? == != | ^ && || & [ { ?? < <= is as'.split(' '));
const BEFORE_TYPE = new Set('is as case out new not and or'.split(' '));
const TYPE_WORDS = new Set(['identifier', 'predefined_type', 'implicit_type']);
/** The tokens that may stand between the brackets, each with what may follow it. A word stands for any. */
const FOLLOWERS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    '<': 'word (',
    '(': 'word (',
    ',': 'word ( , ]',
    '.': 'word',
    '::': 'word',
    '[': ', ]',
    word: 'word . :: < > , ) ? [ *',
    '>': 'word . > , ) ? [ *',
    ')': 'word > , ) ? [ *',
    ']': 'word > , ) ? [',
    '?': 'word > , ) [',
    '*': '> , [ *',
  }).map(([kind, followers]) => [kind, followers.split(' ')]),
);

/** The index of the leaf that closes what looks like a list of types, and whether it may be two comparisons. */
function scanTypeArguments(leaves: readonly Node[], open: number): { close: number; mayCompare: boolean } | undefined {
  let [angles, brackets, hasComma, hasElementName, previous] = [1, 0, false, false, '<'];
  for (let at = open + 1; at < leaves.length; at++) {
    const spelled = leaves[at].kind;
    const kind = TYPE_WORDS.has(spelled) ? 'word' : /^>+$/.test(spelled) ? '>' : spelled;
    const namesElement = kind === 'word' && !'<(,.::'.includes(previous);
    if (!FOLLOWERS.get(previous)?.includes(kind) || (namesElement && brackets === 0)) return undefined;
    if (kind === '<') angles++;
    if (kind === '>') angles -= spelled.length;
    if (kind === '(' || kind === '[') brackets++;
    if (kind === ')' || kind === ']') brackets--;
    hasComma ||= kind === ',' && angles === 1 && brackets === 0;
    hasElementName ||= namesElement;
    if (brackets === 0 && angles === 0) return { close: at, mayCompare: hasComma && !hasElementName };
    if (brackets < 0 || angles <= 0) return undefined;
    previous = kind;
  }
  return undefined;
}

function followsTypeKeyword(leaves: readonly Node[], name: number): boolean {
  while (leaves[name - 1]?.kind === '.' || leaves[name - 1]?.kind === '::') name -= 2;
  return BEFORE_TYPE.has(leaves[name - 1]?.kind);
}

/** `new List<T>(n) { a }`, `foreach (List<T> a in b)` and `(A)F<B>(c)` are read as comparisons. */
function typeArgumentsAsComparison(bracket: Node, { tree, typeArguments }: Reading): void {
  const { leaves } = tree;
  const open = leafIndexAt(tree, bracket.start);
  const list = leaves[open - 1].kind === 'identifier' ? scanTypeArguments(leaves, open) : undefined;
  if (!list) return;
  if (
    !list.mayCompare ||
    AFTER_TYPE_ARGUMENTS.has(leaves[list.close + 1]?.kind) ||
    followsTypeKeyword(leaves, open - 1)
  ) {
    typeArguments.push({ start: leaves[open - 1].end, end: leaves[list.close].end });
  }
}

/** `i < width >> 1` is read as `i<width> > 1`. */
function comparisonAsTypeArguments(left: Node, { respellings }: Reading): void {
  let last = left;
  while (last.kind !== 'generic_name' && (isDotted(last) || lastChild(last)?.end === left.end)) last = lastChild(last);
  if (last.kind === 'generic_name') respellings.push({ start: lastChild(last).start, text: '|' });
}

export function angleBrackets(node: Node, reading: Reading): void {
  const [operator] = node.tokens;
  const [left] = node.children;
  if (operator.kind === '<') typeArgumentsAsComparison(operator, reading);
  if (
    node.kind === 'binary_expression' &&
    reading.text[left.end - 1] === '>' &&
    !AFTER_TYPE_ARGUMENTS.has(operator.kind)
  ) {
    comparisonAsTypeArguments(left, reading);
  }
}
