/** A file that is not read keeps the old library, and would pass its types to code that has the new one. */
import { searchableText, unreadFilesOf } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Risk } from '../../src/engine/proposal.js';
import type { Renaming } from '../rename/renaming.js';

/** One for each file that spells the last part of the old name. Visual Basic may import that in its project file. */
export function unreadUsers(solution: Solution, { requested: [pair], types }: Renaming): Risk[] {
  const { workspace } = solution;
  return unreadFilesOf(solution).flatMap(({ path, kind, reason, read }) => {
    if ((kind !== 'source' && kind !== 'language') || !workspace.isSelected(path)) return [];
    const fold = (word: string): string => (/\.vb$/i.test(path) ? word.toLowerCase() : word);
    const names = new Set([pair, ...(kind === 'language' ? types : [])].map(({ oldName }) => fold(oldName)));
    const words = searchableText(workspace, path, read)?.matchAll(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];
    const found = [...words].find(([word]) => names.has(fold(word)));
    if (!found) return [];
    return {
      place: { path, start: found.index, end: found.index },
      reason: `this file spells \`${found[0]}\`, which the edit replaces, and ${reason}`,
      advice: 'Change it there first, or pass `--allow-unknown`.',
    };
  });
}
