/** Compares the overload that each call, creation, indexer and operator means, in the members that are in question. */
import { uniqueBy } from '../../base/collections.js';
import { contains } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { memberSpanAt, usesIn } from '../../binder/checker.js';
import { hasUnknown } from '../../binder/types/facts.js';
import type { ConstructedMember, Use, UseArgument } from '../../binder/use.js';
import { writtenNameOf } from '../../binder/uses.js';
import { isWrittenAt } from '../../binder/written.js';
import { describe, describeOverload } from '../../symbols/display.js';
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { FileComparison } from './comparison.js';
import { intendedOverloads, intentsAt } from './intended-overloads.js';
import type { SymbolKeys } from './symbol-keys.js';
import type { Fault, Mismatch } from './verdict.js';

export function verifyUses(comparison: FileComparison, before: FileBinder): (Mismatch | Fault)[] {
  const { after, questioned, draft } = comparison;
  const usesAround = (binder: FileBinder, nodes: readonly NodeId[]): readonly Use[] =>
    comparison.questionsAll
      ? usesIn(binder)
      : uniqueBy(
          uniqueBy(nodes, (node) => memberSpanAt(binder, binder.syntax.nameStart(node))).flatMap((node) =>
            usesIn(binder, binder.syntax.nameSpan(node)),
          ),
          (use) => use,
        );
  const olds = usesAround(before, [...questioned.values()]).filter(({ span }) => isWrittenAt(before, span));
  const news = usesAround(after, [...questioned.keys()]);
  if (olds.length > 0) comparison.dependsOnTypes = true;
  const byAnchor = new Map<string, Use[]>();
  for (const old of olds)
    for (const anchor of anchorsOf(before.syntax, old)) byAnchor.set(anchor, [...(byAnchor.get(anchor) ?? []), old]);
  const unpaired = new Set(olds);
  const verdicts = news.flatMap((use) => {
    const old = anchorsOf(after.syntax, use, comparison)
      .flatMap((anchor) => byAnchor.get(anchor) ?? [])
      .find((each) => unpaired.has(each));
    if (!old) return [];
    unpaired.delete(old);
    return verifyUse(comparison, old, use) ?? [];
  });
  const lost = [...unpaired].flatMap((old): Fault | [] => {
    const intent = intendedOverloads(comparison, old).at(0)?.intent;
    const isOperatorLost = old.kind === 'operator' && old.chosen?.member.extension && (draft?.keeps(old.span) ?? true);
    if (!intent && !isOperatorLost) return [];
    return {
      place: { path: before.path, ...old.span },
      intent,
      reason: `\`${writtenNameOf(old)}\` would no longer resolve`,
    };
  });
  return [...verdicts, ...lost];
}

/** What finds a use again after the edits, best first. With `comparison`, in terms of the text before them. */
function anchorsOf(syntax: Syntax, { node, kind, name, span, whole }: Use, comparison?: FileComparison): string[] {
  if (node !== NONE && syntax.kind(node) <= NodeKind.ImplicitCall && kind !== 'creation') {
    const original = comparison ? comparison.originalOf(node) : node;
    return [syntax.isName(node) && name !== 'Invoke' ? `node ${original}` : `node ${original} ${name}`];
  }
  const originOf = (offset: number): number | undefined => (comparison ? comparison.originOf(offset) : offset);
  // A cast of the receiver moves the start of `table[id]`, and a cast of an operand moves the end of `a + b`.
  const anchors = [`start ${originOf(span.start)} ${name}`, `end ${originOf(whole.end - 1)} ${name}`];
  return kind === 'index' ? anchors.reverse() : anchors;
}

