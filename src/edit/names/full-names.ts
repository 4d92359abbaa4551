/** From a full name, as a user or a meaning gives it, to symbols. */
import { InputError } from '../../base/problems.js';
import type { Compilation } from '../../binder/binding.js';
import type { Solution } from '../../solution/solution.js';
import type { Meaning, NamespaceSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { isIdentifier } from '../../syntax/lexer.js';

/** The parts of "A.B.Buffer`1", without any `global::` or `@`. */
export function parseFullName(text: string): string[] {
  const parts = text.replace(/^global::/, '').split('.');
  if (!parts.every((part) => isIdentifier(part.replace(/`[1-9]\d*$/, '')))) {
    throw new InputError(`\`${text}\` is not a full name: write it as A.B.C, or A.B.Buffer\`1 for a generic type`);
  }
  return parts.map((part) => part.replace(/^@/, ''));
}

export function splitArity(part: string): [name: string, arity: number] {
  const [name, arity = 0] = part.split('`');
  return [name, Number(arity)];
}

/** The namespace and the types, of whichever assembly, that have a full name in one compilation. */
export function symbolsNamed({ global }: Compilation, fullName: string): (NamespaceSymbol | TypeSymbol)[] {
  let found: (NamespaceSymbol | TypeSymbol)[] = [global];
  for (const [name, arity] of fullName === '' ? [] : fullName.split('.').map(splitArity)) {
    found = found.flatMap((container) => {
      const space = container.kind === 'namespace' && arity === 0 ? container.namespaceNamed(name) : undefined;
      return [...(space ? [space] : []), ...container.typesNamed(name).filter((type) => type.arity === arity)];
    });
  }
  return found;
}

export function typesNamed({ compilations }: Solution, fullName: string): TypeSymbol[] {
  return compilations
    .flatMap((compilation) => symbolsNamed(compilation, fullName))
    .filter((symbol) => symbol.kind === 'type');
}

/** The same framework type has another assembly in another framework. */
export function symbolsMeaning(compilation: Compilation, meaning: Meaning): readonly Symbol[] {
  const symbols = compilation.symbolsFor(meaning);
  const type =
    symbols.length === 0 && meaning.id.startsWith('T:') ? compilation.coreType(meaning.id.slice(2)) : undefined;
  return type?.assembly.kind === 'framework' ? [type] : symbols;
}
