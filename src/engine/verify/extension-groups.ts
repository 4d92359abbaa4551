/** The extensions around a call, scope by scope. */
import type { FileBinder } from '../../binder/binding.js';
import type { CallBinding } from '../../binder/call.js';
import { extensionScopesOf } from '../../binder/calls/index.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';

export type ExtensionCandidates = readonly MemberSymbol[];

/** Those that may take it. */
export function extensionCandidatesOf({ groups }: CallBinding): ExtensionCandidates[] {
  return groups.map(({ candidates }) => candidates.map(({ member }) => member));
}

/** All of its name. */
export function extensionsInScope(binder: FileBinder, node: NodeId): ExtensionCandidates[] {
  return extensionScopesOf(binder, node).map(({ members }) => members);
}
