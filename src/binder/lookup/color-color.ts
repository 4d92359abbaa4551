/** §12.8.7.2: in `Color.Red`, a value that is named as its own type stands for the type if a static member follows. */
import type { MemberSymbol, Symbol, Type, TypeSymbol } from '../../symbols/symbol.js';
import { sameType, UNKNOWN } from '../../symbols/types.js';
import { LocalKind, NodeFlag, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Binding } from '../binding.js';
import { answer, any } from '../types/answer.js';
import type { Answer } from '../types/answer.js';
import { applicability, typeOfLocal, useAt } from '../checker.js';
import { extensionScopesAt } from '../overloads/extension-scopes.js';
import { joinScopes } from './incomplete-scopes.js';
import type { DottedName } from './dotted-name.js';
import type { FileScopes } from './file-scopes.js';
import { isBrokenAlias, lookUp, lookUpIn, withoutSymbol } from './lookup.js';
import { constraintWith, membersOf } from './members.js';
import { isMethod, LookupOption } from './query.js';
import type { Query } from './query.js';
import { typeOfBinding } from '../resolve-type.js';
import { hasStaticExtension } from './static-extensions.js';

/** What the first part of `name` means, given that lookup found `value`. `member` asks for the second part. */
export function resolveColorColor(file: FileScopes, name: DottedName, value: Binding, member: Query): Binding {
  const [first, second] = name.parts;
  if (value.status !== 'found' || !isVariable(value.symbol)) return value;
  if (second.node !== NONE && file.syntax.has(second.node, NodeFlag.Conditional | NodeFlag.Arrow)) return value;
  if (!mayBeNamedAsItsType(file, value.symbol)) return value;
  const asType = lookUp(file, { ...member, name: first.name, arity: 0, option: LookupOption.Type });
  if (isBrokenAlias(asType) && typeOfVariable(file, value.symbol)?.kind === 'unknown') return asType;
  if (asType.status !== 'found') return value;
  const type = typeOfBinding(file, asType, []);
  const valueType = typeOfVariable(file, value.symbol);
  const isUninferred =
    valueType?.kind === 'unknown' && valueType.name === undefined && isUsable(file, value.symbol, name.last);
  if (!valueType || !(isUninferred || mayBeSame(type, valueType))) return value;
  const owner = ownerOf(file, type, second.name);
  if (!owner) return value;
  const isType = isStaticMember(file, owner, member, name);
  const incompleteScopes = joinScopes(value.incompleteScopes, asType.incompleteScopes);
  if (isType === 'no') return value;
  if (isType === 'yes' && !isUninferred) return { ...asType, incompleteScopes };
  const incompleteScope = isUninferred ? `the type of ${first.name}` : `the overloads of ${first.name}.${second.name}`;
  return { ...withoutSymbol('unknown', [...incompleteScopes, incompleteScope]), valueOrType: asType.symbol };
}

export function isVariable(symbol: Symbol | undefined): symbol is Symbol {
  if (symbol?.kind === 'local') return symbol.localKind !== LocalKind.Function;
  return symbol?.kind === 'member' && (symbol.memberKind === 'field' || symbol.memberKind === 'property');
}

/** To use a local in another file, or before its declaration has ended, is an error whatever its type. */
function isUsable({ path, syntax }: FileScopes, variable: Symbol, use: NodeId): boolean {
  if (variable.kind !== 'local' || variable.place.path !== path || use === NONE) return false;
  const value = variable.localKind === LocalKind.Variable ? syntax.localValue(variable.id) : NONE;
  return syntax.start(use) >= (value === NONE ? variable.place.end : syntax.end(value));
}

/** False for `int count`, which spares most variables a second lookup. */
export function mayBeNamedAsItsType(file: FileScopes, variable: Symbol): boolean {
  if (file.mayBeAlias(variable.name)) return true;
  const type =
    variable.kind === 'member' ? variable.type : variable.kind === 'local' ? variable.declaredType() : undefined;
  return !type || ('symbol' in type && type.symbol.name === variable.name);
}

function typeOfVariable(file: FileScopes, symbol: Symbol): Type | undefined {
  if (symbol.kind === 'member') return symbol.type;
  return symbol.kind === 'local' ? typeOfLocal(file.binder, symbol) : undefined;
}

/** After `using Items = List<Missing>;`, the type of `Items Items;` counts as the alias's. */
function mayBeSame(a: Type, b: Type): boolean {
  if (a.kind === 'array' && b.kind === 'array' && a.element.kind === 'unknown') return true;
  if (a.kind !== 'named' || b.kind !== 'named') return sameType(a, b);
  const isAlike = (argument: Type, at: number): boolean =>
    argument.kind === 'unknown' || mayBeSame(argument, b.arguments[at] ?? UNKNOWN);
  return a.symbol === b.symbol && a.arguments.every(isAlike);
}

function ownerOf(file: FileScopes, type: Type, member: string): TypeSymbol | undefined {
  if (type.kind === 'array') return file.compilation.coreType('System.Array');
  if (type.kind === 'parameter') return constraintWith(type.symbol, member);
  return type.kind === 'named' ? type.symbol : undefined;
}

function isStaticMember(file: FileScopes, type: TypeSymbol, query: Query, { last, parts }: DottedName): Answer {
  const { syntax } = file;
  const { symbols } = lookUpIn(file, query, type);
  // `nameof(Color.ToString)` needs no value. `Color.ToString.X` is an error, in which the compiler takes the type.
  const isGroup = (symbols.length > 0 ? symbols : membersOf(type, query.name)).some(isMethod);
  const endsNameof = parts.length === 2 && syntax.has(last, NodeFlag.InNameof);
  if (isGroup && (endsNameof || parts.length > 2)) return 'yes';
  // In `nameof(Color.Missing)`, `Missing` cannot be an extension method of the value.
  if (symbols.length === 0) return answer(endsNameof || hasStaticExtension(file, query, type));
  const call = query.option === LookupOption.Callable ? syntax.callOf(last) : NONE;
  const members = symbols.filter((symbol) => symbol.kind === 'member');
  const statics = members.filter(({ isStatic }) => isStatic);
  const others = members.filter(({ isStatic }) => !isStatic);
  if (members.length === 0) return 'yes';
  if (statics.length === 0) return 'no';
  if (others.length === 0 && (call === NONE || !hasExtensions(file, query))) return 'yes';
  if (call === NONE) return 'maybe';
  if (statics[0].memberKind !== 'method') return 'yes';
  return file.withoutReentry(call, () => resolveByOverloads(file, statics, others, call)) ?? 'maybe';
}

/** In `Color.Mix(1)`, `Color` is the type only if a static `Mix` applies. Else an extension method may take the value. */
function resolveByOverloads(
  file: FileScopes,
  statics: readonly MemberSymbol[],
  others: readonly MemberSymbol[],
  call: NodeId,
): Answer {
  const chosen = useAt(file.binder, call)?.chosen;
  if (chosen) return answer(chosen.member.isStatic && !chosen.takesReceiver);
  const fits = (member: MemberSymbol): Answer => applicability(file.binder, member, call);
  const staticFits = any(statics, fits);
  if (staticFits === 'no') return 'no';
  return any(others, fits) === 'no' ? 'yes' : 'maybe';
}

function hasExtensions(file: FileScopes, { scope, name }: Query): boolean {
  return extensionScopesAt(file.binder, scope, name).length > 0;
}
