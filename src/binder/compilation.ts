import { getOrAdd } from '../base/collections.js';
import type { Assembly } from '../metadata/assembly.js';
import { MetadataModule } from '../symbols/metadata-module.js';
import { ProjectModule } from '../symbols/project-module.js';
import { SourceModule } from '../symbols/source-module.js';
import type { SourceResolver } from '../symbols/source-module.js';
import type { AssemblySymbol, Import, Meaning, NamespaceSymbol, Symbol, TypeSymbol } from '../symbols/symbol.js';
import { SymbolTable } from '../symbols/symbol-table.js';
import type { ModuleReference } from '../symbols/symbol-table.js';
import { symbolsFor } from '../symbols/symbols-for.js';
import { NONE, ScopeFlag } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import type { Project } from '../project/project.js';
import type { Binding, Compilation } from './binding.js';
import { BoundFile } from './file-binder.js';
import type { FileScopes } from './lookup/file-scopes.js';
import { inheritanceOf } from './lookup/members.js';
import type { BaseTypes } from './lookup/members.js';
import type { Projection } from '../project/projection.js';
import type { Supposed } from './supposition.js';

export interface CompilationInputs {
  readonly key: string;
  readonly project: Project;
  readonly isSynthetic: boolean;
  readonly files: ReadonlyMap<string, Syntax>;
  readonly projections?: ReadonlyMap<string, Projection>;
  readonly assemblies: readonly {
    readonly assembly: Assembly;
    readonly symbol: AssemblySymbol;
    readonly aliases: readonly string[];
  }[];
  readonly projects: readonly { readonly compilation: Compilation; readonly aliases: readonly string[] }[];
}

/** Costs nothing until a name is bound. */
export function createCompilation(inputs: CompilationInputs): Compilation {
  return new BoundCompilation(inputs);
}

export class BoundCompilation implements Compilation, SourceResolver {
  readonly key: string;
  readonly project: Project;
  readonly isSynthetic: boolean;
  readonly files: ReadonlyMap<string, Syntax>;
  readonly projections: ReadonlyMap<string, Projection>;
  readonly references: readonly Compilation[];
  readonly assembly: AssemblySymbol;
  readonly table: SymbolTable;
  readonly source: SourceModule;
  /** How often something was needed to resolve itself. What is computed while this changes is not remembered. */
  cycles = 0;
  private readonly binders = new Map<string, BoundFile>();
  private readonly coreTypes = new Map<string, TypeSymbol | undefined>();
  private readonly inheritances = new Map<TypeSymbol, BaseTypes>();
  private readonly shared = new Map<Symbol | undefined, Binding>();
  private globals?: readonly Import[];
  private main?: readonly FileScopes[];
  private isIncomplete?: boolean;

  constructor(
    private readonly inputs: CompilationInputs,
    /** Where it is made for a supposition. */
    private readonly supposition?: { readonly original: BoundCompilation; readonly names: readonly Supposed[] },
  ) {
    this.key = inputs.key;
    this.project = inputs.project;
    this.isSynthetic = inputs.isSynthetic;
    this.files = inputs.files;
    this.projections = inputs.projections ?? new Map();
    this.references = inputs.projects.map(({ compilation }) => compilation);
    this.assembly = { name: inputs.project.assemblyName, kind: 'source', path: inputs.project.path };
    this.table = new SymbolTable(this.assembly, () => this.modules());
    this.source = new SourceModule(this, this.table, supposition?.original.source);
  }

  get global(): NamespaceSymbol {
    return this.table.global;
  }

  get externRoots(): ReadonlyMap<string, NamespaceSymbol> {
    return this.table.externRoots;
  }

  get soughtByLibraries(): ReadonlySet<string> {
    return this.table.soughtByLibraries;
  }

  get globalImports(): readonly Import[] {
    return (this.globals ??= this.filesWhere(({ data }) => data.usings.some(({ isGlobal }) => isGlobal))
      .flatMap((file) => file.imports)
      .filter(({ directive }) => directive.isGlobal && directive.scope === 0));
  }

  get topLevelFile(): FileScopes | undefined {
    return (this.main ??= this.filesWhere(({ data }) => data.topLevel !== NONE)).at(0);
  }

