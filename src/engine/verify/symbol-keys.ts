import { getOrAdd } from '../../base/collections.js';
import { meaningOf } from '../../symbols/meaning.js';
import type { Meaning, MemberSymbol, NamespaceSymbol, Symbol, Type, TypeSymbol } from '../../symbols/symbol.js';
import type { Proposal } from '../proposal.js';

/** Gives a symbol a string that compares across compilations. Given the renames, old `Shop.Cart` gets the key of `Store.Cart`. */
export class SymbolKeys {
  private readonly known = new WeakMap<Symbol, string>();
  private readonly renamedNames = new Map<Symbol, string>();

  constructor(private readonly renamed?: Proposal['renamed']) {}

  get hasRenames(): boolean {
    return this.renamed !== undefined;
  }

  meaning(symbol: Symbol): Meaning {
    const meaning = meaningOf(symbol);
    const owner = symbol.kind === 'member' ? symbol.container : symbol;
    if (!this.renamed || (owner.kind !== 'type' && owner.kind !== 'namespace')) return meaning;
    return { ...meaning, id: meaning.id.replace(`:${owner.fullName}`, () => `:${this.fullName(owner)}`) };
  }

  symbol(symbol: Symbol): string {
    if (symbol.kind === 'local') return 'local';
    let key = this.known.get(symbol);
    if (key === undefined) this.known.set(symbol, (key = this.newKey(symbol)));
    return key;
  }

  /** One key for the overloads of a method, or for the candidates of an ambiguous name, in any order. */
  symbols(symbols: readonly Symbol[]): string {
    if (symbols.length === 1 || isOneGroup(symbols)) return this.symbol(symbols[0]);
    return [...new Set(symbols.map((symbol) => this.symbol(symbol)))].sort().join(' ');
  }

  /** Tells `Math.Abs(int)` from `Math.Abs(long)`. */
  overload(member: MemberSymbol): string {
    const { extension, parameters, typeParameters, name, type } = member;
    const all = typeof extension === 'object' ? [extension.receiver, ...parameters] : parameters;
    const result = type && /^op_(Implicit|(Checked)?Explicit)$/.test(name) ? this.type(type) : '';
    return `${this.symbol(member)}\`${typeParameters.length}(${all.map((each) => `${each.passing} ${this.type(each.type)}`)})${result}`;
  }

  type(type: Type): string {
    switch (type.kind) {
      case 'named':
        return `${this.symbol(type.symbol)}<${type.arguments.map((argument) => this.type(argument)).join()}>`;
      case 'array':
        return `${this.type(type.element)}[${type.rank}]`;
      case 'pointer':
        return `${this.type(type.element)}*`;
      case 'parameter':
        return this.symbol(type.symbol);
      default:
        return type.kind;
    }
  }

  fullName(symbol: NamespaceSymbol | TypeSymbol): string {
    return getOrAdd(this.renamedNames, symbol, () => {
      const own = this.renamed?.(symbol);
      if (own !== undefined || symbol.kind === 'namespace' || symbol.container.kind === 'namespace') {
        return own ?? symbol.fullName;
      }
      return this.fullName(symbol.container) + symbol.fullName.slice(symbol.container.fullName.length);
    });
  }

  private newKey(symbol: Symbol): string {
    if (symbol.kind === 'other-type') return this.type(symbol.type);
    if (symbol.kind === 'type-parameter') return `${symbol.name} of ${symbol.owner ? this.symbol(symbol.owner) : ''}`;
    const { id, assembly } = this.meaning(symbol);
    // `file class Helper` and `class Helper` can have the same full name.
    return `${assembly}|${id}${symbol.kind === 'type' && symbol.localTo ? '|file' : ''}`;
  }
}

/** Whether all are overloads in one type, such as `Math.Abs(int)` and `Math.Abs(long)`. Those share a key. */
function isOneGroup(symbols: readonly Symbol[]): boolean {
  const [first] = symbols as (Symbol | undefined)[];
  return (
    first?.kind === 'member' &&
    symbols.every(
      (other) => other.kind === 'member' && other.container === first.container && other.name === first.name,
    )
  );
}
