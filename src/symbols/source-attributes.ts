/** The attributes in source that the compiler knows. Their names are bound, so `using Old = ObsoleteAttribute;` counts. */
import { once } from '../base/collections.js';
import { MARKER_ATTRIBUTES } from '../base/language.js';
import type { Member, Parameter, TypeAttributes } from '../base/language.js';
import { bodiesOf } from '../syntax/bodies.js';
import type { MemberDeclaration, NodeId } from '../syntax/lowered.js';
import { child } from '../syntax/parser/tree.js';
import type { Syntax } from '../syntax/syntax.js';
import type { TypePart } from './source-index.js';
import type { SourceResolver } from './source-module.js';

type Binder = ReturnType<SourceResolver['binderOf']>;

type ParameterAttributes = Partial<Pick<Parameter<never>, 'isOptional' | 'capturesTextOf' | 'attributes'>>;

export interface SourceAttributes {
  priority(): number | undefined;
  isObsoleteError(): boolean;
  setsRequired(): boolean;
  ofParameter(parameter: Parameter<unknown>): ParameterAttributes;
}

const PRIORITY = 'System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute';
const CAPTURE = 'System.Runtime.CompilerServices.CallerArgumentExpressionAttribute';
const SETS_REQUIRED = 'System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute';
const USAGE = 'System.AttributeUsageAttribute';
const OPTIONAL = 'System.Runtime.InteropServices.OptionalAttribute';

/** `capturesTextOf` where the attribute's argument is not known. No parameter has this name. */
const ANY_PARAMETER = '?';

/** An attribute that does not resolve may be a generator's polyfill, and so is taken by its last name. */
function find(binder: Binder, names: readonly NodeId[] | undefined, fullName: string): NodeId | undefined {
  return names?.find((node) => {
    const type = binder.resolveType(node);
    if (type.kind === 'named') return type.symbol.fullName === fullName;
    return type.kind === 'unknown' && ['', 'Attribute'].some((suffix) => fullName.endsWith(`.${type.name}${suffix}`));
  });
}

function isObsoleteError(binder: Binder, names: readonly NodeId[] | undefined): boolean {
  const obsolete = find(binder, names, 'System.ObsoleteAttribute');
  if (obsolete === undefined) return false;
  const [message, isError] = binder.attributeArguments(obsolete);
  return isError === true && message !== undefined;
}

function allowsMultiple(syntax: Syntax, usage: NodeId, values: readonly unknown[]): boolean | undefined {
  const bodies = bodiesOf(syntax);
  const attribute = bodies.pathTo(syntax.start(usage)).findLast(({ kind }) => kind === 'attribute');
  const list = attribute && child(attribute, 'attribute_argument_list');
  const at = list?.children.findIndex((each) => /^@?AllowMultiple\b/.test(bodies.textOf(each)));
  const value = at === undefined ? undefined : at >= 0 && values[at];
  return typeof value === 'boolean' ? value : undefined;
}

function underlyingTypeOf(part: TypePart | undefined, resolver: SourceResolver): string | undefined {
  const [base] = part?.declaration.typeKind === 'enum' ? part.declaration.bases : [];
  const type = part && base !== undefined ? resolver.binderOf(part.path).resolveType(base) : undefined;
  return type?.kind === 'named' ? type.symbol.name : undefined;
}

export function typeAttributesOf(parts: readonly TypePart[], resolver: SourceResolver): TypeAttributes {
  const lists = parts.map(({ path, syntax, declaration }) => ({
    binder: resolver.binderOf(path),
    syntax,
    names: declaration.attributes,
  }));
  const markers = Object.entries(MARKER_ATTRIBUTES).filter(([, fullName]) =>
    lists.some(({ binder, names }) => find(binder, names, fullName) !== undefined),
  );
  const usage = once(() =>
    lists.flatMap(({ binder, syntax, names }) => {
      const name = find(binder, names, USAGE);
      if (name === undefined) return [];
      const values = binder.attributeArguments(name);
      return { targets: Number(values[0] ?? -1), allowsMultiple: allowsMultiple(syntax, name, values) };
    }),
  );
  return {
    ...Object.fromEntries(markers.map(([key]) => [key, true])),
    underlyingType: underlyingTypeOf(parts[0], resolver),
    // These unpack the file's tree, and so wait until they are asked for.
    get isObsoleteError() {
      return lists.some(({ binder, names }) => isObsoleteError(binder, names));
    },
    get targets() {
      return usage().at(0)?.targets;
    },
    get allowsMultiple() {
      return usage().at(0)?.allowsMultiple;
    },
  };
}

export function parameterAttributesOf(binder: Binder, { attributes }: Parameter<unknown>): ParameterAttributes {
  if (!attributes) return {};
  const capture = find(binder, attributes, CAPTURE);
  return {
    attributes: undefined,
    ...(find(binder, attributes, OPTIONAL) !== undefined && { isOptional: true }),
    // `nameof(value)` looks among the type's members, so it waits until those are declared.
    get capturesTextOf() {
      return capture === undefined ? undefined : String(binder.attributeArguments(capture)[0] ?? ANY_PARAMETER);
    },
  };
}

export function memberAttributesOf(
  binder: Binder,
  member: Pick<MemberDeclaration, 'attributes'> & Pick<Member<unknown>, 'parameters'>,
): SourceAttributes | undefined {
  const { attributes, parameters } = member;
  if (!attributes && parameters.every((each) => !each.attributes)) return undefined;
  return {
    priority() {
      const priority = find(binder, attributes, PRIORITY);
      return priority === undefined ? undefined : Number(binder.attributeArguments(priority)[0]);
    },
    isObsoleteError: () => isObsoleteError(binder, attributes),
    setsRequired: () => find(binder, attributes, SETS_REQUIRED) !== undefined,
    ofParameter: (parameter) => parameterAttributesOf(binder, parameter),
  };
}
