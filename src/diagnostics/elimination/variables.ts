/** What the uses of a variable say of its type: `Timer t; t.Start();` needs a `Timer` with a `Start`. */
import type { FileBinder } from '../../binder/binding.js';
import type { LocalSymbol, MemberSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { selfTypeOf } from '../../symbols/types.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { creationObstacle } from './creation.js';
import { declarationsOf } from './declarations.js';
import type { Variable } from './declarations.js';
import { instanceMemberObstacle } from './members.js';
import type { BindingError } from './binding-error.js';
import { mayConvertImplicitly } from './type-facts.js';

export function variableUseObstacle(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  const { syntax } = binder;
  for (const variable of variablesTypedBy(binder, node)) {
    const { value } = variable;
    if (value !== NONE && syntax.kind(value) === NodeKind.Lambda && !mayTakeLambda(type)) {
      return { code: 'CS1660', reason: 'is not a delegate' };
    }
    const isTargetTyped = value !== NONE && syntax.kind(value) === NodeKind.New && syntax.left(value) === NONE;
    const creation = isTargetTyped ? creationObstacle(binder, value, type) : undefined;
    if (creation) return creation;
    for (const use of dottedUsesOf(binder, variable)) {
      const missing = instanceMemberObstacle(binder, syntax.next(use), selfTypeOf(type));
      if (missing) return { ...missing, reason: `${missing.reason}, which \`${variable.name}\` needs` };
    }
  }
  return undefined;
}

/** `object`, `Delegate` and expression trees take one too. */
function mayTakeLambda(type: TypeSymbol): boolean {
  return type.typeKind === 'delegate' || type.assembly.kind === 'framework' || mayConvertImplicitly(type);
}

/** Those that are declared with the type at `node`, or as `var` with a `new` of it. */
function variablesTypedBy(binder: FileBinder, node: NodeId): readonly Variable[] {
  const { syntax } = binder;
  const { variables } = declarationsOf(syntax);
  const parent = syntax.parent(node);
  if (parent === NONE) return variables.get(node) ?? [];
  if (syntax.kind(parent) !== NodeKind.New) return [];
  return (variables.get(parent) ?? []).filter(
    ({ type }) => syntax.name(type) === 'var' && binder.bind(type).status === 'keyword',
  );
}

function dottedUsesOf(binder: FileBinder, { name, nameStart, type }: Variable): readonly NodeId[] {
  const { syntax } = binder;
  // In `Color Color`, a use may be the type's.
  if (name === syntax.name(type)) return [];
  return (declarationsOf(syntax).qualifiers.get(name) ?? []).filter((use) => {
    if (syntax.has(use, NodeFlag.InCref | NodeFlag.Broken)) return false;
    const place = variableAt(binder, use)?.place;
    return place?.start === nameStart && place.path === binder.path;
  });
}

function variableAt(binder: FileBinder, node: NodeId): LocalSymbol | MemberSymbol | undefined {
  const { syntax } = binder;
  const left = syntax.left(node);
  if (left !== NONE && syntax.kind(left) === NodeKind.This) {
    return binder.typeAt(syntax.scope(node))?.membersNamed(syntax.name(node)).at(0);
  }
  const { status, symbol, incompleteScopes } = binder.bind(node);
  const isCertain = status === 'found' && incompleteScopes.length === 0;
  return isCertain && (symbol?.kind === 'local' || symbol?.kind === 'member') ? symbol : undefined;
}
