import { and, not, or, parseCondition } from './condition.js';
import type { Condition } from './condition.js';
import type { DirectiveLine } from './directives.js';
import { identifierName } from '../lexer.js';
import { MAX_NESTING } from '../limits.js';

/** A branch of an `#if`. Where no `#else` is written, the `#endif` stands for an empty one. */
export interface Branch {
  /** The start of its directive, as in `Preprocessed.taken`. */
  readonly start: number;
  /** The start of its `#if`. */
  readonly group: number;
  /** When it is live, in terms of the project's symbols: after `#define A`, `#if A && B` depends on `B` alone. */
  readonly condition: Condition;
  /** When the text up to the next branch is live: after an `#endif`, that is the text around its `#if`. */
  readonly ofText: Condition;
}

interface Group {
  readonly start: number;
  readonly around: Condition;
  /** The negated conditions of the branches so far: `!A`, at the `#elif` after `#if A`. */
  readonly passed: Condition[];
}

export function branchesOf(directives: readonly DirectiveLine[]): Branch[] {
  const branches: Branch[] = [];
  const open: Group[] = [];
  const redefined = new Map<string, Condition>();
  let here: Condition = true;

  function expand(condition: Condition): Condition {
    if (typeof condition === 'object') return { ...condition, operands: condition.operands.map(expand) };
    return typeof condition === 'string' ? (redefined.get(condition) ?? condition) : condition;
  }

  for (const { kind, argument, start } of directives) {
    if (kind === 'define' || kind === 'undef') {
      const symbol = identifierName(argument);
      redefined.set(symbol, kind === 'define' ? or(here, expand(symbol)) : and(not(here), expand(symbol)));
    }
    if (kind === 'if') open.push({ start, around: here, passed: [] });
    const group = open.at(-1);
    if (!group || !['if', 'elif', 'else', 'endif'].includes(kind)) continue;
    const own = kind === 'if' || kind === 'elif' ? expand(parseCondition(argument) ?? false) : true;
    here = open.length > MAX_NESTING ? false : and(own, group.around, ...group.passed);
    branches.push({ start, group: group.start, condition: here, ofText: kind === 'endif' ? group.around : here });
    group.passed.push(not(own));
    if (kind !== 'endif') continue;
    open.pop();
    here = group.around;
  }
  return branches;
}
