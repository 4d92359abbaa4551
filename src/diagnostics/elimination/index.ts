/** Elimination: whether a symbol could stand in place of a name. Whatever is not certain is no obstacle. */
import type { FileBinder } from '../../binder/binding.js';
import { mustBeValue } from '../../edit/names/names.js';
import type { NamespaceSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE, Role, Usage } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { assignmentObstacle } from './assignments.js';
import { missingMemberObstacle } from './members.js';
import type { BindingError } from './binding-error.js';
import { signatureObstacle } from './signatures.js';
import { typeUsageObstacle } from './type-usage.js';
import { valueObstacle } from './values.js';
import { variableUseObstacle } from './variables.js';

/** `symbols` is one symbol or a method group. It looks down the whole dotted name that goes on from `node`. */
export function bindingErrorAt(binder: FileBinder, node: NodeId, symbols: readonly Symbol[]): BindingError | undefined {
  const [symbol] = symbols;
  const next = binder.syntax.next(node);
  switch (symbol.kind) {
    case 'namespace':
      return next === NONE ? lastNamespaceObstacle(binder, node) : qualifierObstacle(binder, next, symbol);
    case 'type':
      return next === NONE ? lastTypeObstacle(binder, node, symbol) : qualifierObstacle(binder, next, symbol);
    case 'member':
    case 'local':
      return valueObstacle(binder, node, symbols);
    case 'type-parameter':
      return next !== NONE && symbol.constraints.length === 0 && !binder.syntax.has(node, NodeFlag.InCref)
        ? { code: 'CS0704', reason: 'has no members' }
        : undefined;
    case 'other-type':
      return undefined;
  }
}

function qualifierObstacle(
  binder: FileBinder,
  next: NodeId,
  qualifier: NamespaceSymbol | TypeSymbol,
): BindingError | undefined {
  const { syntax } = binder;
  if (syntax.kind(next) === NodeKind.AliasMember) return undefined;
  if (syntax.has(next, NodeFlag.Conditional | NodeFlag.Arrow)) return notAValue(qualifier);
  const { status, symbols, incompleteScopes } = binder.bindIn(qualifier, next);
  if (incompleteScopes.length > 0) return undefined;
  // Whatever we could not read, a namespace holds no values.
  const lacksValue = status === 'unknown' && qualifier.kind === 'namespace' && mustBeValue(syntax, next);
  if (status === 'unresolved' || lacksValue) return missingMemberObstacle(binder, next, qualifier);
  const further = status === 'found' ? bindingErrorAt(binder, next, symbols) : undefined;
  return further && { ...further, reason: `has a \`${syntax.name(next)}\` that ${further.reason}` };
}

function lastNamespaceObstacle({ syntax }: FileBinder, node: NodeId): BindingError | undefined {
  const [role, usage] = [syntax.role(node), syntax.usage(node)];
  if (usage === Usage.Using || usage === Usage.AliasTarget) return undefined;
  if (role === Role.Cref || syntax.has(node, NodeFlag.InNameof)) return undefined;
  if (role === Role.Attribute) return { code: 'CS0616', reason: 'is not an attribute class' };
  if (role === Role.Expression) return { code: 'CS0118', reason: 'is not a value' };
  return { code: usage === Usage.UsingStatic ? 'CS7007' : 'CS0118', reason: 'is not a type' };
}

function lastTypeObstacle(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  const { syntax } = binder;
  if (syntax.has(node, NodeFlag.InCref | NodeFlag.InNameof)) return undefined;
  if (mustBeValue(syntax, node)) return notAValue(type);
  return (
    ownTypeObstacle(binder, node, type) ??
    assignmentObstacle(binder, node, type, (partner, rival) => !ownTypeObstacle(binder, partner, rival))
  );
}

/** What tells against a type without asking what another name means. */
function ownTypeObstacle(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  return (
    typeUsageObstacle(binder, node, type) ??
    signatureObstacle(binder, node, type) ??
    variableUseObstacle(binder, node, type)
  );
}

function notAValue(symbol: NamespaceSymbol | TypeSymbol): BindingError {
  return { code: symbol.kind === 'type' ? 'CS0119' : 'CS0118', reason: 'is not a value' };
}
