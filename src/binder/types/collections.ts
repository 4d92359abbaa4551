/** Collection expressions (C# 12), and the types that they and `params` can build. */
import type { Type } from '../../symbols/symbol.js';
import { isInterface, isValueType, UNKNOWN } from '../../symbols/types.js';
import { lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { resolveAmong } from '../overloads/resolve.js';
import { all, both } from './answer.js';
import type { Answer } from './answer.js';
import type { Context } from './context.js';
import { convert } from './convert.js';
import { checkExpression, checkValue } from './expressions.js';
import { argumentsOf, fullNameOfType, implementsCore, isSpan, withoutNullable } from './facts.js';
import { iterationType, noteBuiltIn } from './hidden-calls.js';
import { callImplicitly, implicitCall } from './invocations.js';
import { receiverOfType } from './member-access.js';
import { lookUpMembers } from './member-lookup.js';
import { conversionOf } from './value-conversions.js';
import { byValue } from './value.js';
import type { CollectionValue, Value } from './value.js';

export interface CollectionTarget {
  readonly element: Type;
  /** It is built with `new` and `Add`. */
  readonly needsAdd?: boolean;
}

const NOWHERE = { start: -1, end: -1 };

/** The interfaces that an array has for its elements. */
export function isArrayInterface(type: Type): boolean {
  return /^System\.Collections\.Generic\.I(Enumerable|(ReadOnly)?(Collection|List))`1$/.test(fullNameOfType(type));
}

export function collectionTargetOf(c: Context, target: Type): CollectionTarget | undefined {
  const type = withoutNullable(target);
  if (type.kind === 'array') return type.rank === 1 ? { element: type.element } : undefined;
  if (type.kind === 'unknown') return { element: UNKNOWN };
  if (isSpan(type) || isArrayInterface(type)) return { element: argumentsOf(type)[0] ?? UNKNOWN };
  const hasBuilder = type.kind === 'named' && type.symbol.attributes().hasCollectionBuilder;
  if (
    !hasBuilder &&
    (isInterface(type) || implementsCore(c.compilation, type, 'System.Collections.IEnumerable') === 'no')
  )
    return undefined;
  return { element: c.aside(() => iterationType(c, type, NOWHERE, NOWHERE)), needsAdd: !hasBuilder };
}

export function collectionConverts(c: Context, { elements, span }: CollectionValue, to: Type): Answer {
  const target = collectionTargetOf(c, to);
  if (!target) return 'no';
  const takesAll = all(elements, (each) => conversionOf(c, each, target.element));
  if (!target.needsAdd) return to.kind === 'unknown' ? 'maybe' : takesAll;
  const type = withoutNullable(to);
  const { status } = resolveAmong(c, lookUpMembers(c, type, '.ctor'), []);
  const isAbstract = type.kind === 'named' && type.symbol.isAbstract;
  const canCreate = isValueType(type)
    ? 'yes'
    : type.kind === 'parameter' || status === 'unknown'
      ? 'maybe'
      : status === 'resolved' && !isAbstract
        ? 'yes'
        : 'no';
  if (elements.length === 0 || canCreate === 'no') return canCreate;
  const { outcome } = c.aside(() =>
    implicitCall(c, receiverOfType(c, span, type), 'Add', NOWHERE, [byValue(c.unknown(span))]),
  );
  return both(
    both(canCreate, takesAll),
    outcome.left.length > 0 ? 'yes' : outcome.status === 'failed' ? 'no' : 'maybe',
  );
}

export function addElements(
  c: Context,
  { elements, span }: CollectionValue,
  type: Type,
  target: CollectionTarget,
): void {
  const bracket = { start: span.start, end: span.start + 1 };
  c.log.types.push({ span, type });
  if (!target.needsAdd && type.kind !== 'unknown') noteBuiltIn(c, bracket, 'Add', 1);
  for (const element of elements) {
    if (target.needsAdd && conversionOf(c, element, target.element) !== 'no')
      callImplicitly(c, receiverOfType(c, span, type), 'Add', bracket, [byValue(element)]);
    else convert(c, element, target.element);
  }
}

export function checkCollection(c: Context, node: Node): CollectionValue {
  const elements = node.children.map((element): Value => {
    const item = lastChild(element);
    const value = item.kind === 'expression_element' ? item.children[0] : item;
    if (!c.bodies.text.startsWith('..', value.start)) return checkExpression(c, value);
    const isPlain =
      value.kind === 'spread_element' || (value.kind === 'range_expression' && value.children.length === 1);
    if (!isPlain) return c.unknown(value);
    const { type, span } = checkValue(c, value.children[0]);
    return c.typed(value, iterationType(c, type, span, { start: value.start, end: value.start + 2 }));
  });
  return { kind: 'collection', span: node, elements };
}
