/**
 * Moves using directives out of their namespaces.
 *
 *     namespace Acme.Billing           using Acme.Data;
 *     {                          →
 *         using Data;                  namespace Acme.Billing
 *                                      {
 */
import { groupBy } from '../src/base/collections.js';
import { Cut } from '../src/rewrite/cut.js';
import { fileLanding, insertLines } from '../src/rewrite/landing.js';
import { FILE } from '../src/rewrite/layout.js';
import type { Change, Edit, Transform } from '../src/rewrite/proposal.js';
import { Cargo } from './usings/carry.js';
import { editableFiles, importIn, isSameImport, usingsCount } from './usings/directives.js';
import type { Directive, SourceFile } from './usings/directives.js';
import { retreating } from './usings/suspects.js';

export function usingsOutside(): Transform {
  return (solution) => ({
    placement: 'outside',
    changes: editableFiles(solution).flatMap((file) => {
      const inner = file.directives.filter(({ holder }) => holder !== FILE);
      return inner.length > 0 ? retreating(solution, file, inner, (directives) => moveOut(file, directives)) : [];
    }),
  });
}

function moveOut(file: SourceFile, directives: readonly Directive[]): Change {
  const cut = new Cut(file, directives, 'move');
  const carried = directives.filter((directive, at) => !isAliasTaken(directive, directives.slice(0, at)));
  return {
    summary: `moved ${usingsCount(directives.length)} outside the namespace`,
    place: directives[0],
    edits: [...insertions(file, cut, carried), ...cut.edits()],
  };
}

/** Each namespace's directives go to the top of the innermost conditional that holds it and no earlier code. */
function insertions(file: SourceFile, cut: Cut, directives: readonly Directive[]): Edit[] {
  const externs = file.syntaxes.flatMap(({ data }) => data.externAliases.filter(({ scope }) => scope === 0));
  const atTop = [...externs, ...file.directives.filter(({ holder }) => holder === FILE)];
  const loads = [...groupBy(directives, ({ holder }) => holder).values()].map((own) => {
    const landing = fileLanding(file, atTop, own[0].start);
    return { landing, cargo: new Cargo(cut, own, landing.offset, true) };
  });
  return [...groupBy(loads, ({ landing }) => landing.offset).values()].map((alike) =>
    insertLines(
      file,
      alike[0].landing,
      alike.flatMap(({ cargo }) => cargo.lines()),
      alike[0].cargo.gap(),
    ),
  );
}

/** An alias whose name means something else at the top cannot stand there. It goes, and its uses are spelled out. */
function isAliasTaken({ alias, views }: Directive, earlier: readonly Directive[]): boolean {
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
