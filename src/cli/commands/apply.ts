import { loadTransform } from '../../api/apply.js';
import { resolvePath } from '../../io/paths.js';
import { PATHS, text } from '../flags.js';
import { writingCommand } from '../writing.js';

export const applyCommand = writingCommand({
  usage: 'apply <transform> [paths..]',
  summary: 'Run your own transform through the same verifier',
  examples: [['apply ./drop-suffix.js --dry-run', 'Show what the transform would change']],
  positionals: { transform: text('A JavaScript module whose default export is the transform'), ...PATHS },
  flags: {},
  jobOf: async ({ cwd, transform }) => ({ transform: await loadTransform(resolvePath(cwd, transform)) }),
});
