/** Always gives a tree without errors: what does not parse is cut out, one member at a time. */
import type { Span } from '../../base/span.js';
import { LimitError } from '../limits.js';
import type { SyntaxProblem } from '../lowered.js';
import { blank, applyRespellings } from '../respelling.js';
import type { Respelling } from '../respelling.js';
import { subscriptOffsets, withSubscripts } from './subscripts.js';
import { splitMembers } from './split-members.js';
import type { Chunk } from './split-members.js';
import type { Parser } from './parser.js';
import { read } from './read.js';
import { otherReadings, respellRejected } from './rejections.js';
import type { Tree } from './tree.js';

export interface SkippedText extends Span {
  /** Whether it may hold a declaration that other code can see, and not only a body. */
  readonly mayDeclare: boolean;
}

export interface Parsed {
  readonly tree: Tree;
  readonly skipped: readonly SkippedText[];
  readonly problems: readonly SyntaxProblem[];
}

export function parse(parser: Parser, text: string): Parsed {
  // Nearly every file parses as it is.
  const tree = read(parser, text) ?? read(parser, text, respellRejected(text));
  return tree ? { tree, skipped: [], problems: [] } : recover(parser, text);
}

function recover(parser: Parser, source: string): Parsed {
  const text = respellRejected(source);
  const { pieces, unclosed } = splitMembers(text);
  const repairs = pieces.flatMap((piece) => repair(parser, text, piece) ?? []);
  const skipped = repairs.flatMap(({ skip }) => skip ?? []);
  const problems = skipped.map(({ start, end }) => ({ start, end, message: 'this code does not parse' }));
  const end = { start: text.length, end: text.length };
  if (unclosed > 0) problems.push({ ...end, message: 'a closing brace is missing' });

  const repaired = applyRespellings(text, repairs);
  const closers = `\n${'}'.repeat(unclosed)}`;
  let tree = read(parser, source, repaired + closers);
  if (!tree) {
    tree = read(parser, source, `${repaired}*/${closers}`);
    problems.push({ ...end, message: 'a comment is not closed' });
  }
  if (!tree) throw new LimitError('the file does not parse', skipped[0]?.start ?? 0);
  return { tree, skipped, problems };
}

/** Undefined where the piece parses as it is. */
function repair(parser: Parser, text: string, piece: Chunk): (Respelling & { skip?: SkippedText }) | undefined {
  // The grammar takes the `;` of `class A { };` only right after the brace.
  if (piece.kind === 'terminator') return blank(piece);
  const { start, end, rest } = piece;
  const source = text.slice(start, end);
  const parses = (candidate: string): boolean => {
    const closed = piece.kind === 'header' ? `${candidate}}` : candidate;
    const opening = { file: '', namespace: 'namespace N{', type: 'class C{' }[piece.container];
    const whole = opening ? `${opening}${closed}\n}` : closed;
    return parser.parse(withSubscripts(whole, subscriptOffsets(whole)), (_, hasError) => !hasError);
  };
  if (parses(source)) return undefined;
  for (const reading of otherReadings(source)) if (parses(reading)) return { start, text: reading };

  const isHeader = piece.kind === 'header';
  if (rest !== undefined && rest < end - 1) {
    const skip = { start: rest, end: isHeader ? end - 1 : end, mayDeclare: isHeader };
    const emptyBody = isHeader ? '' : text[rest] === '=' && text[rest + 1] !== '>' ? ';' : '{}';
    const shortened = text.slice(start, rest) + blank(skip, emptyBody).text + text.slice(skip.end, end);
    if (parses(shortened)) return { start, text: shortened, skip };
  }
  const skip = { start, end, mayDeclare: piece.kind !== 'stray' };
  // The members after a broken `class A : {` still need a type around them.
  return isHeader ? { start, text: `${'class _'.padEnd(source.length - 1)}{`, skip } : { ...blank(piece), skip };
}
