/** A method group has no arguments to cast and no static form, so `log.Warn` becomes `text => Levels.Warn(log, text)`. */
import { namesOf } from '../../../edit/names/names.js';
import { textOf } from '../../../edit/names/speller.js';
import { typeText } from '../../../edit/names/type-text.js';
import { idOfType } from '../../../symbols/meaning.js';
import { isValueType } from '../../../symbols/types.js';
import { LocalKind, NodeKind, NONE, Usage } from '../../../syntax/lowered.js';
import type { NodeId } from '../../../syntax/lowered.js';
import type { Edit } from '../../proposal.js';
import type { Call, Rewrite } from './call.js';
import { ownerOf } from './static-call.js';

export function lambdaFor(call: Call): Rewrite | undefined {
  const { binder, node, use, constructed, context } = call;
  const { syntax } = binder;
  const { path, text } = context;
  if (use?.kind !== 'method-group' || !constructed || constructed.parameters.some(({ passing }) => passing !== 'value'))
    return undefined;
  const start = syntax.start(node);
  // A comment that touches the name stays with it.
  const end = syntax.end(node) + (/^\/\*.*?\*\//.exec(text.slice(syntax.end(node)))?.[0].length ?? 0);
  const before = text.slice(Math.max(0, start - 80), start);
  // `-= log.Warn` removes the handler that `+= log.Warn` added, and two lambdas are never equal.
  if (!/(?:[(,]|[^-+=!<>]=|=>|\breturn)\s*$/.test(before) || isSubscribed(call)) return undefined;
  if (use.receiver && !use.receiver.isType && !isConstantReceiver(call, syntax.left(node))) return undefined;

  const parameters = constructed.parameters.slice(Number(constructed.takesReceiver));
  const names = parameters.map(({ name }) => call.newName(name));
  const values = parameters.map(({ type }, at) => {
    const given = use.arguments.at(at)?.type;
    const name = given && idOfType(given) !== idOfType(type) ? typeText(binder, node, type) : undefined;
    return name ? `(${name})${names[at]}` : names[at];
  });
  const head = `${names.length === 1 ? names[0] : `(${names.join(', ')})`} => `;
  if (!constructed.takesReceiver) {
    const edits: Edit[] = [
      { path, start, end: start, insert: head },
      { path, start: end, end, insert: `(${values.join(', ')})` },
    ];
    return { edits, summary: 'writes a lambda' };
  }
  const owner = ownerOf(call);
  if (!owner) return undefined;
  const [method, receiver] = [
    { start: syntax.nameStart(node), end },
    { start, end: syntax.end(syntax.left(node)) },
  ];
  const insert = [
    `${head}${textOf(owner)}.`,
    { copy: method },
    '(',
    { copy: receiver },
    `${values.map((each) => `, ${each}`).join('')})`,
  ];
  return {
    edits: [{ path, start, end, insert }],
    summary: `writes a lambda that calls \`${textOf(owner)}.${use.name}\``,
  };
}

function isSubscribed({ context: { text }, use }: Call): boolean {
  return new RegExp(`-=[^;]*\\b${use?.name}\\b`, 'u').test(text);
}

/** A method group takes its receiver once, and a lambda at each call. That is the same if it never changes. */
function isConstantReceiver({ binder, use, context }: Call, receiver: NodeId): boolean {
  const { syntax } = binder;
  if (receiver === NONE || (use?.receiver && isValueType(use.receiver.type))) return false;
  if (syntax.kind(receiver) === NodeKind.This) return true;
  const symbol = syntax.kind(receiver) === NodeKind.Name ? binder.bind(receiver).symbol : undefined;
  if (symbol?.kind !== 'local' || symbol.id === NONE || symbol.localKind === LocalKind.Function) return false;
  const isChanged = (node: NodeId): boolean =>
    syntax.usage(node) === Usage.Assigned ||
    /\b(?:ref|out)\s+$/.test(context.text.slice(Math.max(0, syntax.start(node) - 20), syntax.start(node)));
  return ![...namesOf(syntax)].some(
    (node) => syntax.name(node) === symbol.name && binder.bind(node).symbol === symbol && isChanged(node),
  );
}
