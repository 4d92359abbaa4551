/** What a file shows to other files: its declarations and directives, without their positions and bodies. */
import { NodeFlag, NONE } from './lowered.js';
import type { NodeId } from './lowered.js';
import type { Syntax } from './syntax.js';

const POSITIONS = new Set(['start', 'end', 'nameStart', 'bodyStart', 'nameRepeats', 'value']);
const NODES = new Set(['type', 'constraints', 'bases', 'attributes', 'explicitInterface', 'target']);

/** Equal for two texts between which no other file can tell. Undefined where that would take the whole text. */
export function outlineOf(syntax: Syntax): string | undefined {
  const { namespaces, usings, externAliases, types, friends, topLevel, problems } = syntax.data;
  if (topLevel !== NONE || problems.length > 0) return undefined;
  return JSON.stringify([namespaces, usings, externAliases, types, friends], (key, value: unknown) => {
    if (POSITIONS.has(key)) return undefined;
    if (key === 'scope') return placeOf(syntax, value as number);
    if (!NODES.has(key) || value === undefined) return value;
    return [value as NodeId | NodeId[]]
      .flat()
      .map((node) => shapeOf(syntax, node))
      .join();
  });
}

/** A scope's number moves with the blocks before it. Its owner's does not. */
function placeOf(syntax: Syntax, scope: number): string {
  return scope === 0
    ? ''
    : `${syntax.scopeKind(scope)}.${syntax.scopeOwner(scope)} ${placeOf(syntax, syntax.scopeParent(scope))}`;
}

/** A type or a name as it is written, spacing aside. */
export function shapeOf(syntax: Syntax, node: NodeId): string {
  if (node === NONE) return '';
  const parts = [syntax.left(node), ...syntax.list(node)].map((part) => shapeOf(syntax, part));
  const name = (syntax.has(node, NodeFlag.Verbatim) ? '@' : '') + syntax.name(node);
  return `${syntax.kind(node)} ${name} ${syntax.extra(node)}(${parts.join()})`;
}
