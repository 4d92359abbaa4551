import { replace } from '../../index.js';
import { PATHS, text } from '../flags.js';
import { writingCommand } from '../writing.js';

export const replaceCommand = writingCommand({
  usage: 'replace <old> <new> [paths..]',
  summary: "Make every reference to a library's namespace or type mean its counterpart in another",
  examples: [
    ['replace System.Data.SqlClient Microsoft.Data.SqlClient', 'Swap one namespace for another'],
    ['replace NUnit.Framework.Assert NUnit.Framework.Legacy.ClassicAssert', 'Swap one type, and leave its neighbours'],
  ],
  positionals: {
    old: text('A full name. Its library need not be referenced any more'),
    new: text('The full name of its counterpart'),
    ...PATHS,
  },
  flags: {},
  jobOf: async ({ old: from, new: to }) => ({ transform: replace({ from, to }) }),
});
