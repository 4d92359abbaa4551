/** What tells against a member or a local. */
import type { FileBinder } from '../../binder/binding.js';
import { typeOf } from '../../binder/checker.js';
import { derivesFrom } from '../../binder/lookup/members.js';
import { isMethod } from '../../binder/lookup/query.js';
import type { LocalSymbol, MemberSymbol, Symbol } from '../../symbols/symbol.js';
import { LocalKind, NodeFlag, NodeKind, NONE, Role, ScopeFlag, ScopeKind } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { instanceMemberObstacle, mayBeStaticExtension } from './members.js';
import type { BindingError } from './binding-error.js';
import { overloadObstacle } from './overloads.js';

const METHOD_AS_QUALIFIER: BindingError = { code: 'CS0119', reason: 'has no members' };
const NOT_A_CONSTANT: BindingError = { code: 'CS0150', reason: 'is neither a constant nor a type' };
const NEEDS_INSTANCE = 'needs an instance';

export function valueObstacle(binder: FileBinder, node: NodeId, symbols: readonly Symbol[]): BindingError | undefined {
  const [symbol] = symbols;
  if (binder.syntax.has(node, NodeFlag.InCref) || standsForItsType(binder, node, symbol)) return undefined;
  if (symbol.kind === 'local') return localObstacle(binder, node, symbol);
  const members = symbols.filter((each) => each.kind === 'member');
  return memberObstacle(binder, node, members);
}

/** In `Color Color`, the value may stand for its type. For the value that the name means now, the binder has said no. */
function standsForItsType(binder: FileBinder, node: NodeId, symbol: Symbol): boolean {
  const { syntax } = binder;
  if (syntax.kind(node) !== NodeKind.Name || syntax.next(node) === NONE) return false;
  const { status, symbol: found } = binder.bind(node);
  if ((status === 'found' && found === symbol) || isMethod(symbol)) return false;
  const type = symbol.kind === 'member' ? symbol.type : symbol.kind === 'local' ? symbol.declaredType() : undefined;
  if (type?.kind !== 'named') return false;
  return binder.trace(node).some((step) => step.candidates.some((each) => each.symbol === type.symbol));
}

function localObstacle(binder: FileBinder, node: NodeId, local: LocalSymbol): BindingError | undefined {
  const { syntax } = binder;
  if (isTopLevelElsewhere(binder, node, local)) {
    return syntax.has(node, NodeFlag.InNameof)
      ? undefined
      : { code: 'CS8801', reason: 'belongs to the top-level statements' };
  }
  const next = syntax.next(node);
  if (local.localKind === LocalKind.Function) return next === NONE ? undefined : METHOD_AS_QUALIFIER;
  if (isUsedTooEarly(binder, node, local)) return { code: 'CS0841', reason: 'is not declared yet' };
  if (next !== NONE) return instanceMemberObstacle(binder, next, typeOf(binder, node));
  return isPattern(binder, node) && local.localKind !== LocalKind.Constant ? NOT_A_CONSTANT : undefined;
}

function isTopLevelElsewhere(binder: FileBinder, node: NodeId, { id, place }: LocalSymbol): boolean {
  const home = binder.compilation.files.get(place.path);
  if (!home || id === NONE || home.scopeKind(home.localScope(id)) !== ScopeKind.TopLevel) return false;
  return !scopeKindsAround(binder, node).has(ScopeKind.TopLevel);
}

/** Before its declaration, or in the initializer that gives a `var` its type. */
function isUsedTooEarly({ syntax }: FileBinder, node: NodeId, local: LocalSymbol): boolean {
  if (local.localKind !== LocalKind.Variable || local.id === NONE) return false;
  const value = syntax.localValue(local.id);
  const end = value !== NONE && !local.declaredType() ? syntax.end(value) : local.place.start;
  return syntax.start(node) < end;
}

function memberObstacle(binder: FileBinder, node: NodeId, members: readonly MemberSymbol[]): BindingError | undefined {
  const { syntax } = binder;
  const [first] = members;
  const next = syntax.next(node);
  if (first.memberKind === 'method' && next !== NONE) return METHOD_AS_QUALIFIER;
  if (syntax.kind(node) === NodeKind.Member && mayBeStaticExtension(binder, node, first.container)) return undefined;
  if (members.every((each) => !each.isStatic) && !syntax.has(node, NodeFlag.InNameof)) {
    const missing = missingInstanceObstacle(binder, node, first);
    if (missing) return missing;
  }
  // Only the member that the name means now has its type parameters filled in.
  const isFilledIn = first.type?.kind === 'parameter' && binder.bind(node).symbol === first;
  if (next !== NONE) return instanceMemberObstacle(binder, next, isFilledIn ? typeOf(binder, node) : first.type);
  if (isPattern(binder, node) && !first.isConstant) return NOT_A_CONSTANT;
  return overloadObstacle(binder, syntax.callOf(node), members);
}

function missingInstanceObstacle(binder: FileBinder, node: NodeId, member: MemberSymbol): BindingError | undefined {
  const { syntax } = binder;
  // An extension block's method is also a static one, which takes the receiver first.
  if (member.extension && member.memberKind === 'method') return undefined;
  const around = binder.typeAt(syntax.scope(node));
  if (syntax.kind(node) !== NodeKind.Name || !around || !derivesFrom(around, member.container)) {
    return { code: 'CS0120', reason: NEEDS_INSTANCE };
  }
  for (const scope of syntax.scopesAround(syntax.scope(node))) {
    if (syntax.scopeKind(scope) === ScopeKind.Type) break;
    if (!syntax.scopeHas(scope, ScopeFlag.Static)) continue;
    const isInitializer = scopeKindsAround(binder, node).has(ScopeKind.Initializer);
    return { code: isInitializer ? 'CS0236' : 'CS0120', reason: NEEDS_INSTANCE };
  }
  return undefined;
}

function scopeKindsAround({ syntax }: FileBinder, node: NodeId): Set<ScopeKind> {
  return new Set(syntax.scopesAround(syntax.scope(node)).map((scope) => syntax.scopeKind(scope)));
}

function isPattern({ syntax }: FileBinder, node: NodeId): boolean {
  return syntax.role(node) === Role.ConstantOrType || syntax.role(node) === Role.TypeOrConstant;
}
