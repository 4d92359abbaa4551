import { add, getOrAdd, groupBy, NOTHING } from '../base/collections.js';
import type { Assembly, MetadataType, TypeSignature } from '../metadata/assembly.js';
import { ImportedType } from './imported-type.js';
import type { Importer, MethodContext } from './imported-type.js';
import { NamespaceIndex, splitFullName } from './namespace-index.js';
import type { Module } from './namespace-index.js';
import type { AssemblySymbol, Type, TypeSymbol } from './symbol.js';
import type { SymbolTable } from './symbol-table.js';
import { allTypeParametersOf, named, UNKNOWN, withNames } from './types.js';

const indexes = new WeakMap<Assembly, NamespaceIndex<MetadataType>>();
const nestedTypes = new WeakMap<MetadataType, Map<string, MetadataType[]>>();

function indexOf(assembly: Assembly): NamespaceIndex<MetadataType> {
  return getOrAdd(indexes, assembly, () => {
    const root = new NamespaceIndex<MetadataType>();
    for (const namespace of assembly.namespaces()) {
      let types: readonly MetadataType[] | undefined;
      splitFullName(namespace).reduce((index, name) => index.child(name), root).entries = () =>
        (types ??= assembly.typesIn(namespace));
    }
    return root;
  });
}

/** A DLL, or an assembly of the built-in index. */
export class MetadataModule implements Module<MetadataType>, Importer<TypeSignature, MetadataType> {
  private readonly symbols = new Map<MetadataType, TypeSymbol>();

  constructor(
    private readonly metadata: Assembly,
    readonly assembly: AssemblySymbol,
    private readonly table: SymbolTable,
  ) {}

  get index(): NamespaceIndex<MetadataType> {
    return indexOf(this.metadata);
  }

  get friends(): readonly string[] {
    return this.metadata.friends;
  }

  symbolOf(entry: MetadataType, namespace: string): TypeSymbol | undefined {
    if (entry.isEmbedded) return undefined;
    return getOrAdd(this.symbols, entry, () => new ImportedType(entry, this.table.homeOf(this, namespace), this));
  }

  forwardedTo(namespace: string, metadataName: string): string | undefined {
    return this.metadata.forwardedTo(namespace, metadataName);
  }

  nestedIn(type: MetadataType, name: string): readonly MetadataType[] {
    const byName =
      nestedTypes.get(type) ??
      add(
        nestedTypes,
        type,
        groupBy(type.nestedTypes(), (nested) => nested.name),
      );
    return byName.get(name) ?? NOTHING;
  }

  resolve(signature: TypeSignature, owner: TypeSymbol, method?: MethodContext<TypeSignature>): Type {
    switch (signature.kind) {
      case 'named': {
        const symbol = this.table.findForLibrary(signature.assembly, signature.namespace, signature.path);
        if (!symbol) return { kind: 'unknown', name: signature.path.at(-1) };
        const typeArguments = signature.arguments.map((argument) => this.resolve(argument, owner, method));
        return withNames(named(symbol, typeArguments), signature.names);
      }
      case 'array':
      case 'pointer':
        return { ...signature, element: this.resolve(signature.element, owner, method) };
      case 'parameter': {
        const symbol = (signature.owner === 'type' ? allTypeParametersOf(owner) : method?.symbols)?.at(signature.index);
        return symbol ? { kind: 'parameter', symbol } : UNKNOWN;
      }
      case 'dynamic':
        return signature;
      case 'other':
        return UNKNOWN;
    }
  }
}
