/** A `Map` or a `WeakMap`. */
interface Store<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

export function getOrAdd<K, V>(map: Store<K, V>, key: K, create: () => V): V {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as V;
  return add(map, key, create());
}

/** As `map.get(key) ?? add(…)` on the hottest paths, where even the closure for `getOrAdd` counts. */
export function add<K, V>(map: Store<K, V>, key: K, value: V): V {
  map.set(key, value);
  return value;
}

export function addToGroup<K, T>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key);
  // Most groups stay at one item, and a push onto an empty array makes room for seventeen.
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) addToGroup(groups, keyOf(item), item);
  return groups;
}

/** Keeps the first item of each key. */
export function uniqueBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  const first = new Map<unknown, T>();
  for (const item of items) getOrAdd(first, keyOf(item), () => item);
  return [...first.values()];
}

/** Bisects: the first index below `length` that passes, or else `length`. All after one that passes must pass too. */
export function firstIndexWhere(length: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Creates a value when it is first asked for. */
export function once<T extends object>(create: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= create());
}

/** The one copy of a text that V8 keeps for property keys. Equal ones then share memory, and compare at once. */
export function interned(text: string): string {
  return Object.keys({ __proto__: null, [text]: true })[0];
}

/** V8 copies a short slice. A longer one would keep the whole text alive. */
export function detached(slice: string): string {
  return slice.length < 13 ? slice : interned(slice);
}

/** Orders by UTF-16 unit, so that output does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** One empty list for every hot path that would otherwise make its own. */
export const NOTHING: readonly never[] = [];
