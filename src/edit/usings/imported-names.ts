/** Which names a using directive brings into scope. */
import { ATTRIBUTE_SUFFIX } from '../../base/language.js';
import type { MemberSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import type { UsingDirective } from '../../syntax/lowered.js';

/** An `Import`, or a directive with the target that it is about to get. */
export interface ImportLike {
  readonly directive: Pick<UsingDirective, 'alias'>;
  readonly target: Symbol | undefined;
}

/** Whether a simple name, an attribute or a call of that name can get its meaning from the directive. */
export function brings({ directive: { alias }, target }: ImportLike, name: string, mayBeAttribute = true): boolean {
  if (alias) return spellingsOf(name).includes(alias.name);
  if (target?.kind !== 'namespace') return importedFrom(target, name).length > 0;
  if (target.extensionsNamed(name).length + target.typesNamed(name).length > 0) return true;
  return mayBeAttribute && target.typesNamed(spellingsOf(name)[1]).length > 0;
}

/** As `brings`, but `using Unrestored.Package;` may bring any name. */
export function mayBring(each: ImportLike, name: string): boolean {
  return brings(each, name) || (!each.target && !each.directive.alias);
}

/** Whether `value.Name` can get its meaning from the directive. */
export function bringsExtension({ directive, target }: ImportLike, name: string): boolean {
  return !directive.alias && importedFrom(target, name).some((each) => each.kind === 'member' && each.extension);
}

/** What `using N;` brings (types and extensions) or `using static T;` (nested types and members). */
export function importedFrom(target: Symbol | undefined, name: string): (TypeSymbol | MemberSymbol)[] {
  if (target?.kind !== 'namespace' && target?.kind !== 'type') return [];
  const members = target.kind === 'type' ? target.membersNamed(name) : target.extensionsNamed(name);
  return [...spellingsOf(name).flatMap((each) => target.typesNamed(each)), ...members];
}

/** One name is asked of many directives in a row, and a new string would be hashed anew for each. */
let spellings: readonly string[] = [];

/** `[Audited]` also finds `AuditedAttribute`. */
function spellingsOf(name: string): readonly string[] {
  return spellings[0] === name ? spellings : (spellings = [name, name + ATTRIBUTE_SUFFIX]);
}
