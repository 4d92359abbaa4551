import { simplify } from '../../index.js';
import { PATHS, toggle } from '../flags.js';
import { writingCommand } from '../writing.js';

export const simplifyCommand = writingCommand({
  usage: 'simplify [paths..]',
  summary: 'Write each qualified name in its shortest form that means the same',
  examples: [
    ['simplify', 'Shorten names with the usings and aliases that are there'],
    ['simplify --add-usings', 'Also import namespaces, where that captures nothing'],
  ],
  positionals: PATHS,
  flags: { addUsings: toggle('Import a namespace where that shortens a name and captures no other') },
  jobOf: async ({ addUsings }) => ({ transform: simplify({ addUsings }) }),
});
