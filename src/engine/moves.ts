import { shownPath } from '../base/paths.js';
import type { Notice } from '../base/problems.js';
import type { Solution } from '../solution/solution.js';
import { renameItems } from '../project/msbuild/edit.js';
import { Drafts } from '../edit/drafts.js';
import type { Change } from './proposal.js';

export type Move = NonNullable<Change['moves']>[number];

export interface Moved {
  readonly after: Solution;
  readonly made: readonly Move[];
  /** The project files that named a moved file. */
  readonly edited: readonly string[];
  readonly notices: readonly Notice[];
}

/** Moves each file that the same compilations take under its new name: then no name can change its meaning. */
export async function moveFiles(solution: Solution, moves: readonly Move[]): Promise<Moved> {
  let result: Moved = { after: solution, made: [], edited: [], notices: [] };
  for (const move of moves) result = await withMove(result, move);
  return result;
}

async function withMove(last: Moved, move: Move): Promise<Moved> {
  const { from, to } = move;
  const { workspace } = last.after;
  const stay = (why: string): Moved => {
    const message = `not renamed to ${shownPath(workspace.cwd, to)}: ${why}`;
    return { ...last, notices: [...last.notices, { level: 'warning', path: from, message }] };
  };
  if (workspace.files.kindOf(to)) return stay('that file is there already');
  const drafts = new Drafts(workspace);
  drafts.apply([{ edits: renameItems(workspace, from, to) }], (path) => workspace.protectionOf(path) !== 'outside');
  const after = await last.after.with(drafts.takeTouched().set(from, undefined).set(to, workspace.files.read(from)));
  const isListed = after.workspace.projects.some(({ sources }) => sources.includes(from));
  if (isListed || compilersOf(after, to) !== compilersOf(last.after, from)) {
    return stay('the same projects would not compile it');
  }
  return { ...last, after, made: [...last.made, move], edited: [...last.edited, ...drafts.paths()] };
}

function compilersOf(solution: Solution, path: string): string {
  return solution
    .bindersOf(path)
    .map(({ compilation }) => compilation.key)
    .join();
}
