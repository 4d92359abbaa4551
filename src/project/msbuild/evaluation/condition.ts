import { closingParenthesis, sameText, Unevaluable } from './text.js';
import { compareVersions } from './versions.js';

export interface ConditionScope {
  /** Expanded and unescaped. */
  valueOf(text: string): string;
  exists(path: string): boolean;
}

/** A parsed condition. Like MSBuild, it expands nothing on the side of an `and` or `or` that does not count. */
type Test = (scope: ConditionScope) => boolean;

interface Token {
  readonly text: string;
  readonly kind: 'operator' | 'word' | 'string';
}

const MAX_TOKENS = 2000;
const TRUE = /^(true|on|yes|!false|!off|!no)$/i;
const FALSE = /^(false|off|no|!true|!on|!yes)$/i;
const NUMBER = /^([+-]?\d+(\.\d*)?|0x[\da-f]+)$/i;
const VERSION = /^\d+(\.\d+){0,3}$/;

const COMPARISONS = new Map<string, (a: string, b: string) => boolean>([
  ['==', areEqual],
  ['!=', (a, b) => !areEqual(a, b)],
  ['<', (a, b) => order(a, b) < 0],
  ['<=', (a, b) => order(a, b) <= 0],
  ['>', (a, b) => order(a, b) > 0],
  ['>=', (a, b) => order(a, b) >= 0],
]);

/** Throws `Unevaluable` where the condition is malformed, as does the test where a value is of the wrong kind. */
export function parseMsbuildCondition(condition: string): Test {
  const tokens = tokenize(condition);
  let position = 0;
  const fail = (): never => {
    throw new Unevaluable(condition.trim());
  };
  const accept = (text: string): boolean => {
    const token = tokens.at(position);
    const found = token !== undefined && token.kind !== 'string' && sameText(token.text, text);
    if (found) position++;
    return found;
  };
  const operand = (): string => {
    const token = tokens.at(position++);
    return token && token.kind !== 'operator' ? token.text : fail();
  };
  const closed = <T>(inside: T): T => (accept(')') ? inside : fail());
  const series = (word: string, parse: () => Test): Test[] => {
    const tests = [parse()];
    while (accept(word)) tests.push(parse());
    return tests;
  };
  const any = (): Test => {
    const tests = series('or', all);
    return (scope) => tests.some((test) => test(scope));
  };
  const all = (): Test => {
    const tests = series('and', factor);
    return (scope) => tests.every((test) => test(scope));
  };
  const factor = (): Test => {
    if (accept('(')) return closed(any());
    if (accept('!')) {
      const test = factor();
      return (scope) => !test(scope);
    }
    const left = operand();
    if (accept('(')) return call(left, closed(operand())) ?? fail();
    const compare = [...COMPARISONS].find(([operator]) => accept(operator))?.[1];
    if (!compare) return (scope) => booleanOf(scope.valueOf(left)) ?? fail();
    const right = operand();
    return (scope) => compare(scope.valueOf(left), scope.valueOf(right));
  };

  if (tokens.length === 0) return () => true;
  const test = tokens.length > MAX_TOKENS ? fail() : any();
  return position === tokens.length ? test : fail();
}

function call(name: string, argument: string): Test | undefined {
  if (sameText(name, 'Exists')) return (scope) => scope.exists(scope.valueOf(argument).trim());
  if (sameText(name, 'HasTrailingSlash')) return (scope) => /[\\/]$/.test(scope.valueOf(argument));
  return undefined;
}

function tokenize(condition: string): Token[] {
  const tokens: Token[] = [];
  const pattern = /\s*(?:([=!<>]=|[!<>()])|(')|(?=[$@%]\()|([\w.+-]+))/y;
  const end = condition.trimEnd().length;
  while (pattern.lastIndex < end) {
    const match = pattern.exec(condition);
    if (!match) throw new Unevaluable(condition.trim());
    const [, operator, quote, word] = match;
    if (operator || word) {
      tokens.push({ text: operator ?? word, kind: operator ? 'operator' : 'word' });
      continue;
    }
    const start = pattern.lastIndex;
    const last = quote ? closingQuote(condition, start) : closingParenthesis(condition, start + 1);
    if (last < 0) throw new Unevaluable(condition.trim());
    tokens.push({ text: condition.slice(start, quote ? last : last + 1), kind: 'string' });
    pattern.lastIndex = last + 1;
  }
  return tokens;
}

/** The quotes inside `'$(A.Contains('b'))'` do not end the string. */
function closingQuote(text: string, start: number): number {
  for (let index = start; index < text.length; index++) {
    if (text[index] === "'") return index;
    if (text[index + 1] === '(' && '$@'.includes(text[index]))
      index = Math.max(index, closingParenthesis(text, index + 1));
  }
  return -1;
}

function booleanOf(text: string): boolean | undefined {
  return TRUE.test(text) ? true : FALSE.test(text) ? false : undefined;
}

function areEqual(a: string, b: string): boolean {
  if (NUMBER.test(a) && NUMBER.test(b)) return Number(a) === Number(b);
  return sameText(a, b) || (booleanOf(a) !== undefined && booleanOf(a) === booleanOf(b));
}

function order(a: string, b: string): number {
  if (NUMBER.test(a) && NUMBER.test(b)) return Number(a) - Number(b);
  if (VERSION.test(a) && VERSION.test(b)) return compareVersions(a, b);
  throw new Unevaluable(`the order of '${a}' and '${b}'`);
}
