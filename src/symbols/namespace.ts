import { add, addToGroup, NOTHING } from '../base/collections.js';
import { qualifiedName } from '../metadata/assembly.js';
import { splitFullName } from './namespace-index.js';
import type { Module, NamespaceIndex, TypeEntry } from './namespace-index.js';
import { SievedMap } from './sieve.js';
import type { MemberSymbol, NamespaceSymbol, Origin, TypeSymbol } from './symbol.js';
import { directoryOf } from './type-directory.js';
import type { DirectoryEntry, TypeDirectory } from './type-directory.js';

interface Part {
  readonly module: Module;
  readonly index: NamespaceIndex<TypeEntry>;
}

/** The DLLs share one directory, which other compilations have too. Each project has its own. */
interface Directories {
  readonly ofProjects: readonly TypeDirectory[];
  readonly ofLibraries: TypeDirectory;
  /** All of them, or none where there are too many. */
  readonly sieved: readonly SievedMap<readonly DirectoryEntry[]>[];
}

/** With more, it costs less to remember that none has a name than to ask each again. */
const MAX_PROBED_PROJECTS = 8;

/** What several assemblies declare under one name, merged on first use. */
export class MergedNamespace implements NamespaceSymbol {
  readonly kind = 'namespace';
  readonly fullName: string;
  private children?: SievedMap<MergedNamespace>;
  private merged?: Directories;
  private typesByName?: Map<string, readonly TypeSymbol[]>;
  private extenders?: SievedMap<TypeSymbol[]>;
  private extensions?: Map<string, readonly MemberSymbol[]>;

  static root(alias: string, modules: readonly Module[]): MergedNamespace {
    const parts = modules.map((module) => ({ module, index: module.index }));
    return new MergedNamespace('', undefined, alias, parts);
  }

  private constructor(
    readonly name: string,
    readonly parent: NamespaceSymbol | undefined,
    readonly rootAlias: string,
    private readonly parts: readonly Part[],
  ) {
    this.fullName = qualifiedName(parent?.fullName ?? '', name);
  }

  origins(): readonly Origin[] {
    return this.parts.flatMap(({ module: { assembly }, index: { places } }): Origin[] =>
      places.length === 0 ? [{ assembly }] : places.map((place) => ({ assembly, place })),
    );
  }

  namespaceNamed(name: string): NamespaceSymbol | undefined {
    return this.childrenByName().get(name);
  }

  namespaces(): readonly NamespaceSymbol[] {
    return [...this.childrenByName().all.values()];
  }

  typesNamed(name: string): readonly TypeSymbol[] {
    const { sieved } = this.merged ?? this.directories();
    let isDeclared = sieved.length === 0;
    for (let at = 0; !isDeclared && at < sieved.length; at++) isDeclared = sieved[at].get(name) !== undefined;
    if (!isDeclared) return NOTHING;
    this.typesByName ??= new Map();
    return (
      this.typesByName.get(name) ??
      add(
        this.typesByName,
        name,
        this.symbolsOf(({ byName }) => byName.get(name)),
      )
    );
  }

  types(): readonly TypeSymbol[] {
    return [...this.typeNames()].flatMap((name) => this.typesNamed(name));
  }

  libraryTypes(): readonly TypeSymbol[] {
    const { ofLibraries } = this.directories();
    if (!this.parts.some(({ module }) => module.assembly.kind === 'library')) return NOTHING;
    const all = this.symbolsOf((directory) =>
      directory === ofLibraries ? [...directory.byName.values()].flat() : NOTHING,
    );
    return all.filter(({ assembly }) => assembly.kind === 'library');
  }

  typeNames(): Iterable<string> {
    const { ofProjects, ofLibraries } = this.directories();
    if (ofProjects.length === 0) return ofLibraries.byName.keys();
    return new Set([...ofProjects, ofLibraries].flatMap(({ byName }) => [...byName.keys()]));
  }

  extensionsNamed(name: string): readonly MemberSymbol[] {
    const classes = this.extendersByName().get(name);
    if (!classes) return NOTHING;
    this.extensions ??= new Map();
    return this.extensions.get(name) ?? add(this.extensions, name, extensionsAmong(classes, name));
  }

  extensionNames(): readonly string[] {
    return [...this.extendersByName().all.keys()];
  }

  /** The classes with extensions, by the names of their members. */
  private extendersByName(): SievedMap<TypeSymbol[]> {
    if (this.extenders) return this.extenders;
    const extenders = new Map<string, TypeSymbol[]>();
    for (const type of this.symbolsOf((directory) => directory.withExtensions())) {
      for (const name of type.memberNames()) addToGroup(extenders, name, type);
    }
    return (this.extenders = new SievedMap(extenders, this.fullName));
  }

  private symbolsOf(slotsIn: (directory: TypeDirectory) => readonly DirectoryEntry[] | undefined): TypeSymbol[] {
    const { ofProjects, ofLibraries } = this.directories();
    const symbols: TypeSymbol[] = [];
    for (let first = 0; first <= ofProjects.length; first++) {
      const slots = slotsIn(first < ofProjects.length ? ofProjects[first] : ofLibraries);
      if (!slots) continue;
      for (const { part, entry } of slots) {
        const symbol = this.parts[first + part].module.symbolOf(entry, this.fullName);
        if (symbol) symbols.push(symbol);
      }
    }
    return symbols;
  }

  /** A compilation lists its projects before its DLLs. */
  private directories(): Directories {
    if (this.merged) return this.merged;
    const indexes = this.parts.map(({ index }) => index);
    const projectCount = this.parts.findLastIndex(({ module }) => module.assembly.kind === 'source') + 1;
    const ofProjects = indexes.slice(0, projectCount).map((index) => directoryOf([index]));
    const ofLibraries = directoryOf(indexes.slice(projectCount));
    const probed = projectCount > MAX_PROBED_PROJECTS ? [] : [...ofProjects, ofLibraries];
    return (this.merged = {
      ofProjects,
      ofLibraries,
      sieved: probed.map(({ byName }) => new SievedMap(byName, this.fullName)),
    });
  }

  private childrenByName(): SievedMap<MergedNamespace> {
    if (this.children) return this.children;
    const partsByName = new Map<string, Part[]>();
    for (const { module, index } of this.parts) {
      for (const [name, child] of index.children) addToGroup(partsByName, name, { module, index: child });
    }
    const children = new Map<string, MergedNamespace>();
    for (const [name, parts] of partsByName) {
      children.set(name, new MergedNamespace(name, this, this.rootAlias, parts));
    }
    return (this.children = new SievedMap(children, this.fullName));
  }
}

function extensionsAmong(classes: readonly TypeSymbol[], name: string): MemberSymbol[] {
  return classes.flatMap((type) => type.membersNamed(name).filter((member) => member.extension));
}

export function findNamespace(root: NamespaceSymbol, fullName: string): NamespaceSymbol | undefined {
  return splitFullName(fullName).reduce<NamespaceSymbol | undefined>(
    (space, name) => space?.namespaceNamed(name),
    root,
  );
}
