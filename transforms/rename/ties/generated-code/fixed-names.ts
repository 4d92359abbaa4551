/** The names that a build will go on writing, whatever the C# is called. */
import type { Risk } from '../../../../src/engine/proposal.js';
import { textMentions } from '../../mentions.js';
import { innerAttributes, partsOfType } from '../attributes.js';
import type { RenamedType } from '../renamed.js';
import type { DependencyContext, NameDependency } from '../tie.js';

export const fixedNames: NameDependency = (context) => {
  const asked = new Set(context.renaming.requested.map(({ from }) => from));
  const types = context.types.filter(({ from }) => asked.has(from.fullName));
  return { risks: [...inGenerators(context), ...types.flatMap((type) => declaredByBuild(context, type))] };
};

/** `AddSource("…", "namespace Shop { … }")` in a generator of the repository. */
function inGenerators({ solution, renaming, edits }: DependencyContext): Risk[] {
  const paths = solution.compilations
    .filter(({ files }) =>
      [...files.values()].some(({ data }) =>
        data.names.some((name) => name.endsWith('GeneratorInitializationContext')),
      ),
    )
    .flatMap(({ project }) => project.sources);
  const reason = 'this source generator has the old name in a string, and may go on writing it';
  const mentions = textMentions(solution, renaming, edits, [...new Set(paths)]);
  return mentions.map(({ place }) => ({ place, reason, advice: 'Change that string first.' }));
}

/** A `partial class Shelf` may only add to a message of a `.proto`. One that a generator adds to has an attribute or a base. */
function declaredByBuild({ solution }: DependencyContext, { symbol, compilation, from }: RenamedType): Risk[] {
  const places = symbol.origins().flatMap(({ place }) => place ?? []);
  const built = places.filter(({ path }) => solution.workspace.protectionOf(path) === 'build-output');
  const drawsGenerator = partsOfType(solution, symbol).some(
    (part) => part.declaration.attributes.length + part.declaration.bases.length + innerAttributes(part).length > 0,
  );
  const fixed = built.find(({ path }) => !drawsGenerator || !compilation.project.generatedSources?.includes(path));
  const reason = `the build declares ${from.fullName}, and would write it again`;
  return fixed
    ? [
        {
          place: places.find((place) => !built.includes(place)) ?? fixed,
          reason,
          advice: 'Change what it is generated from.',
        },
      ]
    : [];
}
