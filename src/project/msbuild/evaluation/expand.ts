import { callMember, callStatic, isList, valueText, type FunctionContext, type Value } from './functions.js';
import {
  closingParenthesis,
  escape,
  replaceExpressions,
  splitOutside,
  unescape,
  Unevaluable,
  unquote,
} from './text.js';

export interface PropertyScope extends FunctionContext {
  /** Escaped; empty where it is not defined. */
  property(name: string): string;
}

/** A property that doubles itself on every line would otherwise fill the memory. */
const MAX_LENGTH = 1 << 20;

/** Replaces each `$(Name)`, `$(Name.Method())` and `$([Type]::Method())`. The result is escaped. */
export function expandProperties(text: string, scope: PropertyScope): string {
  const result = replaceExpressions(text, '$', (body) => {
    if (/^[\w-]*$/.test(body)) return scope.property(body);
    const value = evaluateFunction(body, scope);
    return isList(value) ? value.map(escape).join(';') : escape(valueText(value));
  });
  if (result.length > MAX_LENGTH) throw new Unevaluable(`a value of over ${MAX_LENGTH} characters`);
  return result;
}

function evaluateFunction(body: string, scope: PropertyScope): Value {
  let rest = body;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    const match = pattern.exec(rest);
    if (match) rest = rest.slice(match[0].length).trimStart();
    return match;
  };
  const takeArguments = (): string[] => {
    if (!rest.startsWith('(')) return [];
    const end = closingParenthesis(rest, 0);
    if (end < 0) throw new Unevaluable(`$(${body})`);
    const list = rest.slice(1, end).trim();
    rest = rest.slice(end + 1).trimStart();
    return list === '' ? [] : splitOutside(list, ',').map((text) => unescape(expandProperties(unquote(text), scope)));
  };

  const call = take(/^\[([\w.]+)\]\s*::\s*(\w+)/);
  let value = call
    ? callStatic(call[1], call[2], takeArguments(), scope)
    : unescape(scope.property(take(/^[\w-]+/)?.[0] ?? ''));
  while (rest !== '') {
    const step = take(/^\.\s*(\w+)|^\[(\d+)\]/);
    if (!step) throw new Unevaluable(`$(${body})`);
    if (step[1]) value = callMember(value, step[1], takeArguments());
    else value = (isList(value) ? value : valueText(value))[Number(step[2])] ?? '';
  }
  return value;
}
