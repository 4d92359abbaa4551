/** Simple names (§12.8.4). Lookup has found the symbol: this gives it a type. */
import type { Span } from '../../base/span.js';
import { describe } from '../../symbols/display.js';
import type { LocalSymbol, MemberSymbol, Type } from '../../symbols/symbol.js';
import { outerTypeOf, selfTypeOf, UNKNOWN } from '../../symbols/types.js';
import { LocalKind, NodeFlag, NONE, ScopeFlag, ScopeKind } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Node } from '../../syntax/parser/tree.js';
import type { Binding } from '../binding.js';
import { derivesFrom } from '../lookup/members.js';
import { logWithoutOverloads } from '../overloads/log-call.js';
import { constantOf } from './constants.js';
import type { Context } from './context.js';
import { constructionsOf, pinDown } from './facts.js';
import { localFunctionOf } from './local-functions.js';
import { heldType, isNamedInItsClass, only, withoutHidden } from './member-lookup.js';
import type { FoundMember } from './member-lookup.js';
import type { Operand, TypedValue } from './value.js';

/** The `A` of `A<B>`. */
export function identifierOf(name: Node): Node {
  return name.kind === 'generic_name' ? name.children[0] : name;
}

export function typeArgumentsOf(c: Context, name: Node): Type[] {
  return name.kind === 'generic_name' ? name.children[1].children.map((each) => c.typeNamed(each)) : [];
}

export function checkSimpleName(c: Context, name: Node): Operand {
  const node = c.bodies.nameAt(name.start);
  if (node === NONE) return c.unknown(name);
  const binding = c.binder.bindAlone(node);
  const { status, symbol } = binding;
  if (status === 'keyword' && c.bodies.textOf(name) === '_')
    return { kind: 'declaration', span: name, complete: () => {} };
  if (status === 'keyword') return { kind: 'type', span: name, type: c.binder.resolveType(node) };
  const members = foundBy(c, binding);
  if (members.length > 0) return ofMembers(c, name, node, binding, members);
  if (status !== 'found' || !symbol) return c.unknown(name);
  if (symbol.kind !== 'local' && binding.incompleteScopes.length > 0 && !isUsedAsQualifier(c, node))
    return c.unknown(name);
  if (symbol.kind === 'namespace') return { kind: 'namespace', span: name, symbol };
  if (symbol.kind !== 'local') return { kind: 'type', span: name, type: pinDown(c.binder.resolveType(node)) };
  if (symbol.localKind !== LocalKind.Function) return ofLocal(c, name, symbol);
  const member = localFunctionOf(c, symbol);
  if (!member) return c.unknown(name);
  const group = {
    name: symbol.name,
    span: name,
    nameSpan: identifierOf(name),
    node,
    typeArguments: typeArgumentsOf(c, name),
  };
  return {
    kind: 'group',
    ...group,
    members: only([{ member, owner: selfTypeOf(member.container) }]),
    isLocalFunction: true,
  };
}

/** Where a generator may add a property `Order`, `Order.Create()` means the type, but `Order.Total` may mean that property. */
function isUsedAsQualifier({ binder }: Context, node: NodeId): boolean {
  const next = binder.syntax.next(node);
  return next !== NONE && binder.bind(next).symbols.some((each) => each.kind !== 'member' || each.isStatic);
}

function ofLocal(c: Context, name: Node, local: LocalSymbol): TypedValue {
  const variable =
    local.place.path === c.binder.path && local.id !== NONE ? c.variableAt(local.place.start) : undefined;
  if (variable) return c.typed(name, variable.type, variable.constant);
  const isArgs =
    local.name === 'args' && local.localKind === LocalKind.Parameter && c.scope === c.binder.syntax.data.topLevel;
  const type = local.declaredType() ?? (isArgs ? { kind: 'array', element: c.system('String'), rank: 1 } : UNKNOWN);
  return c.typed(name, type, local.localKind === LocalKind.Constant ? () => undefined : undefined);
}

