/** Rewrites the places in Razor files that are sure to hold a namespace or a type. Nothing verifies them. */
import { uniqueBy, writtenPath } from '../../src/base/index.js';
import type { Span } from '../../src/base/index.js';
import type { Compilation } from '../../src/binder/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Edit } from '../../src/engine/proposal.js';
import { renamedNamesIn, renamedText } from './dotted-text.js';
import type { Renaming } from './renaming.js';

const DIRECTIVES = /(?<=^[ \t]*@(?:using|namespace|model|inject|inherits|implements|layout)[ \t]+)(?!\().*/gm;

export function markupEdits(solution: Solution, renaming: Renaming): Edit[] {
  const files = solution.compilations.flatMap((compilation) =>
    compilation.project.markup.filter(({ kind }) => kind === 'razor').map((file) => ({ ...file, compilation })),
  );
  const read = new Set(solution.paths.map(writtenPath));
  return uniqueBy(
    files.filter(({ path }) => !read.has(path)),
    ({ path }) => path,
  ).flatMap(({ path, compilation }) =>
    [...solution.workspace.text(path).text.matchAll(DIRECTIVES)].flatMap(({ 0: line, index }) =>
      renamedNamesIn(line, (name, span) =>
        isDeclaredName(line, span)
          ? undefined
          : (renamedText(compilation, renaming, name) ?? renamedSimpleName(compilation, renaming, name)),
      ).map(({ start, end, insert }) => ({ path, start: index + start, end: index + end, insert })),
    ),
  );
}

/** The property of an `@inject`, or the alias of a `@using`. */
function isDeclaredName(line: string, { start, end }: Span): boolean {
  const before = line.slice(0, start);
  return /^\s*=/.test(line.slice(end)) || (/[\p{L}\p{N}_>?\]]\s+$/u.test(before) && before.trim() !== 'static');
}

/** A simple name is taken for the renamed type only where no other type in source has it. */
function renamedSimpleName(
  { files, references }: Compilation,
  { requested }: Renaming,
  name: string,
): string | undefined {
  const type = requested.find(({ kind, oldName }) => kind === 'type' && oldName === name);
  if (!type) return undefined;
  const declarations = [files, ...references.map((other) => other.files)]
    .flatMap((each) => [...each.values()])
    .flatMap(({ data }) => data.types);
  const namesakes = declarations.filter(({ identifier }) => identifier.name === name);
  const isOnly = namesakes.length === 1 || (namesakes.length > 1 && namesakes.every(({ isPartial }) => isPartial));
  return isOnly ? type.to.replace(/[^.]*$/, type.newSimpleName) : undefined;
}
