/** The extension methods that a call can see, in one group for each scope, innermost first. */
import type { FileBinder } from '../../binder/binding.js';
import type { CallBinding } from '../../binder/call.js';
import { plausibleExtensionsAt } from '../../binder/evident-types.js';
import { extensionScopesOf } from '../../binder/overloads/extension-scopes.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';

export type ExtensionCandidates = readonly MemberSymbol[];

/** For `items.Where(…)`: each `Where` that may accept this receiver and these arguments. */
export function extensionCandidatesOf({ groups }: CallBinding): ExtensionCandidates[] {
  return groups.map(({ candidates }) => candidates.map(({ member }) => member));
}

/** For `items.Where(…)`: each `Where` in scope, whatever it extends. */
export function extensionsInScope(binder: FileBinder, node: NodeId): ExtensionCandidates[] {
  return extensionScopesOf(binder, node).map(({ members }) => members);
}

/** Those of them that may take the call, by what declarations alone say of its receiver. */
export function plausibleExtensions(binder: FileBinder, node: NodeId): ExtensionCandidates[] {
  return plausibleExtensionsAt(binder, node).filter((members) => members.length > 0);
}
