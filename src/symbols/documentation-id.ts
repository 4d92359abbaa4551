/** A member's documentation ID with its parameter list (§D.4.2), which tells overloads apart. */
import { meaningOf } from './meaning.js';
import type { MemberSymbol, Type, TypeSymbol } from './symbol.js';
import { allTypeParametersOf } from './types.js';

/**
 * "M:System.Linq.Enumerable.First``1(System.Collections.Generic.IEnumerable{``0})". A member of an extension block is
 * named as a member of its class, with the receiver first. A type that does not resolve is `?` and its last name.
 */
export function documentationIdOf(member: MemberSymbol): string {
  const { memberKind, name, typeParameters, extension, type } = member;
  const parameters = typeof extension === 'object' ? [extension.receiver, ...member.parameters] : member.parameters;
  const list = parameters.map((each) => idOf(each.type, member) + (each.passing === 'value' ? '' : '@'));
  const { id } = meaningOf(member);
  return [
    memberKind === 'indexer' ? id.replace(/this\[\]$/, 'Item') : id,
    typeParameters.length > 0 ? `\`\`${typeParameters.length}` : '',
    list.length > 0 ? `(${list.join()})` : '',
    type && /^op_(Implicit|(Checked)?Explicit)$/.test(name) ? `~${idOf(type, member)}` : '',
  ].join('');
}

function idOf(type: Type, member: MemberSymbol): string {
  switch (type.kind) {
    case 'named':
      return constructedId(
        type.symbol,
        type.arguments.map((each) => idOf(each, member)),
      );
    case 'array':
      return `${idOf(type.element, member)}[${type.rank === 1 ? '' : Array(type.rank).fill('0:').join()}]`;
    case 'pointer':
      return `${idOf(type.element, member)}*`;
    case 'parameter': {
      const at = member.typeParameters.indexOf(type.symbol);
      return at >= 0 ? `\`\`${at}` : `\`${allTypeParametersOf(member.container).indexOf(type.symbol)}`;
    }
    case 'dynamic':
      return 'System.Object';
    case 'unknown':
      return `?${type.name ?? ''}`;
  }
}

function constructedId({ name, arity, container }: TypeSymbol, typeArguments: readonly string[]): string {
  const split = typeArguments.length - arity;
  const outer =
    container.kind === 'type' ? constructedId(container, typeArguments.slice(0, split)) : container.fullName;
  return `${outer && `${outer}.`}${name}${arity > 0 ? `{${typeArguments.slice(split).join()}}` : ''}`;
}
