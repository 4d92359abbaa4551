import { didYouMean, escapeName, getOrAdd, InputError } from '../../src/base/index.js';
import type { NamespaceSymbol, TypeSymbol } from '../../src/binder/index.js';
import { parseFullName, splitArity, symbolsNamed } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';

type Named = NamespaceSymbol | TypeSymbol;

/** What a rename does to each symbol. What a DLL declares stays where it is. */
export class Renaming {
  readonly oldName: string;
  readonly newSimpleName: string;
  private readonly newNames = new Map<Named, string | undefined>();

  private constructor(
    readonly kind: Named['kind'],
    readonly from: string,
    readonly to: string,
  ) {
    [this.oldName, this.newSimpleName] = [from, to].map((name) => splitArity(name.slice(name.lastIndexOf('.') + 1))[0]);
  }

  static of(solution: Solution, oldText: string, newText: string): Renaming {
    const [from, written] = [oldText, newText].map((text) => parseFullName(text).join('.'));
    const found = solution.compilations.flatMap((compilation) => symbolsNamed(compilation, from));
    const symbol = found.find(isInSource);
    if (!symbol) throw new InputError(notFound(solution, from, written, found));
    const arity = symbol.kind === 'type' && symbol.arity > 0 ? `\`${symbol.arity}` : '';
    const to = written.replace(/`\d+$/, '') + arity;
    if (to !== written && to !== written + arity)
      throw new InputError(
        `${written} cannot be the new name of ${from}: a rename keeps the number of type parameters`,
      );
    if (to === from) throw new InputError(`${from} has that name already`);
    return new Renaming(symbol.kind, from, to);
  }

  /** The new full name, or undefined where the symbol keeps its own or only follows an outer type. */
  newName(symbol: Named): string | undefined {
    return getOrAdd(this.newNames, symbol, () => {
      if (!isInSource(symbol)) return undefined;
      if (this.kind === 'type') {
        if (symbol.kind === 'type') return symbol.fullName === this.from ? this.to : undefined;
        const isLeft = symbol.fullName === parentOf(this.from) && parentOf(this.to) !== '' && this.vanishes(symbol);
        return isLeft ? parentOf(this.to) : undefined;
      }
      if (symbol.kind === 'namespace') return this.newNamespace(symbol.fullName);
      const space = symbol.container.kind === 'namespace' ? this.newNamespace(symbol.container.fullName) : undefined;
      return space && space + symbol.fullName.slice(symbol.container.fullName.length);
    });
  }

  /** Where a namespace's own declarations go. Those that lie under the new name already stay, as on a second run. */
  newNamespace(fullName: string): string | undefined {
    if (this.kind !== 'namespace' || !isInNamespace(fullName, this.from)) return undefined;
    return isInNamespace(this.to, this.from) && isInNamespace(fullName, this.to)
      ? undefined
      : this.to + fullName.slice(this.from.length);
  }

  /** Whether nothing is left in a namespace afterwards, and nothing moves into it. */
  vanishes(space: NamespaceSymbol): boolean {
    if (space.fullName === '' || isInNamespace(this.to, space.fullName)) return false;
    if (!isInNamespace(this.from, space.fullName) && !isInNamespace(space.fullName, this.from)) return false;
    return !this.keepsTypes(space) && space.namespaces().every((child) => this.vanishes(child));
  }

  keepsTypes(space: NamespaceSymbol): boolean {
    return space.types().some((type) => parentOf(this.newName(type) ?? type.fullName) === space.fullName);
  }
}

export function isInNamespace(fullName: string, ancestor: string): boolean {
  return ancestor === '' || fullName === ancestor || fullName.startsWith(`${ancestor}.`);
}

export function parentOf(fullName: string): string {
  return fullName.slice(0, Math.max(fullName.lastIndexOf('.'), 0));
}

/** A full name as source must spell it. */
export function spelled(fullName: string): string {
  return fullName.split('.').map(escapeName).join('.');
}

export function isInSource(symbol: Named): boolean {
  return symbol.origins().some(({ assembly }) => assembly.kind === 'source');
}

function notFound(solution: Solution, from: string, to: string, found: readonly Named[]): string {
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
