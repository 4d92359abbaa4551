import { NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';

const APPLICATION_CONFIGURATION = 'ApplicationConfiguration';

/**
 * The full name of the class that the generator of Windows Forms declares. It looks for the first
 * `ApplicationConfiguration.Initialize()`, and takes the name of the innermost namespace declaration around it.
 */
export function applicationConfigurationIn(files: ReadonlyMap<string, Syntax>): string | undefined {
  for (const syntax of files.values()) {
    for (let node = 0; node < syntax.nodeCount; node++) {
      if (!isInitializeCall(syntax, node)) continue;
      const around = syntax.scopesAround(syntax.scope(node));
      const [innermost] = syntax.data.namespaces
        .filter(({ scope }) => around.includes(scope))
        .sort((a, b) => b.scope - a.scope)
        .map(({ parts }) => parts.map(({ name }) => name));
      return [...(innermost ?? []), APPLICATION_CONFIGURATION].join('.');
    }
  }
  return undefined;
}

function isInitializeCall(syntax: Syntax, node: NodeId): boolean {
  if (syntax.kind(node) !== NodeKind.Member || syntax.name(node) !== 'Initialize') return false;
  const [owner, call] = [syntax.left(node), syntax.callOf(node)];
  // The generator does not know `global::ApplicationConfiguration.Initialize()`.
  const isNamed = [NodeKind.Name, NodeKind.Member].includes(syntax.kind(owner));
  return isNamed && syntax.name(owner) === APPLICATION_CONFIGURATION && call !== NONE && syntax.listLength(call) === 0;
}
