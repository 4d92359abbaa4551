/** One for all, since a stack trace would be made in vain. */
export const GIVEN_UP = new Error('left to tree-sitter');

/** Leaves the whole file to tree-sitter. */
export function giveUp(): never {
  throw GIVEN_UP;
}
