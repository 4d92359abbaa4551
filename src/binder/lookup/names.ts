/** Binds a dotted name from left to right, with the lookup that its role asks for. */
import { ATTRIBUTE_SUFFIX } from '../../base/language.js';
import type { Symbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE, Role, ScopeKind } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import { chooseAttribute, mergeAttributeTraces } from './attributes.js';
import type { Binding, Step } from '../binding.js';
import { resolveColorColor } from './color-color.js';
import { resolveCref } from './crefs.js';
import type { DottedName } from './dotted-name.js';
import type { FileScopes } from './file-scopes.js';
import { backingField, isKeyword, typeOfKeyword } from './keywords.js';
import {
  found,
  withIncompleteScopes,
  isBrokenAlias,
  lookUp,
  lookUpAlias,
  lookUpIn,
  mayAnswerAlias,
  traceLookup,
  traceLookupIn,
  withoutSymbol,
} from './lookup.js';
import type { Container } from './lookup.js';
import { constraintWith, membersOf } from './members.js';
import { isAccessible, LookupOption } from './query.js';
import type { Query } from './query.js';
import { hasStaticExtension } from './static-extensions.js';

export const OF_VALUE = withoutSymbol('of-value');
const ORPHAN = withoutSymbol('orphan');
const KEYWORD = withoutSymbol('keyword');

type Reading = 'type' | 'expression';

/** Where a part is looked up: in the scopes, or in what its qualifier means. A binding says why it is not. */
type Source = 'scope' | 'alias' | Container | Binding;

/** One binding for each part. */
export function bindParts(file: FileScopes, name: DottedName): Binding[] {
  return read(file, name).bindings;
}

/** What part `at` would mean after a qualifier that means `container`. */
export function bindPartIn(file: FileScopes, name: DottedName, at: number, container: Container): Binding {
  const binding = bindPart(file, name, at, firstReadingOf(name), container);
  const mayBeConstant = name.role === Role.TypeOrConstant && binding.status !== 'found';
  return mayBeConstant ? bindPart(file, name, at, 'expression', container) : binding;
}

export function tracePart(file: FileScopes, name: DottedName, at: number): Step[] {
  const { reading, bindings } = read(file, name);
  const source = sourceOf(file, name, at, bindings[at - 1]);
  if (typeof source === 'object' && 'status' in source) return [];
  const trace = (query: Query): Step[] => {
    if (typeof source === 'object') return traceLookupIn(file, query, source);
    return traceLookup(file, query).filter((step) => source === 'scope' || mayAnswerAlias(step));
  };
  const query = { ...queryFor(file, name, at, reading), isTracing: true };
  if (!isAttribute(name, at)) return trace(query);
  return mergeAttributeTraces(trace(query), name.parts[at].isVerbatim ? [] : trace(suffixed(query)));
}

/** §12.12.12.1: `x is A.B` is read as a type, and only if that fails as a constant. */
function read(file: FileScopes, name: DottedName): { reading: Reading; bindings: Binding[] } {
  const reading = firstReadingOf(name);
  const bindings = bindAll(file, name, reading);
  if (name.role !== Role.TypeOrConstant) return { reading, bindings };
  const asType = bindings[bindings.length - 1];
  if (asType.status === 'keyword' || (asType.status === 'found' && asType.symbol?.kind !== 'namespace')) {
    return { reading, bindings };
  }
  if (canOnlyBeType(name) || isBrokenAlias(bindings[0])) return { reading, bindings };
  const asExpression = bindAll(file, name, 'expression');
  if (!isValue(file, name, asExpression)) return { reading, bindings };
  return {
    reading: 'expression',
    bindings: asExpression.map((each, at) => withIncompleteScopes(each, bindings[at].incompleteScopes)),
  };
}

function firstReadingOf(name: DottedName): Reading {
  const { role } = name;
  const isExpression =
    role === Role.ConstantOrType ? !canOnlyBeType(name) : role === Role.Expression || role === Role.None;
  return isExpression ? 'expression' : 'type';
}

/** In a pattern, `A.B<T>` and `global::A` are parsed as types. */
function canOnlyBeType({ start, parts }: DottedName): boolean {
  if (parts.length > 1 && parts[parts.length - 1].arity > 0) return true;
  return start === 'alias' ? parts.length === 2 : start === 'global' && parts.length === 1;
}

function bindAll(file: FileScopes, name: DottedName, reading: Reading): Binding[] {
  const bindings = new Array<Binding>(name.parts.length);
  let qualifier: Binding | undefined;
  for (let at = 0; at < bindings.length; at++) {
    qualifier = bindings[at] = bindPart(file, name, at, reading, sourceOf(file, name, at, qualifier));
  }
  return bindings;
}

function sourceOf(file: FileScopes, name: DottedName, at: number, qualifier: Binding | undefined): Source {
  const { syntax, compilation } = file;
  const { start, parts } = name;
  if (!qualifier && typeof start === 'string') return start === 'global' ? compilation.global : start;
  const { node } = parts[at];
  if (node !== NONE && syntax.has(node, NodeFlag.Conditional | NodeFlag.Arrow)) return OF_VALUE;
  if (!qualifier) {
    if (typeof start !== 'number' || start === NONE || syntax.kind(start) !== NodeKind.Keyword) return OF_VALUE;
    return typeOfKeyword(compilation, syntax.name(start)) ?? ORPHAN;
  }
  if (qualifier.status === 'keyword') return typeOfKeyword(compilation, parts[at - 1].name) ?? OF_VALUE;
  if (qualifier.status === 'of-value') return OF_VALUE;
  const symbol = qualifier.status === 'found' ? qualifier.symbol : undefined;
  if (!symbol || (start === 'alias' && at === 1 && symbol.kind !== 'namespace')) return ORPHAN;
  return containerOf(file, name, at, symbol);
}

