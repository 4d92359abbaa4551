import { InputError } from '../../base/problems.js';
import { defineCommand, type Command } from '../command.js';
import { PREFER, STRICT, text } from '../flags.js';
import { WRITING_FLAGS } from '../writing.js';

/** `steps` are the commands that a recipe may name. */
export const migrateCommand = (steps: readonly Command[]): Command =>
  defineCommand({
    usage: 'migrate [recipe]',
    summary: 'Run a command and put back the meanings that it took, or run a recipe as one write',
    examples: [
      ['migrate -- dotnet add package Serilog', 'Take a snapshot, upgrade, and fix against the snapshot'],
      ['migrate -- git merge main', 'The same around a merge'],
      ['migrate recipe.json --dry-run', 'Show what all the steps of a recipe would change'],
    ],
    positionals: { recipe: text('A JSON file: { "steps": [["usings", "outside"], ["fix"]] }') },
    flags: { ...PREFER, ...STRICT, ...WRITING_FLAGS },
    takesRest: true,
    validate({ recipe, rest, dryRun, check }) {
      if ((recipe === undefined) === (rest.length === 0) || rest[0] === '') {
        throw new InputError('give either a recipe or a command: `migrate RECIPE.json` or `migrate -- COMMAND`');
      }
      if (rest.length > 0 && (dryRun || check)) {
        throw new InputError(
          '`migrate -- COMMAND` has no dry run, since the command itself makes changes. For one, run `namesake snapshot --output FILE`, then the command, then `namesake fix --baseline FILE --dry-run`',
        );
      }
    },
    async run(args, terminal) {
      if (args.recipe !== undefined)
        return (await import('../recipe.js')).runRecipe(args.recipe, steps, args, terminal);
      return (await import('../around-command.js')).migrateAround(args.rest, args, terminal);
    },
  });
