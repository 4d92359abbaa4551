/** Always gives a tree without errors: what does not parse is cut out, one member at a time. */
import type { Span } from '../../base/span.js';
import { LimitError } from '../limits.js';
import type { SyntaxProblem } from '../lowered.js';
import { blank, respell } from '../respelling.js';
import type { Respelling } from '../respelling.js';
import { assignedCalls, withSubscripts } from './subscripts.js';
import { outline } from './split-members.js';
import type { Piece } from './split-members.js';
import type { Parser } from './parser.js';
import { read } from './read.js';
import { otherReadings, respellRejected } from './rejections.js';
import type { Tree } from './tree.js';

export interface Cut extends Span {
  /** Whether it may hold a declaration that other code can see, and not only a body. */
  readonly mayDeclare: boolean;
}

export interface Parsed {
  readonly tree: Tree;
  readonly cuts: readonly Cut[];
  readonly problems: readonly SyntaxProblem[];
}

export function parse(parser: Parser, text: string): Parsed {
  // Nearly every file parses as it is.
  const tree = read(parser, text) ?? read(parser, text, respellRejected(text));
  return tree ? { tree, cuts: [], problems: [] } : recover(parser, text);
}

function recover(parser: Parser, source: string): Parsed {
  const text = respellRejected(source);
  const { pieces, unclosed } = outline(text);
  const repairs = pieces.flatMap((piece) => repair(parser, text, piece) ?? []);
  const cuts = repairs.flatMap(({ cut }) => cut ?? []);
  const problems = cuts.map(({ start, end }) => ({ start, end, message: 'this code does not parse' }));
  const end = { start: text.length, end: text.length };
  if (unclosed > 0) problems.push({ ...end, message: 'a closing brace is missing' });

  const mended = respell(text, repairs);
  const closers = `\n${'}'.repeat(unclosed)}`;
  let tree = read(parser, source, mended + closers);
  if (!tree) {
    tree = read(parser, source, `${mended}*/${closers}`);
    problems.push({ ...end, message: 'a comment is not closed' });
  }
  if (!tree) throw new LimitError('the file does not parse', cuts[0]?.start ?? 0);
  return { tree, cuts, problems };
}

/** Undefined where the piece parses as it is. */
function repair(parser: Parser, text: string, piece: Piece): (Respelling & { cut?: Cut }) | undefined {
  // The grammar takes it only right after the brace.
  if (piece.kind === 'terminator') return blank(piece);
  const { start, end, rest } = piece;
  const source = text.slice(start, end);
  const parses = (candidate: string): boolean => {
    const closed = piece.kind === 'header' ? `${candidate}}` : candidate;
    const opening = { file: '', namespace: 'namespace N{', type: 'class C{' }[piece.container];
    const whole = opening ? `${opening}${closed}\n}` : closed;
    return parser.parse(withSubscripts(whole, assignedCalls(whole)), (_, hasError) => !hasError);
  };
  if (parses(source)) return undefined;
  for (const reading of otherReadings(source)) if (parses(reading)) return { start, text: reading };

  const isHeader = piece.kind === 'header';
  if (rest !== undefined && rest < end - 1) {
    const cut = { start: rest, end: isHeader ? end - 1 : end, mayDeclare: isHeader };
    const stump = isHeader ? '' : text[rest] === '=' && text[rest + 1] !== '>' ? ';' : '{}';
    const shortened = text.slice(start, rest) + blank(cut, stump).text + text.slice(cut.end, end);
    if (parses(shortened)) return { start, text: shortened, cut };
  }
  const cut = { start, end, mayDeclare: piece.kind !== 'stray' };
  // The members of a container need one to stand in, even where its own name is lost.
  return isHeader ? { start, text: `${'class _'.padEnd(source.length - 1)}{`, cut } : { ...blank(piece), cut };
}
