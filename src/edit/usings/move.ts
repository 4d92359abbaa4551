/** The part of the editor that moves directives, with their comments and `#if` lines. */
import { groupBy } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import type { NamespaceDeclaration } from '../../syntax/lowered.js';
import type { Edit } from '../edit.js';
import { usingContainerOf } from './editor.js';
import type { ParsedFile, UsingContainer } from './editor.js';
import { insertionPointInFile, insertionPointInNamespace, insertLines } from './insertion-point.js';
import { MovedUsings } from './moved-usings.js';
import { Removal } from './removal.js';
import type { Comment, RemovalOptions } from './removal.js';

export type { Comment };

type Leaving = Pick<RemovalOptions, 'carried' | 'dropped'>;

export interface BlockInNamespace {
  readonly declaration: NamespaceDeclaration;
  /** One that is not `carried` is copied, and stays at the top too. */
  readonly directives: readonly Span[];
}

export interface BlockAtTop {
  readonly directives: readonly (Span & { readonly container: UsingContainer })[];
  /** The directives at the top of the file that must stay above them. */
  readonly after: readonly Span[];
}

/** The blocks are in the order of the text. */
export function moveDirectivesIn(file: ParsedFile, leaving: Leaving, blocks: readonly BlockInNamespace[]): Edit[] {
  const removal = new Removal(file, { ...leaving, isMove: true, until: blocks.at(-1)?.declaration.bodyStart });
  const insertions = blocks.flatMap(({ declaration, directives }) => {
    const externs = file.syntaxes.flatMap((syntax) =>
      syntax.data.externAliases.filter(({ scope }) => usingContainerOf(syntax, scope) === declaration.bodyStart),
    );
    const insertionPoint = insertionPointInNamespace(file, declaration, externs);
    const moved = new MovedUsings(removal, directives, insertionPoint.offset, false);
    const lines = moved.lines();
    return lines.length > 0 ? [insertLines(file, insertionPoint, lines, moved.gap())] : [];
  });
  return [...removal.edits(), ...insertions];
}

/** The usings of a namespace within `#if DEBUG` go to the top of that `#if`, unless code stands before them there. */
export function moveDirectivesOut(file: ParsedFile, leaving: Leaving, blocks: readonly BlockAtTop[]): Edit[] {
  const removal = new Removal(file, { ...leaving, isMove: true });
  const insertions = blocks.flatMap(({ directives, after }) => {
    const parts = [...groupBy(directives, ({ container }) => container).values()].map((own) => {
      const insertionPoint = insertionPointInFile(file, after, own[0].start);
      return { insertionPoint, moved: new MovedUsings(removal, own, insertionPoint.offset, true) };
    });
    return [...groupBy(parts, ({ insertionPoint }) => insertionPoint.offset).values()].map((alike) => {
      const lines = alike.flatMap(({ moved }) => moved.lines());
      return insertLines(file, alike[0].insertionPoint, lines, alike[0].moved.gap());
    });
  });
  return [...insertions, ...removal.edits()];
}

/** Removes directives that go to another file, and gives the comments that go with them. */
export function takeDirectives(file: ParsedFile, leaving: Leaving): { edits: Edit[]; comments: Comment[] } {
  const removal = new Removal(file, leaving);
  return { edits: removal.edits(), comments: removal.comments() };
}
