/** A cheap test for the calls that may be ambiguous between the extensions of two classes. */
import { getOrAdd, groupBy } from '../../base/collections.js';
import type { Compilation, FileBinder } from '../../binder/binding.js';
import { extendedType, plausibleExtensionsAt } from '../../binder/evident-types.js';
import { derivesFrom } from '../../binder/lookup/members.js';
import { extensionScopesOf } from '../../binder/overloads/extension-scopes.js';
import { substitutionFor } from '../../binder/overloads/same-signatures.js';
import { isSubtype } from '../../binder/types/conversions.js';
import { withoutExpression } from '../../binder/types/delegates.js';
import { identical, isSpan } from '../../binder/types/facts.js';
import type { MemberSymbol, Type, TypeSymbol } from '../../symbols/symbol.js';
import { named, substitute } from '../../symbols/types.js';
import { NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';

const rivalries = new WeakMap<readonly MemberSymbol[], boolean>();

export function mayHaveRivalExtensions(binder: FileBinder, node: NodeId): boolean {
  const hasRivals = (members: readonly MemberSymbol[]): boolean => getOrAdd(rivalries, members, () => mayTie(members));
  if (!extensionScopesOf(binder, node).some(({ members }) => hasRivals(members))) return false;
  return plausibleExtensionsAt(binder, node).some((members) =>
    mayTie(members, (member, others) => others.some((other) => alwaysBeats(binder, node, other, member))),
  );
}

/** `loses`: wherever one of `others` applies, which are of one class and extend one type. */
function mayTie(
  members: readonly MemberSymbol[],
  loses?: (member: MemberSymbol, others: readonly MemberSymbol[]) => boolean,
): boolean {
  if (members.every(({ container }) => container === members[0].container)) return false;
  const families = [...groupBy(members, ({ container }) => container).values()].flatMap((ofClass) => [
    ...groupBy(ofClass, (member) => definitionOf(extendedType(member)) ?? member).values(),
  ]);
  const allLose = (a: MemberSymbol[], b: MemberSymbol[]): boolean => a.every((member) => loses?.(member, b));
  return families.some((a, at) =>
    families
      .slice(0, at)
      .some(
        (b) => a[0].container !== b[0].container && mayShareReceiver(a[0], b[0]) && !allLose(a, b) && !allLose(b, a),
      ),
  );
}

function definitionOf(type: Type): TypeSymbol | undefined {
  return type.kind === 'named' ? type.symbol : undefined;
}

/** No value is both a `PropertyBuilder` and a `ModelBuilder`. */
function mayShareReceiver(a: MemberSymbol, b: MemberSymbol): boolean {
  const [first, second] = [a, b]
    .map(extendedType)
    .map((type) => (isSpan(type) ? undefined : definitionOf(type)))
    .map((type) => (type?.typeKind === 'interface' ? undefined : type));
  return !first || !second || first === second || derivesFrom(first, second) || derivesFrom(second, first);
}

/** `Queryable.Where` and `Enumerable.Where` take the same arguments, and the first has the more specific receiver. */
function alwaysBeats({ syntax, compilation }: FileBinder, node: NodeId, a: MemberSymbol, b: MemberSymbol): boolean {
  const call = syntax.callOf(node);
  const isAlike = a.parameters.length === b.parameters.length && a.typeParameters.length === b.typeParameters.length;
  if (call === NONE || !isAlike || a.extension !== 'this' || b.extension !== 'this' || a.priority) return false;
  if (
    a.typeParameters.some(
      ({ constraints, mustBe, needsConstructor }) => constraints.length > 0 || mustBe || needsConstructor,
    )
  )
    return false;
  const substitution = substitutionFor({ member: b, owner: named(b.container) }, a);
  const written = syntax.list(call);
  return a.parameters.every((own, at) => {
    const other = b.parameters[at];
    const type = substitute(other.type, substitution);
    if (own.passing !== other.passing || own.isOptional !== other.isOptional || own.isParams !== other.isParams)
      return false;
    if (at === 0) return isMoreSpecific(compilation, own.type, type);
    const argument = written.at(at - 1);
    if (argument !== undefined && syntax.name(argument) !== '') return false;
    const isLambda = argument !== undefined && syntax.kind(syntax.left(argument)) === NodeKind.Lambda;
    return identical(isLambda ? withoutExpression(own.type) : own.type, type) === 'yes';
  });
}

function isMoreSpecific(compilation: Compilation, a: Type, b: Type): boolean {
  return a.kind === 'named' && definitionOf(a) !== definitionOf(b) && isSubtype(compilation, a, b) === 'yes';
}
