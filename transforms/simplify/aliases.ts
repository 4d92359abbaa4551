/** The aliases that can take the place of a qualified name. */
import { sameType } from '../../src/binder/index.js';
import type { Import, NodeId } from '../../src/binder/index.js';
import {
  isAnnotatedAt,
  isProjectUsingsPath,
  isTargetAnnotated,
  projectUsingsText,
  usingScopesAround,
} from '../../src/edit/index.js';
import type { Occurrence, Sighting, Solution } from '../../src/edit/index.js';

/** Those that stand, in every compilation, for the name without its last `rest` parts. */
export function aliasesFor(solution: Solution, name: Occurrence, rest: number): string[] {
  const [first, ...others] = name.map(({ binder, node }) => {
    const { syntax } = binder;
    let link = node;
    for (let left = rest; left > 0; left--) link = syntax.left(link);
    if (syntax.data.usings.some(({ target }) => target === node)) return [];
    const { symbol } = binder.bind(link);
    const aliases = usingScopesAround(syntax, syntax.scope(node))
      .flatMap((scope) => binder.importsOf(scope))
      .filter(({ directive }) => directive.alias);
    // An inner alias hides an outer one of its name.
    return aliases
      .filter((each) => aliases.find(({ directive }) => directive.alias?.name === each.directive.alias?.name) === each)
      .filter((each) => each.target === symbol && hasSameArguments(solution, each, { binder, node: link }))
      .flatMap(({ directive }) => directive.alias?.name ?? []);
  });
  return first.filter((alias) => others.every((names) => names.includes(alias)));
}

/** `List<string?>` and `List<(int X, int Y)>` say more than their symbols do, so the text must agree as well. */
function hasSameArguments({ workspace }: Solution, alias: Import, { binder, node }: Sighting): boolean {
  const { syntax, compilation } = binder;
  if (!alias.type) return true;
  if (!sameType(alias.type, binder.resolveType(node))) return false;
  const isAnnotated = isTargetAnnotated(binder, alias);
  if (isAnnotated !== undefined && isAnnotated !== isAnnotatedAt(binder, syntax.start(node))) return false;
  const argumentsOf = (path: string, name: NodeId): string => {
    const own = compilation.binderOf(path).syntax;
    const text = isProjectUsingsPath(path) ? projectUsingsText(compilation.project) : workspace.text(path).text;
    // `using Size = nint;` has no name as its target, and stands for no qualified one.
    if (!own.isName(name) || compilation.binderOf(path).bind(name).status !== 'found') return path;
    return text.slice(own.nameEnd(name), own.end(name)).replace(/@?[\p{L}\p{N}_]+\s*(?:\.|::)|\s/gu, '');
  };
  return argumentsOf(alias.path, alias.directive.target) === argumentsOf(binder.path, node);
}
