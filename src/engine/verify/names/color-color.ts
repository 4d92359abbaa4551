/**
 * C#'s "Color Color" rule: with a property `Timer Timer { get; }`, the `Timer` in `Timer.ActiveCount` is the type if
 * `ActiveCount` is static, and the property otherwise. While the property's type is ambiguous we take it for the
 * property, so fixing that type can turn the name into the type with no edit to it.
 */
import type { Binding } from '../../../binder/binding.js';
import { NONE } from '../../../syntax/lowered.js';
import type { NamePair } from './name-pair.js';

/** For `Timer` in `Timer.ActiveCount`: it was a value of unknown type, and is now a type. */
export function valueBecomesType({ comparison, before, old }: NamePair, was: Binding, now: Binding): boolean {
  if (!comparison.context.policy.allowsValueToBecomeType) return false;
  if (now.symbol?.kind !== 'type' || now.via === 'qualifier') return false;
  const value = was.symbol;
  if (before.syntax.next(old) === NONE || (value?.kind !== 'member' && value?.kind !== 'local')) return false;
  const type = value.kind === 'member' ? value.type : value.declaredType();
  return type?.kind === 'unknown';
}

/** For `ActiveCount` in `Timer.ActiveCount`: it was a member of that value, and is now a static member. */
export function qualifierBecomesType(pair: NamePair): boolean {
  const { comparison, before, after } = pair;
  if (!comparison.context.policy.allowsValueToBecomeType) return false;
  const [old, node] = [before.syntax.left(pair.old), after.syntax.left(pair.node)];
  const isKept = node !== NONE && after.syntax.isName(node) && comparison.originalOf(node) === old;
  return isKept && valueBecomesType({ ...pair, old, node }, before.bind(old), after.bind(node));
}
