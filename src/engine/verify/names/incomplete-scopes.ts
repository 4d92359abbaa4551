/**
 * A scope is incomplete if it may declare names that we cannot read: the `using` of a package that is not restored,
 * or a partial class that a generator adds to. A lookup that passed one may, in the real build, have stopped there.
 */
import { getOrAdd } from '../../../base/collections.js';
import type { Binding, FileBinder } from '../../../binder/binding.js';
import { unreadImports, UNSEEN_PART } from '../../../binder/lookup/incomplete-scopes.js';
import { headOf } from '../../../edit/names/names.js';
import { NodeKind, Role } from '../../../syntax/lowered.js';
import type { ScopeId } from '../../../syntax/lowered.js';
import { ALLOW_UNKNOWN } from '../verdict.js';
import type { Fault, Verdict } from '../verdict.js';
import { fault, mismatch } from './name-pair.js';
import type { NamePair } from './name-pair.js';

/**
 * With `[ObservableProperty] Order order;`, the `Order` in `Order.Total` is a generated property, though we bind it to
 * the class. Writing `Shop.Order.Total` there, or the class's new name, would break it.
 */
export function requalifiedFault(pair: NamePair): Fault | undefined {
  const { comparison, before, after } = pair;
  if (!comparison.draft || comparison.context.allowUnknown) return undefined;
  const [was, now] = [headOf(before.syntax, pair.old), headOf(after.syntax, pair.node)];
  const name = before.syntax.name(was);
  if (before.syntax.kind(was) !== NodeKind.Name) return undefined;
  if (after.syntax.kind(now) === NodeKind.Name && after.syntax.name(now) === name) return undefined;
  const binding = before.bind(was);
  if (binding.incompleteScopes.length === 0) return undefined;
  // In `Shop.Models.Order order;`, a generator would have to add a nested class `Shop` with a `Models` in it. None does.
  if (binding.symbol?.kind === 'namespace' && before.syntax.role(was) !== Role.Expression) return undefined;
  const isRenamedType =
    comparison.context.oldKeys.hasRenames && binding.symbol?.kind === 'type' && !comparison.isSynthetic;
  const hasGaps = before.compilation.project.gaps.length > 0;
  const scope = scopesThatMayHide(before, binding).find((each) => each === UNSEEN_PART || (isRenamedType && hasGaps));
  return scope === undefined ? undefined : fault(pair, `\`${name}\` may also be in ${scope}, which could not be read`);
}

/**
 * For a name that we bind to the same symbol before and after. That proves nothing unless both lookups pass the same
 * incomplete scopes: once `using Unrestored;` moves inside the namespace, a `Timer` in it would be found first.
 */
export function verifyIncompleteScopes(pair: NamePair, was: Binding, now: Binding): Verdict {
  const { comparison, scopes, before, after, old, node } = pair;
  const mayHide = scopesThatMayHide(before, was);
  const lost = mayHide.find((scope) => !now.incompleteScopes.includes(scope));
  const gained = now.incompleteScopes.find((scope) => !was.incompleteScopes.includes(scope));
  const { allowUnknown, policy } = comparison.context;
  if (allowUnknown) return 'unknown';
  const renamed = newNameFault(pair, now);
  if (renamed) return renamed;
  if (lost === undefined && gained === undefined) return 'unknown';
  if (scopes.fixesUsing || scopes.hasNewBaseTypes(old, node)) return 'unknown';
  const isOnlyRenamed =
    policy.allowsRenamedIncompleteScopes &&
    was.incompleteScopes.length === now.incompleteScopes.length &&
    scopes.areSame(old, node);
  if (isOnlyRenamed) return 'unknown';
  const reason = `\`${after.syntax.name(node)}\` may also be in ${lost ?? gained}, which could not be read`;
  return mayHide.length === 0 ? mismatch(pair, reason, true) : fault(pair, `${reason}: ${ALLOW_UNKNOWN}`);
}

/** That `Box` compiled beside `using Unrestored;` says nothing of its new name, which that namespace may have. */
function newNameFault(pair: NamePair, now: Binding): Fault | undefined {
  const { comparison, before, after, old, node } = pair;
  const name = after.syntax.name(node);
  const isNew = comparison.context.oldKeys.hasRenames && name !== before.syntax.name(old);
  const library = after.compilation.project.gaps.find(({ kind }) => ['package', 'assembly', 'project'].includes(kind));
  const scope = now.incompleteScopes.at(0);
  if (!isNew || !library || !scope || comparison.isSynthetic || now.symbol?.kind !== 'type') return undefined;
  return { ...fault(pair, `\`${name}\` may also be in ${scope}, which could not be read`), advice: library.advice };
}

const noUnreadImports = (): Map<ScopeId, readonly string[]> => new Map();

/**
 * The incomplete scopes that could hold the name's real meaning. With `using System.Timers; using Unrestored;`, the
 * second cannot: if it had a `Timer` too, the name would be ambiguous, and the code would not have compiled.
 */
function scopesThatMayHide(binder: FileBinder, { incompleteScopes, via, symbol, scope }: Binding): readonly string[] {
  if (via !== 'import' || symbol?.kind !== 'type') return incompleteScopes;
  const beside = getOrAdd(binder.scratch(noUnreadImports), scope, () =>
    unreadImports(binder.compilation, binder.importsOf(scope)),
  );
  return incompleteScopes.filter((each) => !beside.includes(each));
}
