/** Says what was not read, and how to have it read. */
import { groupBy } from '../base/collections.js';
import { abridged } from '../base/counted.js';
import type { Unread } from '../solution/unread.js';
import { printable } from './words.js';

const MOST_NAMES = 3;

/** A line for each piece of advice. Packages and frameworks come last, where the eye falls: one command brings them. */
export function unreadLines(unread: readonly Unread[]): string[] {
  return [...groupBy(unread, ({ advice }) => advice)].reverse().map(([advice, alike]) => {
    const names = alike.map(({ name }) => name);
    return printable(`Not read: ${abridged(names, MOST_NAMES)}. ${advice}`);
  });
}
