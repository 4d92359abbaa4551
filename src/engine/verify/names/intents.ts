/** Names whose meaning a transform changes on purpose, as when `Timer` is to mean `System.Timers.Timer`. */
import type { Binding } from '../../../binder/binding.js';
import { useAt } from '../../../binder/checker.js';
import { isBroken } from '../../../edit/names/names.js';
import { means } from '../../../edit/names/speller.js';
import { describe } from '../../../symbols/display.js';
import { meaningOf } from '../../../symbols/meaning.js';
import { NodeKind, NONE } from '../../../syntax/lowered.js';
import type { Intent } from '../../proposal.js';
import { callsMethod } from '../calls.js';
import { intendedOverloads } from '../intended-overloads.js';
import type { Verdict } from '../verdict.js';
import { describeChange, fault } from './name-pair.js';
import type { NamePair } from './name-pair.js';

/** A name that does not mean what its intent says is a mismatch, and the repair of that is what edits it. */
export function verifyIntent(pair: NamePair, intent: Intent): Verdict {
  const { comparison, before, after, old, node } = pair;
  const name = after.syntax.name(node);
  const [wanted] = comparison.symbolsFor(intent.meaning);
  if (!wanted) return { ...fault(pair, `\`${name}\` has no access to ${intent.meaning.id.slice(2)}`), intent };
  // `string.Blank` does not resolve as a name where it means a static extension, nor does the `Size` of
  // `Encoding.UTF8.Size()` while `Encoding` lacks its using.
  const isExtension = (): boolean =>
    wanted.kind === 'member' &&
    wanted.extension !== undefined &&
    after.syntax.kind(node) === NodeKind.Member &&
    (before.bind(old).status === 'unresolved' || after.bind(node).status === 'of-value');
  const isCall = !after.syntax.isName(node) || before.bind(old).status === 'of-value' || isExtension();
  const use = isCall || intent.meaning.overload ? useAt(before, old) : undefined;
  // A static method may need a qualifier first: `Math.Sqrt` for `Sqrt`.
  const needsName =
    !isCall && wanted.kind === 'member' && wanted.isStatic && !wanted.extension && !means(after.bind(node), wanted);
  if (use && !needsName && intendedOverloads(comparison, use).length > 0) {
    comparison.questioned.set(node, old);
    return 'holds';
  }
  const holds = isCall ? callsMethod(after, node, meaningOf(wanted)) : means(after.bind(node), wanted);
  const reason = `\`${name}\` should mean ${describe(wanted)}`;
  return holds ? 'holds' : { kind: isCall ? 'call' : 'name', comparison, node, isSecondary: isCall, reason, intent };
}

/** True of `ActiveCount` in `Timer.ActiveCount` when there is an intent for `Timer`. */
export function followsIntent({ comparison, before: { path, syntax }, old }: NamePair): boolean {
  if (!comparison.context.intents.has(path)) return false;
  for (let link = syntax.left(old); link !== NONE && syntax.isName(link); link = syntax.left(link)) {
    if (comparison.intentFor(link)) return true;
  }
  return false;
}

/** When `Timer` is to mean another class, `Timer.ActiveCount` may mean that class's member, but there must be one. */
export function verifyAfterIntent(pair: NamePair, was: Binding, now: Binding): Verdict | undefined {
  const { comparison, after, node } = pair;
  const breaks = was.status === 'found' && now.status === 'unresolved' && isBroken(after, after.syntax.left(node));
  return breaks && !comparison.isSynthetic ? fault(pair, describeChange(pair, was, now)) : undefined;
}
