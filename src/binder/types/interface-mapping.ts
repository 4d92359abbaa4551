/** Which member of a class or a struct implements a member of an interface (§18.6.5). */
import { displayType } from '../../symbols/display.js';
import { LazyMember } from '../../symbols/member.js';
import type { MemberSymbol, NamedType, Type } from '../../symbols/symbol.js';
import { baseTypesOf, isInterface, selfTypeOf, substitute, substitutionOf } from '../../symbols/types.js';
import type { MemberDeclaration, TypeDeclaration } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import { implementsMember, mayHaveDefault, membersIn } from '../errors/implementations.js';
import type { MemberOf } from '../overloads/same-signatures.js';
import type { ImpliedCall } from '../use.js';
import type { Context } from './context.js';
import { hasUnknown, identical } from './facts.js';
import { searchedTypes } from './member-lookup.js';

/** For each interface in a base list, and those that it extends, what implements each of their members. */
export function mappingsOf(c: Context, part: TypeDeclaration): ImpliedCall[] {
  const { binder, enclosingType: type } = c;
  if (!type || type.typeKind === 'interface' || type.circularBase?.()) return [];
  return part.bases.flatMap((base) => {
    const listed = binder.resolveType(base);
    if (!isInterface(listed)) return [];
    const span = binder.syntax.nameSpan(base);
    return [listed, ...baseTypesOf(listed).filter(isInterface)]
      .flatMap((face) => membersIn(face))
      .filter(({ member }) => member.access === 'public' && (member.isAbstract || !member.isStatic))
      .map((model): ImpliedCall => {
        const name = `${model.member.container.name}.${model.member.name}`;
        return {
          kind: 'implementation',
          name,
          role: `${displayType(model.owner)}.${model.member.name}`,
          span,
          operands: model.member.parameters.map((each) => each.type),
          target: implementationOf(c, selfTypeOf(type), model) ?? 'unknown',
        };
      });
  });
}

/**
 * The interface's own member stands for its default body, and for an explicit implementation in a DLL, which is not
 * read. Undefined where the answer is not known.
 */
export function implementationOf(c: Context, type: Type, model: MemberOf): MemberSymbol | undefined {
  if (type.kind !== 'named' || isInterface(type)) return hasUnknown(type) ? undefined : model.member;
  let isListed = false;
  for (const owner of searchedTypes(c.compilation, type)) {
    if (owner.kind !== 'named' || owner.symbol.mayHaveMore) return undefined;
    const faces = listedBy(owner);
    if (faces.some(hasUnknown)) return undefined;
    const lists = faces.some((face) => identical(face, model.owner) === 'yes');
    // In `class Job : Base`, a `new void Run()` implements nothing unless `Job` lists the interface again.
    if (!(isListed ||= lists)) continue;
    const named = membersIn(owner, model.member.name).filter(({ member }) => member.access === 'public');
    for (const own of [...(lists ? explicitMembersOf(c, owner, model) : []), ...named]) {
      const fits = implementsMember(c, own, model);
      if (fits !== 'no') return fits === 'yes' ? own.member : undefined;
    }
    if (lists && owner.symbol.assembly.kind !== 'source') return model.member;
  }
  const isOpen = model.member.isAbstract || mayHaveDefault(c, baseTypesOf(type).filter(isInterface), model);
  return isListed && !isOpen ? model.member : undefined;
}

function listedBy(owner: NamedType): Type[] {
  return owner.symbol
    .interfaces()
    .map((face) => substitute(face, substitutionOf(owner)))
    .flatMap((face) => [face, ...baseTypesOf(face)]);
}

/** `void IRun.Run()` is named `IRun.Run`, which tells it from a public `Run` beside it. */
function explicitMembersOf({ compilation }: Context, owner: NamedType, model: MemberOf): MemberOf[] {
  const { symbol } = owner;
  const home = [compilation, ...compilation.references].find(({ assembly }) => assembly.path === symbol.assembly.path);
  const isOfModel = (binder: FileBinder, { name, explicitInterface: face }: MemberDeclaration): boolean =>
    name === model.member.name &&
    face !== undefined &&
    identical(substitute(binder.resolveType(face), substitutionOf(owner)), model.owner) !== 'no';
  return symbol.origins().flatMap(({ place }) => {
    if (!place || !home?.files.has(place.path)) return [];
    const binder = home.binderOf(place.path);
    const members = binder.syntax.data.types.find(({ identifier }) => identifier.start === place.start)?.members ?? [];
    return members
      .filter((each) => isOfModel(binder, each))
      .map((each) => {
        const source = {
          resolve: (node: number) => binder.resolveType(node),
          typeParameters: binder.typeParametersOf(each),
          place: { path: place.path, start: each.nameStart, end: each.nameStart + each.name.length },
        };
        const name = `${model.member.container.name}.${each.name}`;
        return { member: new LazyMember(symbol, { ...each, name }, source), owner };
      });
  });
}
