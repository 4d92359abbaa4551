/** An extension call that a repair rewrote, from `items.MaxBy(key)` to `Sequences.MaxBy(items, key)`. */
import type { Binding } from '../../../binder/binding.js';
import { callAt } from '../../../binder/extension-calls.js';
import { NONE } from '../../../syntax/lowered.js';
import { callsMethod, leavesToUses } from '../calls.js';
import type { Verdict } from '../verdict.js';
import { describeBinding, fault } from './name-pair.js';
import type { NamePair } from './name-pair.js';

export function becomesStaticCall({ comparison, after, node }: NamePair, { status }: Binding): boolean {
  if (status === 'found' || status === 'of-value') return status === 'found';
  // `Sequences` may be declared under `#if`, and not resolve in this configuration. It is enough that it is new text.
  const left = after.syntax.left(node);
  return left !== NONE && after.syntax.isName(left) && comparison.originalOf(left) === NONE;
}

export function verifyStaticCall(pair: NamePair): Verdict {
  const { comparison, before, after, old, node } = pair;
  if (leavesToUses(comparison, before, old, node)) return 'holds';
  const { target } = callAt(before, old);
  if (target && callsMethod(after, node, comparison.context.oldKeys.meaning(target))) return 'holds';
  const now = describeBinding(after.bind(node));
  return fault(pair, `a static call would go to ${now}, and it is not certain that this call does`);
}
