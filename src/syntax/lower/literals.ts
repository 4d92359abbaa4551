import type { Node } from '../parser/tree.js';

const TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    null_literal: 'null',
    boolean_literal: 'bool',
    character_literal: 'char',
    default_expression: 'default',
    interpolated_string_expression: 'interpolated',
    typeof_expression: 'Type',
    sizeof_expression: 'int',
    range_expression: 'Range',
  }),
);

function integerType(spelling: string): string {
  if (spelling.length < 10 && !/[ul]$/i.test(spelling)) return 'int';
  const [, digits, suffix] = /^(.*?)([ul]*)$/.exec(spelling.toLowerCase().replaceAll('_', '')) ?? [];
  const value = BigInt(digits);
  const [isUnsigned, isLong] = [suffix.includes('u'), suffix.includes('l')];
  if (!isLong && !isUnsigned && value < 2n ** 31n) return 'int';
  if (!isLong && value < 2n ** 32n) return 'uint';
  return !isUnsigned && value < 2n ** 63n ? 'long' : 'ulong';
}

/** The name of an expression's `Literal` node, if it gets one. */
export function literalType(node: Node, text: string): string | undefined {
  const last = text[node.end - 1];
  switch (node.kind) {
    case 'integer_literal':
      return integerType(text.slice(node.start, node.end));
    case 'real_literal':
      return 'fF'.includes(last) ? 'float' : 'mM'.includes(last) ? 'decimal' : 'double';
    case 'string_literal':
    case 'verbatim_string_literal':
    case 'raw_string_literal':
      // With `u8` it is a span of bytes.
      return last === '"' ? 'string' : undefined;
    case 'prefix_unary_expression':
      return text[node.start] === '^' ? 'Index' : undefined;
    default:
      return TYPES.get(node.kind);
  }
}
