import { add, addToGroup, NOTHING } from '../base/collections.js';
import { qualifiedName } from '../metadata/assembly.js';
import { splitFullName } from './namespace-index.js';
import type { Module, NamespaceIndex, TypeEntry } from './namespace-index.js';
import { Sieve } from './sieve.js';
import type { SievedMap } from './sieve.js';
import type { MemberSymbol, NamespaceSymbol, Origin, TypeSymbol } from './symbol.js';
import { directoryOf } from './type-directory.js';
import type { DirectoryEntry, TypeDirectory } from './type-directory.js';

interface Part {
  readonly module: Module;
  readonly index: NamespaceIndex<TypeEntry>;
}

/** What several assemblies declare under one name, merged on first use. */
export class MergedNamespace implements NamespaceSymbol {
  readonly kind = 'namespace';
  readonly fullName: string;
  private children?: SievedMap<MergedNamespace>;
  private slots?: SievedMap<readonly DirectoryEntry[]>;
  private typesBySlots?: Map<readonly DirectoryEntry[], readonly TypeSymbol[]>;
  private extenders?: SievedMap<TypeSymbol[]>;
  private extensions?: Map<string, readonly MemberSymbol[]>;

  static root(alias: string, modules: readonly Module[]): MergedNamespace {
    const parts = modules.map((module) => ({ module, index: module.index }));
    return new MergedNamespace('', undefined, alias, parts, new Sieve());
  }

  private constructor(
    readonly name: string,
    readonly parent: NamespaceSymbol | undefined,
    readonly rootAlias: string,
    private readonly parts: readonly Part[],
    private readonly sieve: Sieve,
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
    const slots = this.slotsByName().get(name);
    if (!slots) return NOTHING;
    this.typesBySlots ??= new Map();
    return this.typesBySlots.get(slots) ?? add(this.typesBySlots, slots, this.symbolsOf(slots));
  }

  types(): readonly TypeSymbol[] {
    return [...this.slotsByName().all.keys()].flatMap((name) => this.typesNamed(name));
  }

  typeNames(): Iterable<string> {
    return this.slotsByName().all.keys();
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
    for (const type of this.symbolsOf(this.directory().withExtensions)) {
      for (const name of type.memberNames()) addToGroup(extenders, name, type);
    }
    return (this.extenders = this.sieve.add(extenders));
  }

  private symbolsOf(slots: readonly DirectoryEntry[]): TypeSymbol[] {
    return slots.flatMap(({ part, entry }) => this.parts[part].module.symbolOf(entry, this.fullName) ?? []);
  }

  private slotsByName(): SievedMap<readonly DirectoryEntry[]> {
    return (this.slots ??= this.sieve.add(this.directory().byName));
  }

  private directory(): TypeDirectory {
    return directoryOf(this.parts.map(({ index }) => index));
  }

  private childrenByName(): SievedMap<MergedNamespace> {
    if (this.children) return this.children;
    const partsByName = new Map<string, Part[]>();
    for (const { module, index } of this.parts) {
      for (const [name, child] of index.children) addToGroup(partsByName, name, { module, index: child });
    }
    const children = new Map<string, MergedNamespace>();
    for (const [name, parts] of partsByName) {
      children.set(name, new MergedNamespace(name, this, this.rootAlias, parts, this.sieve));
    }
    return (this.children = this.sieve.add(children));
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
