/** What a declaration asks of the types in it: overrides (§15.6.5), overloads (§7.6). */
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import { displaySignature, displayType } from '../../symbols/display.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import { selfTypeOf, substitute, UNKNOWN } from '../../symbols/types.js';
import type { Unit } from '../../syntax/bodies.js';
import { bodyOf } from '../../syntax/lower/functions.js';
import { sameSignature, substitutionFor } from '../overloads/same-signatures.js';
import type { MemberOf } from '../overloads/same-signatures.js';
import { any, either } from '../types/answer.js';
import type { Answer } from '../types/answer.js';
import type { Context } from '../types/context.js';
import { isReferenceSubtype } from '../types/conversions.js';
import { identical } from '../types/facts.js';
import { isOverloadable, lookUpMembers, searchedTypes } from '../types/member-lookup.js';
import { accessOfAccessor, ACCESSORS, declarerOf, hasAccessors } from './accessors.js';
import { reportExplicitImplementations, reportUnimplemented } from './implementations.js';
import { reportOperator, reportVariance } from './member-types.js';

export function reportDeclaration(c: Context, unit: Unit): void {
  const { binder, enclosingType: type } = c;
  const part = binder.syntax.data.types.find(({ scope }) => scope === unit.scope);
  if (!type || !part || type.circularBase?.()) return;
  if (unit.declaration) return reportUnimplemented(c, type, part);
  const declared = part.members.filter(({ nameStart }) => contains(unit, nameStart));
  reportExplicitImplementations(c, type, declared);
  for (const { name, nameStart } of declared) {
    const member = type
      .membersNamed(name)
      .find(({ place }) => place?.path === binder.path && place.start === nameStart);
    if (!member?.place) continue;
    reportOperator(c, member, member.place);
    reportVariance(c, member, member.place);
    if (typeof member.extension === 'object') continue;
    if (member.isOverride) reportOverride(c, { member, owner: selfTypeOf(type) }, member.place);
    else if (member.typeParameters.length === 0) reportHiddenRequired(c, member, member.place);
    if (!c.bodies.hasModifier(unit.node, 'partial')) reportDuplicate(c, member, member.place);
    else if (member.memberKind === 'method' && bodyOf(unit.node)) reportPartial(c, member, member.place);
  }
}

/** Whether `own` returns what `model` does. A covariant result derives from it instead. */
export function sameResult(c: Context, own: MemberOf, model: MemberOf, isCovariant = false): Answer {
  const [a, b] = [own.member.type, model.member.type];
  if (own.member.resultPassing !== model.member.resultPassing) return 'no';
  if (!a || !b) return a === b ? 'yes' : 'no';
  const [mine, theirs] = [substitute(a, substitutionFor(own)), substitute(b, substitutionFor(model, own.member))];
  return either(identical(mine, theirs), isCovariant ? isReferenceSubtype(c.compilation, mine, theirs) : 'no');
}

/** A property does not override or implement a method. */
export function sameInheritedSignature(own: MemberOf, model: MemberOf): Answer {
  if (own.member.memberKind !== model.member.memberKind) return 'no';
  const isOut = ({ member }: MemberOf, at: number): boolean => member.parameters[at]?.passing === 'out';
  return own.member.parameters.every((_, at) => isOut(own, at) === isOut(model, at)) ? sameSignature(own, model) : 'no';
}

