/** §6.4.4: contextual keywords. `var` is a keyword unless a `class var` is in scope. */
import { KEYWORD_TYPES } from '../../base/language.js';
import type { LocalSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { LocalKind, NodeFlag, NONE, Role, ScopeKind, Usage } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Binding, Compilation } from '../binding.js';
import type { DottedName } from './dotted-name.js';
import type { FileScopes } from './file-scopes.js';
import { found } from './lookup.js';

const NATIVE_INTEGERS = new Map([
  ['nint', 'IntPtr'],
  ['nuint', 'UIntPtr'],
]);

export function typeOfKeyword(compilation: Compilation, keyword: string): TypeSymbol | undefined {
  const name = KEYWORD_TYPES.get(keyword) ?? NATIVE_INTEGERS.get(keyword);
  return name === undefined ? undefined : compilation.coreType(`System.${name}`);
}

/** Whether the first part of `name` is a keyword after all, given what lookup made of it. */
export function isKeyword(file: FileScopes, name: DottedName, binding: Binding, isType: boolean): boolean {
  const { name: word, arity, isVerbatim } = name.parts[0];
  const isFree = isType && name.role === Role.Type ? !isTypeName(binding) : binding.via === undefined;
  if (!isFree || arity > 0) return false;
  if (NATIVE_INTEGERS.has(word)) return true;
  if (name.parts.length > 1 || name.last === NONE) return false;
  switch (word) {
    case 'dynamic':
      return isType;
    case 'var':
      return isType && !isVerbatim;
    case 'unmanaged':
    case 'notnull':
      return file.syntax.usage(name.last) === Usage.Constraint;
    case 'nameof':
      return !isVerbatim && file.syntax.callOf(name.last) !== NONE;
    default:
      return word === '_' && !isType && !isVerbatim;
  }
}

function isTypeName({ via, symbol }: Binding): boolean {
  return via !== undefined && symbol?.kind !== 'namespace';
}

/** From C# 14, `field` in an accessor is the property's backing field, whatever else has that name. */
export function backingField(file: FileScopes, node: NodeId): Binding | undefined {
  const { syntax, path, binder } = file;
  if (node === NONE || !syntax.has(node, NodeFlag.FieldKeyword) || file.compilation.project.languageVersion < 14) {
    return undefined;
  }
  let scope = syntax.scope(node);
  while (scope !== 0 && syntax.scopeKind(scope) !== ScopeKind.Type) scope = syntax.scopeParent(scope);
  const members = scope === 0 ? [] : syntax.data.types[syntax.scopeOwner(scope)].members;
  const property = members.findLast(({ nameStart }) => nameStart < syntax.start(node));
  const start = property?.nameStart ?? syntax.start(node);
  const field: LocalSymbol = {
    kind: 'local',
    name: 'field',
    localKind: LocalKind.Variable,
    id: NONE,
    place: { path, start, end: start + (property?.name.length ?? 0) },
    declaredType: () => (property?.type === undefined ? undefined : binder.resolveType(property.type)),
  };
  return found([field], 'local', syntax.scope(node));
}
