/**
 * Maps by name that are asked in a row for one name, as the namespaces of a file's usings are. Few of them have it, so
 * the name is hashed once for all: each namespace gets a bit, and each name the bits of the namespaces that hold it in
 * any compilation.
 */
import { getOrAdd } from '../base/collections.js';

/** As many as a small integer has. Namespaces that share a bit are only asked in vain more often. */
const BIT_COUNT = 30;

const bitsByNamespace = new Map<string, number>();
const bitsByName = new Map<string, number>();
/** The directory of a framework's `System` serves many compilations. */
const known = new WeakSet<object>();
let lastName: string | undefined;
let lastBits = 0;

export class SievedMap<V> {
  private readonly bit: number;

  /** A map is only ever given with one `namespace`, unless it is empty. */
  constructor(
    readonly all: ReadonlyMap<string, V>,
    namespace: string,
  ) {
    this.bit = getOrAdd(bitsByNamespace, namespace, () => 1 << (bitsByNamespace.size % BIT_COUNT));
    if (known.has(all)) return;
    known.add(all);
    for (const name of all.keys()) bitsByName.set(name, (bitsByName.get(name) ?? 0) | this.bit);
    lastName = undefined;
  }

  get(name: string): V | undefined {
    if (name !== lastName) lastBits = bitsByName.get((lastName = name)) ?? 0;
    return lastBits & this.bit ? this.all.get(name) : undefined;
  }
}
