/**
 * Moves using directives out of their namespaces.
 *
 *     namespace Acme.Billing           using Acme.Data;
 *     {                          →
 *         using Data;                  namespace Acme.Billing
 *                                      {
 */
import { contains, counted, groupBy, uniqueBy } from '../../src/base/index.js';
import type { Span } from '../../src/base/index.js';
import { NodeKind } from '../../src/binder/index.js';
import { FILE, insertionPointInFile, insertLines, nodesOf, Removal, usingContainerOf } from '../../src/edit/index.js';
import type { UsingContainer } from '../../src/edit/index.js';
import type { Change, Edit, Transform } from '../../src/engine/proposal.js';
import { MovedUsings } from './carry.js';
import { editableFiles, importIn, isSameImport } from './directives.js';
import type { FileUsing, FileWithUsings } from './directives.js';
import { retreating } from './suspects.js';

export function usingsOutside(): Transform {
  return (solution) => ({
    placement: 'outside',
    changes: editableFiles(solution).flatMap((file) => {
      const inner = file.directives.filter(({ holder }) => holder !== FILE);
      return inner.length > 0 ? retreating(solution, file, inner, (directives) => moveOut(file, directives)) : [];
    }),
  });
}

function moveOut(file: FileWithUsings, directives: readonly FileUsing[]): Change {
  const externs = file.syntaxes.flatMap((syntax) =>
    syntax.data.externAliases.map((extern) => ({ ...extern, holder: usingContainerOf(syntax, extern.scope) })),
  );
  const outerExterns = externs.filter(({ holder }) => holder === FILE);
  const needed = uniqueBy(
    externs.filter(({ holder, name }) => holder !== FILE && directives.some((each) => startsWith(each, name))),
    ({ start }) => start,
  );
  const newExterns = uniqueBy(needed, ({ name }) => name).filter(
    ({ name }) => !outerExterns.some((other) => other.name === name),
  );
  const outerUsings = file.directives.filter(({ holder }) => holder === FILE);
  const carried = directives.filter((directive, at) => !isAliasTaken(directive, directives.slice(0, at)));
  const moved: Span[] = [...newExterns, ...carried];
  const dropped = [...needed, ...directives].filter((each) => !moved.includes(each));
  const cut = new Removal(file, { carried: moved, dropped, isMove: true });
  return {
    summary: `moves ${counted(directives.length, 'using')} outside the namespace`,
    place: directives[0],
    edits: [
      ...insertions(cut, newExterns, outerExterns),
      ...insertions(cut, carried, [...outerExterns, ...outerUsings]),
      ...cut.edits(),
    ],
  };
}

/** Each namespace's directives go to the top of the innermost conditional that holds it and no earlier code. */
function insertions(
  cut: Removal,
  directives: readonly (Span & { holder: UsingContainer })[],
  after: readonly Span[],
): Edit[] {
  const loads = [...groupBy(directives, ({ holder }) => holder).values()].map((own) => {
    const insertionPoint = insertionPointInFile(cut.file, after, own[0].start);
    return { insertionPoint, movedUsings: new MovedUsings(cut, own, insertionPoint.offset, true) };
  });
  return [...groupBy(loads, ({ insertionPoint }) => insertionPoint.offset).values()].map((alike) => {
    const lines = alike.flatMap(({ movedUsings }) => movedUsings.lines());
    return insertLines(cut.file, alike[0].insertionPoint, lines, alike[0].movedUsings.gap());
  });
}

/** Whether a dotted name in the directive starts with that name, as with an extern alias that it cannot leave behind. */
function startsWith({ views, start, end }: FileUsing, name: string): boolean {
  return views.some(({ binder: { syntax } }) =>
    [...nodesOf(syntax, NodeKind.Name)].some(
      (node) => contains({ start, end }, syntax.start(node)) && syntax.name(node) === name,
    ),
  );
}

/** An alias whose name means something else at the top cannot stand there. It goes, and its uses are spelled out. */
function isAliasTaken({ alias, views }: FileUsing, earlier: readonly FileUsing[]): boolean {
  if (!alias) return false;
  const arrivals = earlier.filter((other) => other.alias?.name === alias.name).flatMap((other) => other.views);
  return views.some((view) => {
    const own = importIn(view);
    const rivals = [
      ...view.binder.importsOf(0),
      ...arrivals.filter(({ binder }) => binder === view.binder).flatMap((other) => importIn(other) ?? []),
    ];
    const rival = rivals.find(({ directive }) => directive.alias?.name === alias.name);
    return rival && own && (rival.directive.isGlobal || !isSameImport(own, rival));
  });
}
