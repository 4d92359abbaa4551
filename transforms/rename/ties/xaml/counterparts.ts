/** What `replace` puts in the place of a type that XAML names, and what the markup asks of it. */
import { uniqueBy } from '../../../../src/base/index.js';
import { inheritanceOf } from '../../../../src/binder/index.js';
import type { TypeSymbol } from '../../../../src/binder/index.js';
import { symbolsNamed } from '../../../../src/edit/index.js';
import type { XamlScope, XamlToken, XamlTypeName } from '../../../../src/edit/index.js';
import type { Risk } from '../../../../src/engine/proposal.js';
import type { Renaming } from '../../renaming.js';
import { replacedName } from '../renamed.js';

export function counterpartOf(renaming: Renaming, scope: XamlScope, name: XamlTypeName): TypeSymbol | undefined {
  return newNamesOf(renaming, scope, name)
    .flatMap((fullName) => symbolsNamed(scope.compilation, fullName))
    .find((symbol) => symbol.kind === 'type');
}

/** The types and members that the markup uses, and that the new library does not have. */
export function lackingNames(renaming: Renaming, path: string, scope: XamlScope): Risk[] {
  const risk = ({ start, end }: XamlToken, reason: string): Risk => ({
    place: { path, start, end },
    reason,
    advice: 'Change the markup first.',
  });
  const types = scope
    .names()
    .filter((name) => !scope.typeOf(name) && newNamesOf(renaming, scope, name).length > 0)
    .filter((name) => !counterpartOf(renaming, scope, name))
    .map(({ parts: [part] }) => risk(part, `\`${part.text}\` has no counterpart in ${renaming.requested[0].to}`));
  const members = scope.document.members.flatMap(({ owner, name }) => {
    const [old, type] = [scope.typeOf(owner), counterpartOf(renaming, scope, owner)];
    const isLost = type && owner.parts.length === 1 && !mayHave(type, name.text) && (!old || mayHave(old, name.text));
    return isLost ? risk(name, `${type.fullName} has no property or event \`${name.text}\``) : [];
  });
  return uniqueBy([...types, ...members], ({ reason }) => reason);
}

/** Once the old library is gone, a name is known by its spelling and that of its `xmlns`. */
function newNamesOf(renaming: Renaming, scope: XamlScope, name: XamlTypeName): string[] {
  if (!renaming.isReplacement) return [];
  const type = scope.chainOf(name).at(0);
  if (type) return [renaming.newName(type) ?? []].flat();
  const { xmlns, parts, suffix, arguments: list } = name;
  const spellings = [parts[0].text, ...(suffix ? [`${parts[0].text}Extension`] : [])];
  const arity = list.length > 0 ? `\`${list.length}` : '';
  return (xmlns?.namespaces ?? []).flatMap(({ text }) =>
    spellings.flatMap((spelling) => replacedName(renaming, `${text}.${spelling}${arity}`) ?? []),
  );
}

/** An attached property or event is a pair of methods, or a field. */
function mayHave(type: TypeSymbol, member: string): boolean {
  const { types, missing } = inheritanceOf(type);
  const names = [member, `Set${member}`, `Get${member}`, `${member}Property`, `${member}Event`];
  return missing.length > 0 || types.some((each) => names.some((name) => each.membersNamed(name).length > 0));
}
