import { alias } from '../../index.js';
import { list, PATHS } from '../flags.js';
import { writingCommand } from '../writing.js';

export const aliasCommand = writingCommand({
  usage: 'alias [paths..]',
  summary: 'Turn Mailer.Mailer into Mailer, by an alias or a moved using',
  examples: [
    ['alias', 'End every such stutter'],
    ['alias --as Ledger.Ledger=Book', 'Give one type a name of your choice'],
  ],
  positionals: PATHS,
  flags: { as: list('A type and its alias, as A.B.C=Short. Repeatable') },
  jobOf: async (args) => ({ transform: alias(args) }),
});
