/** The properties that the generator of System.Text.Json gives a context, before and after a rename. */
import { NodeKind, substitute, substitutionOf } from '../../../../src/binder/index.js';
import type { FileBinder, NodeId, Type, TypeSymbol } from '../../../../src/binder/index.js';
import { nodesOf } from '../../../../src/edit/index.js';
import type { Solution } from '../../../../src/edit/index.js';
import { ownAttributes, partsOfType } from '../attributes.js';
import { newNameOf } from '../renamed.js';
import type { DependencyContext } from '../tie.js';

export interface JsonProperty {
  readonly from: string;
  readonly to: string;
}

/** Ends the walk through `class Tree<T> { Tree<Tree<T>> Next; }`. */
const MAX_NAME_LENGTH = 200;
const MAX_TYPES = 20_000;

const TYPE_NODES = [
  NodeKind.Name,
  NodeKind.Member,
  NodeKind.AliasMember,
  NodeKind.ArrayType,
  NodeKind.NullableType,
  NodeKind.TupleType,
];

export function jsonPropertiesOf({ solution, renaming }: DependencyContext, context: TypeSymbol): JsonProperty[] {
  const properties = new Map<string, JsonProperty>();
  const pending = typesListed(solution, context, 'JsonSerializable');
  for (const { type, chosenName } of pending) {
    const key = propertyName(type, ({ fullName }) => `${fullName} `);
    const from = chosenName ?? propertyName(type, ({ name }) => name);
    if (properties.has(key) || from.length > MAX_NAME_LENGTH || properties.size > MAX_TYPES) continue;
    properties.set(key, { from, to: chosenName ?? propertyName(type, (each) => newNameOf(each, renaming).name) });
    pending.push(...typesWithin(type).map((each) => ({ type: each })));
    if (type.kind === 'named') pending.push(...typesListed(solution, type.symbol, 'JsonDerivedType'));
  }
  return [...properties.values()];
}

/** `Todo`, `TodoArray`, `TodoArray2D`, `DictionaryStringTodo`, `NullableKind`. */
function propertyName(type: Type, nameOf: (symbol: TypeSymbol) => string): string {
  if (type.kind === 'array') return `${propertyName(type.element, nameOf)}Array${type.rank > 1 ? `${type.rank}D` : ''}`;
  if (type.kind !== 'named') return type.kind === 'unknown' ? (type.name ?? '') : '';
  return nameOf(type.symbol) + type.arguments.map((each) => propertyName(each, nameOf)).join('');
}

/** Its elements, and what its members and its bases' hold. The framework's own types are not taken apart. */
function typesWithin(type: Type): Type[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind !== 'named') return [];
  const { symbol } = type;
  if (symbol.assembly.kind === 'framework') return [...type.arguments];
  const own = symbol
    .memberNames()
    .flatMap((name) => symbol.membersNamed(name))
    .filter(
      ({ memberKind, isStatic, access }) =>
        ['property', 'field'].includes(memberKind) && !isStatic && access === 'public',
    )
    .flatMap((member) => member.type ?? []);
  const filled = (each: Type): Type => substitute(each, substitutionOf(type));
  const base = symbol.circularBase?.() ? undefined : symbol.baseType();
  return [...own.map(filled), ...(base ? typesWithin(filled(base)) : [])];
}

/** The `T` of each `[JsonSerializable(typeof(T), TypeInfoPropertyName = "Chosen")]`, or of another attribute. */
function typesListed(solution: Solution, owner: TypeSymbol, attribute: string): { type: Type; chosenName?: string }[] {
  return partsOfType(solution, owner).flatMap((part) =>
    ownAttributes(part)
      .filter(({ name }) => name === attribute)
      .flatMap(({ node, args }) => {
        const written = widestTypeIn(part.binder, part.binder.syntax.list(node)[0]);
        // A name that is not a literal is left to `derivedNames`, which declines.
        const chosen = /\bTypeInfoPropertyName\s*=\s*(?:"(\w+)"\s*[,)])?/.exec(args);
        return written === undefined
          ? []
          : { type: part.binder.resolveType(written), chosenName: chosen ? (chosen[1] ?? '') : undefined };
      }),
  );
}

/** A node comes after its parts, so the last one in `typeof(List<Todo>)` is all of the type. */
function widestTypeIn({ syntax }: FileBinder, argument: NodeId | undefined): NodeId | undefined {
  if (argument === undefined) return undefined;
  const isWithin = (node: NodeId): boolean =>
    syntax.start(argument) <= syntax.start(node) && syntax.end(node) <= syntax.end(argument);
  return [...nodesOf(syntax, ...TYPE_NODES)].findLast(isWithin);
}
