/** The edits that every renaming needs: declarations, references, usings, project files and what depends on the names. */
import { uniqueBy, writtenPath } from '../../src/base/index.js';
import type { Solution } from '../../src/edit/index.js';
import { RENAMING } from '../../src/engine/proposal.js';
import type { Change, Proposal } from '../../src/engine/proposal.js';
import { declarationEdits } from './declarations.js';
import { importChanges } from './imports.js';
import { searchedFiles, textMentions } from './mentions.js';
import { projectEdits } from './project-files.js';
import { referenceEdits } from './references.js';
import type { Renaming } from './renaming.js';
import { followDependencies } from './ties/index.js';
import { markupClassChanges } from './markup-classes.js';

export interface RenamingOptions {
  /** What the command itself says and does. */
  readonly base: Change;
  /** Whether files follow their types' names. */
  readonly renameFiles?: boolean;
  /** The files in which references are rewritten. Defaults to all. */
  readonly isEdited?: (path: string) => boolean;
}

/** One change, made everywhere or nowhere. */
export function renamingProposal(
  solution: Solution,
  renaming: Renaming,
  { base, renameFiles = false, isEdited = () => true }: RenamingOptions,
): Proposal {
  const sources = solution.paths
    .filter((path) => isEdited(path) && !isXaml(path))
    .map((path) => {
      const imports = importChanges(solution, renaming, path);
      const references = referenceEdits(solution, renaming, path).filter(
        ({ start }) => !imports.settled.some((span) => span.start <= start && start < span.end),
      );
      return {
        edits: declarationEdits(solution, renaming, path, [...imports.edits, ...references]),
        intents: imports.intents,
      };
    });
  const classes = markupClassChanges(solution, renaming);
  const own = [
    ...(base.edits ?? []),
    ...sources.flatMap((source) => source.edits),
    ...projectEdits(solution, renaming).filter(({ path }) => isEdited(path)),
    ...classes.edits,
  ];
  const moves = uniqueBy([...(base.moves ?? []), ...classes.moves], ({ from }) => from);
  const { explains, notices, ...tied } = followDependencies({ solution, renaming, renameFiles, edits: own, moves });
  const left = textMentions(solution, renaming, [...tied.edits, ...explains], searchedFiles(solution));
  const change: Change = {
    ...base,
    ...tied,
    intents: [...sources.flatMap(({ intents }) => intents), ...(base.intents ?? [])],
    drops: [...(base.drops ?? []), ...tied.drops],
    risks: [...(base.risks ?? []), ...classes.risks, ...tied.risks],
  };
  return {
    changes: [change],
    policy: RENAMING,
    isAllOrNothing: true,
    editsEverywhere: true,
    renamed: (symbol) => renaming.newName(symbol),
    notices: [
      ...notices,
      ...left.map(
        ({ place: { path, start }, message }) =>
          ({ level: 'warning', path, line: solution.workspace.text(path).positionOf(start).line, message }) as const,
      ),
    ],
  };
}

/** XAML has no usings, and spells a type in its own way: see ties/xaml. */
export function isXaml(path: string): boolean {
  return /xaml$/i.test(writtenPath(path));
}
