/** `items.MaxBy(key)` becomes `Sequences.MaxBy(items, key)`, and `order.Total` becomes `Pricing.get_Total(order)`. */
import type { Span } from '../../../base/span.js';
import { callAt } from '../../../binder/extension-calls.js';
import { typeOf } from '../../../binder/checker.js';
import { nameAt } from '../../../edit/names/names.js';
import { parenthesesForColons } from '../../../edit/names/respell.js';
import { spellAsHead, textOf } from '../../../edit/names/speller.js';
import type { Path } from '../../../edit/names/speller.js';
import type { MemberSymbol, Type } from '../../../symbols/symbol.js';
import { baseTypesOf, isInterface, sameType } from '../../../symbols/types.js';
import { NodeFlag, NodeKind, NONE, Usage } from '../../../syntax/lowered.js';
import type { Edit, Fragment } from '../../proposal.js';
import type { Call, Rewrite } from './call.js';
import { cast } from './casts.js';
import { conditionalLinkOf, nullTestFor } from './conditional-call.js';

/** What follows the class: the method's name and its `(`. */
interface Head {
  readonly fragments: readonly Fragment[];
  /** Of the text that it takes the place of. */
  readonly end: number;
  /** What must follow the receiver. */
  readonly separator: string;
}

export function ownerOf({ binder, node, wanted, context }: Call): Path | undefined {
  const name = wanted.memberKind === 'property' ? `get_${wanted.name}` : wanted.name;
  return spellAsHead(binder, node, wanted.container, context.strategy === 'global' ? 'global' : 'short', name);
}

/** With `castsReceiver`, the receiver is cast to its parameter's type, so that no other overload can take it. */
export function staticCall(call: Call, castsReceiver = false): Rewrite | undefined {
  const { binder, node, wanted, use, constructed, context } = call;
  const { path, text } = context;
  const { syntax } = binder;
  const left = syntax.kind(node) === NodeKind.Member ? syntax.left(node) : NONE;
  if (!wanted.extension || left === NONE || (use && use.node !== node)) return undefined;
  if (syntax.has(node, NodeFlag.Arrow | NodeFlag.InNameof) || syntax.kind(left) === NodeKind.Base) return undefined;
  const isOnType = use?.receiver?.isType === true;
  if (!isOnType && binder.bind(node).status !== 'of-value') return undefined;
  if (!use && !picksTheSameOverload(wanted, typeOf(binder, left))) return undefined;
  const [owner, head] = [ownerOf(call), headOf(call)];
  const start = syntax.start(node);
  const dot = /\s*\.\s*$/.exec(text.slice(start, syntax.nameStart(node)));
  if (!owner || !head || !dot || !isCertainEverywhere(call)) return undefined;

  const summary = `writes a static call of \`${textOf(owner)}.${wanted.name}\``;
  const callee = [`${textOf(owner)}.`, ...head.fragments];
  const colons = owner.root ? parenthesesForColons(binder, text, node) : [];
  if (isOnType) {
    const insert = [...callee, wanted.memberKind === 'property' ? ')' : ''];
    return castsReceiver ? undefined : { summary, edits: [...colons, { path, start, end: head.end, insert }] };
  }
  const receiver: Span = { start, end: start + dot.index };
  // A line comment or an `#endif` after the receiver would swallow what is joined to its line.
  const keptBreak = /(\/\/|^\s*#).*$/.test(lastLineOf(text.slice(syntax.end(left), receiver.end)))
    ? dot[0].replace('.', '')
    : '';
  const rest: Edit = { path, start: receiver.end, end: head.end, insert: keptBreak + head.separator };
  const { passing } = typeof wanted.extension === 'object' ? wanted.extension.receiver : wanted.parameters[0];
  const link = conditionalLinkOf(syntax, node);
  if (link !== NONE) {
    const test = passing === 'ref' || castsReceiver ? undefined : nullTestFor(call, link);
    if (!test) return undefined;
    const { questionMark: at, lead, variable, opening, closing } = test;
    return {
      summary,
      edits: [...opening, { path, start: at, end: at + 1, insert: [lead, ...callee, variable] }, rest, ...closing],
    };
  }
  const conversion = castsReceiver
    ? constructed && passing === 'value' && cast(call, receiver, constructed.parameters[0].type)
    : [];
  if (!conversion) return undefined;
  return {
    summary,
    edits: [
      ...colons,
      { path, start, end: start, insert: [...callee, passing === 'ref' ? 'ref ' : ''] },
      ...conversion,
      rest,
    ],
  };
}

function headOf({ binder: { syntax }, node, wanted, context: { text } }: Call): Head | undefined {
  const [start, end] = [syntax.nameStart(node), syntax.end(node)];
  if (wanted.memberKind === 'property') {
    if (syntax.usage(node) === Usage.Assigned) return undefined;
    return { fragments: [{ text: `get_${wanted.name}`, replaces: start }, '('], end, separator: ')' };
  }
  const call = syntax.callOf(node);
  const opening = call === NONE ? null : /^(?:\s|\/\*.*?\*\/)*\(/.exec(text.slice(end, syntax.end(call)));
  if (!opening) return undefined;
  const after = end + opening[0].length;
  const separator =
    syntax.listLength(call) === 0 ? '' : /^[ \t]*[\r\n]/.test(text.slice(after, after + 80)) ? ',' : ', ';
  return { fragments: [{ copy: { start, end: after } }], end: after, separator };
}

function lastLineOf(text: string): string {
  return text.slice(text.lastIndexOf('\n') + 1);
}

/** Whether the call's method is known in each compilation that has the call. */
function isCertainEverywhere({ context, site }: Call): boolean {
  return context.comparisons.every((comparison) => {
    const node = nameAt(comparison.after.syntax, site.offset);
    const old = node === NONE ? NONE : comparison.originalOf(node);
    return old === NONE || !comparison.before || comparison.intentFor(old) || callAt(comparison.before, old).target;
  });
}

/** Where the overload is not known. An argument converts in more ways than a receiver, so another could become the best. */
function picksTheSameOverload({ container, name }: MemberSymbol, receiver: Type): boolean {
  const overloads = container.membersNamed(name);
  if (overloads.some(({ extension }) => extension !== 'this')) return false;
  const receivers = overloads.map(({ parameters }) => parameters[0]);
  if (receivers.some(({ passing }) => passing !== receivers[0].passing)) return false;
  const types = receivers.map(({ type }) => type);
  const converted = types.filter((type) => !isInterface(type) && type.kind !== 'parameter');
  if ([receiver, ...converted].every(isPlainClass)) return true;
  return converted.length === 0 || types.every((type) => type === types[0] || sameType(type, types[0]));
}

/** A class, or a type parameter, that is known to declare and inherit no implicit conversion. */
function isPlainClass(type: Type): boolean {
  if (type.kind === 'array') return true;
  if (type.kind !== 'parameter' && (type.kind !== 'named' || type.symbol.typeKind !== 'class')) return false;
  return [type, ...baseTypesOf(type)].every(
    (each) =>
      each.kind === 'parameter' ||
      (each.kind === 'named' && !each.symbol.mayHaveMore && each.symbol.membersNamed('op_Implicit').length === 0),
  );
}
