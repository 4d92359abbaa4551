/** Rewrites `<Using>` items, `RootNamespace` and `StartupObject`. */
import { uniqueBy } from '../../src/base/index.js';
import { findNamespace } from '../../src/binder/index.js';
import type { Compilation } from '../../src/binder/index.js';
import { removeItem, setProperty } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Edit } from '../../src/engine/proposal.js';
import { renamedNamesIn, renamedText } from './dotted-text.js';
import type { Renaming } from './renaming.js';

export function projectEdits(solution: Solution, renaming: Renaming): Edit[] {
  const edits = solution.compilations
    .filter(({ isSynthetic }) => !isSynthetic)
    .flatMap((compilation) => [
      ...usingEdits(solution, compilation, renaming),
      ...(renaming.isReplacement ? [] : propertyEdits(solution, compilation, renaming)),
    ]);
  return uniqueBy(edits, ({ path, start }) => `${path} ${start}`);
}

function usingEdits({ workspace }: Solution, compilation: Compilation, renaming: Renaming): Edit[] {
  return compilation.project.usings.flatMap(({ name, place }) => {
    const space = findNamespace(compilation.global, name.replace(/^global::/, ''));
    if (place && space && renaming.vanishes(space) && !renaming.newName(space)) return removeItem(workspace, place);
    const renamed = renamedNamesIn(name, (written) => renamedText(compilation, renaming, written));
    if (!place || renamed.length === 0) return [];
    const text = renamed.reduceRight(
      (all, { start, end, insert }) => all.slice(0, start) + insert + all.slice(end),
      name,
    );
    return [{ ...place, insert: text.replaceAll('<', '&lt;').replaceAll('>', '&gt;') }];
  });
}

function propertyEdits({ workspace }: Solution, compilation: Compilation, renaming: Renaming): Edit[] {
  const { project } = compilation;
  const edits = project.nameProperties.flatMap(({ property, value, place }) => {
    const insert =
      property === 'RootNamespace' ? renaming.newNamespace(value) : renamedText(compilation, renaming, value);
    return place && insert !== undefined ? [{ ...place, insert }] : [];
  });
  // Razor classes and resources take their namespace from the project's name where no property gives one.
  const newRoot = renaming.newNamespace(project.rootNamespace);
  const isWritten = project.nameProperties.some(({ property, place }) => property === 'RootNamespace' && place);
  const isUsed = project.resources.some(({ isResx }) => isResx) || project.markup.some(({ kind }) => kind === 'razor');
  const needsRoot = newRoot !== undefined && !isWritten && isUsed;
  return needsRoot ? [...edits, ...setProperty(workspace, project, 'RootNamespace', newRoot)] : edits;
}