  get hasGaps(): boolean {
    return (this.isIncomplete ??= this.project.gaps.length > 0 || [this, ...this.references].some(mayDeclareMore));
  }

  binderOf(path: string): BoundFile {
    return getOrAdd(this.binders, path, () => {
      const syntax = this.files.get(path);
      if (!syntax) throw new Error(`${path} is not compiled in ${this.key}`);
      return new BoundFile(this, path, syntax);
    });
  }

  symbolsFor(meaning: Meaning): readonly Symbol[] {
    return symbolsFor(this.table, meaning);
  }

  coreType(fullName: string): TypeSymbol | undefined {
    return getOrAdd(this.coreTypes, fullName, () => {
      const dot = fullName.lastIndexOf('.');
      return this.table.findType('', fullName.slice(0, Math.max(dot, 0)), [fullName.slice(dot + 1)]);
    });
  }

  seesInternalsOf(assembly: AssemblySymbol): boolean {
    return this.table.seesInternalsOf(assembly);
  }

  mayInheritMore(type: TypeSymbol): boolean {
    const { types, missing } = this.inheritanceOf(type);
    return missing.length > 0 || types.some((each) => each.mayHaveMore);
  }

  /** The same files, with `derive` of each referenced project. */
  supposing(names: readonly Supposed[], derive: (reference: Compilation) => Compilation): Compilation {
    const projects = this.inputs.projects.map((each) => ({ ...each, compilation: derive(each.compilation) }));
    return new BoundCompilation(
      { ...this.inputs, projects },
      { original: this, names: [...names, ...(this.supposition?.names ?? [])] },
    );
  }

  supposedIn(path: string): Map<NodeId, readonly Symbol[]> | undefined {
    const names = this.supposition?.names.filter(({ binder }) => binder.path === path);
    return names && new Map(names.toReversed().map(({ node, symbols }) => [node, symbols]));
  }

  noteCycle(): void {
    this.cycles++;
  }

  /** Computes a value once, unless it was cut short by a cycle. */
  remembered<T>(compute: () => T): () => T {
    let known: T | undefined;
    return () => {
      if (known !== undefined) return known;
      const { cycles } = this;
      const value = compute();
      if (cycles === this.cycles) known = value;
      return value;
    };
  }

  inheritanceOf(type: TypeSymbol): BaseTypes {
    const known = this.inheritances.get(type);
    if (known) return known;
    const { cycles } = this;
    const inheritance = inheritanceOf(type);
    if (cycles === this.cycles) this.inheritances.set(type, inheritance);
    return inheritance;
  }

  /** One object for the many qualified names that mean the same. */
  share(binding: Binding): Binding {
    const known = getOrAdd(this.shared, binding.symbol, () => binding);
    const { symbols } = binding;
    const isSame = known.symbols.length === symbols.length && known.symbols.every((each, at) => each === symbols[at]);
    return isSame ? known : binding;
  }

  private filesWhere(test: (syntax: Syntax) => boolean): FileScopes[] {
    return [...this.files].filter(([, syntax]) => test(syntax)).map(([path]) => this.binderOf(path).scopes);
  }

  private modules(): ModuleReference[] {
    const projects = this.inputs.projects.map(({ compilation, aliases }) => {
      if (!(compilation instanceof BoundCompilation))
        throw new Error(`${compilation.key} is not from createCompilation`);
      return { module: new ProjectModule(compilation.source, this.table), aliases };
    });
    const assemblies = this.inputs.assemblies.map(({ assembly, symbol, aliases }) => ({
      module: new MetadataModule(assembly, symbol, this.table),
      aliases,
    }));
    return [{ module: this.source, aliases: [] }, ...projects, ...assemblies];
  }
}

/** Text that did not parse, outside any type, may declare types. */
function mayDeclareMore({ files }: Compilation): boolean {
  return [...files.values()].some(
    (syntax) =>
      syntax.data.problems.length > 0 &&
      [0, ...syntax.data.namespaces.map(({ scope }) => scope)].some((scope) =>
        syntax.scopeHas(scope, ScopeFlag.Broken),
      ),
  );
}
