import { rename } from '../../index.js';
import { text, toggle } from '../flags.js';
import { writingCommand } from '../writing.js';

export const renameCommand = writingCommand({
  usage: 'rename <old> <new>',
  summary: 'Rename a namespace or a type, everywhere or not at all',
  examples: [
    ['rename Mailer Mailing', 'Rename a namespace, with its children'],
    ['rename Shop.Task Shop.Chore --rename-files', 'Rename a type and its file'],
  ],
  positionals: { old: text('A full name. A generic type is written Buffer`1'), new: text('The new full name') },
  flags: { renameFiles: toggle("Take a type's file along") },
  jobOf: async ({ old: from, new: to, renameFiles }) => ({ transform: rename({ from, to, renameFiles }) }),
});
