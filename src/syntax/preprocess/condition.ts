/** The conditions of `#if` and `#elif`. */
import { getOrAdd } from '../../base/collections.js';
import { IDENTIFIER, isIdentifier, identifierName } from '../lexer.js';
import { MAX_NESTING } from '../limits.js';

/** A constant, a symbol, or an operator with its operands. */
export type Condition =
  boolean | string | { readonly operator: 'not' | 'and' | 'or' | 'equals'; readonly operands: readonly Condition[] };

const TOKEN = new RegExp(`&&|\\|\\||[=!]=|${IDENTIFIER}|\\S`, 'gu');

export const not = (operand: Condition): Condition => ({ operator: 'not', operands: [operand] });
export const and = (...operands: Condition[]): Condition => ({ operator: 'and', operands });
export const or = (...operands: Condition[]): Condition => ({ operator: 'or', operands });

/** Undefined where the text is no condition. */
export function parseCondition(text: string): Condition | undefined {
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;
  let isValid = true;

  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const invalid = (): Condition => (isValid = false);

  function chain(token: string, operator: 'and' | 'or', operand: () => Condition): Condition {
    const operands = [operand()];
    while (take(token)) operands.push(operand());
    return operands.length === 1 ? operands[0] : { operator, operands };
  }

  function disjunction(depth: number): Condition {
    return chain('||', 'or', () => chain('&&', 'and', () => equality(depth)));
  }

  function equality(depth: number): Condition {
    let left = unary(depth);
    while (isValid && (take('==') || take('!='))) {
      const isNegated = tokens[at - 1] === '!=';
      const same: Condition = { operator: 'equals', operands: [left, unary(++depth)] };
      left = isNegated ? not(same) : same;
    }
    return left;
  }

  function unary(depth: number): Condition {
    if (depth > MAX_NESTING || !isValid) return invalid();
    if (take('!')) return not(unary(depth + 1));
    if (take('(')) {
      const inner = disjunction(depth + 1);
      return take(')') ? inner : invalid();
    }
    const token = tokens[at++] ?? '';
    // The compiler takes `True` and `FALSE` as constants too.
    if (/^(true|false)$/i.test(token)) return token.toLowerCase() === 'true';
    return isIdentifier(token) ? identifierName(token) : invalid();
  }

  const condition = disjunction(0);
  return isValid && at === tokens.length ? condition : undefined;
}

/** Undefined where the answer depends on a symbol for which `valueOf` has no value. */
export function evaluate(condition: Condition, valueOf: (symbol: string) => boolean | undefined): boolean | undefined {
  // Conditions that are built from others share operands, so each is worked out once.
  const known = new Map<Condition, boolean | undefined>();

  function value(part: Condition): boolean | undefined {
    if (typeof part === 'boolean') return part;
    if (typeof part === 'string') return valueOf(part);
    if (known.has(part)) return known.get(part);
    const values = part.operands.map(value);
    let result: boolean | undefined;
    if (part.operator === 'and' && values.includes(false)) result = false;
    else if (part.operator === 'or' && values.includes(true)) result = true;
    else if (values.includes(undefined)) result = undefined;
    else if (part.operator === 'equals') result = values[0] === values[1];
    else result = part.operator === 'not' ? !values[0] : part.operator === 'and';
    known.set(part, result);
    return result;
  }

  return value(condition);
}

function symbolsIn(condition: Condition): string[] {
  const parts = new Set([condition]);
  for (const part of parts) if (typeof part === 'object') for (const operand of part.operands) parts.add(operand);
  return [...parts].filter((part) => typeof part === 'string');
}

type Literals = readonly (readonly [symbol: string, value: boolean])[];

const literalsByCondition = new WeakMap<object, Literals | undefined>();

/** `A && !B` as its symbols with their values. Undefined where the condition is no such conjunction. */
function literalsOf(condition: Condition): Literals | undefined {
  if (typeof condition !== 'object')
    return condition === false ? undefined : condition === true ? [] : [[condition, true]];
  return getOrAdd(literalsByCondition, condition, () => {
    const { operator, operands } = condition;
    if (operator !== 'and' && operator !== 'not') return undefined;
    const parts = operands.map(literalsOf);
    if (operator === 'not') return parts[0]?.length === 1 ? [[parts[0][0][0], !parts[0][0][1]]] : undefined;
    const values = new Map<string, boolean>();
    const isConsistent = parts.every((part) =>
      part?.every(([symbol, value]) => getOrAdd(values, symbol, () => value) === value),
    );
    return isConsistent ? [...values] : undefined;
  });
}

const MAX_SEARCH_STEPS = 20_000;

/**
 * Values for further symbols that, with those in `fixed`, make a condition true whatever the rest are.
 * Each symbol is tried with its `usual` value first.
 */
export function satisfy(
  condition: Condition,
  fixed: ReadonlyMap<string, boolean>,
  usual: (symbol: string) => boolean,
): Map<string, boolean> | undefined {
  // Each branch of an `#elif` chain is a conjunction, which has one answer and needs no search.
  const literals = literalsOf(condition);
  if (literals?.some(([symbol, value]) => fixed.get(symbol) === !value)) return undefined;
  if (literals) return new Map(literals.filter(([symbol]) => !fixed.has(symbol)));

  const free = symbolsIn(condition).filter((symbol) => !fixed.has(symbol));
  const chosen = new Map<string, boolean>();
  const holds = (): boolean | undefined => evaluate(condition, (symbol) => fixed.get(symbol) ?? chosen.get(symbol));
  let steps = 0;

  function search(index: number): boolean {
    const verdict = holds();
    if (verdict !== undefined || ++steps > MAX_SEARCH_STEPS) return verdict === true;
    const symbol = free[index];
    for (const value of [usual(symbol), !usual(symbol)]) {
      chosen.set(symbol, value);
      if (search(index + 1)) return true;
    }
    chosen.delete(symbol);
    return false;
  }

  if (!search(0)) return undefined;
  for (const [symbol, value] of [...chosen]) {
    chosen.delete(symbol);
    if (!holds()) chosen.set(symbol, value);
  }
  return chosen;
}
