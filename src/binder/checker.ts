/**
 * The questions that the type checker answers. Each checks the member that it is about, once.
 * docs/calls.md says what is known and what is not.
 */
import { firstIndexWhere, groupBy } from '../base/collections.js';
import { contains } from '../base/span.js';
import type { Span } from '../base/span.js';
import type { LocalSymbol, MemberSymbol, Type } from '../symbols/symbol.js';
import { selfTypeOf, UNKNOWN } from '../symbols/types.js';
import { bodiesOf, spanAt, spanKey, unitSpansOf } from '../syntax/bodies.js';
import type { Unit } from '../syntax/bodies.js';
import { NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { FileBinder } from './binding.js';
import { tryMember } from './overloads/applicability.js';
import { all, any, both } from './types/answer.js';
import type { Answer } from './types/answer.js';
import { checkedAt, checkedSlice, checkedUnit, errorsOfUnit } from './types/checked-file.js';
import type { CompilerError, ImpliedCall, Use } from './use.js';

export { suppose } from './supposition.js';
export type { Supposed, Supposition } from './supposition.js';

function spanOf({ syntax }: FileBinder, node: NodeId): Span {
  return { start: syntax.start(node), end: syntax.end(node) };
}

function unitsIn(binder: FileBinder, span: Span | undefined): Unit[] {
  const { units } = bodiesOf(binder.syntax);
  if (!span) return units;
  const firstAfter = (offset: number): number => firstIndexWhere(units.length, (at) => units[at].start > offset);
  const [first, last] = [firstAfter(span.start) - 1, firstAfter(Math.max(span.start, span.end - 1))];
  return units.slice(Math.max(first, 0), last).filter(({ end }) => span.start < end);
}

/** The uses of a name, a `Call`, a `New`, an `Index` or an `ImplicitCall`. Only the `Add` of `{ 1, 2 }` has several. */
export function usesAt(binder: FileBinder, node: NodeId): readonly Use[] {
  const { syntax } = binder;
  const byNode = checkedAt(binder, syntax.nameStart(node))?.usesByNode;
  return byNode?.get(node) ?? (syntax.kind(node) === NodeKind.Call ? byNode?.get(syntax.left(node)) : undefined) ?? [];
}

/** A `Call` and the name of its method give the same. Undefined for a local, a type, or what is not known to be a member. */
export function useAt(binder: FileBinder, node: NodeId): Use | undefined {
  return usesAt(binder, node).at(0);
}

/** As `useAt` for each of some names or `ImplicitCall`s, but it checks only the statements that they depend on. */
export function usesOf(binder: FileBinder, nodes: readonly NodeId[]): Use[] {
  const { syntax } = binder;
  return [...groupBy(nodes, (node) => bodiesOf(syntax).unitAt(syntax.nameStart(node)))].flatMap(([unit, own]) => {
    const checked =
      unit &&
      checkedSlice(
        binder,
        unit,
        own.map((node) => syntax.nameStart(node)),
      );
    return own.flatMap((node) => checked?.usesByNode.get(node)?.at(0) ?? []);
  });
}

/** Of the members that overlap `span`, or of the whole file. */
export function usesIn(binder: FileBinder, span?: Span): readonly Use[] {
  return unitsIn(binder, span).flatMap((unit) => checkedUnit(binder, unit).uses);
}

/** Of the members that overlap `span`, or of the whole file. */
export function impliedCallsIn(binder: FileBinder, span?: Span): readonly ImpliedCall[] {
  return unitsIn(binder, span).flatMap((unit) => checkedUnit(binder, unit).impliedCalls());
}

/** Of the members that overlap `span`, or of the whole file. A name that is ambiguous or unknown is not among them. */
export function errorsIn(binder: FileBinder, span?: Span): readonly CompilerError[] {
  return unitsIn(binder, span).flatMap((unit) => errorsOfUnit(binder, unit));
}

/** What is checked in one go: a member, a type's header, a directive, or all the top-level statements. */
export function memberSpanAt(binder: FileBinder, offset: number): Span | undefined {
  return spanAt(unitSpansOf(binder.syntax), offset);
}

/** The type of an expression where it is certain, or else `unknown`. Its type arguments may be `unknown` too. */
export function typeOf(binder: FileBinder, node: NodeId): Type {
  return node === NONE ? UNKNOWN : typeOfSpan(binder, spanOf(binder, node));
}

/** For an expression that has no lowered node, as `a + b`. */
export function typeOfSpan(binder: FileBinder, span: Span): Type {
  return checkedAt(binder, span.start)?.types.get(spanKey(span)) ?? UNKNOWN;
}

/** What a local or a parameter holds: its declared type, or what `var`, `foreach` or a lambda's place gives it. */
export function typeOfLocal(binder: FileBinder, local: LocalSymbol): Type {
  const declared = local.declaredType();
  if (declared || local.id === NONE || local.place.path !== binder.path) return declared ?? UNKNOWN;
  const { start } = local.place;
  const checked = checkedAt(binder, start);
  return checked?.locals.get(start) ?? checked?.context.variableAt(start)?.type ?? UNKNOWN;
}

export function isInExpressionTree(binder: FileBinder, node: NodeId): boolean {
  const offset = binder.syntax.nameStart(node);
  return checkedAt(binder, offset)?.trees.some((tree) => contains(tree, offset)) ?? false;
}

/** Whether it is not known which overload takes a lambda, and they give its parameters different types. */
export function isContested(binder: FileBinder, lambda: NodeId): boolean {
  return checkedAt(binder, binder.syntax.start(lambda))?.contested.has(spanKey(spanOf(binder, lambda))) ?? false;
}

/** Whether a method or a constructor takes the arguments of a `Call` or a `New`, whatever type arguments its type has. */
export function applicability(binder: FileBinder, member: MemberSymbol, call: NodeId): Answer {
  const checked = checkedAt(binder, binder.syntax.start(call));
  const written = checked?.calls.get(binder.syntax.end(call));
  if (!checked || !written) return 'maybe';
  const { context: c } = checked;
  const callee = binder.syntax.left(call);
  const hasTypeArguments = binder.syntax.kind(call) === NodeKind.Call && binder.syntax.isName(callee);
  const typeArguments = hasTypeArguments
    ? Array.from(binder.syntax.list(callee), (each) => binder.resolveType(each))
    : [];
  const self = selfTypeOf(member.container);
  const owner = { ...self, arguments: self.arguments.map(() => UNKNOWN) };
  const trials = c.aside(() => tryMember({ c, arguments: written, typeArguments, open: [] }, { member, owner }));
  return any(trials, ({ applies, late, bodies }) =>
    both(
      both(applies, late?.holds ?? 'yes'),
      all(bodies, ({ log }) => (log.compiles === 'yes' ? 'yes' : 'maybe')),
    ),
  );
}
