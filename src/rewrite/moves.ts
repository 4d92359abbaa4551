import { shownPath } from '../base/paths.js';
import type { Notice } from '../base/problems.js';
import type { Solution } from '../solution/solution.js';
import type { Change } from './proposal.js';

export type Move = NonNullable<Change['moves']>[number];

/** Moves each file that the same compilations take under its new name: then no name can change its meaning. */
export async function moveFiles(
  solution: Solution,
  moves: readonly Move[],
): Promise<{ after: Solution; made: Move[]; notices: Notice[] }> {
  const made: Move[] = [];
  const notices: Notice[] = [];
  let after = solution;
  for (const move of moves) {
    const { workspace } = after;
    const stay = (why: string): void => {
      notices.push({
        level: 'warning',
        path: move.from,
        message: `not renamed to ${shownPath(workspace.cwd, move.to)}: ${why}`,
      });
    };
    if (workspace.files.kindOf(move.to)) {
      stay('that file is there already');
      continue;
    }
    const moved = await after.with(
      new Map([
        [move.from, undefined],
        [move.to, workspace.files.read(move.from)],
      ]),
    );
    const isListed = moved.workspace.projects.some(({ sources }) => sources.includes(move.from));
    if (isListed || compilersOf(moved, move.to) !== compilersOf(after, move.from)) {
      stay('a project file names it');
      continue;
    }
    after = moved;
    made.push(move);
  }
  return { after, made, notices };
}

function compilersOf(solution: Solution, path: string): string {
  return solution
    .bindersOf(path)
    .map(({ compilation }) => compilation.key)
    .join();
}
