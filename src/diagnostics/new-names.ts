/** The rename to advise for a namespace or a type that is in the way. */
import type { Compilation } from '../binder/binding.js';
import type { NamespaceSymbol, TypeSymbol } from '../symbols/symbol.js';

type Named = NamespaceSymbol | TypeSymbol;

/** Whether no DLL declares it too. `Microsoft.Extensions.DependencyInjection` is not ours, though we add a class to it. */
export function isOwn(symbol: Named): boolean {
  return symbol.origins().every(({ assembly }) => assembly.kind === 'source');
}

/** A full name that nothing has yet: `Shop.Mailers` for the namespace `Shop.Mailer`, `OwnLock` for the class `Lock`. */
export function newNameOf(symbol: Named, { global }: Compilation): string {
  const [, outer, arity] = /^(.*?)[^.`]+(`\d+)?$/.exec(symbol.fullName) ?? [];
  const container = symbol.kind === 'type' ? symbol.container : (symbol.parent ?? global);
  const isTaken = (name: string): boolean =>
    container.typesNamed(name).length > 0 ||
    symbol.typesNamed(name).length > 0 ||
    (container.kind === 'namespace' && container.namespaceNamed(name) !== undefined) ||
    (symbol.kind === 'type' && symbol.membersNamed(name).length > 0);
  const stem = stemOf(symbol);
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = stem + number;
  return outer + name + (arity ?? '');
}

function stemOf(symbol: Named): string {
  const { name } = symbol;
  if (symbol.kind === 'namespace') {
    return /(s|x|z|ch|sh|ing)$/.test(name) ? `${name}Core` : `${name.replace(/(?<=[^aeiou])y$/, 'ie')}s`;
  }
  if (symbol.isStatic && name === symbol.container.name) return `${name}Extensions`;
  return symbol.typeKind === 'interface' ? name.replace(/^(I(?=[A-Z]))?/, '$1Own') : `Own${name}`;
}
