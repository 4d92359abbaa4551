import { getOrAdd } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import { writtenTarget } from '../../binder/lookup/incomplete-scopes.js';
import { allImports } from '../../binder/imports.js';
import type { NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { baseTypesOf, selfTypeOf } from '../../symbols/types.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import { usingScopesAround } from '../../edit/names/names.js';
import type { SymbolKeys } from './symbol-keys.js';
import type { FileComparison } from './comparison.js';

/** How the scopes around a name changed, which is all that can be said of a name that we cannot resolve. */
export class ScopeChanges {
  private readonly sameScopes = new Map<string, boolean>();
  private readonly gains = new Map<string, boolean>();
  private readonly displacements = new Map<string, boolean>();
  private hasFixedUsing: boolean | undefined;

  constructor(
    private readonly comparison: FileComparison,
    private readonly before: FileBinder,
  ) {}

  /** Whether lookup passes the same namespaces and `using N;`, in the same order. An alias can hide no unread name. */
  areSame(old: NodeId, node: NodeId): boolean {
    const { after, context } = this.comparison;
    const was = usingScopesAround(this.before.syntax, this.before.syntax.scope(old));
    const now = usingScopesAround(after.syntax, after.syntax.scope(node));
    return getOrAdd(
      this.sameScopes,
      `${was[0]} ${now[0]}`,
      () => lookupOrderOf(this.before, was, context.oldKeys) === lookupOrderOf(after, now, context.newKeys),
    );
  }

  /** Whether a using around the name has moved to another namespace, or an unread one has gone. No repair undoes that. */
  displacesImport(old: NodeId, node: NodeId): boolean {
    const { after, context } = this.comparison;
    const was = usingScopesAround(this.before.syntax, this.before.syntax.scope(old));
    const now = usingScopesAround(after.syntax, after.syntax.scope(node));
    return getOrAdd(this.displacements, `${was[0]} ${now[0]}`, () => {
      const [olds, news] = [
        placedImports(this.before, was, context.oldKeys),
        placedImports(after, now, context.newKeys),
      ];
      const notIn = (all: readonly PlacedImport[]) => (one: PlacedImport) =>
        !all.some(({ home, key }) => home === one.home && key === one.key);
      const arrived = new Set(news.filter(notIn(olds)).map(({ key }) => key));
      return olds.filter(notIn(news)).some(({ key, isUnread }) => isUnread || arrived.has(key));
    });
  }

  /** Whether an old name is under a `using Unrestored;`, which may bring extension methods that we cannot read. */
  hasUnreadImport(old: NodeId): boolean {
    const { syntax } = this.before;
    return usingScopesAround(syntax, syntax.scope(old)).some((scope) =>
      this.before.importsOf(scope).some(({ target, directive }) => !target && directive.kind !== 'alias'),
    );
  }

  /** Whether the edit made a broken `using Models;` resolve. The names that it now brings are those its author wanted. */
  get fixesUsing(): boolean {
    const { after } = this.comparison;
    this.hasFixedUsing ??= countImports(this.before, false) > countImports(after, false) && this.lostNoDirective();
    return this.hasFixedUsing;
  }

  /** Whether more extension methods may be in scope: by a new `using`, or by a rename into an imported namespace. */
  gainsImports(old: NodeId, node: NodeId): boolean {
    const { after, context } = this.comparison;
    if (context.oldKeys.hasRenames) return true;
    const was = usingScopesAround(this.before.syntax, this.before.syntax.scope(old));
    const now = usingScopesAround(after.syntax, after.syntax.scope(node));
    return getOrAdd(this.gains, `${was[0]} ${now[0]}`, () => {
      const known = importedKeys(this.before, was, context.oldKeys);
      return importedKeys(after, now, context.newKeys).some((key) => !known.includes(key));
    });
  }

  /** Whether the name is within a `class Clock : Timer` whose `Timer` now means another class, as the policy allows. */
  hasNewBaseTypes(old: NodeId, node: NodeId): boolean {
    const { after, context } = this.comparison;
    if (!context.policy.allowsNewBaseTypes) return false;
    const was = baseTypeKeys(this.before.typeAt(this.before.syntax.scope(old)), context.oldKeys);
    return was !== baseTypeKeys(after.typeAt(after.syntax.scope(node)), context.newKeys);
  }

  private lostNoDirective(): boolean {
    if (this.comparison.context.policy.allowsRemovedUnresolvedUsings) return true;
    return countImports(this.comparison.after, true) > countImports(this.before, true);
  }
}

function countImports(binder: FileBinder, thatResolve: boolean): number {
  return allImports(binder).filter(({ target }) => (target !== undefined) === thatResolve).length;
}

function importedKeys(binder: FileBinder, scopes: readonly ScopeId[], keys: SymbolKeys): string[] {
  return scopes
    .flatMap((scope) => binder.importsOf(scope))
    .flatMap(({ target, directive }) => (target && !directive.alias ? keys.symbol(target) : []));
}

interface PlacedImport {
  /** The namespace whose declaration has it. */
  readonly home: string;
  readonly key: string;
  readonly isUnread: boolean;
}

function placedImports(binder: FileBinder, scopes: readonly ScopeId[], keys: SymbolKeys): PlacedImport[] {
  return scopes.flatMap((scope) =>
    binder
      .importsOf(scope)
      .filter(({ directive }) => directive.kind !== 'alias')
      .map((each) => ({
        home: keys.fullName(binder.namespaceAt(scope)),
        key: each.target ? keys.symbol(each.target) : writtenTarget(binder.compilation, each),
        isUnread: !each.target,
      })),
  );
}

function lookupOrderOf(binder: FileBinder, scopes: readonly ScopeId[], keys: SymbolKeys): string {
  const order: string[] = [];
  for (const scope of scopes) {
    const imports = binder.importsOf(scope).filter(({ directive }) => directive.kind !== 'alias');
    const space = binder.namespaceAt(scope);
    const names = new Set(
      imports.map((each) => (each.target ? keys.symbol(each.target) : writtenTarget(binder.compilation, each))),
    );
    if (names.size > 0 || scope === scopes[0]) order.push(keys.fullName(space), ...[...names].sort());
  }
  return order.join(' ');
}

function baseTypeKeys(innermost: TypeSymbol | undefined, keys: SymbolKeys): string {
  const bases: string[] = [];
  for (let type: TypeSymbol | NamespaceSymbol | undefined = innermost; type?.kind === 'type'; type = type.container) {
    bases.push(
      ...baseTypesOf(selfTypeOf(type)).map((base) => (base.kind === 'named' ? keys.symbol(base.symbol) : '?')),
    );
  }
  return bases.join(' ');
}
