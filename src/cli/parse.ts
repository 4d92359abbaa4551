/** From the words of a command line to a command and its arguments. A recipe's steps come this way too. */
import yargs, { type Argv } from 'yargs';
import { packageVersion } from '../base/package-version.js';
import { InputError } from '../base/problems.js';
import { didYouMean } from '../base/suggest.js';
import { withSettings } from '../api/settings.js';
import { commandName, type Arguments, type Command } from './command.js';
import { ASK_FOR_COMPLETIONS, completionsOf } from './completion.js';
import { flagOf, type Flags } from './flags.js';
import type { Host } from './terminal.js';

declare module 'yargs' {
  // The published types lack it.
  interface Argv<T> {
    usageConfiguration(configuration: { 'hide-types': boolean }): import('yargs').Argv<T>;
  }
}

export type ParsedCommandLine =
  | { readonly command: Command; readonly args: Arguments<Flags, Flags> }
  /** Help, the version or completions. */
  | { readonly command?: undefined; readonly text: string };

const BUILT_IN_COMMANDS = ['completion', 'help'];

/** Throws an `InputError` for bad usage or bad settings. `inherited` stands in for flags that are not given. */
export async function parseCommandLine(
  words: readonly string[],
  commands: readonly Command[],
  host: Host,
  inherited: object = {},
): Promise<ParsedCommandLine> {
  if (words[0] === ASK_FOR_COMPLETIONS) return { text: completionsOf(words.slice(1), commands).join('\n') };
  if (words[0] === 'help') return parseCommandLine([...words.slice(1, 2), '--help'], commands, host);
  const command = commands.find((candidate) => commandName(candidate) === words[0]);
  if (!command && words.length > 0 && !words[0].startsWith('-') && !BUILT_IN_COMMANDS.includes(words[0])) {
    const hint = didYouMean(words[0], [...commands.map(commandName), ...BUILT_IN_COMMANDS]);
    throw new InputError(`there is no command \`${words[0]}\`.${hint || ' `namesake --help` lists them.'}`);
  }
  if (command) refuseBadFlags(words, command);
  const { values, text } = await runParser(words, command, commands, host);
  if (text) return { text };
  if (!command) throw new InputError('the command must come first. `namesake --help` lists them.');

  const rest = ((values['--'] ?? []) as unknown[]).map(String);
  const positionals = parseValues(command.positionals, values, (name) => name.toUpperCase());
  const flags = parseValues(command.flags, values, flagOf);
  const paths =
    'paths' in command.positionals
      ? [...((positionals.paths ?? []) as string[]), ...rest.splice(0)]
      : command.pathsOf?.(positionals);
  if (rest.length > 0 && !command.takesRest) throw new InputError(usageFault(`Unknown argument: ${rest[0]}`, command));
  const args = {
    ...inherited,
    ...positionals,
    ...flags,
    cwd: host.cwd(),
    typed: Object.keys(flags),
    rest,
    ...(paths?.length && { paths }),
  };
  return { command, args: 'config' in command.flags ? await withSettings(args) : args };
}

interface ParserResult {
  readonly values: Record<string, unknown>;
  readonly text: string;
}

function runParser(
  words: readonly string[],
  command: Command | undefined,
  commands: readonly Command[],
  host: Host,
): Promise<ParserResult> {
  const parser = yargs()
    .scriptName('namesake')
    .parserConfiguration({ 'populate--': true, 'dot-notation': false, 'parse-positional-numbers': false })
    .locale('en')
    .usageConfiguration({ 'hide-types': true })
    .wrap(Math.min(host.stdout.columns || 100, 120))
    .version(packageVersion())
    .alias('help', 'h');
  // yargs would also take a folder named `help` for a question.
  if (command && !words.includes('--help') && !words.includes('-h')) parser.help(false);
  if (command) declareOne(parser, command);
  else declareAll(parser, commands);
  const toParse = command ? words.slice(1) : words.length > 0 ? [...words] : ['--help'];
  return new Promise((resolve, reject) => {
    void parser.parse(toParse, {}, (error, values, text) => {
      if (command && error) reject(new InputError(usageFault(error.message, command)));
      else resolve({ values, text });
    });
  });
}

function declareAll(parser: Argv, commands: readonly Command[]): void {
  for (const { usage, summary } of commands) parser.command(usage, summary);
  parser
    .usage('Find, explain and fix C# name collisions.\n\nUsage: namesake <command> [flags]')
    .completion('completion', 'Print a completion script for bash or zsh')
    .example('namesake check', 'List the collisions, each with its cause')
    .example('namesake fix --dry-run', 'Show the patch that fixes them')
    .example('namesake fix --help', "Show one command's flags and examples");
}

/** As the default command: for any other, yargs lays out the whole help on every run. */
function declareOne(parser: Argv, command: Command): void {
  const name = commandName(command);
  parser.scriptName(`namesake ${name}`).command(command.usage.replace(name, '$0'), command.summary, (own) => {
    own.strict();
    for (const [key, { declaration }] of Object.entries(command.positionals)) {
      own.positional(key, { describe: declaration.describe, type: 'string', default: undefined });
    }
    for (const [key, { declaration }] of Object.entries(command.flags)) {
      own.option(flagOf(key).slice(2), { group: 'Flags:', ...declaration });
    }
    for (const [words, meaning] of command.examples) own.example(`namesake ${words}`, meaning);
  });
}

function usageFault(message: string, { usage }: Command): string {
  const flag = /^Not enough arguments following: (.*)/.exec(message)?.[1];
  if (flag) return `--${flag} needs a value`;
  const fault = message.startsWith('Not enough')
    ? 'an argument is missing'
    : message[0].toLowerCase() + message.slice(1);
  return `${fault}. Usage: namesake ${usage}`;
}

function refuseBadFlags(words: readonly string[], command: Command): void {
  const known = ['--help', '--version'];
  const toggles: string[] = [];
  for (const [name, { declaration }] of Object.entries(command.flags)) {
    known.push(flagOf(name));
    if (declaration.type === 'boolean') toggles.push(flagOf(name), flagOf(name).replace('--', '--no-'));
  }
  known.push(...toggles);
  for (const word of words) {
    if (word === '--') return;
    const [flag, value = 'true'] = word.split('=');
    // yargs would take `--dry-run=yes` for no.
    if (toggles.includes(flag) && !['true', 'false'].includes(value)) throw new InputError(`${flag} takes no value`);
    if (!/^--?[a-z]/i.test(flag) || flag === '-h' || known.includes(flag)) continue;
    const hint = didYouMean(flag, known) || ` See \`namesake ${commandName(command)} --help\`.`;
    throw new InputError(`\`${commandName(command)}\` has no flag ${flag}.${hint}`);
  }
}

function parseValues(
  flags: Flags,
  values: ParserResult['values'],
  label: (name: string) => string,
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(flags).flatMap(([name, flag]) => {
      const words = [values[name]].flat().filter((word) => word !== undefined);
      return words.length > 0 ? [[name, flag.parse(words.map(String), label(name))]] : [];
    }),
  );
}
