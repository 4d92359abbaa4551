import { commandName, type Command } from './command.js';
import { flagOf } from './flags.js';

/** The completion script gives this flag, then the words so far. The last is the one being typed. */
export const ASK_FOR_COMPLETIONS = '--get-yargs-completions';

/** The shell keeps those that fit, and offers files where there are none. */
export function completionsOf(typed: readonly string[], commands: readonly Command[]): readonly string[] {
  const words = typed.slice(0, -1);
  const command = words.map((word) => commands.find((each) => commandName(each) === word)).find(Boolean);
  if (!command) return commands.map(commandName);
  const flags = new Map(Object.entries(command.flags).map(([name, flag]) => [flagOf(name), flag]));
  if (typed.at(-1)?.startsWith('-')) return [...flags.keys()];
  const last = words[words.length - 1];
  return (last === commandName(command) ? Object.values(command.positionals)[0] : flags.get(last))?.choices ?? [];
}
