/** The errors of a name that need no expression's type: it means the wrong kind of thing, or lacks the next name. */
import type { NamespaceSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE, Role, Usage } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { FileBinder } from '../binding.js';
import type { BindingError } from './binding-error.js';
import { missingMemberError } from './missing-members.js';
import { typeUsageError } from './type-usage.js';
import { valueError } from './values.js';

/**
 * The error if the name at `node` meant `symbols`, which are one symbol or a method group. It follows the dotted name
 * as far as that consists of namespaces and types.
 */
export function nameErrorAt(binder: FileBinder, node: NodeId, symbols: readonly Symbol[]): BindingError | undefined {
  const [symbol] = symbols;
  const next = binder.syntax.next(node);
  switch (symbol.kind) {
    case 'namespace':
      return next === NONE ? namespaceError(binder, node) : qualifierError(binder, next, symbol);
    case 'type':
      return next === NONE ? typeError(binder, node, symbol) : qualifierError(binder, next, symbol);
    case 'member':
    case 'local':
      return valueError(binder, node, symbols);
    case 'type-parameter':
      return next !== NONE && symbol.constraints.length === 0 && !binder.syntax.has(node, NodeFlag.InCref)
        ? { code: 'CS0704', reason: 'has no members' }
        : undefined;
    case 'other-type':
      return undefined;
  }
}

/** Whether only a value can stand at a name: `A` in `return A;`, but not in `A.B`, `nameof(A)` or `from x in A`. */
export function mustBeValue(syntax: Syntax, node: NodeId): boolean {
  if (syntax.next(node) !== NONE || syntax.role(node) !== Role.Expression) return false;
  return !syntax.has(node, NodeFlag.InNameof) && syntax.usage(node) !== Usage.Queried;
}

function qualifierError(
  binder: FileBinder,
  next: NodeId,
  qualifier: NamespaceSymbol | TypeSymbol,
): BindingError | undefined {
  const { syntax } = binder;
  if (syntax.kind(next) === NodeKind.AliasMember) return undefined;
  if (syntax.has(next, NodeFlag.Conditional | NodeFlag.Arrow)) return notAValue(qualifier);
  const { status, symbols, incompleteScopes } = binder.bindIn(qualifier, next);
  if (incompleteScopes.length > 0) return undefined;
  // `App.Path.Separator` is a value, and nothing unread can put a value into the namespace `App.Path`.
  const lacksValue = status === 'unknown' && qualifier.kind === 'namespace' && mustBeValue(syntax, next);
  if (status === 'unresolved' || lacksValue) return missingMemberError(binder, next, qualifier);
  const further = status === 'found' ? nameErrorAt(binder, next, symbols) : undefined;
  return further && { ...further, reason: `has a \`${syntax.name(next)}\` that ${further.reason}` };
}

function namespaceError({ syntax }: FileBinder, node: NodeId): BindingError | undefined {
  const [role, usage] = [syntax.role(node), syntax.usage(node)];
  if (usage === Usage.Using || usage === Usage.AliasTarget) return undefined;
  if (role === Role.Cref || syntax.has(node, NodeFlag.InNameof)) return undefined;
  if (role === Role.Attribute) return { code: 'CS0616', reason: 'is not an attribute class' };
  if (role === Role.Expression) return { code: 'CS0118', reason: 'is not a value' };
  return { code: usage === Usage.UsingStatic ? 'CS7007' : 'CS0118', reason: 'is not a type' };
}

function typeError(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  const { syntax } = binder;
  if (syntax.has(node, NodeFlag.InCref | NodeFlag.InNameof)) return undefined;
  return mustBeValue(syntax, node) ? notAValue(type) : typeUsageError(binder, node, type);
}

function notAValue(symbol: NamespaceSymbol | TypeSymbol): BindingError {
  return { code: symbol.kind === 'type' ? 'CS0119' : 'CS0118', reason: 'is not a value' };
}
