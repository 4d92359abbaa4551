/**
 * Writes each qualified namespace and type name in its shortest form that means the same, in every configuration.
 *
 *     using System.Text;                        using System.Text;
 *     System.Text.StringBuilder body;     →     StringBuilder body;
 */
import { counted, covers, uniqueBy } from '../../src/base/index.js';
import {
  editablePaths,
  editDirectives,
  needlessDelimiters,
  needlessParentheses,
  parsedFile,
} from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Change, Declined, Edit, Transform } from '../../src/engine/proposal.js';
import { withImports } from './imports.js';
import { joinsIn } from './joins.js';
import { qualifiedNames, shortest } from './shorten.js';
import type { Shortening } from './shorten.js';

export interface SimplifyOptions {
  /** Also imports a namespace, where that captures no other name in the file. */
  readonly addUsings?: boolean;
}

export function simplify({ addUsings = false }: SimplifyOptions = {}): Transform {
  return (solution) => ({
    forbidsRepairs: true,
    // A new using may shorten a name that did not ask for it.
    repeats: addUsings,
    changes: editablePaths(solution).flatMap((path) => {
      const { text } = solution.workspace.text(path);
      const names = qualifiedNames(solution, path).map((name) => ({
        name,
        shortening: shortest(solution, text, name),
      }));
      const all = addUsings ? withImports(solution, path, names) : names.flatMap(({ shortening }) => shortening ?? []);
      // An alias for `List<System.Guid>` takes the name in its type arguments along.
      const aliases = all.filter(({ drop }) => drop);
      const outermost = all.filter(({ place }) => !aliases.some(({ drop }) => drop && covers(drop, place)));
      for (const binder of solution.bindersOf(path)) binder.release();
      return outermost.length > 0 ? changeOf(solution, outermost, []) : [];
    }),
  });
}

/** One change for a file. If the verifier objects to some names, the others are still shortened. */
function changeOf(
  solution: Solution,
  names: readonly Shortening[],
  leaves: readonly Declined[],
  mayJoin = true,
): Change {
  const { place } = names.at(0) ?? leaves[0];
  const imports = [...new Set(names.flatMap(({ needs }) => needs ?? []))];
  const edits = [...names.map(({ edit }) => edit), ...parenthesisRemovals(solution, place.path, names)];
  const joins = mayJoin ? joinsIn(solution, place.path, edits) : [];
  return {
    summary: `shortens ${counted(names.length, 'name')}`,
    place,
    rule: 'unnecessary-qualifier',
    parts: [
      ...names,
      ...joins.map((join) => ({ place: join, summary: 'joins the arms of an `#if`, which then say the same' })),
    ],
    edits: [
      ...(imports.length > 0 ? editDirectives(parsedFile(solution, place.path), imports) : []),
      ...edits.filter((edit) => !joins.some((join) => covers(join, edit))),
      ...joins,
    ],
    drops: names.flatMap(({ drop, excused = [] }) => [...(drop ? [drop] : []), ...excused]),
    leaves,
    isOptional: true,
    fallback(failures) {
      const isAtFault = ({ place: { start, end } }: Shortening): boolean =>
        failures.some(({ place: at }) => at.start <= end && start <= at.end);
      const rest = names.filter(names.some(isAtFault) ? (name) => !isAtFault(name) : ({ needs }) => !needs);
      if (rest.length < names.length) return changeOf(solution, rest, [...leaves, ...failures], mayJoin);
      return joins.length > 0 ? changeOf(solution, names, leaves, false) : undefined;
    },
  };
}

function parenthesisRemovals({ workspace }: Solution, path: string, names: readonly Shortening[]): Edit[] {
  const { text } = workspace.text(path);
  const removed = names.map(({ edit }) => edit);
  const pairs = names
    .filter(({ edit }) => text.slice(edit.start, edit.end).includes('::'))
    .flatMap(({ head: { binder, node }, edit }) => {
      const own = needlessParentheses(binder, text, node, removed);
      return own ? { ...own, path } : (needlessDelimiters(workspace, edit, removed) ?? []);
    });
  return uniqueBy(pairs, (pair) => `${pair.start} ${pair.path}`).flatMap((pair) =>
    [pair.start, pair.end - 1].map((start) => ({ path: pair.path, start, end: start + 1, insert: '' })),
  );
}
