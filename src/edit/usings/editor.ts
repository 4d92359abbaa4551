/** The one editor of using directives. It adds and removes them as the file's author would; `move.ts` moves them. */
import { compareText, groupBy } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import type { Solution } from '../../solution/solution.js';
import { NodeFlag, NONE } from '../../syntax/lowered.js';
import type { NamespaceDeclaration, ScopeId, UsingDirective } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import { Removal } from './removal.js';
import { insertionPointInFile, insertLines, insertionPointInNamespace } from './insertion-point.js';
import type { Line } from './insertion-point.js';
import { endsLine, indentAt, lineBefore, lineStart, nextLineStart, startsLine } from '../lines.js';
import type { ParsedFile } from './outline.js';
import type { Edit, Fragment } from '../edit.js';
import { addMarkupUsings, removeMarkupUsings } from '../projected/usings.js';

export type { ParsedFile };

/** What can hold directives, named alike in every parse: `FILE`, or the `bodyStart` of a namespace declaration. */
export type UsingContainer = number;

export const FILE: UsingContainer = 0;

export interface NewDirective {
  readonly kind: UsingDirective['kind'] | 'extern';
  readonly isGlobal?: boolean;
  /** What it is sorted by: the alias, or else the target. */
  readonly name: string;
  readonly text: readonly Fragment[];
  /** The lines above it. */
  readonly comments?: readonly string[];
  /** For an `#if` of its own. */
  readonly condition?: string;
}

const KIND_ORDER = ['extern', 'namespace', 'static', 'alias'];

export function parsedFile(solution: Solution, path: string): ParsedFile {
  const { text, newline } = solution.workspace.text(path);
  const syntaxes = [...new Set(solution.bindersOf(path).map(({ syntax }) => syntax))];
  return { path, text, newline, syntaxes, projection: solution.workspace.projectionOf(path) };
}

export function usingContainerOf(syntax: Syntax, scope: ScopeId): UsingContainer {
  return scope === 0 ? FILE : syntax.data.namespaces[syntax.scopeOwner(scope)].bodyStart;
}

/** NONE where that namespace declaration is not live. */
export function scopeOf(syntax: Syntax, container: UsingContainer): ScopeId {
  return container === FILE ? 0 : (declarationOf(syntax, container)?.scope ?? NONE);
}

/** A new directive, and where it goes. */
export interface Addition extends NewDirective {
  readonly container: UsingContainer;
}

/** All of a file's additions and removals at once, so that no new directive is placed beside one that goes. */
export function editDirectives(
  file: ParsedFile,
  additions: readonly Addition[],
  removals: readonly Span[] = [],
): Edit[] {
  return [
    ...removeDirectives(file, removals),
    ...[...groupBy(additions, ({ container }) => container)].flatMap(([container, own]) =>
      addDirectives(file, container, own, removals),
    ),
  ];
}

/** Adds directives outside every `#if` that some code is outside of, in the order of those that are there. `leaving` are about to be removed. */
export function addDirectives(
  file: ParsedFile,
  container: UsingContainer,
  directives: readonly NewDirective[],
  leaving: readonly Span[] = [],
): Edit[] {
  const sorted = directives.toSorted(compareDirectives);
  if (file.projection)
    return addMarkupUsings(
      file.path,
      file.projection,
      sorted.map(({ text }) => text),
    );
  const anchors = steadyUsings(file, container).filter(({ start }) => !leaving.some((span) => span.start === start));
  const edits: Edit[] = [];
  const unanchored: NewDirective[] = [];
  for (const directive of sorted) {
    const peers = anchors.filter(
      ({ isGlobal }) => directive.kind !== 'extern' && isGlobal === Boolean(directive.isGlobal),
    );
    if (peers.length > 0) edits.push(beside(file, peers, directive));
    else unanchored.push(directive);
  }
  return unanchored.length > 0 ? [atTop(file, container, unanchored), ...edits] : edits;
}

/** Removes directives with their lines, and the `#` lines and blank lines that would be left over. Comments stay. */
export function removeDirectives(file: ParsedFile, directives: readonly Span[]): Edit[] {
  if (file.projection) return removeMarkupUsings(file.path, file.projection, directives);
  return directives.length > 0 ? new Removal(file, { dropped: directives }).edits() : [];
}

/** Whether a parse has anything but directives. */
export function hasCode(syntax: Syntax): boolean {
  if (syntax.data.types.length > 0) return true;
  for (let node = 0; node < syntax.nodeCount; node++) if (!syntax.has(node, NodeFlag.InUsing)) return true;
  return false;
}

