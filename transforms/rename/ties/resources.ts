/** A resource's manifest name comes from `RootNamespace` and its folder, and code builds it again from a type's name. */
import { posix } from 'node:path';
import { uniqueBy } from '../../../src/base/index.js';
import type { Compilation } from '../../../src/binder/index.js';
import { isInNamespace } from '../renaming.js';
import type { Renamed } from '../renaming.js';
import { startOf } from './tie.js';
import type { NameDependency } from './tie.js';

/** `GetManifestResourceStream(typeof(Seeder), "seed.txt")`, `IStringLocalizer<Texts>`. */
const LOOKUP_BY_TYPE = /Localiz|ResourceManager$|^GetManifestResource|EmbeddedFileProvider$|^ToolboxBitmap/;

export const resources: NameDependency = ({ solution, renaming, edits }) => {
  const real = solution.compilations.filter(({ isSynthetic }) => !isSynthetic);
  const looksUpByType = (): boolean =>
    real.some(({ files }) =>
      [...files.values()].some(({ data }) => data.names.some((name) => LOOKUP_BY_TYPE.test(name))),
    );
  const risks = real.flatMap((compilation) => {
    const { project } = compilation;
    const changesRoot =
      renaming.newNamespace(project.rootNamespace) !== undefined &&
      edits.some(({ path }) => project.projectFiles.includes(path));
    return project.resources
      .filter((path) => !followsItsClass(compilation, path))
      .filter(
        (path) =>
          changesRoot || (renaming.requested.some((pair) => isNamedAfter(compilation, pair, path)) && looksUpByType()),
      )
      .map((path) => ({
        place: startOf(path),
        reason: changesRoot
          ? 'this resource would get another manifest name'
          : `this resource may be found by the name ${renaming.requested.find((pair) => isNamedAfter(compilation, pair, path))?.from}`,
        advice: 'Give it a `LogicalName`, and find it by that.',
      }));
  });
  return { risks: uniqueBy(risks, ({ place }) => place.path) };
};

/** `Till.resx` and `Till.de.resx` are named after the first class in `Till.cs`. */
function followsItsClass({ files }: Compilation, path: string): boolean {
  return files.has(path.replace(/(\.[a-z]{2,3}(-\w+)*)?\.resx$/i, '.cs')) && /\.resx$/i.test(path);
}

function isNamedAfter({ project }: Compilation, { kind, from, oldName }: Renamed, path: string): boolean {
  const parts = posix.relative(posix.dirname(project.path), path).split(/[/.]/);
  if (kind === 'type' && parts.includes(oldName)) return true;
  const namespace = kind === 'type' ? from.slice(0, -oldName.length - 1) : from;
  // `Resources/Pages.Home.resx` serves `Shop.Pages.Home`, whatever the first folder is called.
  const homes = [parts, parts.slice(1)].map((each) => [project.rootNamespace, ...each].join('.'));
  return homes.some((home) =>
    kind === 'type'
      ? home.replace(/(\.[^.]+){2}$/, '') === namespace && !/\.resx$/i.test(path)
      : isInNamespace(home, namespace),
  );
}
