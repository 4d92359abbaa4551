/** Adds and removes directives so that the file looks as if its author had. */
import { compareText } from '../base/collections.js';
import type { Span } from '../base/span.js';
import type { Solution } from '../solution/solution.js';
import { NONE } from '../syntax/lowered.js';
import type { NamespaceDeclaration, ScopeId, UsingDirective } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import { headerEnd, outsideConditionals } from './header.js';
import { endsLine, indentAt, isBlank, lineBefore, lineStart, nextLineStart, restOfLine, startsLine } from './lines.js';
import type { Edit, Fragment } from './proposal.js';

/** A file's text with each way in which it is parsed. */
export interface ParsedFile {
  readonly path: string;
  readonly text: string;
  readonly newline: string;
  readonly syntaxes: readonly Syntax[];
}

/** What can hold directives, named alike in every parse: `FILE`, or the `bodyStart` of a namespace declaration. */
export type Holder = number;

export const FILE: Holder = 0;

export interface NewDirective {
  readonly kind: UsingDirective['kind'] | 'extern';
  readonly isGlobal?: boolean;
  /** What it is sorted by: the alias, or else the target. */
  readonly name: string;
  readonly text: readonly Fragment[];
}

const KIND_ORDER = ['extern', 'namespace', 'static', 'alias'];

export function parsedFile(solution: Solution, path: string): ParsedFile {
  const { text, newline } = solution.workspace.text(path);
  return { path, text, newline, syntaxes: [...new Set(solution.bindersOf(path).map(({ syntax }) => syntax))] };
}

export function holderOf(syntax: Syntax, scope: ScopeId): Holder {
  return scope === 0 ? FILE : syntax.data.namespaces[syntax.scopeOwner(scope)].bodyStart;
}

/** NONE where that namespace declaration is not live. */
export function scopeOf(syntax: Syntax, holder: Holder): ScopeId {
  return holder === FILE ? 0 : (declarationOf(syntax, holder)?.scope ?? NONE);
}

/** Adds directives outside every `#if`, in the order of those that are there. `leaving` are about to be removed. */
export function addDirectives(
  file: ParsedFile,
  holder: Holder,
  directives: readonly NewDirective[],
  leaving: readonly Span[] = [],
): Edit[] {
  const sorted = directives.toSorted(compareDirectives);
  const anchors = steadyUsings(file, holder).filter(({ start }) => !leaving.some((span) => span.start === start));
  const edits: Edit[] = [];
  const unanchored: NewDirective[] = [];
  for (const directive of sorted) {
    const peers = anchors.filter(
      ({ isGlobal }) => directive.kind !== 'extern' && isGlobal === Boolean(directive.isGlobal),
    );
    if (peers.length > 0) edits.push(beside(file, peers, directive));
    else unanchored.push(directive);
  }
  return unanchored.length > 0 ? [atTop(file, holder, unanchored), ...edits] : edits;
}

/** Removes directives with their lines, and a blank line that would be left over. Their comments stay. */
export function removeDirectives({ path, text }: ParsedFile, directives: readonly Span[]): Edit[] {
  const runs: Span[] = [];
  for (const directive of directives.toSorted((a, b) => a.start - b.start)) {
    const span = ownSpan(text, directive);
    const last = runs.at(-1);
    const joins = last !== undefined && isBlank(text.slice(last.end, span.start)) && startsLine(text, last.end);
    if (joins) runs[runs.length - 1] = { start: last.start, end: span.end };
    else runs.push(span);
  }
  return runs.map((run) => ({ path, ...withSpareBlankLine(text, run), insert: '' }));
}

function ownSpan(text: string, { start, end }: Span): Span {
  if (startsLine(text, start) && isBlank(restOfLine(text, end)))
    return { start: lineStart(text, start), end: nextLineStart(text, end) };
  return { start, end: end + (/^[ \t]*/.exec(restOfLine(text, end))?.[0].length ?? 0) };
}

function withSpareBlankLine(text: string, { start, end }: Span): Span {
  const isWholeLines = start === lineStart(text, start) && end === lineStart(text, end);
  const above = lineBefore(text, start).trim();
  const isSpare = isWholeLines && (above === '' || above.endsWith('{')) && isBlank(restOfLine(text, end));
  return { start, end: isSpare ? nextLineStart(text, end) : end };
}

