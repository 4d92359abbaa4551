/** The intents that are about a call, and not about a name. */
import type { FileBinder } from '../../binder/binding.js';
import { suppose, useAt } from '../../binder/checker.js';
import type { Use } from '../../binder/use.js';
import { overloadMeaningOf } from '../../symbols/meaning.js';
import type { MemberSymbol, Symbol } from '../../symbols/symbol.js';
import { NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Intent } from '../proposal.js';
import type { FileComparison } from './comparison.js';

export interface IntendedOverload {
  readonly intent: Intent;
  /** After the edits. */
  readonly member: MemberSymbol;
}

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
    const overload = meaning.overload ?? bestOverload(before, old.node, before.compilation.symbolsFor(meaning));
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
function bestOverload(binder: FileBinder, node: NodeId, symbols: readonly Symbol[]): string | undefined {
  if (symbols.length === 0) return undefined;
  const use = useAt(suppose([{ binder, node, symbols }]).binderFor(binder), node);
  return use?.status === 'resolved' && use.chosen ? overloadMeaningOf(use.chosen.member).overload : undefined;
}
