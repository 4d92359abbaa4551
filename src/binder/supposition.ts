/** "Suppose that these names meant these symbols": the same files, bound again, with no text edited. */
import { getOrAdd } from '../base/collections.js';
import type { Symbol } from '../symbols/symbol.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Compilation, FileBinder } from './binding.js';
import { BoundCompilation } from './compilation.js';

export interface Supposed {
  readonly binder: FileBinder;
  readonly node: NodeId;
  /** One symbol or a method group, of the binder's compilation. After a value, the only candidates that count. */
  readonly symbols: readonly Symbol[];
}

export interface Supposition {
  /** The same file with the same nodes. Its symbols are other objects, to be compared by their meaning. */
  binderFor(binder: FileBinder): FileBinder;
}

export function suppose(names: readonly Supposed[]): Supposition {
  const derived = new Map<Compilation, Compilation>();
  const derive = (compilation: Compilation): Compilation =>
    getOrAdd(derived, compilation, () => {
      const own = names.filter(({ binder }) => binder.compilation === compilation);
      const isAffected = own.length > 0 || compilation.references.some((each) => derive(each) !== each);
      return isAffected && compilation instanceof BoundCompilation ? compilation.supposing(own, derive) : compilation;
    });
  return { binderFor: ({ compilation, path }) => derive(compilation).binderOf(path) };
}