function verifyUse(comparison: FileComparison, old: Use, use: Use): Mismatch | undefined {
  const { oldKeys, newKeys } = comparison.context;
  const now = use.status === 'resolved' ? use.chosen : undefined;
  const name = writtenNameOf(old);
  const intended = intendedOverloads(comparison, old);
  if (intended.length > 0) {
    if (now && intended.some(({ member }) => isOrImplements(newKeys, now.member, member))) return undefined;
    const [{ intent, member }] = intended;
    return { ...mismatchOf(comparison, use, member, `\`${name}\` should mean ${describeOverload(member)}`), intent };
  }
  const was = old.status === 'resolved' ? old.chosen : undefined;
  if (!was || comparison.hasExtensionFault || isFreeToChange(comparison, old, use)) return undefined;
  const wanted = comparison
    .symbolsFor(oldKeys.meaning(was.member))
    .filter((each) => each.kind === 'member')
    .find((each) => newKeys.overload(each) === oldKeys.overload(was.member));
  // Where the edit has changed the very declaration, as a user's transform may, the name is all there is to keep.
  if (!wanted && now && newKeys.symbol(now.member) === oldKeys.symbol(was.member)) return undefined;
  if (now && wanted && isOrImplements(newKeys, now.member, wanted) && hasSameTypeArguments(comparison, was, now))
    return undefined;
  const describeIt = now?.member.container.name === was.member.container.name ? describeOverload : describe;
  const fate = now
    ? `go to ${describeIt(now.member)}`
    : use.status === 'ambiguous'
      ? 'be ambiguous'
      : 'no longer resolve';
  return mismatchOf(
    comparison,
    use,
    wanted,
    `the call of \`${name}\` goes to ${describeIt(was.member)}, and would then ${fate}`,
  );
}

/** Once `Timer t` has another type on purpose, `t.Start()` and `Log(t)` follow. They must still compile. */
function isFreeToChange(comparison: FileComparison, old: Use, use: Use): boolean {
  const { context, isSynthetic, after } = comparison;
  if (old.node !== NONE && comparison.isDropped(old.node)) return true;
  if (isSynthetic && intentsAt(comparison, old).length > 0) return true;
  if (!context.policy.allowsOverloadsToFollowTypes || (use.status === 'failed' && !isSynthetic)) return false;
  const offsets = [...(context.intents.get(after.path)?.keys() ?? [])];
  // In `new Random()` the name is the type's, and its constructor follows.
  const isOperand = (offset: number): boolean => offset !== old.span.start || old.kind === 'creation';
  if (offsets.some((offset) => isOperand(offset) && contains(old.whole, offset))) return true;
  const was = operandsOf(old).map(({ type }) => context.oldKeys.type(type));
  // The cast in `Texts.Cut((object)title)` is a repair's, and no type that the transform changed.
  return operandsOf(use).some(
    ({ span, type }, at) => comparison.originOf(span.start) !== undefined && context.newKeys.type(type) !== was[at],
  );
}

function operandsOf({ receiver, arguments: given }: Use): Pick<UseArgument, 'span' | 'type'>[] {
  return [...(receiver && !receiver.isType ? [receiver] : []), ...given];
}

/** `Pricing.get_Total(order)` is the extension property `Total`. */
function isOrImplements(keys: SymbolKeys, member: MemberSymbol, wanted: MemberSymbol): boolean {
  if (keys.overload(member) === keys.overload(wanted)) return true;
  const { extension, container, name, isStatic } = wanted;
  if (typeof extension !== 'object' || member.container !== container || member.name !== `get_${name}`) return false;
  return isStatic || keys.type(member.parameters[0].type) === keys.type(extension.receiver.type);
}

function hasSameTypeArguments({ context }: FileComparison, was: ConstructedMember, now: ConstructedMember): boolean {
  // `select title.Cut(3)` gives `Select` its result type only once `Cut` is no longer ambiguous.
  const isKept = (old: Type, type: Type): boolean =>
    (hasUnknown(old) && !hasUnknown(type)) || context.oldKeys.type(old) === context.newKeys.type(type);
  return (
    was.isExpanded === now.isExpanded &&
    was.typeArguments.length === now.typeArguments.length &&
    was.typeArguments.every((old, at) => isKept(old, now.typeArguments[at]))
  );
}

function mismatchOf(comparison: FileComparison, use: Use, wanted: MemberSymbol | undefined, reason: string): Mismatch {
  const node = use.node === NONE ? nodeNear(comparison.after.syntax, use.span.start) : use.node;
  return { kind: 'call', comparison, node, use, wanted, isSecondary: true, reason };
}

/** An operator has no node, and any beside it tells the scope. */
function nodeNear(syntax: Syntax, offset: number): NodeId {
  let nearest = 0;
  for (let node = 1; node < syntax.nodeCount; node++) {
    if (Math.abs(syntax.start(node) - offset) < Math.abs(syntax.start(nearest) - offset)) nearest = node;
  }
  return nearest;
}
