/**
 * Maps by name that are asked in a row for one name, as the namespaces of a file's usings are. Few of them have it, so
 * the name is hashed once for all: each map gets a bit, and each name the bits of the maps that hold it.
 */
export class Sieve {
  private readonly bitsByName = new Map<string, number>();
  private mapCount = 0;
  private lastName?: string;
  private lastBits = 0;

  add<V>(map: ReadonlyMap<string, V>): SievedMap<V> {
    const bit = 1 << (this.mapCount++ % BIT_COUNT);
    for (const name of map.keys()) this.bitsByName.set(name, (this.bitsByName.get(name) ?? 0) | bit);
    this.lastName = undefined;
    return new SievedMap(map, this, bit);
  }

  bitsOf(name: string): number {
    if (name === this.lastName) return this.lastBits;
    this.lastName = name;
    return (this.lastBits = this.bitsByName.get(name) ?? 0);
  }
}

/** As many as a small integer has. Maps that share a bit are only asked in vain more often. */
const BIT_COUNT = 30;

export class SievedMap<V> {
  constructor(
    readonly all: ReadonlyMap<string, V>,
    private readonly sieve: Sieve,
    private readonly bit: number,
  ) {}

  get(name: string): V | undefined {
    return this.sieve.bitsOf(name) & this.bit ? this.all.get(name) : undefined;
  }
}
