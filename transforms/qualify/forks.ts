/**
 * A name that means a polyfill in some configurations and the framework's type in others has two full names. Its line
 * is written once for each.
 *
 *                          #if NET20
 *     Func<int> next;  →   global::Compat.Func<int> next;
 *                          #else
 *                          global::System.Func<int> next;
 *                          #endif
 */
import { covers, groupBy } from '../../src/base/index.js';
import type { Place, Span } from '../../src/base/index.js';
import { applyRespellings as respellText, directiveLines } from '../../src/binder/index.js';
import type { Syntax } from '../../src/binder/index.js';
import {
  conditionFor,
  editedCopy,
  lineBefore,
  lineStart,
  neverMeet,
  nextLineStart,
  POLYFILL_COMMENT,
  respell,
  restOfLine,
  spell,
  wants,
  withoutRepeats,
} from '../../src/edit/index.js';
import type { Occurrence, Solution, SourceText, View } from '../../src/edit/index.js';
import type { Edit, Fragment } from '../../src/engine/proposal.js';

interface Fork {
  /** Whole lines, which are repeated. */
  readonly lines: Span;
  readonly condition: string;
  /** The edits where the condition does not hold. */
  readonly otherwise: readonly Edit[];
  /** Set where we only take it that the library's type is missing under the condition. */
  readonly isAssumed?: boolean;
}

export interface Spelled {
  readonly edits: readonly Edit[];
  readonly fork?: Fork;
}

export interface Qualified extends Spelled {
  readonly place: Place;
}

const DOC_LINE = /^\s*\/\/\//;
const DOC_OR_BLANK = /^\s*(?:\/\/\/|$)/;

/** Undefined unless the views want two types, and an `#if` can stand around the name. */
export function forked(solution: Solution, views: readonly View[]): Spelled | undefined {
  const [{ binder, node }] = views;
  const { text } = solution.workspace.text(binder.path);
  const own = views.map(({ wanted }) => wanted).find((each) => each.kind === 'type' && each.assembly.kind === 'source');
  if (own?.kind !== 'type') return undefined;
  const condition = conditionFor(solution, own, views);
  const lines = linesAround(text, binder.syntax.start(node));
  if (!condition || !lines || !takesDirectives(text, binder.syntax, lines)) return undefined;
  const [edits, otherwise] = [true, false].map((side) => {
    const path = spell(
      views.filter((view) => wants(view, own) === side),
      'global',
    );
    const isPlain = path?.parts.every(({ typeParameters }) => !typeParameters?.length);
    return path && isPlain ? respell(binder, text, node, path) : undefined;
  });
  const fits = edits && otherwise && [...edits, ...otherwise].every((edit) => covers(lines, edit));
  return fits ? { edits, fork: { lines, condition, otherwise } } : undefined;
}

/**
 * With our references, `BindingFlags` is ambiguous under `#if PORTABLE`, where the project declares its own. Whoever
 * builds with that symbol has other references, and means the polyfill.
 */
export function forkedForUnbuilt(solution: Solution, views: readonly View[], all: Occurrence): Spelled | undefined {
  const assumed = all.flatMap((sighting) => {
    const { status, symbols, alias } = sighting.binder.bind(sighting.node);
    if (status !== 'ambiguous' || alias || symbols.length !== 2) return [];
    const types = symbols.filter((each) => each.kind === 'type');
    const [own, other] = [true, false].map((isOwn) =>
      types.find(({ assembly }) => (assembly.kind === 'source') === isOwn),
    );
    const isMeantElsewhere = own && other && views.some((view) => wants(view, other));
    return isMeantElsewhere && !neverMeet(solution, sighting, symbols) ? { ...sighting, wanted: own } : [];
  });
  const result = assumed.length > 0 ? forked(solution, [...views, ...assumed]) : undefined;
  return result?.fork && { ...result, fork: { ...result.fork, isAssumed: true } };
}

/** The edits for the names of one file. */
export function editsFor({ newline }: SourceText, names: readonly Qualified[]): Edit[] {
  const repeated = names.flatMap(({ fork }) => fork?.lines ?? []);
  const groups = groupBy(names, ({ edits }) => repeated.find((lines) => edits.every((edit) => covers(lines, edit))));
  return [...groups].flatMap(([lines, group]) =>
    lines
      ? { path: group[0].place.path, ...lines, insert: variantsOf(lines, group, newline) }
      : group.flatMap(({ edits }) => edits),
  );
}

/** One `#if` for each condition among the names, within each other. */
function variantsOf(lines: Span, names: readonly Spelled[], newline: string): Fragment[] {
  const condition = names.find(({ fork }) => fork)?.fork?.condition;
  if (!condition) return editedCopy(lines, withoutRepeats(names.flatMap(({ edits }) => edits)));
  const [where, elsewhere] = [true, false].map((holds) => {
    const settled = names.map((name) =>
      name.fork?.condition === condition ? { edits: holds ? name.edits : name.fork.otherwise } : name,
    );
    return variantsOf(lines, settled, newline);
  });
  const comment = names.some(({ fork }) => fork?.condition === condition && fork.isAssumed)
    ? ` ${POLYFILL_COMMENT}`
    : '';
  return [`#if ${condition}${comment}${newline}`, ...where, `#else${newline}`, ...elsewhere, `#endif${newline}`];
}

/** A directive would cut a doc comment in two, so that is repeated whole. Undefined beside one in block form. */
function linesAround(text: string, offset: number): Span | undefined {
  let [start, end] = [lineStart(text, offset), nextLineStart(text, offset)];
  if (!DOC_LINE.test(text.slice(start, end)))
    return text.slice(start, end).includes('/**') ? undefined : { start, end };
  let [above, below] = [start, end];
  for (; above > 0 && DOC_OR_BLANK.test(lineBefore(text, above)); above -= lineBefore(text, above).length) {
    if (DOC_LINE.test(lineBefore(text, above))) start = above - lineBefore(text, above).length;
  }
  for (; below < text.length && DOC_OR_BLANK.test(restOfLine(text, below)); below = nextLineStart(text, below)) {
    if (DOC_LINE.test(restOfLine(text, below))) end = nextLineStart(text, below);
  }
  return lineBefore(text, above).includes('*/') || restOfLine(text, below).includes('/**') ? undefined : { start, end };
}

/** Not where the lines start or end within a string or a comment, or have no line end. */
function takesDirectives(text: string, { data }: Syntax, { start, end }: Span): boolean {
  // Prose in a branch that is not live could open a comment that never closes.
  const live = respellText(
    text,
    data.inactive.map((span) => ({ start: span.start, text: text.slice(span.start, span.end).replace(/./g, ' ') })),
  );
  const probe = '#pragma\n';
  const probed = live.slice(0, start) + probe + live.slice(start, end) + probe + live.slice(end);
  const seen = new Set([...directiveLines(probed, () => true)].map((directive) => directive.start));
  return seen.has(start) && seen.has(end + probe.length);
}
