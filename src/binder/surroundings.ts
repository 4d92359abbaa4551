/** The namespaces and imports around a name. */
import type { FileBinder } from './binding.js';
import type { Import, NamespaceSymbol, TypeSymbol } from '../symbols/symbol.js';
import { ScopeKind } from '../syntax/lowered.js';
import type { ScopeId } from '../syntax/lowered.js';

/** From `space` out to the global namespace. */
export function namespacesAround(space: NamespaceSymbol): readonly NamespaceSymbol[] {
  return space.parent ? [space, ...namespacesAround(space.parent)] : [space];
}

export function importsAround(binder: FileBinder, scope: ScopeId): readonly Import[] {
  const { syntax } = binder;
  return syntax
    .scopesAround(scope)
    .filter((each) => syntax.scopeKind(each) === ScopeKind.File || syntax.scopeKind(each) === ScopeKind.Namespace)
    .flatMap((each) => binder.importsOf(each));
}

/** The namespaces and types whose contents some directives import. */
export function importedBy(imports: readonly Import[]): readonly (NamespaceSymbol | TypeSymbol)[] {
  return imports.flatMap(({ directive, target }) =>
    directive.kind === 'alias' || !target || target.kind === 'other-type' ? [] : [target],
  );
}
