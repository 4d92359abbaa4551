/** `[CallerArgumentExpression]` hands the text of an argument to the method, so an edit there changes the program. */
import { groupBy } from '../../base/collections.js';
import type { Member, Parameter } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import type { Type } from '../../symbols/symbol.js';
import { LocalKind, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { Compilation, FileBinder } from '../binding.js';
import { allImports } from '../imports.js';
import { expressionTypesOf } from './expression-types.js';
import { matchArguments, parametersOf } from './parameters.js';
import { fitsIn } from './resolution.js';

/** The nodes that `capturedSpans` takes. */
export const CALL_KINDS = [NodeKind.Call, NodeKind.New, NodeKind.Index, NodeKind.ImplicitCall] as const;

/**
 * The arguments of a call, an extension's receiver too, whose text some possible callee gets. Where the callee is not
 * known, every member of that name in source counts.
 */
export function capturedSpans(binder: FileBinder, call: NodeId): Span[] {
  const { syntax } = binder;
  const nodes =
    syntax.kind(call) === NodeKind.ImplicitCall ? capturedImplicitly(binder, call) : capturedArguments(binder, call);
  return [...new Set(nodes)].map((node) => ({ start: syntax.start(node), end: syntax.end(node) }));
}

/** The elements of a collection and the parts of a query clause have no nodes, so the call stands for them all. */
function capturedImplicitly(binder: FileBinder, call: NodeId): NodeId[] {
  if (binder.syntax.extra(call) <= 0) return [];
  const resolution = expressionTypesOf(binder).sites.resolveImplicit(call);
  const mayCapture =
    fitsIn(resolution).some(({ member }) => capturesText(member)) ||
    (!resolution.isComplete && capturersIn(binder.compilation).has(binder.syntax.name(call)));
  return mayCapture ? [call] : [];
}

function capturedArguments(binder: FileBinder, call: NodeId): NodeId[] {
  const { syntax } = binder;
  const written = Array.from(syntax.list(call));
  const resolution = expressionTypesOf(binder).sites.resolveCall(call);
  const known = fitsIn(resolution).flatMap(({ member, targets }) => {
    const values = targets.length > written.length ? [syntax.left(syntax.left(call)), ...written] : written;
    const parameters = targets.map(({ parameter }) => parameter);
    const handled = values.filter((value, at) => mayInterpolate(syntax, value) && capturesHoles(targets[at].type));
    return [...capturedBy(member, parameters, values), ...handled];
  });
  const guessed = resolution.isComplete ? [] : capturedByUnknown(binder, call, written);
  return [...known, ...guessed];
}

/** A sum of interpolated strings is opaque. */
function mayInterpolate(syntax: Syntax, argument: NodeId): boolean {
  const value = argument !== NONE && syntax.kind(argument) === NodeKind.Argument ? syntax.left(argument) : NONE;
  return value !== NONE && (syntax.kind(value) === NodeKind.Opaque || syntax.name(value) === 'interpolated');
}

/** The handlers of some loggers name each value after the text in its hole. */
function capturesHoles(handler: Type): boolean {
  return handler.kind === 'named' && handler.symbol.membersNamed('AppendFormatted').some(capturesText);
}

function capturesText<T>(member: Member<T>): boolean {
  return member.parameters.some((each) => sourceOf(each, member) !== undefined);
}

/** The name of the parameter whose text this one gets. */
function sourceOf<T>(parameter: Parameter<T>, { parameters, extension }: Member<T>): string | undefined {
  const isOther = (word: string): boolean =>
    (typeof extension === 'object' && extension.receiver.name === word) ||
    parameters.some((other) => other !== parameter && other.name === word);
  return parameter.capturesTextOf ?? parameter.attributeWords?.find(isOther);
}

/** `matched` holds the parameter of each value. A parameter that is given a value captures nothing. */
function capturedBy<T>(member: Member<T>, matched: readonly Parameter<T>[], values: readonly NodeId[]): NodeId[] {
  const captured = member.parameters.filter((each) => !matched.includes(each)).map((each) => sourceOf(each, member));
  // The attribute may name the parameter through a constant, whose value we do not keep.
  const names = [...matched, ...member.parameters].map(({ name }) => name);
  const mayBeAny = captured.some((name) => name !== undefined && !names.includes(name));
  return values.filter((value, at) => value !== NONE && (mayBeAny || captured.includes(matched[at].name)));
}

function capturedByUnknown(binder: FileBinder, call: NodeId, written: readonly NodeId[]): readonly NodeId[] {
  const { syntax } = binder;
  if (callsLocalFunction(binder, call)) {
    // Its parameters are not lowered.
    const imported = allImports(binder).flatMap(({ target }) => (target?.kind === 'type' ? target.name : []));
    return [...syntax.data.names, ...imported].some((name) => name.startsWith('CallerArgumentExpression'))
      ? written
      : [];
  }
  const labels = written.map((each) => (syntax.nameId(each) === NONE ? {} : { label: syntax.name(each) }));
  const capturers = capturersIn(binder.compilation);
  return calleeNamesOf(syntax, call)
    .flatMap((name) => capturers.get(name) ?? [])
    .flatMap((member) => {
      const matched = matchArguments(parametersOf(member), labels, member.parameters.at(-1)?.isParams ?? false);
      return matched ? capturedBy(member, matched, written) : [];
    });
}

function callsLocalFunction(binder: FileBinder, call: NodeId): boolean {
  const callee = binder.syntax.left(call);
  const symbol = callee !== NONE && binder.syntax.isName(callee) ? binder.bind(callee).symbol : undefined;
  return symbol?.kind === 'local' && symbol.localKind === LocalKind.Function;
}

function calleeNamesOf(syntax: Syntax, call: NodeId): string[] {
  if (syntax.kind(call) !== NodeKind.Call) return [syntax.kind(call) === NodeKind.New ? '.ctor' : 'this[]'];
  const callee = syntax.left(call);
  return syntax.isName(callee) ? [syntax.name(callee), 'Invoke'] : ['.ctor', 'Invoke'];
}

const capturersByCompilation = new WeakMap<Compilation, Map<string, Member<NodeId>[]>>();

const PRIMARY_CONSTRUCTOR = {
  memberKind: 'constructor',
  name: '.ctor',
  access: 'public',
  isStatic: false,
  isConstant: false,
  isOverride: false,
  type: undefined,
  typeParameters: [],
} as const;

/** The members in the source of a project, and of those that it references, that capture some text. */
function capturersIn(compilation: Compilation): Map<string, Member<NodeId>[]> {
  let capturers = capturersByCompilation.get(compilation);
  if (!capturers) {
    const members = [compilation, ...compilation.references]
      .flatMap(({ files }) => [...files.values()].flatMap(({ data }) => data.types))
      .flatMap(({ members, primaryParameters: parameters = [] }) => [
        ...members,
        { ...PRIMARY_CONSTRUCTOR, parameters },
      ])
      .filter(capturesText);
    capturersByCompilation.set(compilation, (capturers = groupBy(members, ({ name }) => name)));
  }
  return capturers;
}
