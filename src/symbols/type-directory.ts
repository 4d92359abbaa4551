/** The types of several assemblies in one namespace. Compilations that merge the same parts share one directory. */
import { getOrAdd, groupBy, once } from '../base/collections.js';
import type { NamespaceIndex, TypeEntry } from './namespace-index.js';

type Index = NamespaceIndex<TypeEntry>;

export interface DirectoryEntry {
  /** Which of the parts declares it. */
  readonly part: number;
  readonly entry: TypeEntry;
}

export interface TypeDirectory {
  readonly byName: ReadonlyMap<string, readonly DirectoryEntry[]>;
  withExtensions(): readonly DirectoryEntry[];
}

/** A tree with a level for each part. It is weak, so a directory goes when the source that it lists is edited. */
interface Known {
  readonly longer: WeakMap<Index, Known>;
  directory?: TypeDirectory;
}

const nothingKnown = (): Known => ({ longer: new WeakMap() });
const root = nothingKnown();

export function directoryOf(parts: readonly Index[]): TypeDirectory {
  const known = parts.reduce((shorter, part) => getOrAdd(shorter.longer, part, nothingKnown), root);
  return (known.directory ??= newDirectory(parts));
}

function newDirectory(parts: readonly Index[]): TypeDirectory {
  const slots = parts.flatMap((index, part) => index.entries().map((entry) => ({ part, entry })));
  return {
    byName: groupBy(slots, ({ entry }) => entry.name),
    withExtensions: once(() => slots.filter(({ entry }) => entry.hasExtensions)),
  };
}
