/** What a member's signature demands of the types in it: that it fits what it overrides or implements. */
import type { Access } from '../../base/language.js';
import type { FileBinder } from '../../binder/binding.js';
import { membersOf } from '../../binder/lookup/members.js';
import type { MemberSymbol, NamedType, Type, TypeSymbol } from '../../symbols/symbol.js';
import { baseTypesOf, isInterface, outerTypeOf, selfTypeOf, substitute, substitutionOf } from '../../symbols/types.js';
import { NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { declarationsOf } from './declarations.js';
import type { SignaturePosition } from './declarations.js';
import type { BindingError } from './binding-error.js';
import { mayDeriveFrom } from './type-facts.js';

const VISIBLE_OUTSIDE: readonly Access[] = ['public', 'protected', 'protected internal'];

export function signatureObstacle(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  const { syntax } = binder;
  const path = [node];
  while (syntax.parent(path[0]) !== NONE) path.unshift(syntax.parent(path[0]));
  const slot = declarationsOf(syntax).slots.get(path[0]);
  const owner = slot && binder.typeAt(slot.owner.scope);
  if (!slot || !owner) return undefined;
  if (slot.member.memberKind === 'event' && path.length === 1 && type.typeKind !== 'delegate') {
    return { code: 'CS0066', reason: 'is not a delegate' };
  }
  if (exposes(slot, owner, type)) return { code: exposureCode(slot), reason: 'is less accessible than the member' };

  const models = modelsOf(binder, slot, owner);
  // A result may be of a type that derives from the overridden one's.
  const mayDerive = slot.member.isOverride && slot.position === 'result' && path.length === 1;
  const fits = (model: Type): boolean => {
    const expected = partOf(binder, model, path);
    return !expected || (mayDerive ? mayDeriveFrom(type, expected) : type === expected);
  };
  if (models.length === 0 || models.some(fits)) return undefined;
  const verb = slot.member.isOverride ? 'overridden' : 'implemented';
  return { code: mismatchCode(slot), reason: `does not fit the signature that is ${verb}` };
}

/** What stands in this slot in each member that this one may override or implement. Empty where that is not known. */
function modelsOf(binder: FileBinder, { member, position }: SignaturePosition, owner: TypeSymbol): readonly Type[] {
  const isImplicit = !member.isOverride && member.explicitInterface === undefined;
  if (isImplicit && !isOnlyImplementation(member.name, member.access, owner)) return [];
  const bases =
    member.explicitInterface === undefined
      ? baseTypesOf(selfTypeOf(owner))
      : [binder.resolveType(member.explicitInterface)];
  if (owner.mayHaveMore || bases.some((base) => base.kind !== 'named' || base.symbol.mayHaveMore)) return [];
  const isAlike = (model: MemberSymbol): boolean =>
    model.memberKind === member.memberKind &&
    model.parameters.length === member.parameters.length &&
    model.typeParameters.length === member.typeParameters.length;
  return bases
    .filter((base): base is NamedType => isInterface(base) !== member.isOverride)
    .flatMap((base) =>
      base.symbol
        .membersNamed(member.name)
        .filter(isAlike)
        .flatMap((model) => (position === 'result' ? (model.type ?? []) : model.parameters[position].type))
        .map((expected) => substitute(expected, substitutionOf(base))),
    );
}

/** Whether no other member could implement an interface's member of that name. */
function isOnlyImplementation(name: string, access: Access, owner: TypeSymbol): boolean {
  return owner.typeKind !== 'interface' && access === 'public' && membersOf(owner, name).length === 1;
}

/** The type that stands in `type` where the last node of `path` stands in the first. */
function partOf({ syntax }: FileBinder, type: Type, path: readonly NodeId[]): TypeSymbol | undefined {
  let part: Type | undefined = type;
  for (let at = 1; at < path.length && part; at++) {
    const [outer, inner] = [path[at - 1], path[at]];
    if (syntax.kind(outer) === NodeKind.ArrayType) part = part.kind === 'array' ? part.element : undefined;
    else if (part.kind !== 'named') return undefined;
    else if (syntax.kind(outer) === NodeKind.NullableType) {
      if (part.symbol.fullName === 'System.Nullable`1') part = part.arguments[0];
    } else if (syntax.name(outer) === part.symbol.name && syntax.list(outer).includes(inner)) {
      part = part.arguments.at(syntax.list(outer).indexOf(inner) - syntax.listLength(outer));
    } else return undefined;
  }
  return part?.kind === 'named' ? part.symbol : undefined;
}

/** An interface's member may have a body of its own, so a plain member that does not fit it may still compile. */
function mismatchCode({ member, position }: SignaturePosition): string | undefined {
  if (member.explicitInterface !== undefined) return position === 'result' ? 'CS9334' : 'CS0539';
  if (!member.isOverride) return undefined;
  return position !== 'result' ? 'CS0115' : member.memberKind === 'method' ? 'CS0508' : 'CS1715';
}

function exposes({ member }: SignaturePosition, owner: TypeSymbol, type: TypeSymbol): boolean {
  return (
    member.explicitInterface === undefined &&
    member.access === 'public' &&
    nestingOf(owner).every((each) => each.access === 'public') &&
    nestingOf(type).some((each) => !VISIBLE_OUTSIDE.includes(each.access) && !each.mayHaveMore)
  );
}

function exposureCode({ member: { memberKind }, position }: SignaturePosition): string {
  if (position !== 'result') return 'CS0051';
  return memberKind === 'field' ? 'CS0052' : memberKind === 'property' ? 'CS0053' : 'CS0050';
}

function nestingOf(type: TypeSymbol): readonly TypeSymbol[] {
  const outer = outerTypeOf(type);
  return outer ? [type, ...nestingOf(outer)] : [type];
}
