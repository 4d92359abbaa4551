import { NodeFlag, NONE } from '../../syntax/lowered.js';
import type { Binding } from '../binding.js';
import type { DottedName } from './dotted-name.js';
import type { FileScopes } from './file-scopes.js';
import { found } from './lookup.js';
import type { Container } from './lookup.js';

/** `<see cref="Order.Order(int)"/>` finds no member `Order`, and so means the constructors. */
export function resolveCref(file: FileScopes, name: DottedName, binding: Binding, qualifier?: Container): Binding {
  const { name: text, arity } = name.parts[name.parts.length - 1];
  if (binding.symbol || arity > 0) return binding;
  const hasParameters = file.syntax.has(name.last, NodeFlag.CrefParameters);
  const enclosing = file.typeAt(name.scope);
  const type = qualifier ?? (hasParameters ? enclosing : undefined);
  if (type?.kind !== 'type' || type.name !== text) return binding;
  const constructors = type.membersNamed('.ctor');
  const isOwnGenericType = !hasParameters && type.arity > 0 && type === enclosing;
  return constructors.length === 0 || isOwnGenericType ? binding : found(constructors, 'qualifier', NONE);
}
