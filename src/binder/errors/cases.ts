/** The cases of a `switch` that an earlier one leaves nothing to (§11.3). */
import type { Type } from '../../symbols/symbol.js';
import { isValueType, UNKNOWN } from '../../symbols/types.js';
import { child, lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { isSubtype } from '../types/conversions.js';
import { checkExpression } from '../types/expressions.js';
import { fullNameOfType, isNullable } from '../types/facts.js';
import { typeInPattern } from '../types/patterns.js';
import type { Inspection } from './inspection.js';

interface Case {
  readonly pattern: Node;
  readonly isGuarded: boolean;
}

export function reportSwitchStatement(it: Inspection, node: Node): void {
  const parts = lastChild(node).children.flatMap(({ children }) => children);
  const cases = parts.flatMap((pattern, at) =>
    pattern.kind.endsWith('_pattern') ? { pattern, isGuarded: parts.at(at + 1)?.kind === 'when_clause' } : [],
  );
  reportCases(it, it.typeOf(node.children[0]), cases, 'CS8120', 'CS0152');
}

export function reportSwitchExpression(it: Inspection, { children: [subject, ...arms] }: Node): void {
  const cases = arms.map((arm) => ({ pattern: arm.children[0], isGuarded: child(arm, 'when_clause') !== undefined }));
  reportCases(it, it.typeOf(subject), cases, 'CS8510', 'CS8510');
}

function reportCases(it: Inspection, input: Type, cases: readonly Case[], code: string, repeatCode: string): void {
  const { compilation } = it.c;
  const types: Type[] = [];
  const constants = new Set<string>();
  // No `null` is left over for a later case.
  const whole = input.kind === 'named' && isValueType(input) && !isNullable(input) ? input : UNKNOWN;
  for (const { pattern, isGuarded } of cases) {
    const { type = whole, isAll } = testOf(it, pattern, input);
    const constant = constantOf(it, pattern);
    if (constant && constants.has(constant)) it.error(repeatCode, pattern, 'an earlier case has the same value');
    else if (type.kind === 'named' && types.some((earlier) => isSubtype(compilation, type, earlier) === 'yes'))
      it.error(code, pattern, 'an earlier case matches all that this one does');
    if (isGuarded) continue;
    if (constant) constants.add(constant);
    if (isAll) types.push(type);
  }
}

/** The type that a pattern tests for, and whether it takes every value of that. */
function testOf({ c }: Inspection, { kind, children }: Node, input: Type): { type?: Type; isAll?: boolean } {
  if (kind === 'declaration_pattern')
    return c.isVar(children[0]) ? {} : { type: c.typeNamed(children[0]), isAll: true };
  if (kind === 'constant_pattern' || kind === 'type_pattern') {
    const type = typeInPattern(c, children[0]);
    return { type, isAll: type !== undefined };
  }
  if (kind !== 'recursive_pattern') return {};
  const [first] = children;
  if (first.kind === 'property_pattern_clause') return { type: input, isAll: first.children.length === 0 };
  return first.kind === 'positional_pattern_clause' ? {} : { type: c.typeNamed(first) };
}

/** Its type and value, as text. A string with an escape has other spellings. */
function constantOf({ c }: Inspection, { kind, children: [node] }: Node): string | undefined {
  if (kind !== 'constant_pattern' || typeInPattern(c, node)) return undefined;
  const value = c.aside(() => checkExpression(c, node));
  const known = value.kind === 'typed' ? value.constant?.() : undefined;
  const isExact = typeof known === 'bigint' || (typeof known === 'string' && /^[\w.-]+$/.test(known));
  return isExact && value.kind === 'typed' ? `${fullNameOfType(value.type)} ${known}` : undefined;
}
