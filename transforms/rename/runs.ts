/** Neighbours that move to one namespace share one block. */
import { covers } from '../../src/base/index.js';
import type { Span } from '../../src/base/index.js';
import { afterBlankLines, lineBefore, lineStart, nextLineStart, restOfLine } from '../../src/edit/index.js';
import type { ParsedFile } from '../../src/edit/index.js';
import { beforeBlankLines, everyDeclaration } from './blocks.js';
import { enclosing, linesOf } from './split.js';
import type { Relocation } from './split.js';

const OPENS = /^[ \t]*#\s*(?:if|region)\b/;
const CLOSES = /^[ \t]*#\s*end(?:if|region)\b/;
const CONTINUES = /^[ \t]*#\s*el(?:se|if)\b/;

export function runsOf(file: ParsedFile, relocations: readonly Relocation[]): Relocation[] {
  const runs: Relocation[][] = [];
  for (const relocation of relocations.toSorted((a, b) => a.member.start - b.member.start)) {
    const run = runs.at(-1);
    if (run && areNeighbours(file, run[run.length - 1], relocation)) run.push(relocation);
    else runs.push([relocation]);
  }
  return runs.flatMap((run) => {
    const spans = run.map((each) => linesOf(file, each));
    const whole = { start: spans[0].start, end: Math.max(...spans.map(({ end }) => end)) };
    const lines = run.length > 1 ? withWholeGroups(file.text, whole) : undefined;
    return (lines ? [{ ...run[0], lines }] : run).map((each) => ({
      ...each,
      lines: withRegions(file.text, linesOf(file, each)),
    }));
  });
}

/** A `#region` that holds nothing else goes along. */
function withRegions(text: string, lines: Span): Span {
  const [above, below] = [beforeBlankLines(text, lines.start), afterBlankLines(text, lines.end)];
  const line = above === lineStart(text, above) ? lineBefore(text, above) : '';
  const isWrapped = /^[ \t]*#\s*region\b/.test(line) && /^[ \t]*#\s*endregion\b/.test(restOfLine(text, below));
  return isWrapped ? withRegions(text, { start: above - line.length, end: nextLineStart(text, below) }) : lines;
}

function areNeighbours(file: ParsedFile, a: Relocation, b: Relocation): boolean {
  const gap = { start: a.member.end, end: b.member.start };
  const usings = file.syntaxes.flatMap(({ data }) => data.usings);
  return (
    a.into !== '' &&
    a.into === b.into &&
    enclosing(a).at(-1)?.start === enclosing(b).at(-1)?.start &&
    ![...everyDeclaration(file), ...usings].some((each) => covers(gap, each))
  );
}

/** The braces around `class A { } #if X class B { } #endif` must take in the `#endif`. Undefined where they cannot. */
function withWholeGroups(text: string, { start, end }: Span): Span | undefined {
  let [depth, lowest] = [0, 0];
  for (let at = start; at < end; at = nextLineStart(text, at)) {
    const line = restOfLine(text, at);
    depth += Number(OPENS.test(line)) - Number(CLOSES.test(line));
    lowest = Math.min(lowest, depth - Number(CONTINUES.test(line)));
  }
  if (lowest < 0) {
    const above = beforeBlankLines(text, start);
    const line = lineBefore(text, above);
    return OPENS.test(line) ? withWholeGroups(text, { start: above - line.length, end }) : undefined;
  }
  if (depth === 0) return { start, end };
  const below = afterBlankLines(text, end);
  return CLOSES.test(restOfLine(text, below))
    ? withWholeGroups(text, { start, end: nextLineStart(text, below) })
    : undefined;
}
