/** Finds the moves that cause a failure. */
import { posix } from 'node:path';
import { getOrAdd } from '../../src/base/index.js';
import { searchableText } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Declined } from '../../src/engine/proposal.js';
import { isInNamespace, parentOf } from '../rename/renaming.js';
import type { RenamedType } from '../rename/renaming.js';

const DOTTED_NAME = /[\p{L}_][\p{L}\p{N}_.]*/gu;
const WORD = /[\p{L}\p{N}_]+/gu;

/** Each with the first failure that it causes. Never empty, so each attempt has fewer moves than the last. */
export function blamedMoves(
  solution: Solution,
  moves: readonly RenamedType[],
  failures: readonly Declined[],
): Map<RenamedType, Declined> {
  const blamed = new Map<RenamedType, Declined>();
  const tests = failures.map((failure) => testsFor(solution, failure));
  // A failure with no plain cause may only follow from the others, and waits for the next attempt.
  for (let rank = 0; blamed.size === 0; rank++) {
    failures.forEach((failure, at) => {
      const suspects = tests[at][rank].map((test) => moves.filter(test)).find((found) => found.length > 0);
      for (const move of suspects ?? []) getOrAdd(blamed, move, () => failure);
    });
  }
  return blamed;
}

/** The plain causes, the likely ones, and last any. Within each, the first test that a move passes decides. */
function testsFor(solution: Solution, { place, reason }: Declined): ((move: RenamedType) => boolean)[][] {
  const text = searchableText(solution.workspace, place.path) ?? '';
  const named = reason.match(DOTTED_NAME)?.map((name) => name.replace(/\.$/, '')) ?? [];
  const quoted = [...reason.matchAll(/`([^`]+)`/g)].map((match) => match[1]);
  const spelled = [...quoted, ...(place.start > 0 ? (/^[\p{L}\p{N}_]+/u.exec(text.slice(place.start)) ?? []) : [])];
  const words = new Set(text.match(WORD));
  const within: readonly string[] = text.slice(place.start, place.end).match(WORD) ?? [];
  const projects = new Set(solution.bindersOf(place.path).map(({ compilation }) => compilation.project.path));
  return [
    [
      ({ from }) => named.some((name) => name.includes('.') && isInNamespace(name, from.replace(/`\d+$/, ''))),
      ({ oldName }) => spelled.includes(oldName) || within.includes(oldName),
      ({ places }) => places.some(({ path }) => stemOf(path) === stemOf(place.path)),
      // The new namespace `Shop.Console` hides `System.Console`.
      ({ from, to }) => spelled.some((name) => to.split('.').includes(name) !== from.split('.').includes(name)),
      ({ from }) => parentOf(from) !== '' && named.includes(parentOf(from)),
    ],
    [
      ({ oldName }) => words.has(oldName),
      ({ places }) =>
        solution.bindersOf(places[0].path).some(({ compilation }) => projects.has(compilation.project.path)),
    ],
    [() => true],
  ];
}

/** `Till.cs`, `Till.xaml` and `Till.de.resx` have one stem. */
function stemOf(path: string): string {
  return posix.join(posix.dirname(path), posix.basename(path).replace(/\..*/, ''));
}
