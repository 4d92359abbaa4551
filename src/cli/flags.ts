/** The kinds of flag and argument, and the groups that several commands share. */
import type { Options as YargsOptions } from 'yargs';
import { InputError } from '../base/problems.js';
import { oneOf } from '../api/setting-kinds.js';
import { parseProperties } from '../api/settings.js';
import { FORMATS } from '../report/formats.js';
import { STRATEGIES } from '../engine/plan.js';

export interface Flag<T> {
  readonly declaration: YargsOptions;
  readonly choices?: readonly string[];
  /** From the words given for it, one for each time that it occurs. */
  parse(words: readonly string[], name: string): T;
}

/** By name in camel case. */
export type Flags = Readonly<Record<string, Flag<unknown>>>;

export type ValuesOf<F extends Flags> = { readonly [Name in keyof F]: ReturnType<F[Name]['parse']> };

/** `dryRun` as `--dry-run`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function toggle(describe: string): Flag<boolean> {
  return { declaration: { describe, type: 'boolean' }, parse: (words) => words.at(-1) === 'true' };
}

export function list(describe: string): Flag<readonly string[]> {
  return { declaration: { describe, type: 'string', requiresArg: true }, parse: (words) => words };
}

export function text(describe: string): Flag<string> {
  return {
    ...list(describe),
    parse(words, name) {
      if (words.includes('')) throw new InputError(`${name} needs a value`);
      return words[words.length - 1];
    },
  };
}

export function choice<const T extends string>(describe: string, choices: readonly T[]): Flag<T> {
  return {
    ...list(`${describe}: ${choices.join(', ')}`),
    choices,
    parse(words, name) {
      const fault = oneOf(choices)(words.at(-1));
      if (fault) throw new InputError(`${name} ${fault}`);
      return words.at(-1) as T;
    },
  };
}

function count(describe: string): Flag<number> {
  return {
    ...list(describe),
    parse(words, name) {
      if (!/^[1-9]\d*$/.test(words[words.length - 1])) throw new InputError(`${name} must be 1 or more`);
      return Number(words.at(-1));
    },
  };
}

/** Puts flags under one heading of `--help`. */
function under<F extends Flags>(group: string, flags: F): F {
  return Object.fromEntries(
    Object.entries(flags).map(([name, flag]) => [name, { ...flag, declaration: { ...flag.declaration, group } }]),
  ) as Flags as F;
}

export const PATHS = { paths: list('Folders, solutions, projects or .cs files. Default: the working folder') };

export const PREFER = {
  prefer: list('A type, namespace or assembly (Vendor.dll) that wins ambiguities. Repeatable: the first wins'),
};

/** For every command that binds. */
export const INPUT_FLAGS = under('What to read:', {
  define: list('A preprocessor symbol to add. Repeatable'),
  framework: text('Only this target framework, such as net8.0'),
  reference: list('A DLL to add to the references. Repeatable'),
  property: { ...list('An MSBuild property, as NAME=VALUE. Repeatable'), parse: (words) => parseProperties(words) },
  msbuild: toggle("Ask the .NET SDK for the compiler's inputs. This runs the repository's build logic"),
  unityEditor: text("The folder that holds the Unity editor's Data/Managed. Default: the Hub's install"),
  exclude: list('A glob of files that are bound, but not reported or edited. Repeatable'),
  includeGenerated: toggle('Report and edit generated files too'),
  jobs: count('Threads for parsing. Default: the number of cores'),
  cache: toggle('Keep parsed files between runs. On, unless --no-cache'),
  config: text('The settings file. Default: the nearest namesake.json'),
});

/** For every command that reports findings or edits. */
export const REPORT_FLAGS = under('What to print:', {
  format: choice('The form of the report', FORMATS),
  verbose: toggle('Show every finding in full, not one for each cause'),
});

export const ALLOW_UNREAD = { allowUnknown: toggle('Exit 0, not 3, where something could not be read') };

export const STRICT = { strict: toggle('Exit 1 for warnings too') };

/** For every command that writes. */
export const WRITE_FLAGS = under('How to write:', {
  dryRun: toggle('Write nothing, and print a patch that `git apply` accepts'),
  check: toggle('Write nothing, and exit 1 if anything would change'),
  strategy: choice('How to spell a repair', STRATEGIES),
  gate: text('A shell command to run after the write, which is taken back if it fails'),
  allowUnknown: toggle('Write, and exit 0, even where something that could not be read might change an answer'),
});
