/** In UTF-16 units. A file's tree takes about a hundred times its size in memory. */
export const MAX_FILE_LENGTH = 16_000_000;

/** Of declarations, statements, expressions and types within each other. A chain of operators or calls is flat. */
export const MAX_NESTING = 500;

/** A file is past a limit, and none of it is read. */
export class LimitError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function checkNesting(depth: number, offset: number): void {
  if (depth > MAX_NESTING)
    throw new LimitError(`code is nested deeper than the limit of ${MAX_NESTING} levels`, offset);
}