function reportOverride(c: Context, own: MemberOf, span: Span): void {
  const { member } = own;
  const bases = searchedTypes(c.compilation, own.owner).slice(1);
  if (bases.some((base) => base.kind !== 'named' || base.symbol.mayHaveMore)) return;
  const inherited = bases.flatMap((owner) =>
    owner.kind === 'named' ? owner.symbol.membersNamed(member.name).map((each) => ({ member: each, owner })) : [],
  );
  const models = inherited.filter(
    (each) => each.member.access !== 'private' && sameInheritedSignature(own, each) !== 'no',
  );
  if (models.length === 0)
    return c.error('CS0115', span, `no base type has a \`${displaySignature(member)}\` to override`);
  const [nearest] = models;
  const { member: model } = nearest;
  // The members that the compiler writes for a record do not say whether they are virtual.
  const isSure = sameInheritedSignature(own, nearest) === 'yes' && c.binder.isAccessible(model, c.scope);
  const [code, reason] = (isSure && !model.container.isRecord && modifierError(c, member, nearest)) || [];
  if (code) return c.error(code, span, `\`${displaySignature(model)}\` ${reason}`);
  if (any(models, (each) => sameResult(c, own, each, c.languageVersion >= 9)) !== 'no') return;
  c.error(
    isOverloadable(member) ? 'CS0508' : 'CS1715',
    span,
    `\`${displaySignature(model)}\` is of type \`${displayType(model.type ?? UNKNOWN)}\``,
  );
}

type Fault = readonly [code: string, reason: string];

function modifierError(c: Context, member: MemberSymbol, nearest: MemberOf): Fault | undefined {
  const { member: model } = nearest;
  // Across assemblies, `protected internal` is overridden as `protected`.
  const differs = (own: string, base: string): boolean => own !== base && base !== 'protected internal';
  if (model.isSealed) return ['CS0239', 'is sealed'];
  if (!model.isVirtual && !model.isAbstract && !model.isOverride) return ['CS0506', 'is not virtual'];
  // In a DLL, an override of only the `protected set` of a public property looks protected.
  const hasOwnAccess = !model.isOverride || model.getter !== 'none';
  if (hasOwnAccess && differs(member.access, model.access)) return ['CS0507', `is ${model.access}`];
  for (const accessor of hasAccessors(member) ? ACCESSORS.filter((each) => member[each] !== 'none') : []) {
    const declarer = declarerOf(c, nearest, accessor);
    if (!declarer) continue;
    const access = accessOfAccessor(declarer, accessor);
    if (access === 'none') return [accessor === 'getter' ? 'CS0545' : 'CS0546', `has no ${accessor}`];
    if (differs(accessOfAccessor(member, accessor), access)) return ['CS0507', `has a ${access} ${accessor}`];
    if (accessor === 'setter' && !member.isInitOnly !== !declarer.isInitOnly) return ['CS8853', 'differs in `init`'];
  }
  return model.isRequired && !member.isRequired ? ['CS9030', 'is required'] : undefined;
}

function reportHiddenRequired(c: Context, { container, name }: MemberSymbol, span: Span): void {
  const base = container.baseType();
  const hidden = base?.kind === 'named' ? lookUpMembers(c, base, name, { isUnguarded: true }).found : [];
  if (hidden.some(({ member }) => member.isRequired)) c.error('CS9031', span, `\`${name}\` hides a required member`);
}

/** For the half that has the body. */
function reportPartial(c: Context, member: MemberSymbol, span: Span): void {
  const { container, name } = member;
  const owner = selfTypeOf(container);
  const own = { member, owner };
  const halves = container
    .membersNamed(name)
    .map((other) => ({ member: other, owner }))
    .filter((other) => other.member !== member && sameSignature(own, other) !== 'no');
  if (container.mayHaveMore || any(halves, (other) => sameResult(c, own, other)) !== 'no') return;
  c.error(halves.length > 0 ? 'CS8817' : 'CS0759', span, `\`${displaySignature(member)}\` has no other half`);
}

function reportDuplicate(c: Context, member: MemberSymbol, span: Span): void {
  if (!isOverloadable(member) || /^op_(Checked)?(Im|Ex)plicit$/.test(member.name)) return;
  const owner = selfTypeOf(member.container);
  const isSame = (other: MemberSymbol): boolean =>
    other !== member &&
    other.place !== undefined &&
    typeof other.extension !== 'object' &&
    isOverloadable(other) &&
    sameSignature({ member, owner }, { member: other, owner }) === 'yes';
  if (member.container.membersNamed(member.name).some(isSame))
    c.error('CS0111', span, `\`${displaySignature(member)}\` is declared twice`);
}
