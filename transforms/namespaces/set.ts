/**
 * Moves the types that the selected files declare into one namespace, and no others of the same name.
 *
 *     Vendor/Health.cs:  class Health { }   →   namespace Kit; class Health { }
 *     Game/Health.cs:    class Health { }       class Health { }
 */
import { InputError } from '../../src/base/index.js';
import { parseFullName } from '../../src/edit/index.js';
import type { Transform } from '../../src/engine/proposal.js';
import { declaredTypes, moveOf } from './declared-types.js';
import { movesProposal } from './moves.js';

export interface NamespacesSetOptions {
  /** The full name of the namespace. */
  readonly name: string;
}

export function namespacesSet({ name }: NamespacesSetOptions): Transform {
  if (!name) throw new InputError('the types need a namespace to move to, as `name`');
  if (name.includes('`')) throw new InputError(`\`${name}\` is not a namespace: a namespace has no type parameters`);
  const namespace = parseFullName(name).join('.');
  return (solution) => {
    const { workspace } = solution;
    const isSelected = (path: string): boolean =>
      workspace.isSelected(path) && workspace.protectionOf(path) !== 'build-output';
    const types = declaredTypes(solution, isSelected).filter(({ symbol }) => symbol.container.fullName !== namespace);
    return movesProposal(
      solution,
      types.map((type) => moveOf(type, namespace)),
      [],
    );
  };
}
