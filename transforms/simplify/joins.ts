/**
 * An `#if` that only chose between qualifiers goes, once its arms say the same.
 *
 *     #if NET20
 *     Compat.Func<int> next;
 *     #else                      →   Func<int> next;
 *     System.Func<int> next;
 *     #endif
 */
import { covers } from '../../src/base/index.js';
import type { Span } from '../../src/base/index.js';
import { conditionalsIn, Draft, editedCopy, POLYFILL_COMMENT } from '../../src/edit/index.js';
import type { Conditional, Solution } from '../../src/edit/index.js';
import type { Edit } from '../../src/engine/proposal.js';

const QUALIFIERS = /(?:@?[\p{L}\p{N}_]+(?:\.|::))+/gu;

/** One edit for each such `#if`, which takes the place of the `edits` within it. */
export function joinsIn(solution: Solution, path: string, edits: readonly Edit[]): Edit[] {
  if (solution.workspace.projectionOf(path)) return [];
  const { text } = solution.workspace.text(path);
  const inactive = solution.bindersOf(path).map(({ syntax }) => syntax.data.inactive);
  const isLive = ({ start }: Span): boolean =>
    inactive.some((spans) => !spans.some((span) => span.start <= start && start < span.end));
  const written = ({ start, end }: Span): string => text.slice(start, end);
  const unqualified = (arm: Span): string => written(arm).replace(QUALIFIERS, '');
  const edited = (arm: Span): string =>
    Draft.of(text).edited([{ path, start: 0, end: text.length, insert: editedCopy(arm, edits) }]).text;

  function joins(conditional: Conditional): Edit[] {
    const arms = plainArms(text, conditional) ?? [];
    // An arm that no symbols make live has no meanings to keep, and is not shortened.
    const live = arms.filter(isLive);
    const isJoined =
      countOf(live.map(written)) > 1 &&
      countOf(arms.map(unqualified)) === countOf(live.map(unqualified)) &&
      countOf(live.map(edited)) === 1;
    if (!isJoined) return conditional.arms.flatMap(({ inner }) => inner.flatMap(joins));
    const [insert, ...alternatives] = live.map((arm) => editedCopy(arm, edits));
    return [{ path, start: conditional.start, end: conditional.end, insert, alternatives }];
  }

  return conditionalsIn(text).flatMap(joins);
}

/** The arms of which just one is always live, if there is nothing else: no other directive, and no comment to lose. */
function plainArms(text: string, { arms, directives }: Conditional): Span[] | undefined {
  const hasComment = directives.some((line) => line.includes('//') && !line.endsWith(POLYFILL_COMMENT));
  if (hasComment || !directives.some((line) => /^#\s*else\b/.test(line))) return undefined;
  const plain = arms.map((arm) => {
    if (arm.inner.length === 1 && covers(arm.inner[0], arm)) return plainArms(text, arm.inner[0]);
    return /^\s*#/m.test(text.slice(arm.start, arm.end)) ? undefined : [arm];
  });
  return plain.every((each) => each !== undefined) ? plain.flat() : undefined;
}

function countOf(texts: readonly string[]): number {
  return new Set(texts).size;
}
