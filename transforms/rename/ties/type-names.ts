import { getOrAdd, groupBy } from '../../../src/base/index.js';
import type { Edit } from '../../../src/engine/proposal.js';
import type { RenamedType } from './renamed.js';
import type { DependencyContext } from './tie.js';

/** A type, first or as an argument in `[…]`, and the assembly after it. */
const TYPE_NAME = /(?<=^\s*|\[\s*)[\p{L}_][\p{L}\p{N}_.+`]*/gu;
const ASSEMBLY = /^(?:\[[^]*\])?\s*,\s*([^,[\]\s]+)/;

const indexes = new WeakMap<readonly RenamedType[], Map<string, RenamedType[]>>();

/** Edits of a name as `Type.GetType` takes it, "Shop.Box`1[[Shop.Cart, Shop]], Shop", which starts at `offset`. */
export function typeNameEdits({ types }: DependencyContext, path: string, offset: number, written: string): Edit[] {
  const byName = getOrAdd(indexes, types, () =>
    groupBy(
      types.filter(({ isSplit }) => !isSplit),
      ({ from }) => from.reflectionName,
    ),
  );
  return [...written.matchAll(TYPE_NAME)].flatMap(({ 0: name, index }) => {
    const assembly = ASSEMBLY.exec(written.slice(index + name.length))?.[1].toLowerCase();
    // A library's type that `replace` exchanges has no places, and its successor may be in another assembly.
    const type = byName
      .get(name)
      ?.find(
        ({ symbol, places }) => !assembly || (places.length > 0 && symbol.assembly.name.toLowerCase() === assembly),
      );
    const start = offset + index;
    return type ? { path, start, end: start + name.length, insert: type.to.reflectionName } : [];
  });
}
