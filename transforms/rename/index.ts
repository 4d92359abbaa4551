/**
 * Renames a namespace or a type, everywhere or nowhere. The engine repairs what the new name hides or is hidden by.
 *
 *     namespace Mailer { class Mailer { } }   →   namespace Mailing { class Mailer { } }
 */
import { posix } from 'node:path';
import { InputError, uniqueBy } from '../../src/base/index.js';
import type { Solution } from '../../src/edit/index.js';
import { RENAMING } from '../../src/engine/proposal.js';
import type { Change, Transform } from '../../src/engine/proposal.js';
import { declarationEdits, declaredPlaces } from './declarations.js';
import { importChanges } from './imports.js';
import { markupEdits } from './markup.js';
import { textMentions, searchedFiles } from './mentions.js';
import { projectEdits } from './project-files.js';
import { referenceEdits } from './references.js';
import { duplicates, refuseClashes } from './refusals.js';
import { Renaming } from './renaming.js';
import { followDependencies } from './ties/index.js';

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
    const renaming = Renaming.of(solution, from, to);
    refuseClashes(solution, renaming);
    const sources = solution.paths.map((path) => {
      const imports = importChanges(solution, renaming, path);
      const references = referenceEdits(solution, renaming, path).filter(
        ({ start }) => !imports.settled.some((span) => span.start <= start && start < span.end),
      );
      return {
        edits: declarationEdits(solution, renaming, path, [...imports.edits, ...references]),
        intents: imports.intents,
      };
    });
    const markup = markupEdits(solution, renaming);
    const own = [...sources.flatMap((source) => source.edits), ...projectEdits(solution, renaming), ...markup];
    const moves = renameFiles ? fileMoves(solution, renaming) : [];
    const { explains, notices, ...tied } = followDependencies({ solution, renaming, renameFiles, edits: own, moves });
    const left = textMentions(solution, renaming, [...tied.edits, ...explains], searchedFiles(solution));
    const change: Change = {
      summary: `renames ${renaming.kind} ${renaming.from} to ${renaming.to}`,
      place: declaredPlaces(solution, renaming)[0],
      ...tied,
      intents: sources.flatMap(({ intents }) => intents),
    };
    return {
      changes: [change],
      declined: duplicates(solution, renaming),
      policy: RENAMING,
      isAllOrNothing: true,
      editsEverywhere: true,
      renamed: (symbol) => renaming.newName(symbol),
      notices: [
        ...notices,
        ...uniqueBy(markup, ({ path }) => path).map(
          ({ path }) =>
            ({ level: 'warning', path, message: 'rewritten, but not verified: markup is not bound' }) as const,
        ),
        ...left.map(
          ({ place: { path, start }, message }) =>
            ({ level: 'warning', path, line: solution.workspace.text(path).positionOf(start).line, message }) as const,
        ),
        { level: 'note', message: `stored data and reflection may still hold ${renaming.from}` },
      ],
    };
  };
}

/** `Buffer.cs` and `Buffer.Operators.cs` go with the type `Buffer`. */
function fileMoves(solution: Solution, renaming: Renaming): NonNullable<Change['moves']> {
  if (renaming.kind !== 'type' || renaming.oldName === renaming.newSimpleName) return [];
  return uniqueBy(declaredPlaces(solution, renaming), ({ path }) => path).flatMap(({ path }) => {
    const file = posix.basename(path);
    const rest = file.slice(renaming.oldName.length);
    const isNamedAfter = file.startsWith(renaming.oldName) && /^[.`{]/.test(rest) && /\.cs$/i.test(rest);
    const isWritten = solution.workspace.protectionOf(path) !== 'build-output';
    return isNamedAfter && isWritten
      ? [{ from: path, to: posix.join(posix.dirname(path), renaming.newSimpleName + rest) }]
      : [];
  });
}
