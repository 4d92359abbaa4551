/**
 * Puts a declaration into another namespace. It stays where it is in the file, so its `#if` and its place in the
 * assembly are kept: the namespaces around it are closed before it and opened again after it.
 */
import type { Span } from '../../src/base/span.js';
import { bodyIndent } from '../../src/rewrite/landing.js';
import type { ParsedFile } from '../../src/rewrite/layout.js';
import {
  endsLine,
  indentAt,
  isBlank,
  lineBefore,
  lineStart,
  nextLineStart,
  restOfLine,
  startsLine,
} from '../../src/rewrite/lines.js';
import type { Edit, Fragment } from '../../src/rewrite/proposal.js';
import type { Solution } from '../../src/solution/solution.js';
import { NONE } from '../../src/syntax/lowered.js';
import type { NamespaceDeclaration, TypeDeclaration } from '../../src/syntax/lowered.js';
import type { Syntax } from '../../src/syntax/syntax.js';
import { spelled } from './renaming.js';

export interface Relocation {
  readonly syntax: Syntax;
  readonly member: NamespaceDeclaration | TypeDeclaration;
  /** The full name of its new namespace; empty for the global one. */
  readonly into: string;
}

const FIRST_WITH_FILE_SCOPED_NAMESPACES = 10;

/** So many namespaces with braces make that the project's custom. */
const CUSTOM_STARTS_AT = 8;

export function renameDeclaration(path: string, { parts }: NamespaceDeclaration, name: string): Edit {
  return { path, start: parts[0].start, end: parts[parts.length - 1].end, insert: spelled(name) };
}

/** `edits` and the edits that relocate. Those of `edits` in text that is removed or repeated go with that text. */
export function relocate(
  solution: Solution,
  file: ParsedFile,
  relocations: readonly Relocation[],
  edits: readonly Edit[],
): Edit[] {
  const moved = relocations.map(({ member }) => member);
  const [first] = relocations;
  const around = enclosing(first);
  if (
    everyMember(file).every(
      (member) =>
        [...moved, ...around].some((other) => other.start === member.start) ||
        moved.some((other) => covers(other, member)),
    )
  ) {
    if (around.length === 1 && first.into !== '')
      return [...edits, renameDeclaration(file.path, around[0], first.into)];
    if (around.length === 0 && takesFileScoped(solution, file)) {
      const { start } = withComments(file.text, first.member);
      return [
        {
          path: file.path,
          start,
          end: start,
          insert: `namespace ${spelled(first.into)};${file.newline}${file.newline}`,
        },
        ...edits,
      ];
    }
  }
  const own = relocations.flatMap((relocation) => new Split(file, relocation, edits).edits());
  const removed = own.filter(({ start, end }) => end > start);
  const braced = uniqueFileScoped(relocations).flatMap((declaration) => withBraces(file, declaration, relocations));
  return [...own, ...braced, ...edits.filter((edit) => !removed.some((span) => covers(span, edit)))];
}

/** The edits around one member. */
class Split {
  private readonly around: readonly NamespaceDeclaration[];
  private readonly span: Span;
  private readonly unit: string;

  constructor(
    private readonly file: ParsedFile,
    private readonly relocation: Relocation,
    private readonly others: readonly Edit[],
  ) {
    const { text } = file;
    this.around = enclosing(relocation);
    this.span = withComments(text, relocation.member);
    const [outermost] = this.around;
    this.unit = outermost && !outermost.isFileScoped ? bodyIndent(text, outermost) : indentUnit(text);
  }

