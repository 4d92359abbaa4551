/** A Razor file's class is named after the file, and its namespace after the folder, unless a `@namespace` says otherwise. */
import { posix } from 'node:path';
import { uniqueBy } from '../../src/base/index.js';
import type { FileBinder } from '../../src/binder/index.js';
import { markupEdit } from '../../src/edit/index.js';
import type { ImpliedNaming, Solution } from '../../src/edit/index.js';
import type { Edit, Move, Risk } from '../../src/engine/proposal.js';
import { renameDeclaration } from './relocation.js';
import { parentOf, renamed, spelled } from './renaming.js';
import type { Renamed, Renaming } from './renaming.js';

interface MarkupClass extends Renamed {
  readonly binder: FileBinder;
  /** The markup file. */
  readonly path: string;
  readonly naming: ImpliedNaming;
}

/** The moves and the `@namespace` lines that give each such class its new full name, or keep its old one. */
export function markupClassChanges(
  solution: Solution,
  renaming: Renaming,
): { edits: Edit[]; moves: Move[]; risks: Risk[] } {
  const classes = renaming.isReplacement ? [] : markupClasses(solution, renaming);
  const retitled = classes.filter(
    ({ naming, oldName, newSimpleName }) => naming.isNamedByFile && oldName !== newSimpleName,
  );
  return {
    edits: namespaceEdits(classes, renaming),
    moves: retitled.map(({ path, newSimpleName }) => ({
      from: path,
      to: posix.join(posix.dirname(path), newSimpleName + posix.extname(path)),
    })),
    risks: retitled
      .filter(({ newSimpleName }) => /^\p{Ll}/u.test(newSimpleName))
      .map(({ path }) => ({
        place: { path, start: 0, end: 0 },
        reason: "a component's name cannot start with a lower-case letter (RZ10011)",
        advice: 'Choose another name.',
      })),
  };
}

function markupClasses({ compilations }: Solution, renaming: Renaming): MarkupClass[] {
  const all = compilations.flatMap((compilation) =>
    [...compilation.projections].flatMap(([document, { path, naming }]) => {
      const binder = compilation.binderOf(document);
      const declaration = binder.syntax.data.types.at(0);
      const type = naming && declaration && binder.typeAt(declaration.scope);
      if (!type) return [];
      const to = renaming.newNameIn(document, type) ?? type.fullName;
      return { ...renamed('type', type.fullName, to), binder, path, naming };
    }),
  );
  return uniqueBy(all, ({ path }) => path);
}

/** Outermost files first: one `@namespace` in an `_Imports.razor` serves all the files below it. */
function namespaceEdits(classes: readonly MarkupClass[], renaming: Renaming): Edit[] {
  const set = new Map<string, string>();
  const depthOf = ({ naming }: MarkupClass): number => naming.namespaceSources.length;
  return classes
    .toSorted((a, b) => depthOf(a) - depthOf(b))
    .flatMap(({ binder, path, naming, from, to }) => {
      const [old, wanted] = [parentOf(from), parentOf(to)];
      const [own, ...above] = naming.namespaceSources;
      if (own.isSet) {
        set.set(path, wanted);
        return old === wanted ? [] : renameDeclaration(binder.path, binder.syntax.data.namespaces[0], wanted);
      }
      const setter = above.find((source) => set.has(source.path));
      const root = renaming.newNamespace(binder.compilation.project.rootNamespace);
      const fromRoot = root !== undefined && naming.rootSuffix !== undefined ? root + naming.rootSuffix : old;
      const implied = setter ? set.get(setter.path) + setter.suffix : fromRoot;
      if (implied.replaceAll('@', '') === wanted) return [];
      set.set(path, wanted);
      return markupEdit(binder.path, naming.setNamespace(spelled(wanted)));
    });
}
