/** `[CallerArgumentExpression]` hands the text of an argument to the method, so an edit there changes the program. */
import { getOrAdd, groupBy, uniqueBy } from '../base/collections.js';
import type { Parameter } from '../base/language.js';
import type { Span } from '../base/span.js';
import type { MemberSymbol, Type } from '../symbols/symbol.js';
import { bodiesOf } from '../syntax/bodies.js';
import { NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import type { Compilation, FileBinder } from './binding.js';
import { usesAt } from './checker.js';
import { matchArguments, parametersOf } from './overloads/parameters.js';
import type { ConstructedMember, Use } from './use.js';

/** The nodes that `capturedSpans` takes. */
export const CALL_KINDS = [NodeKind.Call, NodeKind.New, NodeKind.Index, NodeKind.ImplicitCall] as const;

/**
 * The arguments of a call, an extension's receiver too, whose text some possible callee gets. Where the callee is not
 * known, every member of that name in source counts.
 */
export function capturedSpans(binder: FileBinder, call: NodeId): Span[] {
  const { syntax } = binder;
  const isImplicit = syntax.kind(call) === NodeKind.ImplicitCall;
  if (isImplicit && syntax.extra(call) <= 0) return [];
  const uses = usesAt(binder, call);
  const isKnown = uses.length > 0 && uses.every(({ isComplete }) => isComplete);
  const spans = [
    ...uses.flatMap((use) => capturedIn(binder, use)),
    ...(isKnown ? [] : capturedByUnknown(binder, call)),
  ];
  // The elements of a collection and the parts of a query clause have no nodes, so the call stands for them all.
  if (isImplicit) return spans.length > 0 ? [{ start: syntax.start(call), end: syntax.end(call) }] : [];
  return uniqueBy(spans, ({ start }) => start);
}

function capturedIn(binder: FileBinder, use: Use): Span[] {
  const callees = use.candidates.filter(({ outcome }) => ['chosen', 'ambiguous', 'possible'].includes(outcome));
  return callees.flatMap(({ constructed }) => (constructed ? capturedByCallee(binder, use, constructed) : []));
}

function capturedByCallee(binder: FileBinder, use: Use, callee: ConstructedMember): Span[] {
  const { parameters, parameterOfArgument, takesReceiver } = callee;
  const values = [...(takesReceiver && use.receiver ? [use.receiver] : []), ...use.arguments].map(({ span }) => span);
  const { text } = bodiesOf(binder.syntax);
  const isHandled = ({ start, end }: Span, at: number): boolean =>
    capturesHoles(parameters[parameterOfArgument[at]]?.type) && text.slice(start, end).includes('$');
  return [...capturedBy(parameters, parameterOfArgument, values), ...values.filter(isHandled)];
}

/** The handlers of some loggers name each value after the text in its hole. */
function capturesHoles(handler: Type | undefined): boolean {
  return handler?.kind === 'named' && handler.symbol.membersNamed('AppendFormatted').some(capturesText);
}

function capturesText({ parameters }: MemberSymbol): boolean {
  return parameters.some(({ capturesTextOf }) => capturesTextOf !== undefined);
}

/** `matched` holds the parameter of each value. A parameter that is given a value captures nothing. */
function capturedBy(
  parameters: readonly Parameter<Type>[],
  matched: readonly number[],
  values: readonly Span[],
): Span[] {
  const captured = parameters.flatMap(({ capturesTextOf }, at) => (matched.includes(at) ? [] : (capturesTextOf ?? [])));
  // The attribute may name the parameter through a constant whose value is not known.
  const mayBeAny = captured.some((name) => !parameters.some((each) => each.name === name));
  return values.filter((_, at) => mayBeAny || captured.includes(parameters[matched[at]]?.name));
}

function capturedByUnknown(binder: FileBinder, call: NodeId): readonly Span[] {
  const { syntax } = binder;
  const capturers = capturersIn(binder.compilation);
  const members = calleeNamesOf(syntax, call).flatMap((name) => capturers.get(name) ?? []);
  const spanOf = (node: NodeId): Span => ({ start: syntax.start(node), end: syntax.end(node) });
  if (syntax.kind(call) === NodeKind.ImplicitCall) return members.length > 0 ? [spanOf(call)] : [];
  const written = Array.from(syntax.list(call));
  const labels = written.map((each) => (syntax.nameId(each) === NONE ? {} : { label: syntax.name(each) }));
  return members.flatMap((member) => {
    const matched = matchArguments(parametersOf(member), labels, member.parameters.at(-1)?.isParams ?? false);
    return Array.isArray(matched) ? capturedBy(parametersOf(member), matched, written.map(spanOf)) : [];
  });
}

function calleeNamesOf(syntax: Syntax, call: NodeId): string[] {
  if (syntax.kind(call) === NodeKind.ImplicitCall) return [syntax.name(call)];
  if (syntax.kind(call) !== NodeKind.Call) return [syntax.kind(call) === NodeKind.New ? '.ctor' : 'this[]'];
  const callee = syntax.left(call);
  return syntax.isName(callee) ? [syntax.name(callee), 'Invoke'] : ['.ctor', 'Invoke'];
}

const capturersByCompilation = new WeakMap<Compilation, Map<string, MemberSymbol[]>>();

/** The members in the source of a project, and of those that it references, that capture some text. */
function capturersIn(compilation: Compilation): Map<string, MemberSymbol[]> {
  return getOrAdd(capturersByCompilation, compilation, () => {
    const members = [compilation, ...compilation.references].flatMap((home) =>
      [...home.files].flatMap(([path, { data }]) =>
        data.types.flatMap(({ scope, members, primaryParameters: parameters = [] }) => {
          const marked = [...members, { name: '.ctor', parameters }].filter((each) =>
            each.parameters.some((it) => it.attributes && it.isOptional),
          );
          return marked.flatMap(({ name }) => home.binderOf(path).typeAt(scope)?.membersNamed(name) ?? []);
        }),
      ),
    );
    return groupBy(new Set(members.filter(capturesText)), ({ name }) => name);
  });
}
