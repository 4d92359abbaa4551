/** In `Color.Red`, a value that is named as its own type stands for the type if a static member follows. */
import type { Symbol, Type, TypeSymbol } from '../symbols/symbol.js';
import { sameType } from '../symbols/types.js';
import { LocalKind, NodeFlag, NONE } from '../syntax/lowered.js';
import type { Binding } from './binding.js';
import { withDoubts } from './doubts.js';
import type { DottedName } from './dotted-name.js';
import type { FileScopes } from './file-scopes.js';
import { lookUp, lookUpIn } from './lookup.js';
import { Want } from './query.js';
import type { Query } from './query.js';
import { typeOfBinding } from './resolve-type.js';
import { hasStaticExtension } from './static-extensions.js';

/** The type that the first part of `name` stands for, though lookup found `value`. `member` asks for the second. */
export function typeInPlaceOfValue(
  file: FileScopes,
  name: DottedName,
  value: Binding,
  member: Query,
): Binding | undefined {
  const [first, second] = name.parts;
  if (value.status !== 'found' || !isVariable(value.symbol)) return undefined;
  if (second.node !== NONE && file.syntax.has(second.node, NodeFlag.Conditional | NodeFlag.Arrow)) return undefined;
  const asType = lookUp(file, { ...member, name: first.name, arity: 0, want: Want.Type });
  if (asType.status !== 'found') return undefined;
  const type = typeOfBinding(file, asType, []);
  const valueType = typeOfVariable(value.symbol);
  if (!valueType || !sameType(type, valueType)) return undefined;
  const isType = type.kind === 'named' && isStaticMember(file, name, type.symbol, member);
  return isType ? { ...asType, doubts: withDoubts(value.doubts, asType.doubts) } : undefined;
}

function isVariable(symbol: Symbol | undefined): symbol is Symbol {
  if (symbol?.kind === 'local') return symbol.localKind !== LocalKind.Function;
  return symbol?.kind === 'member' && (symbol.memberKind === 'field' || symbol.memberKind === 'property');
}

function typeOfVariable(symbol: Symbol): Type | undefined {
  if (symbol.kind === 'member') return symbol.type;
  return symbol.kind === 'local' ? symbol.declaredType() : undefined;
}

function isStaticMember(file: FileScopes, name: DottedName, type: TypeSymbol, member: Query): boolean {
  const { symbols } = lookUpIn(file, member, type);
  if (symbols.length === 0) return hasStaticExtension(file, member, type);
  return symbols.every((symbol) => symbol.kind !== 'member' || symbol.isStatic);
}
