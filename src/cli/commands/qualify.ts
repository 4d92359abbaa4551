import { qualify } from '../../index.js';
import { PATHS } from '../flags.js';
import { writingCommand } from '../writing.js';

export const qualifyCommand = writingCommand({
  usage: 'qualify [paths..]',
  summary: 'Write every namespace and type name from global::',
  examples: [['qualify src/Templates', "Prepare code that is compiled into other people's projects"]],
  positionals: PATHS,
  flags: {},
  jobOf: async () => ({ transform: qualify() }),
});