function containerOf(file: FileScopes, name: DottedName, at: number, qualifier: Symbol): Source {
  switch (qualifier.kind) {
    case 'namespace':
    case 'type':
      return qualifier;
    case 'other-type':
      return qualifier.type.kind === 'named' ? qualifier.type.symbol : OF_VALUE;
    case 'type-parameter':
      if (firstReadingOf(name) === 'type') return withoutSymbol('unresolved');
      return constraintWith(qualifier, name.parts[at].name) ?? OF_VALUE;
    default:
      return OF_VALUE;
  }
}

function bindPart(file: FileScopes, name: DottedName, at: number, reading: Reading, source: Source): Binding {
  const supposed = source === OF_VALUE ? undefined : file.binder.supposedAt(name.parts[at].node);
  if (supposed?.length === 0) return withoutSymbol('unknown');
  // `Type.Name` for a static extension is no member of the type, and is left to overload resolution.
  const isExtension = at > 0 && supposed?.[0].kind === 'member' && typeof supposed[0].extension === 'object';
  if (supposed && source === 'scope') return bindSupposed(file, queryFor(file, name, at, reading), supposed);
  if (supposed) return isExtension ? OF_VALUE : found(supposed, at > 0 ? 'qualifier' : 'import', at > 0 ? NONE : 0);
  if (typeof source === 'object' && 'status' in source) return source;
  const query = queryFor(file, name, at, reading);
  if (source === 'alias') return lookUpAlias(file, { ...query, option: LookupOption.Anything });
  const container = source === 'scope' ? undefined : source;
  const field = container || reading === 'type' ? undefined : backingField(file, name.parts[at].node);
  if (field) return field;
  const binding = search(file, query, container);
  if (isAttribute(name, at)) {
    return name.parts[at].isVerbatim ? binding : chooseAttribute(binding, search(file, suffixed(query), container));
  }
  if (!container && isKeyword(file, name, binding, reading === 'type')) return KEYWORD;
  if (name.role === Role.Cref && at === name.parts.length - 1) return resolveCref(file, name, binding, container);
  if (reading === 'type') return binding;
  if (!container) {
    return name.parts.length > 1 ? resolveColorColor(file, name, binding, queryFor(file, name, 1, reading)) : binding;
  }
  const isMissing = binding.status === 'unresolved' || binding.status === 'unknown';
  return isMissing && container.kind === 'type' && hasStaticExtension(file, query, container) ? OF_VALUE : binding;
}

/** `using Prices = Dictionary<string, decimal>;` gives the supposed type its arguments, and so may a scope. */
function bindSupposed(file: FileScopes, query: Query, symbols: readonly Symbol[]): Binding {
  for (const { via, scope, candidates } of traceLookup(file, { ...query, isTracing: true })) {
    const way = candidates.find(({ symbol, skippedFor }) => symbol === symbols[0] && !skippedFor);
    if (way) return { ...found(symbols, via, scope), alias: via === 'alias' ? way.import : undefined };
  }
  return found(symbols, 'import', 0);
}

function search(file: FileScopes, query: Query, container: Container | undefined): Binding {
  return container ? lookUpIn(file, query, container) : lookUp(file, query);
}

function queryFor(file: FileScopes, dotted: DottedName, at: number, reading: Reading): Query {
  const { role, cref, scope, parts, last } = dotted;
  const isLast = at === parts.length - 1;
  let option = reading === 'type' && !(isLast && role === Role.Cref) ? LookupOption.Type : LookupOption.Anything;
  if (isLast && reading === 'expression' && file.syntax.callOf(last) !== NONE) option = LookupOption.Callable;
  const isInBaseList = last !== NONE && isBaseListName(file.syntax, scope, last);
  return { name: parts[at].name, arity: parts[at].arity, option, cref, scope, isInUsing: last === NONE, isInBaseList };
}

function isBaseListName(syntax: Syntax, scope: ScopeId, node: NodeId): boolean {
  if (syntax.scopeKind(scope) !== ScopeKind.TypeHeader) return false;
  const { bases } = syntax.data.types[syntax.scopeOwner(scope)];
  return bases.some((base) => syntax.start(base) <= syntax.start(node) && syntax.end(node) <= syntax.end(base));
}

function suffixed(query: Query): Query {
  return { ...query, name: query.name + ATTRIBUTE_SUFFIX };
}

function isAttribute({ role, parts }: DottedName, at: number): boolean {
  return role === Role.Attribute && at === parts.length - 1;
}

/** Whether a dotted name is a value, or a member of one. */
function isValue(file: FileScopes, { parts, scope }: DottedName, bindings: readonly Binding[]): boolean {
  const at = bindings.findLastIndex(({ status }) => status !== 'of-value');
  const symbol = bindings[at]?.status === 'found' ? bindings[at].symbol : undefined;
  if (symbol?.kind !== 'member' && symbol?.kind !== 'local') return false;
  if (at === parts.length - 1) return true;
  const type = symbol.kind === 'member' ? symbol.type : symbol.declaredType();
  const members = type?.kind === 'named' ? membersOf(type.symbol, parts[at + 1].name) : [];
  return at === parts.length - 2 && members.some((each) => each.kind === 'member' && isAccessible(file, each, scope));
}
