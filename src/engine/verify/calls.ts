/**
 * Finds the calls whose extension scopes have changed. One that resolved is left to `verifyUses`. One that depends on
 * something unread is compared by its candidates.
 */
import { callAt } from '../../binder/extension-calls.js';
import type { FileBinder } from '../../binder/binding.js';
import type { CallBinding } from '../../binder/call.js';
import { useAt } from '../../binder/checker.js';
import { describe } from '../../symbols/display.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import type { Meaning, Symbol } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import { extensionCandidatesOf, extensionsInScope, plausibleExtensions } from './extension-groups.js';
import type { ExtensionCandidates } from './extension-groups.js';
import type { SymbolKeys } from './symbol-keys.js';
import { newExtensionFault } from './new-extensions.js';
import type { FileComparison } from './comparison.js';
import type { ScopeChanges } from './scope-changes.js';
import { ALLOW_UNKNOWN } from './verdict.js';
import type { Verdict } from './verdict.js';

/** For `items.Where(…)`, or an implicit call. Undefined where no extension method of that name is in scope. */
export function verifyCall(
  comparison: FileComparison,
  before: FileBinder,
  scopes: ScopeChanges,
  old: NodeId,
  node: NodeId,
): Verdict | undefined {
  const { after, context } = comparison;
  const fault =
    scopes.gainsImports(old, node) && !scopes.fixesUsing ? newExtensionFault(comparison, before, old, node) : undefined;
  comparison.hasExtensionFault ||= fault !== undefined;
  if (fault) return fault;
  const inScope = extensionsInScope(before, old);
  if (inScope.length === 0) return undefined;
  const name = before.syntax.name(old);
  if (scopes.hasUnreadImport(old) && !scopes.fixesUsing && !scopes.areSame(old, node)) {
    if (context.allowUnknown || callAt(before, old).ownMember === 'yes') return 'unknown';
    const reason = `a using that cannot be resolved may bring another \`${name}\`, and the edit changes their order: ${ALLOW_UNKNOWN}`;
    return { place: comparison.placeOf(node), reason };
  }
  const { oldKeys, newKeys } = context;
  const isPrefix = (was: readonly ExtensionCandidates[], now: readonly ExtensionCandidates[]): boolean =>
    was.every((group, at) => at < now.length && oldKeys.symbols(group) === newKeys.symbols(now[at]));
  // `items.Where(…)` compiled, so one of the old scopes has its method. Scopes that are added after those are never tried.
  if (isPrefix(inScope, extensionsInScope(after, node))) return 'holds';

  comparison.dependsOnTypes = true;
  // Most `list.Add(…)` are on a type that none of the extensions in question extends.
  if (context.intents.size === 0 && isPrefix(plausibleExtensions(before, old), plausibleExtensions(after, node)))
    return 'holds';
  if (!scopes.fixesUsing && leavesToUses(comparison, before, old, node)) return 'holds';
  if (getsItsReceiver(comparison, before, old, node)) return 'unknown';
  const was = callAt(before, old);
  if (was.groups.length === 0) return 'holds';
  const now = callAt(after, node);
  if (isPrefix(extensionCandidatesOf(was), extensionCandidatesOf(now))) return 'holds';
  if (was.target && now.target && oldKeys.symbol(was.target) === newKeys.symbol(now.target)) return 'holds';
  if (scopes.fixesUsing && !now.ambiguousMembers && keepsCandidates(was, oldKeys, now, newKeys)) return 'unknown';
  return { kind: 'call', comparison, node, isSecondary: true, reason: differenceOf(name, was, now) };
}

/** The second call in `text.Cut(3).Cut(2)` had no meaning to keep while the first was ambiguous. */
function getsItsReceiver({ after, context }: FileComparison, before: FileBinder, old: NodeId, node: NodeId): boolean {
  if (!context.policy.allowsOverloadsToFollowTypes) return false;
  const [was, now] = [useAt(before, old), useAt(after, node)];
  return (was?.receiver?.type.kind ?? 'unknown') === 'unknown' && now?.status === 'resolved' && now.isComplete;
}

/** Puts the call's member in question. True if its overload is known, so that `verifyUses` gives the verdict. */
export function leavesToUses(comparison: FileComparison, before: FileBinder, old: NodeId, node: NodeId): boolean {
  comparison.questioned.set(node, old);
  const use = useAt(before, old);
  return use?.status === 'resolved' && use.isComplete && useAt(comparison.after, node) !== undefined;
}

/** Whether `items.MaxBy(key)`, or `Sequences.MaxBy(items, key)`, is certain to call the method with that meaning. */
export function callsMethod(binder: FileBinder, node: NodeId, meaning: Meaning): boolean {
  const hasIt = (symbol: Symbol | undefined): boolean =>
    symbol !== undefined && sameMeaning(meaningOf(symbol), meaning);
  const binding = binder.syntax.isName(node) ? binder.bind(node) : undefined;
  if (binding?.status === 'found') return hasIt(binding.symbol);
  const call = callAt(binder, node);
  const [first] = extensionCandidatesOf(call) as (ExtensionCandidates | undefined)[];
  return call.target ? hasIt(call.target) : call.ownMember === 'no' && first !== undefined && first.every(hasIt);
}

function keepsCandidates(was: CallBinding, oldKeys: SymbolKeys, now: CallBinding, newKeys: SymbolKeys): boolean {
  const kept = new Set(extensionCandidatesOf(now).flatMap((group) => group.map((member) => newKeys.symbol(member))));
  return extensionCandidatesOf(was).some((group) => group.some((member) => kept.has(oldKeys.symbol(member))));
}

function differenceOf(name: string, was: CallBinding, now: CallBinding): string {
  const meant = was.target ? describe(was.target) : `one of ${ownersOf(was)}`;
  if (now.groups.length === 0) return `the call of \`${name}\` would no longer find ${meant}`;
  return `the call of \`${name}\` goes to ${meant}, and could then go to ${now.target ? describe(now.target) : ownersOf(now)}`;
}

function ownersOf(call: CallBinding): string {
  return [
    ...new Set(extensionCandidatesOf(call).flatMap((group) => group.map(({ container }) => container.fullName))),
  ].join(', ');
}
