/**
 * A resource's manifest name comes from `RootNamespace` and its folder, or from the class beside it. Code spells that
 * name in a string, or builds it from a type's name. Strings follow the resource, and the resource follows the type.
 */
import { posix } from 'node:path';
import { groupBy, uniqueBy } from '../../../../src/base/index.js';
import { setItemMetadata } from '../../../../src/edit/index.js';
import type { Edit, Move, Risk } from '../../../../src/engine/proposal.js';
import { startOf } from '../tie.js';
import type { DependencyContext, NameDependency } from '../tie.js';
import { localizers } from './localizers.js';
import { Lookups } from './lookups.js';
import { embeddedFiles, evaluatedWith, logicalName } from './names.js';
import type { Embedded } from './names.js';
import { resourceStrings } from './strings.js';

const BY_HAND = 'Give it a `LogicalName`, and find it by that.';

export const resources: NameDependency = (context) => {
  const files = embeddedFiles(context);
  if (files.length === 0) return {};
  const lookups = new Lookups(context);
  const localized = localizers(context, files);
  const risks: Risk[] = [];
  const names = new Map<Embedded, string>();
  for (const file of files) {
    const wanted = new Set([...lookups.namesFor(file, localized.isUsed), ...localized.namesFor(file)]);
    const [name = file.next] = wanted;
    names.set(file, name);
    const danger =
      wanted.size > 1 ? `code would look for it as ${[...wanted].join(' and as ')}` : lookups.doubtAbout(file, name);
    if (danger)
      risks.push({ place: startOf(file.path), reason: `this resource may be lost: ${danger}`, advice: BY_HAND });
  }
  const strays = [...names].filter(([file, name]) => name !== file.next);
  const moves = strays.flatMap(([file, name]) => moveFor(context, file, name) ?? []);
  const pins = logicalNames(
    context,
    strays.filter(([file]) => !moves.some(({ from }) => from === file.path)),
  );
  const strings = resourceStrings({ ...context, edits: [...context.edits, ...localized.edits] }, names, lookups);
  return {
    edits: [...strings.edits, ...pins.edits, ...localized.edits],
    moves,
    creates: localized.creates,
    explains: strings.explains,
    risks: uniqueBy([...risks, ...pins.risks, ...strings.risks], ({ place }) => place.path),
  };
};

/** `Resources/Texts.resx` becomes `Labels.resx`, where that alone gives it the name. */
function moveFor({ renameFiles, moves, solution }: DependencyContext, file: Embedded, name: string): Move | undefined {
  const { path, next, culture } = file;
  const stem = posix.basename(path, `${culture ? `.${culture}` : ''}.resx`);
  const folder = next.slice(0, -stem.length);
  const hasCode = ['.cs', '.Designer.cs'].some((rest) =>
    solution.workspace.files.kindOf(posix.join(posix.dirname(path), stem + rest)),
  );
  if (!renameFiles || file.isNamed || hasCode || moves.some(({ from }) => from === path)) return undefined;
  if (!next.endsWith(`.${stem}`) || !name.startsWith(folder) || name.includes('`')) return undefined;
  const to = name.slice(folder.length) + posix.basename(path).slice(stem.length);
  return { from: path, to: posix.join(posix.dirname(path), to) };
}

/** Each is evaluated again, since a later item may have the last word. */
function logicalNames(
  context: DependencyContext,
  strays: readonly (readonly [Embedded, string])[],
): { edits: Edit[]; risks: Risk[] } {
  const { workspace } = context.solution;
  const edits = [...groupBy(strays, ([{ project }]) => project.path).values()].flatMap((own) => {
    const values = new Map(own.map(([file, name]) => [file.path, logicalName(file, name)]));
    return setItemMetadata(workspace, own[0][0].project, 'EmbeddedResource', 'LogicalName', values);
  });
  const { projects } = strays.length > 0 ? evaluatedWith(workspace, [...context.edits, ...edits]) : workspace;
  const risks = strays
    .filter(([{ project, path }, name]) => {
      const now = projects.find(({ id }) => id === project.id)?.resources.find((each) => each.path === path);
      // The class that the build makes of a `.resx` does not heed `LogicalName`.
      return now?.name !== name || project.builtClasses?.some((built) => built.path === path);
    })
    .map(([{ path }, name]) => ({
      place: startOf(path),
      reason: `code would look for this resource as ${name}, and it cannot be given that name`,
      advice: BY_HAND,
    }));
  return { edits, risks };
}
