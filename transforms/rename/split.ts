/**
 * Takes a declaration out of the namespaces around it. It stays where it is in the file, so its `#if` and its place in
 * the assembly are kept: those namespaces are closed before it and opened again after it.
 */
import { covers } from '../../src/base/index.js';
import type { Span } from '../../src/base/index.js';
import type { NamespaceDeclaration, Syntax, TypeDeclaration } from '../../src/binder/index.js';
import { afterBlankLines, editedCopy, endsLine, indentAt, lineStart, nextLineStart } from '../../src/edit/index.js';
import type { ParsedFile } from '../../src/edit/index.js';
import type { Edit, Fragment } from '../../src/engine/proposal.js';
import { beforeBlankLines, everyDeclaration, indentUnit, reindent, wholeLines, withComments } from './blocks.js';
import { spelled } from './renaming.js';

export interface Relocation {
  readonly syntax: Syntax;
  readonly member: NamespaceDeclaration | TypeDeclaration;
  /** The full name of its new namespace; empty for the global one. */
  readonly into: string;
  /** Where several neighbours move as one: the lines of them all. */
  readonly lines?: Span;
}

/** Outermost first. */
export function enclosing({ syntax, member }: Relocation): NamespaceDeclaration[] {
  return syntax.data.namespaces
    .filter((other) => other !== member && covers(other, member))
    .sort((a, b) => a.start - b.start);
}

export function linesOf({ text }: ParsedFile, { member, lines }: Relocation): Span {
  return lines ?? withComments(text, member);
}

/** Whether text holds a declaration, a comment or a `#` line, and so cannot go with the braces around it. */
export function mustStay(file: ParsedFile, span: Span): boolean {
  return (
    /[#/]/.test(file.text.slice(span.start, span.end)) || everyDeclaration(file).some((each) => covers(span, each))
  );
}

export class Split {
  private readonly around: readonly NamespaceDeclaration[];
  private readonly span: Span;
  private readonly unit: string;

  constructor(
    private readonly file: ParsedFile,
    private readonly relocation: Relocation,
    /** The file's other edits. Those in a directive that is repeated are repeated with it. */
    private readonly others: readonly Edit[],
    /** The lines of everything in the file that leaves. */
    private readonly leaving: readonly Span[],
  ) {
    this.around = enclosing(relocation);
    this.span = linesOf(file, relocation);
    this.unit = indentUnit(file.text);
  }

  edits(): Edit[] {
    const { file, around, span, unit } = this;
    const { into, member } = this.relocation;
    const outer = around.length > 0 ? wholeLines(file.text, around[0]) : span;
    const outerEnd = around[0]?.isFileScoped ? file.text.length : Math.max(span.end, outer.end);
    const previous = this.leaving.map(({ end }) => end).filter((end) => outer.start < end && end <= span.start);
    const next = this.leaving.map(({ start }) => start).filter((start) => span.end <= start && start < outerEnd);
    const above = { start: Math.max(outer.start, ...previous), end: span.start };
    const below = { start: span.end, end: Math.min(outerEnd, ...next) };
    // What lies between two that leave, and need not stay, goes with the tail of the first.
    const isRemoved = previous.length > 0 && !mustStay(file, above);
    return [
      this.head(isRemoved ? { start: span.start, end: span.start } : above),
      ...this.inheritedUsings(),
      ...reindent(file, span, indentAt(file.text, member.start), into === '' ? '' : unit),
      this.tail(below, next.length > 0),
    ];
  }

  /** Closes the old namespaces, or removes their headers if nothing else is in them so far, and opens the new one. */
  private head(above: Span): Edit {
    const { path, text, newline } = this.file;
    const { into } = this.relocation;
    const opening = into === '' ? [] : this.header(spelled(into), this.around, 0);
    if (!mustStay(this.file, above)) return { path, ...above, insert: opening };
    const empty = this.around.filter(
      ({ start }) => start >= above.start && !mustStay(this.file, { start, end: above.end }),
    );
    const closed = this.around.slice(0, this.around.length - empty.length);
    const braces = closed.map((_, depth) => `${this.unit.repeat(depth)}}${newline}`).reverse();
    const start = beforeBlankLines(text, empty.length > 0 ? wholeLines(text, empty[0]).start : above.end);
    return { path, start, end: above.end, insert: [...braces, newline, ...opening] };
  }

  /** Closes the new namespace, and opens the old ones again or removes their closing braces. */
  private tail(below: Span, isFollowed: boolean): Edit {
    const { path, text, newline } = this.file;
    const isMidLine = below.start !== lineStart(text, below.start);
    const close = this.relocation.into === '' ? '' : isMidLine ? `${newline}}` : `}${newline}`;
    const lineEnd = isMidLine && below.end === lineStart(text, below.end) ? newline : '';
    if (!mustStay(this.file, below)) return { path, ...below, insert: close + lineEnd + (isFollowed ? newline : '') };
    const empty = this.around.filter(
      ({ end, isFileScoped }) => !isFileScoped && end <= below.end && !mustStay(this.file, { start: below.start, end }),
    );
    const rest = empty.length > 0 ? wholeLines(text, empty[0]).end : below.start;
    const headers = this.around.slice(0, this.around.length - empty.length).flatMap((declaration, depth) => {
      const { parts } = declaration;
      return this.header(text.slice(parts[0].start, parts[parts.length - 1].end), [declaration], depth);
    });
    const gap = newline.repeat(isMidLine ? 2 : 1);
    return { path, start: below.start, end: afterBlankLines(text, rest), insert: [close, gap, ...headers] };
  }

  /** A namespace that leaves its parents takes their directives into its own body. */
  private inheritedUsings(): Edit[] {
    const { path, text } = this.file;
    const { member } = this.relocation;
    if (!('bodyStart' in member) || !endsLine(text, member.bodyStart)) return [];
    const start = nextLineStart(text, member.bodyStart);
    return [{ path, start, end: start, insert: this.usings(this.around, this.unit) }];
  }

  private header(name: string, usingsFrom: readonly NamespaceDeclaration[], depth: number): Fragment[] {
    const { newline } = this.file;
    const indent = this.unit.repeat(depth);
    return [`${indent}namespace ${name}${newline}${indent}{${newline}`, ...this.usings(usingsFrom, indent + this.unit)];
  }

  private usings(declarations: readonly NamespaceDeclaration[], indent: string): Fragment[] {
    const { newline } = this.file;
    const { externAliases, usings } = this.relocation.syntax.data;
    const lines = [...externAliases, ...usings]
      .filter(({ scope }) => declarations.some((declaration) => declaration.scope === scope))
      .filter((directive) => !this.others.some((edit) => covers(edit, directive)))
      .flatMap((directive) => [indent, ...editedCopy(directive, this.others), newline]);
    return lines.length > 0 ? [...lines, newline] : [];
  }
}
