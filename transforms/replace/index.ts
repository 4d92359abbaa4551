/**
 * Makes every reference to a library's namespace or type mean its counterpart in another, everywhere or nowhere.
 *
 *     using System.Data.SqlClient;     →     using Microsoft.Data.SqlClient;
 *     SqlConnection link;                    SqlConnection link;
 */
import { InputError } from '../../src/base/index.js';
import { CHANGING_MEANINGS, RENAMING } from '../../src/engine/proposal.js';
import type { Change, Transform } from '../../src/engine/proposal.js';
import { renamingProposal } from '../rename/proposal.js';
import { newErrors } from './errors.js';
import { goneChanges } from './gone.js';
import { counterpartIntents } from './intents.js';
import { requestedReplacement } from './request.js';
import { unreadUsers } from './unread.js';
import { xamlRisks } from './xaml.js';

export interface ReplaceOptions {
  /** Full names of two namespaces or two types. The old one need not be referenced any more. */
  readonly from: string;
  readonly to: string;
}

export function replace({ from, to }: ReplaceOptions): Transform {
  if (!from || !to) throw new InputError('a replacement needs the old full name as `from` and the new one as `to`');
  return (solution) => {
    const { workspace } = solution;
    const { renaming, libraryPaths } = requestedReplacement(solution, from, to);
    const [pair] = renaming.requested;
    const isEdited = (path: string): boolean => workspace.isSelected(path) && !libraryPaths.has(path);
    const binders = solution.paths.filter(isEdited).flatMap((path) => solution.bindersOf(path));
    const { intents, drops, declined, risks } = counterpartIntents(binders, renaming);
    const { paths: users, ...gone } = goneChanges(solution, binders, pair);
    const [first] = [
      ...gone.edits,
      ...[...intents, ...gone.intents].map(({ path, offset }) => ({ path, start: offset })),
    ];
    const base: Change = {
      summary: `replaces ${pair.kind} ${pair.from} by ${pair.to}`,
      place: first
        ? { path: first.path, start: first.start, end: first.start }
        : startOf(solution.compilations[0].project.path),
      rule: 'replaced-name',
      ...gone,
      intents: [...intents, ...gone.intents],
      drops: [...drops, ...gone.drops],
      risks: [...risks, ...unreadUsers(solution, renaming), ...xamlRisks(solution, renaming)],
    };
    const proposal = renamingProposal(solution, renaming, { base, isEdited });
    const isIdle = proposal.changes.every(
      ({ edits, intents, risks }) => !edits?.length && !intents?.length && !risks?.length,
    );
    if (isIdle) return { changes: [], declined };
    // Where some files keep the old namespace, it is not the same as the new one.
    const isComplete = solution.paths.every(
      (path) => isEdited(path) || workspace.protectionOf(path) === 'build-output',
    );
    return {
      ...proposal,
      declined,
      policy: { ...RENAMING, ...CHANGING_MEANINGS, allowsUnparsedText: false, allowsRemovedUnresolvedUsings: true },
      renamed: isComplete
        ? (symbol) => (symbol.kind === 'namespace' ? renaming.newName(symbol) : undefined)
        : undefined,
      validate: (after) => newErrors(solution, after, pair, users),
    };
  };
}

function startOf(path: string): Change['place'] {
  return { path, start: 0, end: 0 };
}
