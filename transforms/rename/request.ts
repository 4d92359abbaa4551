/** The two full names that a user gives to `rename`. */
import { didYouMean, InputError } from '../../src/base/index.js';
import type { NamespaceSymbol, TypeSymbol } from '../../src/binder/index.js';
import { parseFullName, symbolsNamed } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import { isInSource, renamed } from './renaming.js';
import type { Renamed } from './renaming.js';

export function requestedRename(solution: Solution, oldText: string, newText: string): Renamed {
  const [from, written] = [oldText, newText].map((text) => parseFullName(text).join('.'));
  const found = solution.compilations.flatMap((compilation) => symbolsNamed(compilation, from));
  const symbol = found.find(isInSource);
  if (!symbol) throw new InputError(notFound(solution, from, written, found));
  const arity = symbol.kind === 'type' && symbol.arity > 0 ? `\`${symbol.arity}` : '';
  const to = written.replace(/`\d+$/, '') + arity;
  if (to !== written && to !== written + arity)
    throw new InputError(`${written} cannot be the new name of ${from}: a rename keeps the number of type parameters`);
  if (to === from) throw new InputError(`${from} has that name already`);
  return renamed(symbol.kind, from, to);
}

function notFound(
  solution: Solution,
  from: string,
  to: string,
  found: readonly (NamespaceSymbol | TypeSymbol)[],
): string {
  if (found.length > 0)
    return `${from} cannot be renamed: it comes from ${found[0].origins()[0]?.assembly.name}, not from source`;
  const declared = new Set<string>();
  const collect = (space: NamespaceSymbol): void => {
    for (const symbol of [...space.types(), ...space.namespaces()].filter(isInSource)) {
      declared.add(symbol.fullName);
      if (symbol.kind === 'namespace') collect(symbol);
    }
  };
  for (const { global, isSynthetic } of solution.compilations) if (!isSynthetic) collect(global);
  const longer = [...declared].find((name) => name.endsWith(`.${from}`) || name.startsWith(`${from}\``));
  const hint = longer ? ` Did you mean \`${longer}\`?` : didYouMean(from, declared);
  return `no namespace or type is named ${from}.${declared.has(to) ? ` ${to} is there: is it renamed already?` : hint}`;
}
