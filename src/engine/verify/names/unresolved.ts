/** A name that was ambiguous, unresolved or unknown has no meaning to keep, but must not get one by chance. */
import type { Binding } from '../../../binder/binding.js';
import { isPolyfill } from '../../../edit/names/occurrences.js';
import { describe } from '../../../symbols/display.js';
import type { Symbol } from '../../../symbols/symbol.js';
import { NodeFlag, NodeKind } from '../../../syntax/lowered.js';
import { verifyCall } from '../calls.js';
import { ALLOW_UNKNOWN } from '../verdict.js';
import type { Verdict } from '../verdict.js';
import { describeBinding, fault } from './name-pair.js';
import type { NamePair } from './name-pair.js';

export function verifyUnresolved(pair: NamePair, was: Binding, now: Binding): Verdict | undefined {
  const { comparison, scopes, before, old, node } = pair;
  const isSimple = before.syntax.kind(old) === NodeKind.Name;
  const call = isSimple ? undefined : verifyCall(comparison, before, scopes, old, node);
  if (call) return call;
  // A cref in which an alias clashes with a member leads nowhere, and gets no warning. An ambiguous one gets CS0419.
  const isSilent = ({ ambiguity }: Binding): boolean => ambiguity === 'alias-and-member';
  if (before.syntax.has(old, NodeFlag.InCref) && isSilent(was) && now.status === 'ambiguous' && !isSilent(now))
    return fault(pair, `the cref \`${before.syntax.name(old)}\` would become ambiguous`);
  if (was.status !== 'unknown') return now.status === 'found' ? verifyFormerError(pair, was, now) : undefined;
  if (comparison.context.allowUnknown || scopes.fixesUsing) return 'unknown';
  if (was.valueOrType) return verifyValueOrType(pair, was.valueOrType, now);
  if (now.status === 'unknown' && (isSimple ? scopes.areSame(old, node) : !isInRenamedNamespace(pair)))
    return 'unknown';
  if (scopes.hasNewBaseTypes(old, node)) return 'unknown';
  if (now.status === 'unknown' && isPolyfill({ binder: before, node: old }, comparison.siblings)) return 'unknown';
  const name = before.syntax.name(old);
  const reason = `\`${name}\` is not in anything that could be read, and the edit changes where it is looked up`;
  const isFinal = isSimple && !comparison.context.policy.allowsNewBaseTypes && scopes.displacesImport(old, node);
  return { ...fault(pair, `${reason}: ${ALLOW_UNKNOWN}`), isFinal };
}

/**
 * For a name that was a compile error, and now binds to something else. Removing `using System.Timers;` makes an
 * ambiguous `Timer` compile, but the author may have meant that very one: only an intent may choose.
 */
export function verifyFormerError(pair: NamePair, was: Binding, now: Binding): Verdict | undefined {
  const { context, isSynthetic } = pair.comparison;
  if (isSynthetic || context.policy.allowsBrokenNamesToResolve || pair.scopes.fixesUsing) return undefined;
  // An alias that is added for one `Timer` must not also capture another, for which there is no intent.
  const isCaptured = context.intents.size > 0 && now.via !== 'type' && now.via !== 'qualifier';
  // A `<see cref="Stream"/>` that led nowhere loses nothing when the `using System.IO;` for the code serves it too.
  if (was.status !== 'ambiguous' && (!isCaptured || pair.after.syntax.has(pair.node, NodeFlag.InCref)))
    return undefined;
  const name = pair.after.syntax.name(pair.node);
  return fault(pair, `nothing says what \`${name}\` should mean, and it would come to mean ${describeBinding(now)}`);
}

/**
 * With `Color Color { get; }` and a `Red` that we cannot find, the `Color` in `Color.Red` may be the property or its
 * type. We need not know which, so long as the name still finds that same type.
 */
function verifyValueOrType(pair: NamePair, type: Symbol, { valueOrType }: Binding): Verdict {
  const { oldKeys, newKeys } = pair.comparison.context;
  if (valueOrType && oldKeys.symbol(type) === newKeys.symbol(valueOrType)) return 'unknown';
  const name = pair.after.syntax.name(pair.node);
  return fault(pair, `\`${name}\` may be a value or ${describe(type)}, which the name would no longer reach`);
}

/** When `Shop` is renamed, we cannot tell whether the unread class in `Shop.Generated` moves with it. */
function isInRenamedNamespace({ comparison, before, old }: NamePair): boolean {
  const left = before.syntax.left(old);
  const space = before.syntax.isName(left) ? before.bind(left).symbol : undefined;
  return space?.kind === 'namespace' && comparison.context.oldKeys.fullName(space) !== space.fullName;
}
