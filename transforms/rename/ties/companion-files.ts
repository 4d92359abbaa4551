/** `Till.resx` and `Till.cs.meta` belong to `Till.cs` by its name. */
import { posix } from 'node:path';
import { uniqueBy } from '../../../src/base/index.js';
import { startOf } from './tie.js';
import type { NameDependency } from './tie.js';

const COMPANION = /\.(resx|meta|settings|a?xaml|razor|cshtml|as[pchma]x|master|css|js|tt|uxml|uss)$/i;

export const companionFiles: NameDependency = ({ solution: { workspace }, renaming: { oldName }, moves }) => ({
  risks: uniqueBy(moves, ({ from }) => posix.dirname(from)).flatMap(({ from }) =>
    workspace.files
      .list(posix.dirname(from))
      .filter(({ name, kind }) => kind === 'file' && name.startsWith(`${oldName}.`) && COMPANION.test(name))
      .map(({ name }) => ({
        place: startOf(posix.join(posix.dirname(from), name)),
        reason: `this file belongs to ${posix.basename(from)} by its name, and would be left behind`,
        advice: 'Rename without `--rename-files`, and move the files together.',
      })),
  ),
});
