/** A baseline knows what built code meant in the builds, and not under symbols that no project sets. */
import { uniqueBy } from '../../../src/base/index.js';
import type { Baseline } from '../../../src/baseline/index.js';
import { allImports, findNamespace } from '../../../src/binder/index.js';
import { importedFrom, relativePath } from '../../../src/edit/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Risk } from '../../../src/engine/proposal.js';
import { withCandidates } from './candidates.js';
import type { Missing } from './candidates.js';
import { missingUnderOtherSymbols } from './missing.js';
import { nameOf, namespaceOf, placeOf } from './imports.js';
import type { Decided } from './imports.js';

/** With `#if !LEGACY using static Tools; #endif`, a call may need a lost using under `LEGACY` alone. */
export function lostUnderOtherSymbols(solution: Solution, { snapshot }: Baseline, path: string): Missing[] {
  const stored = relativePath(solution.workspace.root, path);
  const binders = solution.bindersOf(path).filter(({ compilation }) => compilation.isSynthetic);
  const views = binders.length > 0 ? (snapshot.files.find((file) => file.path === stored)?.views ?? []) : [];
  const olds = new Set(
    views.flatMap(({ usings }) => usings.flatMap((key) => (key.startsWith('N:') ? key.slice(2) : []))),
  );
  return binders.flatMap((binder) => {
    const lost = [...olds]
      .flatMap((name) => findNamespace(binder.compilation.global, name) ?? [])
      .filter((space) => !allImports(binder).some(({ target, directive }) => !directive.alias && target === space));
    const bringsOf = (name: string): Missing['all'] => lost.flatMap((space) => importedFrom(space, name));
    const names =
      lost.length > 0 ? missingUnderOtherSymbols(solution, binder, (name) => bringsOf(name).length > 0) : [];
    return withCandidates(names).flatMap((missing) => {
      const fitting = missing.fitting.filter((each) => bringsOf(nameOf(missing)).includes(each));
      return fitting.length > 0 ? { ...missing, fitting } : [];
    });
  });
}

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
