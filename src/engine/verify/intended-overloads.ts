/** The intents that are about a call, and not about a name. */
import { getOrAdd } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import { suppose, useAt } from '../../binder/checker.js';
import type { Use } from '../../binder/use.js';
import { nodesOf } from '../../edit/names/names.js';
import { overloadMeaningOf } from '../../symbols/meaning.js';
import type { Meaning, MemberSymbol } from '../../symbols/symbol.js';
import { NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Intent } from '../proposal.js';
import type { FileComparison } from './comparison.js';

export interface IntendedOverload {
  readonly intent: Intent;
  /** After the edits. */
  readonly member: MemberSymbol;
}

const suppositions = new WeakMap<FileComparison, FileBinder>();

/** Several only where one token causes several calls, as the `{` of a collection initializer does. */
export function intendedOverloads(comparison: FileComparison, old: Use): IntendedOverload[] {
  const { before } = comparison;
  if (!before || !comparison.context.intents.has(before.path)) return [];
  const { key } = before.compilation;
  const own = intentsAt(comparison, old).filter(
    ({ compilation = key, meaning }) => compilation === key && meaning.overload,
  );
  const hasName = old.node !== NONE && before.syntax.kind(old.node) <= NodeKind.ImplicitCall;
  const other = own.length === 0 && hasName ? comparison.intentFor(old.node) : undefined;
  const isOfCall = other && (other.meaning.overload || before.bind(old.node).status === 'of-value');
  return (isOfCall ? [other] : own).flatMap((intent) => {
    const { meaning } = intent;
    const overload = meaning.overload ?? bestOverload(comparison, before, old.node, meaning);
    const member = overload && comparison.symbolsFor({ ...meaning, overload }).at(0);
    return member && member.kind === 'member' && member.name === old.name ? { intent, member } : [];
  });
}

/** In whichever compilation. */
export function intentsAt({ context, after }: FileComparison, { span, name }: Use): Intent[] {
  const intents = context.intents.get(after.path)?.get(span.start) ?? [];
  return intents.filter(({ meaning }) => meaning.id.endsWith(`.${name.replace('.', '#')}`));
}

/** An intent may name only the method, as that of `retarget` does. The call then goes to its best overload. */
function bestOverload(
  comparison: FileComparison,
  before: FileBinder,
  node: NodeId,
  meaning: Meaning,
): string | undefined {
  if (before.compilation.symbolsFor(meaning).length === 0) return undefined;
  const use = useAt(
    getOrAdd(suppositions, comparison, () => withIntendedMethods(comparison, before)),
    node,
  );
  return use?.status === 'resolved' && use.chosen ? overloadMeaningOf(use.chosen.member).overload : undefined;
}

/** All at once, so that a member with a thousand such calls is checked only once more. */
function withIntendedMethods(comparison: FileComparison, binder: FileBinder): FileBinder {
  const calls = [...nodesOf(binder.syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)].flatMap((node) => {
    const meaning = comparison.intentFor(node)?.meaning;
    const isOfCall = meaning && !meaning.overload && binder.bind(node).status === 'of-value';
    const symbols = isOfCall ? binder.compilation.symbolsFor(meaning) : [];
    return symbols.length > 0 ? { binder, node, symbols } : [];
  });
  return suppose(calls).binderFor(binder);
}
