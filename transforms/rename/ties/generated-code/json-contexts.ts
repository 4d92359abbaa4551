/** `[JsonSerializable(typeof(List<Todo>))]` gives its context a property for each type that it reaches: `ListTodo`, `Todo`. */
import { getOrAdd, uniqueBy } from '../../../../src/base/index.js';
import { inheritanceOf, NodeFlag, NodeKind, NONE, Role, typeOf, useAt } from '../../../../src/binder/index.js';
import type { FileBinder, NodeId, TypeSymbol } from '../../../../src/binder/index.js';
import { namesOf, nodesOf } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import type { DependencyContext, NameDependency } from '../tie.js';
import { jsonPropertiesOf, type JsonProperty } from './json-properties.js';

export const jsonContexts: NameDependency = (context) => {
  const { solution } = context;
  if (context.types.every(({ from, to }) => from.name === to.name)) return {};
  const contexts = new Map<string, JsonProperty[]>();
  const risks: Risk[] = [];
  for (const type of contextTypes(context)) {
    const properties = jsonPropertiesOf(context, type);
    getOrAdd(contexts, type.fullName, () => []).push(...properties);
    risks.push(...clashes(type, properties));
  }
  const names = new Set([...contexts.values()].flat().map(({ from }) => from));
  const results = solution.paths
    .flatMap((path) => solution.bindersOf(path))
    .filter(({ syntax }) => syntax.data.names.some((name) => names.has(name)))
    .flatMap((binder) =>
      // `wire is { Todo: not null }` names a property with no dot.
      [...namesOf(binder.syntax), ...nodesOf(binder.syntax, NodeKind.ImplicitCall)]
        .filter((node) => names.has(binder.syntax.name(node)))
        .flatMap((node) => follow(contexts, binder, node)),
    );
  const keyOf = ({ path, start }: Risk['place']): string => `${path} ${start}`;
  const edits = uniqueBy(
    results.filter((result) => 'insert' in result),
    keyOf,
  );
  const edited = new Set(context.edits.map(keyOf));
  return {
    edits: edits.filter((edit) => !edited.has(keyOf(edit))),
    // The verifier cannot see the generated property, and would take `Todo` for the class.
    drops: edits.map(({ path, start, end }) => ({ path, start, end })),
    explains: results.flatMap((result) => ('stays' in result ? result.stays : [])),
    risks: [...risks, ...results.filter((result) => 'reason' in result)],
  };
};

function contextTypes({ solution }: DependencyContext): TypeSymbol[] {
  const types = solution.compilations.flatMap((compilation) =>
    [...compilation.files]
      .filter(([, { data }]) => data.names.some((name) => name.startsWith('JsonSerializable')))
      .flatMap(([path, { data }]) => data.types.flatMap(({ scope }) => compilation.binderOf(path).typeAt(scope) ?? [])),
  );
  return uniqueBy(types.filter(isContext), ({ assembly, fullName }) => `${assembly.name} ${fullName}`);
}

function isContext(type: TypeSymbol): boolean {
  const { types, missing } = inheritanceOf(type);
  return [...types.map(({ name }) => name), ...missing].includes('JsonSerializerContext');
}

/** Of two types with one name, the generator serves only the first (SYSLIB1031). */
function clashes(type: TypeSymbol, properties: readonly JsonProperty[]): Risk[] {
  const place = type.origins()[0].place;
  const clash = properties.find((one) => properties.some((other) => other.to === one.to && other.from !== one.from));
  const reason = `two types would give ${type.name} a property \`${clash?.to}\``;
  return place && clash ? [{ place, reason, advice: 'Give one of them a `TypeInfoPropertyName` first.' }] : [];
}

function follow(
  contexts: ReadonlyMap<string, readonly JsonProperty[]>,
  binder: FileBinder,
  node: NodeId,
): (Edit | Risk | { stays: Risk['place'] })[] {
  const { path, syntax } = binder;
  const name = syntax.name(node);
  const place = { path, ...syntax.nameSpan(node) };
  const left = syntax.left(node);
  const around = left === NONE && syntax.isName(node) ? binder.typeAt(syntax.scope(node)) : undefined;
  if (syntax.isName(node) && binder.bind(node).status === 'found') {
    // Within the context, the property `Todo` hides the class from an expression.
    const isHidden = syntax.role(node) === Role.Expression && binder.bind(node).symbol?.kind === 'type';
    if (!isHidden || !around || !contexts.has(around.fullName) || binder.bind(node).via === 'type') return [];
  }
  const owner = around ?? receiverOf(binder, node);
  if (!owner) {
    // In `Pick(Wire.Default, each => each.Todo)`, the type of `each` depends on what the generator declares.
    const isNear = [...contexts].some(
      ([fullName, all]) =>
        syntax.data.names.includes(fullName.replace(/.*\./, '')) &&
        all.some(({ from, to }) => from === name && to !== name),
    );
    const reason = `\`${name}\` may be a property that the JSON generator names after a type`;
    return isNear
      ? [{ place, reason, advice: 'Reach it through `Default`, or through a variable whose type is written.' }]
      : [];
  }
  const newNames = new Set(contexts.get(owner.fullName)?.flatMap(({ from, to }) => (from === name ? to : [])));
  const [text] = newNames;
  if (newNames.size !== 1 || owner.membersNamed(name).length > 0) return [];
  return [text === name ? { stays: place } : { ...place, insert: [{ text, replaces: place.start }] }];
}

function receiverOf(binder: FileBinder, node: NodeId): TypeSymbol | undefined {
  const { syntax } = binder;
  const isExact = syntax.left(node) !== NONE && !syntax.has(node, NodeFlag.Approximate);
  const written = isExact ? typeOfValue(binder, syntax.left(node)) : undefined;
  if (written) return written;
  // A pattern's input is known to the checker alone.
  const type = useAt(binder, node)?.receiver?.type;
  return type?.kind === 'named' ? type.symbol : undefined;
}

/** The binder does not know `Wire.Default`, which is generated too, nor a `var` that holds it. */
function typeOfValue(binder: FileBinder, node: NodeId, depth = 0): TypeSymbol | undefined {
  const { syntax } = binder;
  const type = typeOf(binder, node);
  if (type.kind === 'named') return type.symbol;
  if (!syntax.isName(node) || depth > 8) return undefined;
  const { symbol } = binder.bind(node);
  if (symbol?.kind === 'type') return symbol;
  if (symbol?.kind === 'local' && symbol.id !== NONE && symbol.place.path === binder.path) {
    const value = syntax.localValue(symbol.id);
    return value === NONE ? undefined : typeOfValue(binder, value, depth + 1);
  }
  if (syntax.name(node) !== 'Default') return undefined;
  const owner =
    syntax.kind(node) === NodeKind.Name ? binder.typeAt(syntax.scope(node)) : binder.bind(syntax.left(node)).symbol;
  return owner?.kind === 'type' && isContext(owner) ? owner : undefined;
}
