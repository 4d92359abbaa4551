/** Whether a type implements its interfaces (§18.6.5) and the abstract members that it inherits (§15.6.7). */
import { displaySignature, displayType } from '../../symbols/display.js';
import { LazyMember } from '../../symbols/member.js';
import type { MemberSymbol, Type, TypeSymbol } from '../../symbols/symbol.js';
import { baseTypesOf, isInterface, selfTypeOf, substitute } from '../../symbols/types.js';
import type { MemberDeclaration, TypeDeclaration } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import { substitutionFor } from '../overloads/same-signatures.js';
import type { MemberOf } from '../overloads/same-signatures.js';
import { any, both } from '../types/answer.js';
import type { Answer } from '../types/answer.js';
import type { Context } from '../types/context.js';
import { hasUnknown, identical } from '../types/facts.js';
import { searchedTypes } from '../types/member-lookup.js';
import { ACCESSORS, declarerOf, hasAccessors } from './accessors.js';
import type { Accessor } from './accessors.js';
import { sameInheritedSignature, sameResult } from './declarations.js';

export function membersIn(owner: Type, name?: string): MemberOf[] {
  if (owner.kind !== 'named') return [];
  return (name === undefined ? owner.symbol.memberNames() : [name])
    .flatMap((each) => owner.symbol.membersNamed(each))
    .map((member) => ({ member, owner }));
}

export function implementsMember(c: Context, own: MemberOf, model: MemberOf, isExplicit = false): Answer {
  const [mine, theirs] = [own.member, model.member];
  const serves = (accessor: Accessor): boolean => {
    if (theirs[accessor] === 'none') return !isExplicit || mine[accessor] === 'none';
    const declarer = theirs[accessor] ? undefined : declarerOf(c, own, accessor);
    return !declarer || (!declarer[accessor] && (accessor === 'getter' || !declarer.isInitOnly === !theirs.isInitOnly));
  };
  if (mine.isStatic !== theirs.isStatic || (hasAccessors(theirs) && !ACCESSORS.every(serves))) return 'no';
  return both(sameInheritedSignature(own, model), sameResult(c, own, model));
}

/** No lookup finds `void IDisposable.Dispose()`, so its type has no symbol for it. */
function explicitMemberOf(
  binder: FileBinder,
  type: TypeSymbol,
  declared: MemberDeclaration,
): { own: MemberOf; face: Type } | undefined {
  if (declared.explicitInterface === undefined) return undefined;
  const source = {
    resolve: (node: number) => binder.resolveType(node),
    typeParameters: binder.typeParametersOf(declared),
  };
  return {
    own: { member: new LazyMember(type, declared, source), owner: selfTypeOf(type) },
    face: binder.resolveType(declared.explicitInterface),
  };
}

export function reportExplicitImplementations(
  c: Context,
  type: TypeSymbol,
  declared: readonly MemberDeclaration[],
): void {
  for (const each of declared) {
    const { own, face } = explicitMemberOf(c.binder, type, each) ?? {};
    if (!own || face?.kind !== 'named' || !isInterface(face) || type.mayHaveMore || face.symbol.mayHaveMore) continue;
    const span = { start: each.nameStart, end: each.nameStart + each.name.length };
    if (any(baseTypesOf(own.owner), (base) => identical(base, face)) === 'no')
      c.error('CS0540', span, `\`${displayType(face)}\` is not implemented here`);
    else if (any(membersIn(face, each.name), (model) => implementsMember(c, own, model, true)) === 'no') {
      c.error('CS0539', span, `\`${displayType(face)}\` has no such \`${each.name}\``);
    }
  }
}

