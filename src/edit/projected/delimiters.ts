import { covers } from '../../base/span.js';
import type { Place, Span } from '../../base/span.js';
import { isImplicitExpression } from '../../markup/razor/scan/index.js';
import { mappingAt } from '../../project/projection.js';
import type { Workspace } from '../../project/workspace.js';

/**
 * The parentheses of `@(global::Shop.Money.Unit)` in the written file, with their content, if Razor reads the expression
 * without them once `removed` is gone from its C#.
 */
export function needlessDelimiters(workspace: Workspace, root: Place, removed: readonly Span[]): Place | undefined {
  const projection = workspace.projectionOf(root.path);
  const mapping = projection && mappingAt(projection, root.start);
  if (!mapping || mapping.source.path !== projection.path || !/\.(razor|cshtml)$/i.test(projection.path))
    return undefined;
  const { path, start, end } = mapping.source;
  const { text } = workspace.text(path);
  // `a@B` is an address, and a `.` or `(` after `@B` would go on with it.
  const isApart =
    /(?<![\p{L}\p{N}@])@\($/u.test(text.slice(Math.max(start - 3, 0), start)) &&
    /^\)(?:["<\s]|$)/.test(text.slice(end, end + 2));
  const cuts = removed.filter((span) => covers(mapping, span)).sort((a, b) => a.start - b.start);
  const starts = [mapping.start, ...cuts.map((cut) => cut.end)];
  const rest = starts.map((from, at) => projection.text.slice(from, cuts.at(at)?.start ?? mapping.end)).join('');
  const isFreed =
    isApart &&
    mapping.start === root.start &&
    isImplicitExpression(rest, /\.razor$/i.test(path) ? 'component' : 'view');
  return isFreed ? { path, start: start - 1, end: end + 1 } : undefined;
}
