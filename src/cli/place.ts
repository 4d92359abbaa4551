import { InputError } from '../base/problems.js';
import { text, type Flag } from './flags.js';

/** A place in a file as the user typed it: `file` is relative to the working folder. */
export interface TypedPlace {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

/** `FILE:LINE` or `FILE:LINE:COLUMN`. */
export function place(describe: string): Flag<TypedPlace> {
  return {
    ...text(describe),
    parse([word]) {
      const [, file, line, column] = /^(.+?):([1-9]\d*)(?::([1-9]\d*))?:?$/s.exec(word) ?? [];
      if (!file) throw new InputError(`a place is written FILE:LINE:COLUMN, such as src/Job.cs:9:17, not \`${word}\``);
      return { file, line: Number(line), column: column ? Number(column) : undefined };
    },
  };
}
