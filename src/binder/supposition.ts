/** "Suppose that these names meant these symbols": the same files, bound again, with no text edited. */
import { getOrAdd, groupBy } from '../base/collections.js';
import type { Symbol } from '../symbols/symbol.js';
import { NodeFlag, Role } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import { isSeenByOtherMembers } from '../syntax/signature-names.js';
import type { Compilation, FileBinder } from './binding.js';
import { BoundCompilation } from './compilation.js';
import { BoundFile } from './file-binder.js';

export interface Supposed {
  readonly binder: FileBinder;
  readonly node: NodeId;
  /** One symbol or a method group, of the binder's compilation. After a value, the only candidates that count. */
  readonly symbols: readonly Symbol[];
}

export interface Supposition {
  /** The same file with the same nodes. Its symbols may be other objects, to be compared by their meaning. */
  binderFor(binder: FileBinder): FileBinder;
}

export function suppose(names: readonly Supposed[]): Supposition {
  return names.every(isInBody) ? supposeInBodies(names) : supposeInDeclarations(names);
}

function isInBody({ binder: { syntax }, node }: Supposed): boolean {
  const isAttribute = syntax.isName(node) && syntax.role(node) === Role.Attribute;
  return !isAttribute && !syntax.has(node, NodeFlag.InUsing) && !isSeenByOtherMembers(syntax, node);
}

/** No symbol depends on `new Timer()` in a method, so its file alone is bound again. */
function supposeInBodies(names: readonly Supposed[]): Supposition {
  const byFile = groupBy(names, ({ binder }) => binder);
  const derived = new Map<FileBinder, FileBinder>();
  return {
    binderFor(binder) {
      const own = byFile.get(binder);
      return own && binder instanceof BoundFile ? getOrAdd(derived, binder, () => binder.supposing(own)) : binder;
    },
  };
}

function supposeInDeclarations(names: readonly Supposed[]): Supposition {
  const derived = new Map<Compilation, Compilation>();
  const derive = (compilation: Compilation): Compilation =>
    getOrAdd(derived, compilation, () => {
      const own = names.filter(({ binder }) => binder.compilation === compilation);
      const isAffected = own.length > 0 || compilation.references.some((each) => derive(each) !== each);
      return isAffected && compilation instanceof BoundCompilation ? compilation.supposing(own, derive) : compilation;
    });
  return { binderFor: ({ compilation, path }) => derive(compilation).binderOf(path) };
}