export function reportUnimplemented(c: Context, type: TypeSymbol, part: TypeDeclaration): void {
  const self = selfTypeOf(type);
  const all = [self, ...baseTypesOf(self)];
  if (part.bases.length === 0 || !/^(class|struct)$/.test(type.typeKind)) return;
  if (all.some((each) => each.kind !== 'named' || hasUnknown(each) || each.symbol.mayHaveMore)) return;
  const classes = searchedTypes(c.compilation, self);
  if (!type.isAbstract) reportAbstract(c, classes, part);

  const explicit = type.origins().flatMap(({ place }) => {
    const binder = place && c.compilation.files.has(place.path) ? c.compilation.binderOf(place.path) : undefined;
    const members =
      binder?.syntax.data.types.find(({ identifier }) => identifier.start === place?.start)?.members ?? [];
    return members.flatMap((each) => (binder && explicitMemberOf(binder, type, each)) ?? []);
  });
  // A base class that lists an interface has implemented it, perhaps in private.
  const inherited = classes.length > 1 ? baseTypesOf(classes[1]) : [];
  const faces = all.filter(isInterface);
  for (const face of faces.filter((each) => !inherited.some((other) => identical(other, each) === 'yes'))) {
    for (const model of membersIn(face).filter(({ member }) => member.isAbstract && member.access === 'public')) {
      const { name } = model.member;
      const named = classes
        .flatMap((owner) => membersIn(owner, name))
        .filter(({ member }) => member.access === 'public');
      const explicitOnes = explicit
        .filter((each) => each.own.member.name === name && identical(each.face, face) !== 'no')
        .map(({ own }) => own);
      const implicit = explicitOnes.length === 0 && named.find((own) => implementsMember(c, own, model) !== 'no');
      if (implicit && implementsMember(c, implicit, model) === 'yes' && differInConstraints(implicit, model))
        c.error(
          'CS0425',
          part.identifier,
          `the constraints differ from those of \`${displaySignature(model.member)}\``,
        );
      if (
        any([...named, ...explicitOnes], (own) => implementsMember(c, own, model)) !== 'no' ||
        mayHaveDefault(c, faces, model)
      )
        continue;
      const code = named.some(
        (own) => sameInheritedSignature(own, model) === 'yes' && sameResult(c, own, model) === 'no',
      )
        ? 'CS0738'
        : 'CS0535';
      c.error(code, part.identifier, `\`${type.name}\` does not implement \`${displaySignature(model.member)}\``);
    }
  }
}

/** Whether one names a type that none of the other's implies. An override has those of its base method. */
function differInConstraints(own: MemberOf, model: MemberOf): boolean {
  const constraintsOf = (each: MemberOf, at: number): Type[] =>
    each.member.typeParameters[at].constraints.map((type) => substitute(type, substitutionFor(each, own.member)));
  const lacks = (wanted: readonly Type[], given: readonly Type[]): boolean =>
    given.every(({ kind }) => kind === 'named') &&
    wanted.some(
      (type) =>
        type.kind === 'named' &&
        !/^System\.(Object|ValueType)$/.test(type.symbol.fullName) &&
        any([...given, ...given.flatMap(baseTypesOf)], (each) => identical(each, type)) === 'no',
    );
  return (
    !own.member.isOverride &&
    own.member.typeParameters.some((_, at) => {
      const [mine, theirs] = [constraintsOf(own, at), constraintsOf(model, at)];
      return lacks(mine, theirs) || lacks(theirs, mine);
    })
  );
}

/** An interface that derives from the member's own may implement it explicitly. In a DLL we cannot see that. */
export function mayHaveDefault({ compilation }: Context, faces: readonly Type[], { member, owner }: MemberOf): boolean {
  return faces.some((face) => {
    if (face.kind !== 'named' || !baseTypesOf(face).some((base) => identical(base, owner) === 'yes')) return false;
    const { assembly } = face.symbol;
    if (assembly.kind !== 'source')
      return assembly.kind === 'library' || face.symbol.fullName.startsWith('System.Numerics.');
    return face.symbol.origins().some(({ place }) => {
      const syntax =
        place && [compilation, ...compilation.references].map(({ files }) => files.get(place.path)).find(Boolean);
      const members = syntax?.data.types.find(({ identifier }) => identifier.start === place?.start)?.members;
      return members?.some((each) => each.name === member.name && each.explicitInterface !== undefined) ?? true;
    });
  });
}

/** A record's positional property overrides without saying so, and so may a member in another language. */
function mayOverride({ isOverride, container }: MemberSymbol): boolean {
  return isOverride || container.isRecord || container.assembly.kind !== 'source';
}

function reportAbstract(c: Context, classes: readonly Type[], part: TypeDeclaration): void {
  for (let at = 1; at < classes.length; at++) {
    const base = classes[at];
    if (base.kind !== 'named' || !base.symbol.isAbstract) return;
    for (const model of membersIn(base).filter(({ member }) => member.isAbstract)) {
      const nearer = classes
        .slice(0, at)
        .flatMap((owner) => membersIn(owner, model.member.name))
        .filter((own) => mayOverride(own.member) && sameInheritedSignature(own, model) !== 'no');
      const isServed = (accessor: Accessor): boolean =>
        model.member[accessor] === 'none' || nearer.some(({ member }) => member[accessor] !== 'none');
      if (nearer.length > 0 && ACCESSORS.every(isServed)) continue;
      c.error(
        'CS0534',
        part.identifier,
        `\`${part.identifier.name}\` does not implement \`${displaySignature(model.member)}\``,
      );
    }
  }
}
