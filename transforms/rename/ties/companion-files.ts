/** `Till.resx`, `Till.de.resx` and `Till.cs.meta` belong to `Till.cs` by its name, and move with it. */
import { posix } from 'node:path';
import type { Workspace } from '../../../src/edit/index.js';
import type { Move } from '../../../src/engine/proposal.js';
import { startOf } from './tie.js';
import type { NameDependency } from './tie.js';

const MARKUP = String.raw`\.(?:a?xaml|razor|cshtml|as[pchma]x|master|svc)`;
const RESOURCE = String.raw`(?:\.[a-z]{2,3}(?:-\w+)*)?\.(?:resx|resw|restext)`;

/** What follows the common stem. `Till.Tests.cs` and `Till.json` only look alike, and stay. */
const COMPANION = new RegExp(
  String.raw`^(?:(?:${MARKUP})?(?:${RESOURCE}|\.designer\.cs)|${MARKUP}(?:\.(?:cs|s?css|less|[jt]s))?|\.(?:settings|tt))$`,
  'i',
);

/** The files that stand for the whole class, and not for one part of it. */
const MAIN_FILE = new RegExp(String.raw`^(?:\.cs|${MARKUP}(?:\.cs)?|(?:${MARKUP})?\.designer\.cs)$`, 'i');

/** A page is served under its file's name, and a view is found by it. */
const SERVED = /\.(as[phm]x|svc|cshtml)$/i;

export const companionFiles: NameDependency = ({ solution: { workspace }, moves: earlier }) => {
  const moves = earlier
    .flatMap((move) => companionsOf(workspace, move))
    .filter(({ from }) => earlier.every((move) => move.from !== from));
  const risks = moves
    .filter(({ from }) => SERVED.test(from))
    .map(({ from }) => ({
      place: startOf(from),
      reason: "this file's name is its address",
      advice: 'Rename without `--rename-files`, or pass `--allow-unknown` to change the address.',
    }));
  return { moves, risks };
};

/** Unity keeps a file's GUID in its `.meta`. Without it, every scene loses the script. */
export const metaFiles: NameDependency = ({ solution: { workspace }, moves }) => ({
  moves: moves
    .filter(({ from }) => workspace.files.kindOf(`${from}.meta`) === 'file')
    .map(({ from, to }) => ({ from: `${from}.meta`, to: `${to}.meta` })),
});

function companionsOf({ files }: Workspace, { from, to }: Move): Move[] {
  const [oldStem, newStem] = [from, to].map((path) => posix.basename(path).replace(/\..*/, ''));
  const rest = posix.basename(from).slice(oldStem.length);
  // `Till.Printing.cs` has only its own `Till.Printing.resx`.
  const part = MAIN_FILE.test(rest) ? '' : rest.replace(/\.cs$/i, '');
  const folder = posix.dirname(from);
  return files
    .list(folder)
    .filter(({ name, kind }) => kind === 'file' && name.startsWith(oldStem + part))
    .filter(({ name }) => COMPANION.test(name.slice(oldStem.length + part.length)))
    .map(({ name }) => ({
      from: posix.join(folder, name),
      to: posix.join(posix.dirname(to), newStem + name.slice(oldStem.length)),
    }));
}
