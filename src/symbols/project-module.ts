import { getOrAdd } from '../base/collections.js';
import { ImportedType } from './imported-type.js';
import type { Importer, MethodContext } from './imported-type.js';
import { metadataName } from './namespace-index.js';
import type { Module, NamespaceIndex } from './namespace-index.js';
import type { DeclaredType } from './source-index.js';
import type { SourceModule } from './source-module.js';
import type { AssemblySymbol, NamespaceSymbol, Type, TypeSymbol } from './symbol.js';
import type { SymbolTable } from './symbol-table.js';
import { UNKNOWN } from './types.js';

/**
 * A referenced project. Its own compilation resolves its signatures, perhaps against another framework; each type in
 * them is then looked up here by assembly and name, as if the project had been built into a DLL.
 */
export class ProjectModule implements Module<DeclaredType>, Importer<Type, TypeSymbol> {
  readonly assembly: AssemblySymbol;
  private readonly symbols = new Map<DeclaredType, TypeSymbol>();

  constructor(
    private readonly source: SourceModule,
    private readonly table: SymbolTable,
  ) {
    this.assembly = source.assembly;
  }

  get index(): NamespaceIndex<DeclaredType> {
    return this.source.index;
  }

  get friends(): readonly string[] {
    return this.source.friends;
  }

  symbolOf(entry: DeclaredType, namespace: string): TypeSymbol | undefined {
    if (entry.isEmbedded) return undefined;
    return getOrAdd(
      this.symbols,
      entry,
      () => new ImportedType(this.source.symbolOf(entry), this.table.homeOf(this, namespace), this),
    );
  }

  nestedIn(type: TypeSymbol, name: string): readonly TypeSymbol[] {
    return type.typesNamed(name);
  }

  resolve(type: Type, owner: TypeSymbol, method?: MethodContext<Type>): Type {
    switch (type.kind) {
      case 'named':
        return {
          ...type,
          symbol: this.adopt(type.symbol),
          arguments: type.arguments.map((argument) => this.resolve(argument, owner, method)),
        };
      case 'array':
      case 'pointer':
        return { ...type, element: this.resolve(type.element, owner, method) };
      case 'parameter': {
        const { owner: declarer } = type.symbol;
        const symbol = declarer
          ? this.adopt(declarer).typeParameters()[declarer.typeParameters().indexOf(type.symbol)]
          : method?.symbols[method.declared.indexOf(type.symbol)];
        return symbol ? { kind: 'parameter', symbol } : UNKNOWN;
      }
      default:
        return type;
    }
  }

  /** A type from an assembly that only the referenced project sees stays that project's symbol. */
  private adopt(type: TypeSymbol): TypeSymbol {
    const path: string[] = [];
    let container: NamespaceSymbol | TypeSymbol = type;
    for (; container.kind === 'type'; container = container.container) path.unshift(metadataName(container));
    return this.table.findType(type.assembly.name, container.fullName, path) ?? type;
  }
}