  edits(): Edit[] {
    const { file, around, span, relocation, unit } = this;
    const { path, text, newline } = file;
    const { into, member } = relocation;
    const siblings = everyMember(file).filter(
      (other) => around.length > 0 && covers(around[0], other) && !covers(other, member) && !covers(member, other),
    );
    const isConditional =
      around.length > 0 &&
      /^[ \t]*#/m.test(text.slice(around[0].start, span.start) + text.slice(span.end, around[0].end));
    const keepsHead = around.length > 0 && (isConditional || siblings.some(({ start }) => start < member.start));
    const keepsTail = around.length > 0 && (isConditional || siblings.some(({ start }) => start > member.start));

    const closing = around
      .map((_, depth) => `${unit.repeat(depth)}}${newline}`)
      .reverse()
      .join('');
    const opening =
      into === '' ? [] : [`namespace ${spelled(into)}${newline}{${newline}`, ...this.usings(around, unit)];
    const reopening = around.flatMap((declaration, depth) => [
      `${unit.repeat(depth)}namespace ${text.slice(declaration.parts[0].start, declaration.parts.at(-1)?.end)}${newline}${unit.repeat(depth)}{${newline}`,
      ...this.usings([declaration], unit.repeat(depth + 1)),
    ]);
    const gapAbove = blankLinesAbove(text, span.start);
    const head: Edit = keepsHead
      ? { path, start: gapAbove, end: span.start, insert: [closing, newline, ...opening] }
      : {
          path,
          start: around.length > 0 ? lineStart(text, around[0].start) : span.start,
          end: span.start,
          insert: opening,
        };
    const lineBreak = span.end === lineStart(text, span.end) ? '' : newline;
    const close = into === '' ? '' : `${lineBreak}}${lineBreak ? '' : newline}`;
    const tail: Edit = keepsTail
      ? {
          path,
          start: span.end,
          end: blankLinesBelow(text, span.end),
          insert: [close, newline, lineBreak, ...reopening],
        }
      : {
          path,
          start: span.end,
          end: around.length > 0 ? Math.max(span.end, afterLine(text, around[0].end)) : span.end,
          insert: close,
        };
    const isNamespace = 'bodyStart' in member && endsLine(text, member.bodyStart);
    const bodyStart = isNamespace ? nextLineStart(text, member.bodyStart) : NONE;
    const inherited = isNamespace
      ? [{ path, start: bodyStart, end: bodyStart, insert: this.usings(around, unit) }]
      : [];
    return [head, ...inherited, ...reindent(file, span, indentAt(text, member.start), into === '' ? '' : unit), tail];
  }

  /** Copies of the declarations' directives, with the edits that were meant for them. */
  private usings(declarations: readonly NamespaceDeclaration[], indent: string): Fragment[] {
    const { newline } = this.file;
    const { externAliases, usings } = this.relocation.syntax.data;
    const own = [...externAliases, ...usings].filter(({ scope }) =>
      declarations.some((declaration) => declaration.scope === scope),
    );
    const kept = own.filter(
      (directive) => !this.others.some((edit) => edit.end > edit.start && covers(edit, directive)),
    );
    return kept.length === 0
      ? []
      : [...kept.flatMap((directive) => [indent, ...this.copyOf(directive), newline]), newline];
  }

  private copyOf(span: Span): Fragment[] {
    const fragments: Fragment[] = [];
    let start = span.start;
    for (const edit of this.others.filter((each) => covers(span, each)).sort((a, b) => a.start - b.start)) {
      fragments.push(
        { copy: { start, end: edit.start } },
        ...(typeof edit.insert === 'string' ? [edit.insert] : edit.insert),
      );
      start = edit.end;
    }
    return [...fragments, { copy: { start, end: span.end } }];
  }
}

/** A file-scoped namespace must be the only one in its file, so what stays in it gets braces. */
function withBraces(file: ParsedFile, declaration: NamespaceDeclaration, relocations: readonly Relocation[]): Edit[] {
  const { path, text, newline } = file;
  const spans = relocations.map(({ member }) => withComments(text, member)).sort((a, b) => a.start - b.start);
  const staying = everyMember(file).filter(
    (other) => other.start > declaration.start && !spans.some((span) => covers(span, other)),
  );
  const bounds = [
    nextLineStart(text, declaration.bodyStart),
    ...spans.flatMap(({ start, end }) => [start, end]),
    text.length,
  ];
  const edits: Edit[] = [];
  for (let at = 0; at < bounds.length; at += 2) {
    const gap = { start: bounds[at], end: bounds[at + 1] };
    if (!staying.some((member) => covers(gap, member))) continue;
    const body = { start: blankLinesBelow(text, gap.start), end: blankLinesAbove(text, gap.end) };
    if (at === 0)
      edits.push({ path, start: declaration.bodyStart - 1, end: body.start, insert: `${newline}{${newline}` });
    edits.push(...reindent(file, body, '', indentUnit(text)));
    const isOpenLine = text.length !== lineStart(text, text.length);
    if (gap.end === text.length)
      edits.push({ path, start: text.length, end: text.length, insert: isOpenLine ? `${newline}}` : `}${newline}` });
  }
  return edits;
}

