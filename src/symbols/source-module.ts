import { getOrAdd } from '../base/collections.js';
import type { ConstantValue } from '../base/language.js';
import type { MemberDeclaration, NodeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import type { Project } from '../project/project.js';
import type { Module, NamespaceIndex } from './namespace-index.js';
import { SourceIndex } from './source-index.js';
import type { DeclaredType } from './source-index.js';
import { SourceType } from './source-type.js';
import type { AssemblySymbol, Type, TypeParameterSymbol, TypeSymbol } from './symbol.js';
import type { SymbolTable } from './symbol-table.js';

/** What source symbols need of the binder. */
export interface SourceResolver {
  readonly project: Project;
  readonly files: ReadonlyMap<string, Syntax>;
  binderOf(path: string): {
    resolveType(node: NodeId): Type;
    typeParametersOf(member: MemberDeclaration): readonly TypeParameterSymbol[];
    /** The values of the arguments after an attribute's name. Undefined for one that is not known. */
    attributeArguments(name: NodeId): readonly (ConstantValue | undefined)[];
  };
  coreType(fullName: string): TypeSymbol | undefined;
  /** A base list or a using was needed to resolve itself, and counted as empty. */
  noteCycle(): void;
}

/** A compilation's own source. */
export class SourceModule implements Module<DeclaredType> {
  readonly assembly: AssemblySymbol;
  private readonly symbols = new Map<DeclaredType, SourceType>();
  private built?: SourceIndex;

  constructor(
    readonly resolver: SourceResolver,
    private readonly table: SymbolTable,
    /** A module of the same files, whose index serves this one too. */
    private readonly original?: SourceModule,
  ) {
    this.assembly = table.assembly;
  }

  get index(): NamespaceIndex<DeclaredType> {
    return this.declarations.root;
  }

  get friends(): readonly string[] {
    const { project, files } = this.resolver;
    return [...project.friends, ...[...files.values()].flatMap((syntax) => syntax.data.friends)];
  }

  /** The class that top-level statements declare. */
  get program(): SourceType | undefined {
    const { program } = this.declarations;
    return program && this.symbolOf(program);
  }

  symbolOf(entry: DeclaredType): SourceType {
    return getOrAdd(this.symbols, entry, () => {
      const { container } = entry;
      const outer = typeof container === 'string' ? this.table.homeOf(this, container) : this.symbolOf(container);
      return new SourceType(entry, outer, this);
    });
  }

  /** The type that a file's `data.types[index]` declares. */
  declaredAt(path: string, index: number): SourceType {
    const entry = this.declarations.typesByFile.get(path)?.[index];
    if (!entry) throw new Error(`${path} has no type declaration ${index}`);
    return this.symbolOf(entry);
  }

  private get declarations(): SourceIndex {
    return (this.built ??= this.original?.declarations ?? new SourceIndex(this.resolver.files, this.resolver.project));
  }
}