function declarationOf(syntax: Syntax, container: UsingContainer): NamespaceDeclaration | undefined {
  return syntax.data.namespaces.find(({ bodyStart }) => bodyStart === container);
}

/** The directives that no `#if` can turn off while their container has code. A new one can go beside these. */
function steadyUsings({ syntaxes }: ParsedFile, container: UsingContainer): UsingDirective[] {
  const holding = syntaxes.filter((syntax) => scopeOf(syntax, container) !== NONE);
  const working = holding.filter(hasCode);
  const sample = working.at(0) ?? holding.at(0);
  if (!sample) return [];
  const own = scopeOf(sample, container);
  const starts = new Map(holding.map((syntax) => [syntax, new Set(syntax.data.usings.map(({ start }) => start))]));
  return sample.data.usings.filter(
    ({ start, scope, isGlobal }) =>
      scope === own &&
      (isGlobal || working.length === 0 ? holding : working).every((each) => starts.get(each)?.has(start)),
  );
}

type Sortable = Pick<NewDirective, 'kind' | 'name'>;

/** Plain usings, then static ones, then aliases; `System` first. */
function compareDirectives(a: Sortable, b: Sortable): number {
  const key = ({ name }: Sortable): string =>
    name
      .replace(/^global::/, '')
      .replace(/^System\b/, ' ')
      .toLowerCase();
  return KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) || compareText(key(a), key(b));
}

function beside(file: ParsedFile, peers: readonly UsingDirective[], directive: NewDirective): Edit {
  const { text } = file;
  const sortable = ({ kind, alias, start, end }: UsingDirective): Sortable => ({
    kind,
    name: alias?.name ?? text.slice(start, end - 1).replace(/^(?:global\s+)?using\s+(?:static\s+)?/, ''),
  });
  const previous = peers.findLast((peer) => compareDirectives(sortable(peer), directive) <= 0);
  const { start, end } = previous ?? peers[0];
  const indent = indentAt(text, start);
  const lines = linesOf(directive);
  if (!startsLine(text, start) || !endsLine(text, end))
    return insertLines(file, { offset: end, indent, joins: true }, lines);
  // A comment above the first directive may be about that one.
  const goesAbove = !previous && !lineBefore(text, lineStart(text, start)).trim().startsWith('/');
  const offset = goesAbove ? lineStart(text, start) : nextLineStart(text, end);
  return insertLines(file, { offset, indent, joins: true }, lines);
}

/** A block of directives where there is none to go beside. */
function atTop(file: ParsedFile, container: UsingContainer, directives: readonly NewDirective[]): Edit {
  const declaration = file.syntaxes.map((syntax) => declarationOf(syntax, container)).find(Boolean);
  const after = mustPrecede(file, container, directives[0]);
  const insertionPoint = declaration
    ? insertionPointInNamespace(file, declaration, after)
    : insertionPointInFile(file, after, directives.some(({ isGlobal }) => isGlobal) ? undefined : startOfCode(file));
  return insertLines(file, insertionPoint, directives.flatMap(linesOf));
}

/** For a file that is all under `#if HAVE_ASYNC`: a place that is live whenever it has any code. */
function startOfCode({ syntaxes }: ParsedFile): number | undefined {
  const starts = syntaxes.filter(hasCode).map(({ data }) => (data.namespaces.at(0) ?? data.types.at(0))?.start);
  return starts.length < syntaxes.length && new Set(starts).size === 1 ? starts[0] : undefined;
}

function linesOf({ text, comments = [], condition }: NewDirective): Line[] {
  const lines: Line[] = [
    ...comments.map((comment): Line => ({ text: [comment], kind: 'other' })),
    { text, kind: 'directive' },
  ];
  return condition
    ? [{ text: [`#if ${condition}`], kind: 'margin' }, ...lines, { text: ['#endif'], kind: 'margin' }]
    : lines;
}

/** Extern aliases come first, then global usings, then the rest. */
function mustPrecede({ syntaxes }: ParsedFile, container: UsingContainer, { kind, isGlobal }: NewDirective): Span[] {
  return syntaxes.flatMap((syntax) => {
    const { externAliases, usings } = syntax.data;
    const globals = kind === 'extern' || isGlobal ? [] : usings.filter((directive) => directive.isGlobal);
    return [...externAliases, ...globals].filter(({ scope }) => scope === scopeOf(syntax, container));
  });
}
