/** Moves files of any kind, with the project items that list them: all of them, or none. */
import { uniqueBy } from '../base/collections.js';
import { shownPath } from '../base/paths.js';
import { Drafts } from '../edit/drafts.js';
import { folderOf } from '../io/paths.js';
import { renameItems } from '../project/msbuild/edit.js';
import type { Project } from '../project/project.js';
import type { Workspace } from '../project/workspace.js';
import type { Solution } from '../solution/solution.js';
import type { Declined, Move } from './proposal.js';

export interface Moved {
  readonly after: Solution;
  /** The project files that named a moved file. */
  readonly edited: readonly string[];
  /** If there is any, nothing was moved. */
  readonly declined: readonly Declined[];
}

/** The same projects must take each file under its new name: then no name can change its meaning. */
export async function moveFiles(solution: Solution, moves: readonly Move[]): Promise<Moved> {
  const { workspace } = solution;
  const refuse = (reasonFor: (move: Move) => string | undefined): Moved => ({
    after: solution,
    edited: [],
    declined: moves.flatMap((move) => {
      const reason = reasonFor(move);
      const lead = `this file cannot be renamed to ${shownPath(workspace.cwd, move.to)}`;
      return reason ? { place: { path: move.from, start: 0, end: 0 }, reason: `${lead}: ${reason}` } : [];
    }),
  });
  const refused = refuse((move) => obstacleTo(workspace, move, moves));
  if (moves.length === 0 || refused.declined.length > 0) return refused;

  const drafts = new Drafts(workspace);
  const edits = moves.flatMap(({ from, to }) => renameItems(workspace, from, to));
  drafts.apply([{ edits: uniqueBy(edits, ({ path, start }) => `${start} ${path}`) }]);
  const changes = drafts.takeTouched();
  for (const { from, to } of moves) changes.set(from, undefined).set(to, workspace.files.read(from));
  const after = await solution.with(changes);
  const dropped = refuse(({ from, to }) => {
    const isSame = takersOf(after.workspace, to) === takersOf(workspace, from) && !takersOf(after.workspace, from);
    return isSame ? undefined : 'the same projects would not compile it';
  });
  return dropped.declined.length > 0 ? dropped : { after, edited: drafts.paths(), declined: [] };
}

function obstacleTo(workspace: Workspace, move: Move, moves: readonly Move[]): string | undefined {
  const { from, to } = move;
  if (workspace.files.kindOf(to)) return 'that file is there already';
  if (moves.some((other) => other !== move && other.to === to)) return 'another file would get that name too';
  const listers = renameItems(workspace, from, to).map(({ path }) => path);
  const shown = (path: string): string => shownPath(workspace.cwd, path);
  if (listers.length > 0 && folderOf(from) !== folderOf(to)) return `${shown(listers[0])} lists it in this folder`;
  const fixed = listers.find((path) => {
    const source = workspace.text(path);
    return workspace.protectionOf(path) === 'outside' || workspace.isExcluded(path) || !source.encode(source.text);
  });
  return fixed && `${shown(fixed)} lists it, and cannot be edited`;
}

/** The projects that compile or embed a file. */
function takersOf({ projects }: Workspace, path: string): string {
  const takes = ({ sources, markup, resources }: Project): boolean =>
    sources.includes(path) || [...markup, ...resources].some((file) => file.path === path);
  return projects
    .filter(takes)
    .map(({ id }) => id)
    .join();
}
