/** Questions about a use that need nothing but the use. */
import type { MemberSymbol } from '../symbols/symbol.js';
import type { OverloadCandidate, Use } from './use.js';

const OPERATORS: Readonly<Record<string, string | undefined>> = {
  ...{ Addition: '+', Subtraction: '-', Multiply: '*', Multiplication: '*', Division: '/', Modulus: '%' },
  ...{
    BitwiseAnd: '&',
    BitwiseOr: '|',
    ExclusiveOr: '^',
    LeftShift: '<<',
    RightShift: '>>',
    UnsignedRightShift: '>>>',
  },
  ...{ Equality: '==', Inequality: '!=', LessThan: '<', GreaterThan: '>' },
  ...{ LessThanOrEqual: '<=', GreaterThanOrEqual: '>=', True: 'true', False: 'false' },
  ...{ UnaryPlus: '+', UnaryNegation: '-', LogicalNot: '!', OnesComplement: '~', Increment: '++', Decrement: '--' },
};

/** What a message calls it: `Add`, `new`, `[]`, `==`. */
export function writtenNameOf({ kind, name }: Pick<Use, 'kind' | 'name'>): string {
  if (kind === 'creation') return 'new';
  if (name === 'this[]') return '[]';
  const [, operator, assigns] = /^op_(?:Checked)?(\w+?)(Assignment)?$/.exec(name) ?? [];
  return OPERATORS[operator] ? OPERATORS[operator] + (assigns ? '=' : '') : name;
}

export function candidateFor({ candidates }: Use, member: MemberSymbol): OverloadCandidate | undefined {
  const own = candidates.filter((each) => each.member === member);
  return own.find(({ applies }) => applies) ?? own.at(0);
}