function declarationOf(syntax: Syntax, holder: Holder): NamespaceDeclaration | undefined {
  return syntax.data.namespaces.find(({ bodyStart }) => bodyStart === holder);
}

/** The directives that are live wherever their holder has any code. */
function steadyUsings({ syntaxes }: ParsedFile, holder: Holder): UsingDirective[] {
  const lists = syntaxes
    .filter((syntax) => scopeOf(syntax, holder) !== NONE && (syntax.nodeCount > 0 || syntax.data.types.length > 0))
    .map((syntax) => syntax.data.usings.filter(({ scope }) => scope === scopeOf(syntax, holder)));
  return (lists[0] ?? []).filter(({ start }) => lists.every((list) => list.some((other) => other.start === start)));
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

function beside({ path, text, newline }: ParsedFile, peers: readonly UsingDirective[], directive: NewDirective): Edit {
  const sortable = ({ kind, alias, start, end }: UsingDirective): Sortable => ({
    kind,
    name: alias?.name ?? text.slice(start, end - 1).replace(/^(?:global\s+)?using\s+(?:static\s+)?/, ''),
  });
  const at = (offset: number, ...insert: Fragment[]): Edit => ({ path, start: offset, end: offset, insert });
  const previous = peers.findLast((peer) => compareDirectives(sortable(peer), directive) <= 0);
  const { start, end } = previous ?? peers[0];
  const indent = indentAt(text, start);
  if (!startsLine(text, start) || !endsLine(text, end)) return at(end, ' ', ...directive.text);
  // A comment above the first directive may be about that one.
  if (!previous && !lineBefore(text, lineStart(text, start)).trim().startsWith('/')) {
    return at(lineStart(text, start), indent, ...directive.text, newline);
  }
  const below = nextLineStart(text, end);
  return below === lineStart(text, below)
    ? at(below, indent, ...directive.text, newline)
    : at(below, newline, indent, ...directive.text);
}

/** A block of directives where there is none to stand beside. */
function atTop(file: ParsedFile, holder: Holder, directives: readonly NewDirective[]): Edit {
  const { path, text, newline } = file;
  const declaration = file.syntaxes.map((syntax) => declarationOf(syntax, holder)).find(Boolean);
  const floor = Math.max(holder, ...mustPrecede(file, holder, directives[0]).map(({ end }) => end));
  if (floor > 0 && !endsLine(text, floor)) {
    return { path, start: floor, end: floor, insert: directives.flatMap((directive) => [' ', ...directive.text]) };
  }
  let start = floor === 0 ? headerEnd(text) : nextLineStart(text, floor);
  if (holder === FILE && floor > 0) start = outsideConditionals(text, start);
  const indent = declaration && !declaration.isFileScoped ? bodyIndent(text, declaration) : '';
  const above = lineBefore(text, start).trim();
  const isCramped = start > 0 && above !== '' && !above.endsWith('{') && !/^(?:global )?using\b/.test(above);
  const below = restOfLine(text, start);
  const lead = start !== lineStart(text, start) || isCramped ? newline : '';
  const lines = directives.flatMap((directive) => [indent, ...directive.text, newline]);
  return { path, start, end: start, insert: [lead, ...lines, isBlank(below) ? '' : newline] };
}

/** Extern aliases come first, then global usings, then the rest. */
function mustPrecede({ syntaxes }: ParsedFile, holder: Holder, { kind, isGlobal }: NewDirective): Span[] {
  return syntaxes.flatMap((syntax) => {
    const { externAliases, usings } = syntax.data;
    const globals = kind === 'extern' || isGlobal ? [] : usings.filter((directive) => directive.isGlobal);
    return [...externAliases, ...globals].filter(({ scope }) => scope === scopeOf(syntax, holder));
  });
}

/** The indentation of the first member of a namespace with braces. */
export function bodyIndent(text: string, { start, bodyStart, end }: NamespaceDeclaration): string {
  for (let at = nextLineStart(text, bodyStart); at < lineStart(text, end - 1); at = nextLineStart(text, at)) {
    if (/^\s*[^\s#/*]|^\s*\/\/\//.test(restOfLine(text, at))) return indentAt(text, at);
  }
  return indentAt(text, start) + (/^\t/m.test(text) ? '\t' : '    ');
}
