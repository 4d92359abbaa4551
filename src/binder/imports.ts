import type { Import, Type } from '../symbols/symbol.js';
import { NodeKind } from '../syntax/lowered.js';
import type { UsingDirective } from '../syntax/lowered.js';
import type { FileBinder } from './binding.js';
import type { FileScopes } from './lookup/file-scopes.js';

/** A using directive, which is resolved when a lookup first reaches it. */
export class LazyImport implements Import {
  readonly path: string;
  private state: 'new' | 'resolving' | 'resolved' = 'new';
  private resolved: Import['target'];

  constructor(
    private readonly file: FileScopes,
    readonly directive: UsingDirective,
  ) {
    this.path = file.path;
  }

  get target(): Import['target'] {
    if (this.state === 'resolving') this.file.compilation.noteCycle();
    if (this.state !== 'new') return this.resolved;
    this.state = 'resolving';
    const { cycles } = this.file.compilation;
    const target = this.resolveTarget();
    // What failed only because a base list was being resolved may succeed once that is done.
    this.state = target || cycles === this.file.compilation.cycles ? 'resolved' : 'new';
    return (this.resolved = target);
  }

  get type(): Type | undefined {
    const { target } = this;
    return target && target.kind !== 'namespace' ? this.file.binder.resolveType(this.directive.target) : undefined;
  }

  private resolveTarget(): Import['target'] {
    const { binder, syntax } = this.file;
    const { kind, alias, target: node } = this.directive;
    const binding = syntax.isName(node) ? binder.bind(node) : undefined;
    if (binding && binding.status !== 'keyword') {
      const symbol = binding.status === 'found' ? binding.symbol : undefined;
      if (symbol?.kind === 'namespace') return kind === 'static' ? undefined : symbol;
      if (symbol?.kind === 'type') return kind === 'namespace' ? undefined : symbol;
      return kind === 'alias' && symbol?.kind === 'other-type' ? symbol : undefined;
    }
    if (kind === 'namespace') return undefined;
    const type = binder.resolveType(node);
    if (type.kind === 'named' && (binding || syntax.kind(node) === NodeKind.Keyword)) return type.symbol;
    return alias && { kind: 'other-type', name: alias.name, type };
  }
}

/** The directives of every scope of a file, and the global ones. */
export function allImports(binder: FileBinder): Import[] {
  const scopes = [0, ...binder.syntax.data.namespaces.map(({ scope }) => scope)];
  return scopes.flatMap((scope) => binder.importsOf(scope));
}
