/** Whether a project may see the internals of another, though no `InternalsVisibleTo` that we read says so. */
import { getOrAdd } from '../base/collections.js';
import type { AssemblySymbol } from '../symbols/symbol.js';
import type { Compilation } from './binding.js';

/** The attribute, where the friend's whole name is not in one literal. */
const COMPUTED_FRIEND = /InternalsVisibleTo(Attribute)?\s*\((?!\s*"[^",]+(,|"\s*\)))/;

const known = new WeakMap<Compilation, boolean>();

export function mayBeFriendOf(compilation: Compilation, assembly: AssemblySymbol): boolean {
  if (assembly.kind !== 'source') return false;
  const home = [compilation, ...compilation.references].find((each) => each.assembly.path === assembly.path);
  return !home || getOrAdd(known, home, () => mayHaveUnreadFriends(home));
}

/** A generator or a package's targets may add the attribute, and in source its argument may be a constant. */
function mayHaveUnreadFriends({ project, files }: Compilation): boolean {
  if (project.gaps.some(({ kind }) => kind !== 'markup')) return true;
  return [...files.values()].some(({ data, liveText }) => {
    if (!data.names.some((name) => name.startsWith('InternalsVisibleTo'))) return false;
    return !liveText || COMPUTED_FRIEND.test(liveText());
  });
}
