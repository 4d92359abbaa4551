/**
 * Renames a namespace or a type, everywhere or nowhere. The engine repairs what the new name hides or is hidden by.
 *
 *     namespace Mailer { class Mailer { } }   →   namespace Mailing { class Mailer { } }
 */
import { posix } from 'node:path';
import { InputError, uniqueBy } from '../../src/base/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Change, Transform } from '../../src/engine/proposal.js';
import { declaredPlaces } from './declarations.js';
import { renamingProposal } from './proposal.js';
import { clashOf, duplicates } from './refusals.js';
import { Renaming } from './renaming.js';
import type { Renamed } from './renaming.js';
import { requestedRename } from './request.js';

export interface RenameOptions {
  /** Full names; a generic type is written "Buffer`1". */
  readonly from: string;
  readonly to: string;
  /** Renames the files that are named after a renamed type. */
  readonly renameFiles?: boolean;
}

export function rename({ from, to, renameFiles = false }: RenameOptions): Transform {
  if (!from || !to) throw new InputError('a rename needs the old full name as `from` and the new one as `to`');
  return (solution) => {
    const pair = requestedRename(solution, from, to);
    const renaming = Renaming.ofPair(solution, pair);
    const clash = clashOf(solution, renaming, pair);
    if (clash) throw new InputError(`${pair.from} cannot be renamed to ${pair.to}: ${clash}`);
    const base: Change = {
      summary: `renames ${pair.kind} ${pair.from} to ${pair.to}`,
      place: declaredPlaces(solution, pair)[0],
      moves: renameFiles ? fileMoves(solution, pair) : [],
    };
    const { notices = [], ...proposal } = renamingProposal(solution, renaming, { base, renameFiles });
    return {
      ...proposal,
      declined: duplicates(solution, pair),
      notices: [...notices, { level: 'note', message: `stored data and reflection may still hold ${pair.from}` }],
    };
  };
}

/** `Buffer.cs` and `Buffer.Operators.cs` go with the type `Buffer`. */
function fileMoves(solution: Solution, pair: Renamed): NonNullable<Change['moves']> {
  if (pair.kind !== 'type' || pair.oldName === pair.newSimpleName) return [];
  return uniqueBy(declaredPlaces(solution, pair), ({ path }) => path).flatMap(({ path }) => {
    const file = posix.basename(path);
    const rest = file.slice(pair.oldName.length);
    const isNamedAfter = file.startsWith(pair.oldName) && /^[.`{]/.test(rest) && /\.cs$/i.test(rest);
    const isWritten = solution.workspace.protectionOf(path) !== 'build-output';
    return isNamedAfter && isWritten
      ? [{ from: path, to: posix.join(posix.dirname(path), pair.newSimpleName + rest) }]
      : [];
  });
}
