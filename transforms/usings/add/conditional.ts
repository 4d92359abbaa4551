/** A directive that was deleted with its `#if` leaves no configuration in which to compare what it brought. */
import { uniqueBy } from '../../../src/base/index.js';
import type { Baseline } from '../../../src/baseline/index.js';
import { allImports, describe, findNamespace, NodeFlag, NodeKind, useAt } from '../../../src/binder/index.js';
import type { FileBinder, NodeId } from '../../../src/binder/index.js';
import { importedFrom, nodesOf, relativePath } from '../../../src/edit/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Declined, Risk } from '../../../src/engine/proposal.js';
import { withCandidates } from './candidates.js';
import type { Missing } from './candidates.js';
import { nameOf, namespaceOf, placeOf } from './imports.js';
import type { Decided } from './imports.js';

/** With `#if !LEGACY using System.Linq; #endif`, `Where` may have been another namespace's under `LEGACY`. */
export function conditionalImportRisks(
  { workspace }: Solution,
  { snapshot }: Baseline,
  known: readonly Decided[],
): Risk[] {
  if (known.length === 0) return [];
  const stored = relativePath(workspace.root, known[0].binder.path);
  const views = snapshot.files.find(({ path }) => path === stored)?.views ?? [];
  const unbuilt = views.filter(({ project }) => snapshot.projects[project].invention !== '');
  const built = views.filter((view) => !unbuilt.includes(view));
  return uniqueBy(known, (each) => `${namespaceOf(each)} ${nameOf(each)}`).flatMap((each) => {
    const [key, name] = [`N:${namespaceOf(each)}`, nameOf(each)];
    if (!built.every(({ usings }) => usings.includes(key))) return [];
    const rival = unbuilt
      .flatMap(({ usings }) => (usings.includes(key) ? [] : usings))
      .map((other) => findNamespace(each.binder.compilation.global, other.replace(/^N:/, '')))
      .find((space) => importedFrom(space, name).length > 0);
    if (!rival) return [];
    return {
      place: placeOf(each),
      reason: `${namespaceOf(each)} was imported under an \`#if\`, and without it \`${name}\` may have been from ${rival.fullName}`,
      advice: 'Write that directive again, or pass `--allow-unknown`.',
    };
  });
}

/** After `#if LEGACY using Compat; #endif` is deleted, `text.Count()` may still compile under `LEGACY`, with another `Count`. */
export function displacedUnderOtherSymbols(solution: Solution, { snapshot }: Baseline, path: string): Declined[] {
  const stored = relativePath(solution.workspace.root, path);
  const views = snapshot.files.find((file) => file.path === stored)?.views ?? [];
  const built = views.filter(({ project }) => snapshot.projects[project].invention === '');
  const binders = solution.bindersOf(path);
  // Of a branch that no project builds, a view has the names: those of its directives too.
  const conditional = views
    .filter((view) => !built.includes(view))
    .flatMap(({ usings, names }) => {
      const answers = [...new Set(names)].flatMap((at) => (at > 0 ? snapshot.answers[at - 1] : []));
      const named = answers.flatMap((answer) => (answer.kind === 'name' ? answer.referents[0].id : []));
      return usings.filter((key) => named.includes(key) || !built.some((view) => view.usings.includes(key)));
    });
  const isImported = (name: string): boolean =>
    binders
      .flatMap(allImports)
      .some(({ target, directive }) => !directive.alias && target?.kind === 'namespace' && target.fullName === name);
  const olds = conditional.flatMap((key) => (key.startsWith('N:') ? key.slice(2) : []));
  const lost = [...new Set(olds)].filter((name) => !isImported(name));
  const declines = (lost.length > 0 ? binders : []).flatMap((binder) => {
    const { syntax, compilation } = binder;
    const spaces = lost.flatMap((name) => findNamespace(compilation.global, name) ?? []);
    const bringsOf = (node: NodeId): Missing['all'] =>
      spaces.flatMap((space) => importedFrom(space, syntax.name(node)));
    const names = [...nodesOf(syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)]
      .filter((node) => bringsOf(node).length > 0 && mayYieldToImport(binder, node))
      .map((node) => ({ binder, node, mayBeGenerated: false }));
    return withCandidates(names).flatMap((each) => {
      const symbol = each.fitting.find((candidate) => bringsOf(each.node).includes(candidate));
      const reason =
        symbol &&
        `\`${nameOf(each)}\` may have meant ${describe(symbol)} under an \`#if\` whose using directive is gone`;
      return reason
        ? { place: placeOf(each), reason, advice: 'Write that directive again, or leave out `--baseline`.' }
        : [];
    });
  });
  return uniqueBy(declines, ({ reason }) => reason);
}

/** A local, a member or a nested type wins whatever is imported. */
function mayYieldToImport(binder: FileBinder, node: NodeId): boolean {
  if (binder.syntax.kind(node) !== NodeKind.Name) return useAt(binder, node)?.chosen?.member.extension !== undefined;
  const { status, via } = binder.bind(node);
  return status === 'found' && (via === 'import' || via === 'namespace') && !binder.syntax.has(node, NodeFlag.InUsing);
}
