import type { Span } from '../../src/base/index.js';
import type { Compilation } from '../../src/binder/index.js';
import { symbolsNamed } from '../../src/edit/index.js';
import { parentOf } from './renaming.js';
import type { Renaming } from './renaming.js';

const DOTTED_NAME = /(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*/gu;

/** The dotted names in a text for which `rename` has a new one. */
export function renamedNamesIn(
  text: string,
  rename: (name: string, span: Span) => string | undefined,
): (Span & { insert: string })[] {
  return [...text.matchAll(DOTTED_NAME)].flatMap(({ 0: name, index }) => {
    const span = { start: index, end: index + name.length };
    const insert = rename(name, span);
    return insert === undefined ? [] : [{ ...span, insert }];
  });
}

/** A full name outside C#, such as `Old.Child.Type`, after the rename; undefined where it stays. */
export function renamedText(compilation: Compilation, renaming: Renaming, written: string): string | undefined {
  const withoutArity = (fullName: string): string => fullName.replace(/`\d+/g, '');
  const generics = renaming.requested.map(({ from }) => from).filter((from) => from.includes('`'));
  for (let name = written; name !== ''; name = parentOf(name)) {
    const [symbol] = symbolsNamed(compilation, generics.find((from) => withoutArity(from) === name) ?? name);
    const newName = symbol && renaming.newName(symbol);
    if (newName !== undefined) return withoutArity(newName) + written.slice(name.length);
    if (symbol && (symbol.kind === 'namespace' || symbol.container.kind === 'namespace')) return undefined;
  }
  return undefined;
}
