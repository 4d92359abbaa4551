/**
 * Reads everyday C# several times as fast as tree-sitter, into a tree that lowers to the same. It knows no recovery and
 * none of the rare or ambiguous syntax: at the first word that it is not sure of, it gives the whole file up.
 */
import type { Tree } from '../grammar/tree.js';
import { compilationUnit } from './declarations.js';
import { GIVEN_UP } from './give-up.js';
import { Reader } from './reader.js';
import { Scanner } from './scanner.js';

export function readQuickly(text: string): Tree | undefined {
  try {
    const scanner = new Scanner(text);
    scanner.scanCode(0, false);
    const reader = new Reader(scanner);
    reader.node('compilation_unit', compilationUnit);
    return { root: reader.last, branches: reader.branches, leaves: scanner.leaves, comments: scanner.comments };
  } catch (error) {
    // Code that is nested too deeply for the stack.
    if (error === GIVEN_UP || error instanceof RangeError) return undefined;
    throw error;
  }
}
