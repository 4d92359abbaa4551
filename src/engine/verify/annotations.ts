/** `using Names = List<string>;` takes its nullability from its own line, so a move past `#nullable enable` changes it. */
import type { FileBinder } from '../../binder/binding.js';
import { allImports } from '../../binder/imports.js';
import type { Import } from '../../symbols/symbol.js';
import { isTargetAnnotated } from '../../edit/names/nullable-context.js';
import type { SymbolKeys } from './symbol-keys.js';
import type { FileComparison } from './comparison.js';
import type { Fault } from './verdict.js';

export function annotationFaults({ before, after, context }: FileComparison): Fault[] {
  if (!before) return [];
  const olds = annotatedImports(before, context.oldKeys);
  return (olds.length > 0 ? annotatedImports(after, context.newKeys) : []).flatMap(({ key, isAnnotated }) => {
    const same = olds.filter((old) => old.key === key);
    if (same.length === 0 || same.some((old) => old.isAnnotated === isAnnotated)) return [];
    const { path, directive } = same[0].import;
    const reason = `nullable annotations would be ${isAnnotated ? 'on' : 'off'} for the types in it`;
    return [{ place: { path, start: directive.start, end: directive.end }, reason }];
  });
}

function annotatedImports(
  binder: FileBinder,
  keys: SymbolKeys,
): { import: Import; key: string; isAnnotated: boolean }[] {
  return allImports(binder).flatMap((each) => {
    const isAnnotated = isTargetAnnotated(binder, each);
    if (isAnnotated === undefined || !each.type) return [];
    return [{ import: each, key: `${each.directive.alias?.name} ${keys.type(each.type)}`, isAnnotated }];
  });
}