/** Lines are left alone where a string may span them. */
function reindent({ path, text }: ParsedFile, span: Span, from: string, to: string): Edit[] {
  if (from === to || !startsLine(text, span.start) || /@\$?"|"""/.test(text.slice(span.start, span.end))) return [];
  const edits: Edit[] = [];
  for (let start = span.start; start < span.end; start = nextLineStart(text, start)) {
    const line = restOfLine(text, start);
    if (!isBlank(line) && line.startsWith(from) && !line.startsWith('#'))
      edits.push({ path, start, end: start + from.length, insert: to });
  }
  return edits;
}

function enclosing({ syntax, member }: Relocation): NamespaceDeclaration[] {
  return syntax.data.namespaces
    .filter((other) => other !== member && covers(other, member))
    .sort((a, b) => a.start - b.start);
}

function uniqueFileScoped(relocations: readonly Relocation[]): NamespaceDeclaration[] {
  return relocations
    .flatMap(enclosing)
    .filter(({ isFileScoped }) => isFileScoped)
    .slice(0, 1);
}

function everyMember({ syntaxes }: ParsedFile): Span[] {
  return syntaxes.flatMap(({ data }) => [...data.namespaces, ...data.types]);
}

/** It changes the fewest lines, so it is used unless the language, a setting or a settled custom says otherwise. */
function takesFileScoped({ compilations, workspace }: Solution, { path, syntaxes }: ParsedFile): boolean {
  const own = compilations.filter(({ files, isInvented }) => !isInvented && files.has(path));
  const declarations = [...own[0].files.values()].flatMap(({ data }) => data.namespaces);
  const blocks = declarations.filter(({ isFileScoped }) => !isFileScoped).length;
  const setting = workspace.editorConfig(path).csharp_style_namespace_declarations as string | undefined;
  return (
    syntaxes.every(({ data }) => data.topLevel === NONE && data.inactive.length === 0) &&
    own.every(({ project }) => project.languageVersion >= FIRST_WITH_FILE_SCOPED_NAMESPACES) &&
    (setting ? setting.startsWith('file_scoped') : blocks < CUSTOM_STARTS_AT || blocks * 2 < declarations.length)
  );
}

/** A declaration with the comments directly above it, as whole lines where it has them to itself. */
function withComments(text: string, member: Span): Span {
  let { start } = member;
  if (startsLine(text, start)) {
    start = lineStart(text, start);
    for (let line = lineBefore(text, start); /^\s*\/\//.test(line); line = lineBefore(text, start))
      start -= line.length;
    const block = /\*\/\s*$/.test(lineBefore(text, start)) ? text.lastIndexOf('/**', start) : -1;
    if (block >= 0 && startsLine(text, block) && text.indexOf('*/', block) === text.lastIndexOf('*/', start))
      start = lineStart(text, block);
  }
  return { start, end: afterLine(text, member.end) };
}

function afterLine(text: string, offset: number): number {
  return offset !== lineStart(text, offset) && endsLine(text, offset) ? nextLineStart(text, offset) : offset;
}

function blankLinesAbove(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && start === lineStart(text, start) && isBlank(lineBefore(text, start)))
    start -= lineBefore(text, start).length;
  return start;
}

function blankLinesBelow(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && isBlank(restOfLine(text, end))) end = nextLineStart(text, end);
  return end;
}

function indentUnit(text: string): string {
  return /^\t/m.test(text) ? '\t' : (/^( +)\S/m.exec(text.replace(/^ \*.*/gm, ''))?.[1] ?? '    ');
}

function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