/** Empty where the name is no member, or is ambiguous. The halves of a partial property are one member. */
function foundBy(c: Context, binding: Binding): readonly FoundMember[] {
  const members = binding.symbols.filter((each) => each.kind === 'member');
  if (members.length === 0 || members.length < binding.symbols.length) return [];
  const isSettled = binding.incompleteScopes.length === 0;
  const found = [...new Set(members)]
    .filter(isNamedInItsClass)
    .flatMap((member) =>
      ownersOf(c, binding, member).map((owner) => ({
        member,
        owner,
        isSettled: isSettled && !member.container.mayHaveMore,
      })),
    );
  const distinct = withoutHidden(found);
  return binding.status === 'found' || distinct.length === 1 ? distinct : [];
}

/** The types through which a simple name reached a member: `List<int>` inside `class Numbers : List<int>`. */
function ownersOf(
  { binder, compilation, scope: around }: Context,
  { via }: Binding,
  { container }: MemberSymbol,
): Type[] {
  const own = selfTypeOf(container);
  if (own.arguments.length === 0) return [own];
  const isOwner = (type: Type | undefined): type is Type => type?.kind === 'named' && type.symbol === container;
  for (let type = via === 'type' ? binder.typeAt(around) : undefined; type; type = outerTypeOf(type)) {
    const inherited = constructionsOf(compilation, selfTypeOf(type), container).filter(isOwner);
    if (inherited.length > 0) return inherited;
  }
  const usings = binder.syntax.scopesAround(around).flatMap((each) => binder.importsOf(each));
  const imported = usings
    .map(({ directive, type }) => (directive.kind === 'static' ? type : undefined))
    .filter(isOwner);
  return imported.length > 0 ? imported : [{ ...own, arguments: own.arguments.map(() => UNKNOWN) }];
}

function ofMembers(c: Context, name: Node, node: NodeId, binding: Binding, found: readonly FoundMember[]): Operand {
  const { member } = found[0];
  const { enclosingType } = c;
  const isOwn = enclosingType !== undefined && derivesFrom(enclosingType, member.container);
  const isStaticContext = !isOwn || hasNoThis(c, node);
  const nameSpan = identifierOf(name);
  if (member.memberKind === 'method') {
    const searched = binding.via === 'type' ? c.binder.typeAt(binding.scope) : undefined;
    const isOpen =
      binding.incompleteScopes.length > 0 || (searched !== undefined && c.compilation.mayInheritMore(searched));
    const members = { ...only(found), isOpen };
    return {
      kind: 'group',
      span: name,
      name: member.name,
      nameSpan,
      node,
      members,
      typeArguments: typeArgumentsOf(c, name),
      isStaticContext,
    };
  }
  const isSure = binding.incompleteScopes.length === 0;
  if (isStaticContext && isSure && !member.isStatic && !c.binder.syntax.has(node, NodeFlag.InNameof)) {
    c.error('CS0120', name, `${describe(member)} needs an instance`);
  }
  logWithoutOverloads(
    c,
    found,
    { kind: 'access', name: member.name, span: nameSpan, whole: name, node, arguments: [] },
    isSure,
  );
  return found.length === 1 ? valueOfMember(c, name, found[0]) : c.unknown(name);
}

export function valueOfMember(c: Context, span: Span, found: FoundMember): TypedValue {
  const { member } = found;
  if (member.isFixedBuffer) return c.typed(span, { kind: 'pointer', element: heldType(found) });
  const value = c.typed(span, heldType(found), member.isConstant ? constantOf(c.compilation, member) : undefined);
  return member.memberKind === 'event' ? { ...value, isEvent: true } : value;
}

function hasNoThis({ binder: { syntax } }: Context, node: NodeId): boolean {
  for (let scope = syntax.scope(node); scope !== NONE; scope = syntax.scopeParent(scope)) {
    if (syntax.scopeHas(scope, ScopeFlag.Static)) return true;
    if (syntax.scopeKind(scope) !== ScopeKind.Block) return syntax.scopeKind(scope) !== ScopeKind.Type;
  }
  return true;
}
