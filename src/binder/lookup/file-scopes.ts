import { add, getOrAdd } from '../../base/collections.js';
import type { SourceType } from '../../symbols/source-type.js';
import type { Import, NamespaceSymbol } from '../../symbols/symbol.js';
import { NONE, ScopeKind } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { Binding, FileBinder } from '../binding.js';
import type { BoundCompilation } from '../compilation.js';
import { LazyImport } from '../imports.js';
import { localIndexOf } from './local-index.js';
import { Locals } from './locals.js';
import type { Query } from './query.js';
import { lookupScopesForUsings, lookupScopesFrom } from './scopes.js';
import type { LookupScope } from './scopes.js';

/** What the scopes of one file stand for in one compilation, and what has been looked up from them. */
export class FileScopes {
  readonly path: string;
  readonly syntax: Syntax;
  readonly imports: readonly Import[];
  private aliases?: ReadonlySet<string | undefined>;
  private bodies?: Locals;
  private outsides?: Int32Array;
  private readonly pending: NodeId[] = [];
  private readonly namespaces = new Map<ScopeId, NamespaceSymbol>();
  private readonly importsByScope = new Map<ScopeId, readonly Import[]>();
  private lookupScopes?: Map<ScopeId, readonly LookupScope[]>;
  private usingLookupScopes?: Map<ScopeId, readonly LookupScope[]>;
  /** Scopes with the same lookup scopes share their answers: by the kind of query, then by name. */
  private answers?: Map<readonly LookupScope[], Map<string, Binding>[]>;

  constructor(
    readonly compilation: BoundCompilation,
    readonly binder: FileBinder,
    private readonly original?: FileScopes,
  ) {
    this.path = binder.path;
    this.syntax = binder.syntax;
    this.imports = original?.imports ?? this.syntax.data.usings.map((directive) => new LazyImport(this, directive));
  }

  get locals(): Locals {
    return (this.bodies ??= new Locals(this.binder, this.original?.locals));
  }

  lookupScopesAt(scope: ScopeId): readonly LookupScope[] {
    const outside = this.outsideOf(scope);
    const known = (this.lookupScopes ??= new Map());
    return known.get(outside) ?? add(known, outside, lookupScopesFrom(this, outside));
  }

  lookupScopesForUsingsOf(usingScope: ScopeId): readonly LookupScope[] {
    return getOrAdd((this.usingLookupScopes ??= new Map()), usingScope, () => lookupScopesForUsings(this, usingScope));
  }

  lookupScopesFor({ scope, isInUsing }: Query): readonly LookupScope[] {
    return isInUsing ? this.lookupScopesForUsingsOf(scope) : this.lookupScopesAt(scope);
  }

  rememberedLookup(query: Query, lookUp: (file: FileScopes, query: Query) => Binding): Binding {
    const byKind = getOrAdd((this.answers ??= new Map()), this.lookupScopesFor(query), noAnswers);
    const byName = (byKind[query.arity * 18 + (query.isInBaseList ? 9 : 0) + query.cref * 3 + query.option] ??=
      new Map());
    const known = byName.get(query.name);
    if (known) return known;
    const { cycles } = this.compilation;
    const binding = lookUp(this, query);
    if (cycles === this.compilation.cycles) byName.set(query.name, binding);
    return binding;
  }

  forgetLookups(): void {
    this.answers = this.lookupScopes = this.usingLookupScopes = undefined;
    this.bodies?.forget();
  }

  /** Undefined if `compute` is already at work on `node`: typing a lambda argument may ask for its callee again. */
  withoutReentry<T>(node: NodeId, compute: () => T): T | undefined {
    if (this.pending.includes(node)) return undefined;
    this.pending.push(node);
    try {
      return compute();
    } finally {
      this.pending.pop();
    }
  }

  /** Whether any scope of the file has a using alias of this name. */
  mayBeAlias(name: string): boolean {
    this.aliases ??= new Set(
      [...this.compilation.globalImports, ...this.imports].map((each) => each.directive.alias?.name),
    );
    return this.aliases.has(name);
  }

  importsOf(scope: ScopeId): readonly Import[] {
    return getOrAdd(this.importsByScope, scope, () => {
      const own = this.imports.filter(({ directive }) => directive.scope === scope);
      if (scope !== 0) return own;
      return [...this.compilation.globalImports, ...own.filter(({ directive }) => !directive.isGlobal)];
    });
  }

  namespaceAt(scope: ScopeId): NamespaceSymbol {
    const { syntax } = this;
    const outside = this.outsideOf(scope);
    if (outside === 0) return this.compilation.global;
    return getOrAdd(this.namespaces, outside, () => {
      const outer = this.namespaceAt(syntax.scopeParent(outside));
      if (syntax.scopeKind(outside) !== ScopeKind.Namespace) return outer;
      const { parts } = syntax.data.namespaces[syntax.scopeOwner(outside)];
      return parts.reduce((space, { name }) => space.namespaceNamed(name) ?? space, outer);
    });
  }

  /** The innermost type around a scope. A type's header counts as within it. */
  typeAt(scope: ScopeId): SourceType | undefined {
    for (let at = this.outsideOf(scope); at !== NONE; at = this.syntax.scopeParent(at)) {
      const kind = this.syntax.scopeKind(at);
      if (kind === ScopeKind.Type || kind === ScopeKind.TypeHeader || kind === ScopeKind.TopLevel) {
        return this.declaredTypeAt(at);
      }
    }
    return undefined;
  }

  /** The type of a `Type`, `TypeHeader` or `TopLevel` scope. */
  declaredTypeAt(scope: ScopeId): SourceType {
    const { source } = this.compilation;
    const program = this.syntax.scopeKind(scope) === ScopeKind.TopLevel ? source.program : undefined;
    return program ?? source.declaredAt(this.path, this.syntax.scopeOwner(scope));
  }

  private outsideOf(scope: ScopeId): ScopeId {
    if (this.syntax.scopeKind(scope) !== ScopeKind.Block) return scope;
    return (this.outsides ??= localIndexOf(this.syntax).outside)[scope];
  }
}

function noAnswers(): Map<string, Binding>[] {
  return [];
}
