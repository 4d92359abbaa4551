import type { Compilation, Symbol } from '../../src/binder/index.js';

/** The namespaces, types of every arity, and members that a dotted name reaches from the global namespace. */
export function symbolsSpelled({ global }: Compilation, fullName: string): readonly Symbol[] {
  return fullName
    .split('.')
    .reduce<readonly Symbol[]>((found, name) => found.flatMap((each) => childrenOf(each, name)), [global]);
}

function childrenOf(symbol: Symbol, name: string): readonly Symbol[] {
  if (symbol.kind === 'type') return [...symbol.typesNamed(name), ...symbol.membersNamed(name)];
  if (symbol.kind !== 'namespace') return [];
  const space = symbol.namespaceNamed(name);
  return [...symbol.typesNamed(name), ...(space ? [space] : [])];
}
