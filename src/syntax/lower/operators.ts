import { token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';

export const UNARY_OPERATORS: Readonly<Record<string, string>> = {
  '+': 'UnaryPlus',
  '-': 'UnaryNegation',
  '!': 'LogicalNot',
  '~': 'OnesComplement',
  '++': 'Increment',
  '--': 'Decrement',
  true: 'True',
  false: 'False',
};

export const BINARY_OPERATORS: Readonly<Record<string, string>> = {
  '+': 'Addition',
  '-': 'Subtraction',
  '*': 'Multiply',
  '/': 'Division',
  '%': 'Modulus',
  '&': 'BitwiseAnd',
  '|': 'BitwiseOr',
  '^': 'ExclusiveOr',
  '<<': 'LeftShift',
  '>>': 'RightShift',
  '>>>': 'UnsignedRightShift',
  '==': 'Equality',
  '!=': 'Inequality',
  '<': 'LessThan',
  '>': 'GreaterThan',
  '<=': 'LessThanOrEqual',
  '>=': 'GreaterThanOrEqual',
};

function plainName(node: Node, parameterCount: number): string {
  if (token(node, 'implicit')) return 'Implicit';
  if (token(node, 'explicit')) return 'Explicit';
  const symbol = node.tokens.findLast(({ kind }) => kind !== ';')?.kind ?? '';
  if (parameterCount === 0) return `${UNARY_OPERATORS[symbol]}Assignment`;
  const name = parameterCount === 1 ? UNARY_OPERATORS[symbol] : BINARY_OPERATORS[symbol];
  if (name) return name;
  return `${symbol === '*=' ? 'Multiplication' : BINARY_OPERATORS[symbol.slice(0, -1)]}Assignment`;
}

/** The name that an operator has in metadata. */
export function operatorName(node: Node, parameterCount: number): string {
  return `op_${token(node, 'checked') ? 'Checked' : ''}${plainName(node, parameterCount)}`;
}
