/** The scopes, namespaces and imports around a name. */
import type { FileBinder } from '../binder/binding.js';
import type { Import, MemberSymbol, NamespaceSymbol, TypeSymbol } from '../symbols/symbol.js';
import { NONE, ScopeKind } from '../syntax/lowered.js';
import type { NodeId, ScopeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';

/** From `scope` outward. */
export function scopesAround(syntax: Syntax, scope: ScopeId): readonly ScopeId[] {
  const scopes = [];
  for (let at = scope; at !== NONE; at = syntax.scopeParent(at)) scopes.push(at);
  return scopes;
}

/** From `space` out to the global namespace. */
export function namespacesAround(space: NamespaceSymbol): readonly NamespaceSymbol[] {
  return space.parent ? [space, ...namespacesAround(space.parent)] : [space];
}

export function importsAround(binder: FileBinder, scope: ScopeId): readonly Import[] {
  const { syntax } = binder;
  return scopesAround(syntax, scope)
    .filter((each) => syntax.scopeKind(each) === ScopeKind.File || syntax.scopeKind(each) === ScopeKind.Namespace)
    .flatMap((each) => binder.importsOf(each));
}

/** The namespaces and types whose contents some directives import. */
export function importedBy(imports: readonly Import[]): readonly (NamespaceSymbol | TypeSymbol)[] {
  return imports.flatMap(({ directive, target }) =>
    directive.kind === 'alias' || !target || target.kind === 'other-type' ? [] : [target],
  );
}

export function extensionsIn(container: NamespaceSymbol | TypeSymbol, name: string): readonly MemberSymbol[] {
  return container.kind === 'namespace'
    ? container.extensionsNamed(name)
    : container.membersNamed(name).filter((member) => member.extension);
}

/** Every extension in scope with the name at `node`, whatever it extends. */
export function extensionsAt(binder: FileBinder, node: NodeId): readonly MemberSymbol[] {
  const scope = binder.syntax.scope(node);
  const containers = [...namespacesAround(binder.namespaceAt(scope)), ...importedBy(importsAround(binder, scope))];
  return containers.flatMap((container) => extensionsIn(container, binder.syntax.name(node)));
}

/** Whether a reference that could not be read, or a using that does not resolve, may bring more extensions. */
export function mayHaveUnseenExtensions(binder: FileBinder, node: NodeId): boolean {
  return (
    binder.compilation.project.gaps.some(({ kind }) => kind !== 'markup' && kind !== 'generator') ||
    importsAround(binder, binder.syntax.scope(node)).some((each) => !each.target && each.directive.kind !== 'alias')
  );
}

/** The first name of the dotted name that ends at `node`. */
export function headOf(syntax: Syntax, node: NodeId): NodeId {
  let head = node;
  while (syntax.left(head) !== NONE && syntax.isName(syntax.left(head))) head = syntax.left(head);
  return head;
}
