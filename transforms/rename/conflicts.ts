/** Code that a type's new name would break, although each name in it is looked up in the scopes as before. */
import { callAt, derivesFrom, extensionScopesOf, NodeKind, NONE, receiverTypesAt } from '../../src/binder/index.js';
import type { Compilation, NodeId, TypeSymbol } from '../../src/binder/index.js';
import { chainTo, endsNameof, nodesOf, relativePath } from '../../src/edit/index.js';
import type { Sighting, Solution } from '../../src/edit/index.js';
import type { Renamed } from './renaming.js';

export function conflictOf(
  { workspace }: Solution,
  compilation: Compilation,
  { oldName, newSimpleName: name }: Renamed,
  type: TypeSymbol,
): string | undefined {
  if (name === oldName) return undefined;
  for (const [path, syntax] of compilation.files) {
    if (!syntax.data.names.some((each) => each === name || each === oldName)) continue;
    const [binder, file] = [compilation.binderOf(path), workspace.text(path)];
    const at = (node: NodeId): string =>
      `at ${relativePath(workspace.root, path)}:${file.positionOf(syntax.nameStart(node)).line}`;
    for (const node of nodesOf(syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)) {
      if (syntax.name(node) === name && mayFindNestedType({ binder, node }, type))
        return `${at(node)}, the member \`${name}\` could come to mean the type (CS0572)`;
      if (syntax.name(node) === oldName && mayDoubleLabel({ binder, node }, type, name, file.text))
        return `${at(node)}, \`nameof\` would give "${name}", which is a label already (CS0152)`;
    }
  }
  return undefined;
}

function readsMember({ binder, node }: Sighting): boolean {
  const { syntax } = binder;
  if (syntax.kind(node) !== NodeKind.Member) return syntax.isImplicitProperty(node);
  const { status } = binder.bind(node);
  const isMember = status === 'of-value' || (status !== 'found' && extensionScopesOf(binder, node).length > 0);
  return isMember && syntax.callOf(node) === NONE;
}

/** Unless it is called, a name after a value finds a nested type before an extension or a farther member. */
function mayFindNestedType({ binder, node }: Sighting, type: TypeSymbol): boolean {
  const { syntax } = binder;
  const { container } = type;
  if (container.kind !== 'type' || !readsMember({ binder, node })) return false;
  if (syntax.listLength(node) !== type.arity || !binder.isAccessible(type, syntax.scope(node))) return false;
  const owners = receiverTypesAt(binder, node);
  if (!owners) {
    const candidates = callAt(binder, node).groups.flatMap((group) => group.candidates);
    return candidates.some(({ member }) => member.container.assembly.kind !== 'framework');
  }
  const derivedTypes = owners.filter((owner) => derivesFrom(owner, container));
  return derivedTypes.length > 0 && !derivedTypes.some((derived) => derived.membersNamed(syntax.name(node)).length > 0);
}

/** Statements are not lowered, so labels are told by their text, and any two in a file count as of one switch. */
function mayDoubleLabel({ binder, node }: Sighting, type: TypeSymbol, name: string, text: string): boolean {
  const { syntax } = binder;
  if (!syntax.isName(node) || !endsNameof(syntax, node) || binder.bind(node).symbol !== type) return false;
  const labelsOf = (value: string): RegExp =>
    new RegExp(String.raw`\b(?:case|or)\s+${value}|${value}\s*(?:=>|or\b)`, 'gu');
  const nameof = (last: string): string => String.raw`nameof\s*\((?:[^()]*\.)?\s*@?${last}\s*(?:<[^()]*>)?\)`;
  const start = syntax.nameStart(chainTo(syntax, node)[0]);
  const isLabel = [...text.matchAll(labelsOf(nameof(type.name)))].some(
    ({ index, 0: label }) => index < start && start < index + label.length,
  );
  return isLabel && labelsOf(`(?:@?"${name}"|${nameof(name)})`).test(text);
}
