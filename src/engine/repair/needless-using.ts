/** Removes `using System.Threading;` where all that the file gets from it is the unwanted candidate for `Timer`. */
import { groupBy } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import type { Import, Symbol } from '../../symbols/symbol.js';
import { NodeKind } from '../../syntax/lowered.js';
import { removeDirectives } from '../../edit/usings/editor.js';
import { bringsExtension } from '../../edit/usings/imported-names.js';
import { countLines } from '../../edit/lines.js';
import { nodesOf } from '../../edit/names/names.js';
import { siteName } from './repair.js';
import type { RepairSite, RepairContext } from './repair.js';
import type { DirectiveRemoval } from './redundant-directives.js';

export function needlessUsings(context: RepairContext, sites: readonly RepairSite[]): DirectiveRemoval[] {
  const ambiguities = sites.flatMap((site) => {
    const loser = losingImport(site);
    return loser ? { site, loser } : [];
  });
  return [...groupBy(ambiguities, ({ loser }) => loser.directive.start).values()].flatMap((group) => {
    const [{ loser }] = group;
    const { directive } = loser;
    const serves = group.map(({ site }) => site);
    const offsets = serves.map(({ offset }) => offset);
    // One alias, or one edited line, is as small, and leaves the author's directive alone.
    const isSmallest = new Set(serves.map(siteName)).size > 1 && countLines(context.text, offsets) > 1;
    const written = context.text.slice(directive.start, directive.end);
    const speculation = `removed ${written}`;
    if (!isSmallest || context.isBanned(speculation) || context.binders.some((binder) => needs(binder, loser, offsets)))
      return [];
    return {
      directive,
      speculation,
      serves,
      summary: `removes \`${written}\``,
      edits: removeDirectives(context, [directive]),
    };
  });
}

/** For a name with two candidates and an intent: the file's own directive that brings the other one. */
function losingImport({ mismatch: { comparison, node, intent } }: RepairSite): Import | undefined {
  const { after } = comparison;
  const { ambiguity, symbols, scope } = after.bind(node);
  const losers = symbols.filter((symbol) => symbol !== comparison.wantedAt(node));
  if (!intent || ambiguity !== 'imports' || losers.length !== 1) return undefined;
  const imports = after
    .importsOf(scope)
    .filter(({ directive, target }) => directive.kind === 'namespace' && isFrom(target, losers[0]));
  return imports.length === 1 && !imports[0].directive.isGlobal ? imports[0] : undefined;
}

/** Whether a name other than the `ambiguous` ones, or perhaps a call, gets anything from the directive. */
function needs(binder: FileBinder, { directive }: Import, ambiguous: readonly number[]): boolean {
  const { syntax } = binder;
  const live = syntax.data.usings.find(({ start }) => start === directive.start);
  const space = live && binder.importsOf(live.scope).find((each) => each.directive === live)?.target;
  if (space?.kind !== 'namespace') return false;
  if (
    syntax.data.problems.length > 0 ||
    syntax.data.names.some((name) => bringsExtension({ directive, target: space }, name))
  )
    return true;
  return [...nodesOf(syntax, NodeKind.Name)].some(
    (node) =>
      !ambiguous.includes(syntax.nameStart(node)) && binder.bind(node).symbols.some((symbol) => isFrom(space, symbol)),
  );
}

function isFrom(space: Import['target'], symbol: Symbol): boolean {
  return symbol.kind === 'type' && symbol.container === space;
}
