/** Puts declarations into another namespace, with as few changed lines as their file allows. */
import { covers, uniqueBy } from '../../src/base/index.js';
import { NONE } from '../../src/binder/index.js';
import type { NamespaceDeclaration } from '../../src/binder/index.js';
import { afterBlankLines, lineStart, nextLineStart } from '../../src/edit/index.js';
import type { ParsedFile, Solution } from '../../src/edit/index.js';
import type { Edit } from '../../src/engine/proposal.js';
import { beforeBlankLines, everyDeclaration, indentUnit, reindent } from './blocks.js';
import { spelled } from './renaming.js';
import { runsOf } from './runs.js';
import { enclosing, linesOf, mustStay, Split } from './split.js';
import type { Relocation } from './split.js';

const FIRST_WITH_FILE_SCOPED_NAMESPACES = 10;

/** So many namespaces with braces make that the project's custom. */
const CUSTOM_STARTS_AT = 8;

export function renameDeclaration(path: string, { parts }: NamespaceDeclaration, name: string): Edit {
  return { path, start: parts[0].start, end: parts[parts.length - 1].end, insert: spelled(name) };
}

/** `edits` and the edits that relocate. Those of `edits` in text that is removed go with that text. */
export function relocate(
  solution: Solution,
  file: ParsedFile,
  all: readonly Relocation[],
  edits: readonly Edit[],
): Edit[] {
  const headers = new Map(all.map((relocation) => [relocation, headerEdit(solution, file, all, relocation)]));
  const relocations = runsOf(
    file,
    all.filter((relocation) => !headers.get(relocation)),
  );
  const leaving = relocations.map((relocation) => linesOf(file, relocation));
  const own = [
    ...uniqueBy(
      [...headers.values()].flatMap((edit) => edit ?? []),
      ({ start }) => start,
    ),
    ...relocations.flatMap((relocation) => new Split(file, relocation, edits, leaving).edits()),
  ];
  const removed = own.filter(({ start, end }) => end > start);
  const fileScoped = relocations.flatMap(enclosing).find(({ isFileScoped }) => isFileScoped);
  const braces = fileScoped ? withBraces(file, fileScoped, relocations) : [];
  // A using that is added at the top of a file goes above a namespace that is opened at the same place.
  const isRemoved = (edit: Edit): boolean =>
    removed.some((span) => covers(span, edit) && edit.end > span.start && edit.start < span.end);
  return [...edits.filter((edit) => !isRemoved(edit)), ...own, ...braces];
}

/** Where everything in a namespace declaration moves, that is renamed. A file that has none gets a file-scoped one. */
function headerEdit(
  solution: Solution,
  file: ParsedFile,
  all: readonly Relocation[],
  one: Relocation,
): Edit | undefined {
  const { path, newline } = file;
  const around = enclosing(one);
  const movesAll = everyDeclaration(file)
    .filter((each) => around.length === 0 || (covers(around[0], each) && each.start !== around[0].start))
    .every((each) => all.some(({ member, into }) => into === one.into && covers(member, each)));
  if (!movesAll || one.into === '' || around.length > 1) return undefined;
  if (around.length === 1) return renameDeclaration(path, around[0], one.into);
  const start = Math.min(...all.map((each) => linesOf(file, each).start));
  const insert = `namespace ${spelled(one.into)};${newline}${newline}`;
  return takesFileScoped(solution, file) ? { path, start, end: start, insert } : undefined;
}

/** A file-scoped namespace must be the only one in its file, so what stays in it gets braces. */
function withBraces(file: ParsedFile, { bodyStart }: NamespaceDeclaration, relocations: readonly Relocation[]): Edit[] {
  const { path, text, newline } = file;
  const moved = relocations.map((each) => linesOf(file, each)).sort((a, b) => a.start - b.start);
  // In `namespace Shop; class A { }` the body starts on the header's line.
  const bodyLine = Math.min(
    nextLineStart(text, bodyStart),
    ...everyDeclaration(file)
      .map(({ start }) => start)
      .filter((start) => start >= bodyStart),
  );
  const starts = [bodyLine, ...moved.map(({ end }) => end)];
  const gaps = starts.map((start, at) => ({ start, end: moved[at]?.start ?? text.length }));
  const [first, last] = [gaps[0], gaps[gaps.length - 1]];
  const edits = gaps
    .filter((gap) => mustStay(file, gap))
    .map(({ start, end }) => ({ start: afterBlankLines(text, start), end: beforeBlankLines(text, end) }))
    .flatMap((body) => reindent(file, body, '', indentUnit(text)));
  if (mustStay(file, { start: bodyStart, end: first.end })) {
    const comment = text.slice(bodyStart, first.start).trimEnd();
    edits.unshift({
      path,
      start: bodyStart - 1,
      end: afterBlankLines(text, first.start),
      insert: `${comment}${newline}{${newline}`,
    });
  }
  const close = text.length === lineStart(text, text.length) ? `}${newline}` : `${newline}}`;
  return mustStay(file, last) ? [...edits, { path, start: text.length, end: text.length, insert: close }] : edits;
}

/** It changes the fewest lines, so it is used unless the language, a setting or a settled custom says otherwise. */
function takesFileScoped({ compilations, workspace }: Solution, { path, syntaxes }: ParsedFile): boolean {
  const own = compilations.filter(({ files }) => files.has(path));
  const declarations = [...own[0].files.values()].flatMap(({ data }) => data.namespaces);
  const blocks = declarations.filter(({ isFileScoped }) => !isFileScoped).length;
  const setting = workspace.editorConfig(path).csharp_style_namespace_declarations as string | undefined;
  return (
    syntaxes.every(({ data }) => data.topLevel === NONE && data.inactive.length === 0) &&
    own.every(({ project }) => project.languageVersion >= FIRST_WITH_FILE_SCOPED_NAMESPACES) &&
    (setting ? setting.startsWith('file_scoped') : blocks < CUSTOM_STARTS_AT || blocks * 2 < declarations.length)
  );
}
