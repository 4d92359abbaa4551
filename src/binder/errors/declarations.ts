/** What a declaration asks of the types in it: overrides (§15.6.5), overloads (§7.6). */
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import { displaySignature, displayType } from '../../symbols/display.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import { selfTypeOf, substitute, UNKNOWN } from '../../symbols/types.js';
import type { Unit } from '../../syntax/bodies.js';
import { sameSignature, substitutionFor } from '../overloads/same-signatures.js';
import type { MemberOf } from '../overloads/same-signatures.js';
import { any, either } from '../types/answer.js';
import type { Answer } from '../types/answer.js';
import type { Context } from '../types/context.js';
import { isReferenceSubtype } from '../types/conversions.js';
import { identical } from '../types/facts.js';
import { isOverloadable, searchedTypes } from '../types/member-lookup.js';
import { reportExplicitImplementations, reportUnimplemented } from './implementations.js';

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
    if (!member?.place || typeof member.extension === 'object') continue;
    if (member.isOverride) reportOverride(c, { member, owner: selfTypeOf(type) }, member.place);
    if (!c.bodies.hasModifier(unit.node, 'partial')) reportDuplicate(c, member, member.place);
  }
}

/** Whether `own` returns what `model` does. A covariant result derives from it instead. */
export function sameResult(c: Context, own: MemberOf, model: MemberOf, isCovariant = false): Answer {
  const [a, b] = [own.member.type, model.member.type];
  if (!a || !b) return a === b ? 'yes' : 'no';
  const [mine, theirs] = [substitute(a, substitutionFor(own)), substitute(b, substitutionFor(model, own.member))];
  return either(identical(mine, theirs), isCovariant ? isReferenceSubtype(c.compilation, mine, theirs) : 'no');
}

/** A property does not override or implement a method. */
export function sameInheritedSignature(own: MemberOf, model: MemberOf): Answer {
  if (own.member.memberKind !== model.member.memberKind) return 'no';
  return sameSignature(own, model);
}

function reportOverride(c: Context, own: MemberOf, span: Span): void {
  const { member } = own;
  const bases = searchedTypes(c.compilation, own.owner).slice(1);
  if (bases.some((base) => base.kind !== 'named' || base.symbol.mayHaveMore)) return;
  const inherited = bases.flatMap((owner) =>
    owner.kind === 'named' ? owner.symbol.membersNamed(member.name).map((each) => ({ member: each, owner })) : [],
  );
  const models = inherited.filter((each) => sameInheritedSignature(own, each) !== 'no');
  if (models.length === 0)
    return c.error('CS0115', span, `no base type has a \`${displaySignature(member)}\` to override`);
  // Only written members say whether they are virtual: a record's `PrintMembers` does not.
  const [{ member: model }] = models;
  if (models.length === 1 && model.place && !model.container.isRecord) {
    if (!model.isVirtual && !model.isAbstract && !model.isOverride)
      return c.error('CS0506', span, `\`${displaySignature(model)}\` is not virtual`);
    // Across assemblies, `protected internal` is overridden as `protected`.
    if (model.access !== member.access && model.access !== 'protected internal')
      return c.error('CS0507', span, `\`${displaySignature(model)}\` is ${model.access}`);
  }
  if (any(models, (each) => sameResult(c, own, each, c.languageVersion >= 9)) !== 'no') return;
  c.error(
    isOverloadable(member) ? 'CS0508' : 'CS1715',
    span,
    `\`${displaySignature(model)}\` is of type \`${displayType(model.type ?? UNKNOWN)}\``,
  );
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
