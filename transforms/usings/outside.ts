/**
 * Moves using directives out of their namespaces.
 *
 *     namespace Acme.Billing           using Acme.Data;
 *     {                          →
 *         using Data;                  namespace Acme.Billing
 *                                      {
 */
import { contains, counted, uniqueBy } from '../../src/base/index.js';
import type { Span } from '../../src/base/index.js';
import { NodeKind } from '../../src/binder/index.js';
import { FILE, moveDirectivesOut, nodesOf, usingContainerOf } from '../../src/edit/index.js';
import type { Change, Transform } from '../../src/engine/proposal.js';
import { editableFiles, importIn, isSameImport } from './directives.js';
import type { FileUsing, FileWithUsings } from './directives.js';
import { withBacktracking } from './suspects.js';

export function usingsOutside(): Transform {
  return (solution) => ({
    placement: 'outside',
    changes: editableFiles(solution).flatMap((file) => {
      const inner = file.directives.filter(({ container }) => container !== FILE);
      return inner.length > 0 ? withBacktracking(solution, file, inner, (directives) => moveOut(file, directives)) : [];
    }),
  });
}

function moveOut(file: FileWithUsings, directives: readonly FileUsing[]): Change {
  const externs = file.syntaxes.flatMap((syntax) =>
    syntax.data.externAliases.map((extern) => ({ ...extern, container: usingContainerOf(syntax, extern.scope) })),
  );
  const outerExterns = externs.filter(({ container }) => container === FILE);
  const needed = uniqueBy(
    externs.filter(({ container, name }) => container !== FILE && directives.some((each) => startsWith(each, name))),
    ({ start }) => start,
  );
  const newExterns = uniqueBy(needed, ({ name }) => name).filter(
    ({ name }) => !outerExterns.some((other) => other.name === name),
  );
  const outerUsings = file.directives.filter(({ container }) => container === FILE);
  const carried = directives.filter((directive, at) => !isAliasTaken(directive, directives.slice(0, at)));
  const moved: Span[] = [...newExterns, ...carried];
  const dropped = [...needed, ...directives].filter((each) => !moved.includes(each));
  return {
    summary: `moves ${counted(directives.length, 'using')} outside the namespace`,
    place: directives[0],
    edits: moveDirectivesOut(file, { carried: moved, dropped }, [
      { directives: newExterns, after: outerExterns },
      { directives: carried, after: [...outerExterns, ...outerUsings] },
    ]),
  };
}

/** Whether a dotted name in the directive starts with that name, as with an extern alias that it cannot leave behind. */
function startsWith({ views, start, end }: FileUsing, name: string): boolean {
  return views.some(({ binder: { syntax } }) =>
    [...nodesOf(syntax, NodeKind.Name)].some(
      (node) => contains({ start, end }, syntax.start(node)) && syntax.name(node) === name,
    ),
  );
}

/** `using Id = Guid;` cannot join `using Id = int;` at the top. It goes, and its uses are spelled out. */
function isAliasTaken({ alias, views }: FileUsing, earlier: readonly FileUsing[]): boolean {
  if (!alias) return false;
  const arrivals = earlier.filter((other) => other.alias?.name === alias.name).flatMap((other) => other.views);
  return views.some((view) => {
    const own = importIn(view);
    const others = [
      ...view.binder.importsOf(0),
      ...arrivals.filter(({ binder }) => binder === view.binder).flatMap((other) => importIn(other) ?? []),
    ];
    const other = others.find(({ directive }) => directive.alias?.name === alias.name);
    return other && own && (other.directive.isGlobal || !isSameImport(own, other));
  });
}
