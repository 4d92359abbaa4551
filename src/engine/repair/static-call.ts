/** `items.MaxBy(key)` becomes `Sequences.MaxBy(items, key)`. */
import type { FileBinder } from '../../binder/binding.js';
import { callAt } from '../../binder/extension-calls.js';
import { typeOf } from '../../binder/checker.js';
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { baseTypesOf, isInterface, sameType } from '../../symbols/types.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { nameAt } from '../../edit/names/names.js';
import type { Edit } from '../proposal.js';
import { parenthesesForColons } from '../../edit/names/respell.js';
import { spellAsHead, textOf } from '../../edit/names/speller.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';

/** The method that a call must go to, where that is certain. */
export function wantedMethod({ mismatch: { comparison, node, intent } }: RepairSite): MemberSymbol | undefined {
  const { before, context } = comparison;
  const old = before && !intent ? callAt(before, comparison.originalOf(node)).target : undefined;
  const meaning = intent?.meaning ?? (old && context.oldKeys.meaning(old));
  const [method] = meaning ? comparison.symbolsFor(meaning) : [];
  return method?.kind === 'member' ? method : undefined;
}

/** Whether the call's method is known in each compilation that has the call. */
function isCertainEverywhere({ comparisons }: RepairContext, { offset }: RepairSite): boolean {
  return comparisons.every((comparison) => {
    const node = nameAt(comparison.after.syntax, offset);
    const old = node === NONE ? NONE : comparison.originalOf(node);
    return old === NONE || !comparison.before || comparison.intentFor(old) || callAt(comparison.before, old).target;
  });
}

export function staticCall(context: RepairContext, site: RepairSite): Repair | undefined {
  const { path, text, strategy } = context;
  const { comparison, node } = site.mismatch;
  const { after } = comparison;
  const { syntax } = after;
  const method = wantedMethod(site);
  const hasReceiver = syntax.isName(node) && after.bind(node).status === 'of-value';
  const call = hasReceiver ? syntax.callOf(node) : NONE;
  if (!method || call === NONE || isConditional(after, node)) return undefined;
  if (!picksTheSameOverload(method, typeOf(after, syntax.left(node)))) return undefined;
  if (!isCertainEverywhere(context, site)) return undefined;
  const owner = spellAsHead(after, node, method.container, strategy === 'global' ? 'global' : 'short');
  const start = syntax.start(node);
  const dot = /\s*\.\s*$/.exec(text.slice(start, syntax.nameStart(node)));
  const opening = /^(?:\s|\/\*.*?\*\/)*\(/.exec(text.slice(syntax.end(node), syntax.end(call)));
  if (!owner || !dot || !opening) return undefined;

  const receiverEnd = start + dot.index;
  const head = { start: syntax.nameStart(node), end: syntax.end(node) + opening[0].length };
  // A line comment after the receiver would swallow what is joined to its line.
  const keptBreak = /\/\/.*$/.test(text.slice(syntax.end(syntax.left(node)), receiverEnd))
    ? dot[0].replace('.', '')
    : '';
  const separator =
    syntax.listLength(call) === 0 ? '' : /^[ \t]*[\r\n]/.test(text.slice(head.end, head.end + 80)) ? ',' : ', ';
  const passing = method.parameters[0].passing === 'ref' ? 'ref ' : '';
  const edits: Edit[] = [
    ...(owner.root ? parenthesesForColons(after, text, node) : []),
    { path, start, end: start, insert: [`${textOf(owner)}.`, { copy: head }, passing] },
    { path, start: receiverEnd, end: head.end, insert: keptBreak + separator },
  ];
  return { serves: [site], edits, summary: `writes a static call of \`${textOf(owner)}.${method.name}\`` };
}

/** `a?.b.Call()` skips the call where `a` is null, which no static call does. */
function isConditional({ syntax }: FileBinder, node: NodeId): boolean {
  for (let link = node; link !== NONE; link = syntax.left(link)) {
    if (syntax.has(link, NodeFlag.Conditional) || syntax.has(link, NodeFlag.Arrow)) return true;
    if (syntax.kind(link) === NodeKind.Base) return true;
  }
  return false;
}

/** An argument converts in more ways than a receiver, so another overload could become the better one. */
function picksTheSameOverload({ container, name }: MemberSymbol, receiver: Type): boolean {
  const overloads = container.membersNamed(name);
  if (overloads.some(({ extension }) => extension !== 'this')) return false;
  const receivers = overloads.map(({ parameters }) => parameters[0].type);
  const takesNoConversion = (type: Type): boolean =>
    isInterface(type) || type.kind === 'parameter' || type.kind === 'array';
  const converted = receivers.filter((type) => !takesNoConversion(type));
  if ([receiver, ...converted].every(isPlainClass)) return true;
  return converted.length === 0 || receivers.every((type) => type === receivers[0] || sameType(type, receivers[0]));
}

/** A class, or a type parameter, that is known to declare and inherit no implicit conversion. */
function isPlainClass(type: Type): boolean {
  if (type.kind !== 'parameter' && (type.kind !== 'named' || type.symbol.typeKind !== 'class')) return false;
  return [type, ...baseTypesOf(type)].every(
    (each) =>
      each.kind === 'parameter' ||
      (each.kind === 'named' && !each.symbol.mayHaveMore && each.symbol.membersNamed('op_Implicit').length === 0),
  );
}
