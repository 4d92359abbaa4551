import { InputError } from '../base/problems.js';
import { open, type OpenOptions } from '../api/open.js';
import type { SettingsOptions } from '../api/settings.js';
import type { Solution } from '../solution/solution.js';
import type { Flags, ValuesOf } from './flags.js';
import type { Terminal } from './terminal.js';

export enum ExitCode {
  Done = 0,
  /** Errors remain, an edit was declined, `--check` found work, or something failed after a change. */
  Findings = 1,
  /** Bad usage or input, or a failed write. Nothing was changed. */
  Failed = 2,
  /** No error was found, but something was not read. */
  Unread = 3,
  Interrupted = 130,
}

/** A command's arguments and flags, with `namesake.json` beneath them. */
export type Arguments<P extends Flags = Record<never, never>, F extends Flags = Record<never, never>> = ValuesOf<P> &
  Partial<ValuesOf<F>> &
  SettingsOptions & {
    readonly cwd: string;
    /** The names of the flags that stand on the command line itself. */
    readonly typed: readonly string[];
    /** The words after `--`, for a command that says `takesRest`. */
    readonly rest: readonly string[];
  };

export interface Command<P extends Flags = Flags, F extends Flags = Flags> {
  /** In yargs' notation: `retarget <place> <name>`, `check [paths..]`. */
  readonly usage: string;
  readonly summary: string;
  /** What follows `namesake`, and what that does. */
  readonly examples: readonly (readonly [string, string])[];
  readonly positionals: P;
  readonly flags: F;
  /** The words after `--` are its own. For other commands they are paths, or an error. */
  readonly takesRest?: boolean;
  /** What narrows the work, where that is not the argument `paths`. */
  pathsOf?(positionals: ValuesOf<P>): readonly string[];
  /** Throws an `InputError` for arguments that do not go together, before any work is done. */
  validate?(args: Arguments<P, F>, terminal: Terminal): void;
  run(args: Arguments<P, F>, terminal: Terminal): Promise<ExitCode>;
}

export function commandName({ usage }: Command): string {
  return usage.split(' ')[0];
}

/** Infers the type of `run`'s arguments from the tables beside it. */
export function defineCommand<P extends Flags, F extends Flags>(command: Command<P, F>): Command {
  return command as unknown as Command;
}

export interface Opening extends Pick<OpenOptions, 'withoutDependents'> {
  readonly willWrite?: boolean;
}

/** Opens the solution that the arguments name, with progress on a terminal. No write builds on an unfinished one. */
export async function openFor(
  args: SettingsOptions,
  terminal: Terminal,
  { willWrite, withoutDependents }: Opening = {},
): Promise<Solution> {
  await terminal.enableProgress();
  const options: OpenOptions = {
    ...args,
    withoutDependents,
    onProgress: (status) => terminal.progress(status),
    onUnfinishedWrite(notice) {
      if (willWrite) throw new InputError(notice.message);
      void terminal.notify([notice]);
    },
  };
  return open(options);
}
