/** Bad usage, bad input or a failed write. The CLI prints its message without a stack trace, and exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly path?: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** Something that the user should know, though the run goes on. */
export interface Notice {
  readonly level: 'warning' | 'note';
  readonly message: string;
  readonly path?: string;
  readonly line?: number;
}

/** A write or an undo failed, and the files are not as they were before it. */
export class UnfinishedWriteError extends InputError {}
