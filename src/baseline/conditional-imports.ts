/** Built code that may mean something else under symbols that no project sets, as below `#if LEGACY using Compat; #endif`. */
import type { FileBinder } from '../binder/binding.js';
import { allImports } from '../binder/imports.js';
import { isWritten } from '../binder/written.js';
import { brings } from '../edit/usings/imported-names.js';
import type { Solution } from '../solution/solution.js';
import type { Import } from '../symbols/symbol.js';
import { NodeFlag } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import { isReference, referencesIn } from './places.js';
import type { References } from './places.js';

/** `referencesIn`, and in each synthetic compilation the names that a directive brings there or in the build, but not in both. */
export function recordedReferencesIn(solution: Solution, path: string): References[] {
  const all = referencesIn(solution, path);
  const binders = solution.bindersOf(path);
  return binders.flatMap((binder) => {
    const own = all.find((each) => each.binder === binder);
    const built = binders.find(({ compilation }) => compilation.key === binder.compilation.project.id);
    const more = built && built !== binder ? broughtByOneOf(binder, built) : [];
    if (more.length === 0) return own ?? [];
    return { binder, nodes: [...new Set([...(own?.nodes ?? []), ...more])], spans: own?.spans ?? [] };
  });
}

function broughtByOneOf(binder: FileBinder, built: FileBinder): NodeId[] {
  const placeOf = ({ path, directive }: Import): string => `${directive.start} ${path}`;
  const notIn = (imports: readonly Import[], others: readonly Import[]): Import[] => {
    const places = new Set(others.map(placeOf));
    return imports.filter((each) => !places.has(placeOf(each)));
  };
  const [here, there] = [binder, built].map(allImports);
  const differing = [...notIn(here, there), ...notIn(there, here)];
  if (differing.length === 0) return [];
  const { syntax } = binder;
  const isBrought = syntax.data.names.map((name) => differing.some((each) => brings(each, name)));
  return Array.from({ length: syntax.nodeCount }, (_, node) => node).filter(
    (node) =>
      isReference(syntax, node) &&
      isBrought[syntax.nameId(node)] &&
      !syntax.has(node, NodeFlag.InUsing) &&
      isWritten(binder, node),
  );
}
