import { getOrAdd, groupBy, NOTHING } from '../base/collections.js';
import { qualifiedName } from '../metadata/assembly.js';
import { partsOf } from './namespace-index.js';
import type { Module, NamespaceIndex, TypeEntry } from './namespace-index.js';
import type { MemberSymbol, NamespaceSymbol, Origin, TypeSymbol } from './symbol.js';

interface Part {
  readonly module: Module;
  readonly index: NamespaceIndex<TypeEntry>;
}

interface Slot {
  readonly module: Module;
  readonly entry: TypeEntry;
}

/** What several assemblies declare under one name, merged on first use. */
export class MergedNamespace implements NamespaceSymbol {
  readonly kind = 'namespace';
  readonly fullName: string;
  private children?: Map<string, MergedNamespace>;
  private slots?: Map<string, Slot[]>;
  private readonly typesByName = new Map<string, readonly TypeSymbol[]>();
  private extensionClasses?: readonly TypeSymbol[];
  private readonly extensions = new Map<string, readonly MemberSymbol[]>();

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
    return [...this.childrenByName().values()];
  }

  typesNamed(name: string): readonly TypeSymbol[] {
    const slots = this.slotsByName().get(name);
    if (!slots) return NOTHING;
    return this.typesByName.get(name) ?? getOrAdd(this.typesByName, name, () => this.symbolsOf(slots));
  }

  types(): readonly TypeSymbol[] {
    return [...this.slotsByName().keys()].flatMap((name) => this.typesNamed(name));
  }

  extensionsNamed(name: string): readonly MemberSymbol[] {
    const classes = (this.extensionClasses ??= this.symbolsOf(
      [...this.slotsByName().values()].flat().filter((slot) => slot.entry.hasExtensions),
    ));
    if (classes.length === 0) return [];
    return getOrAdd(this.extensions, name, () =>
      classes.flatMap((type) => type.membersNamed(name).filter((member) => member.extension)),
    );
  }

  private symbolsOf(slots: readonly Slot[]): TypeSymbol[] {
    return slots.flatMap(({ module, entry }) => module.symbolOf(entry, this.fullName) ?? []);
  }

  private slotsByName(): Map<string, Slot[]> {
    return (this.slots ??= groupBy(
      this.parts.flatMap(({ module, index }) => index.entries().map((entry) => ({ module, entry }))),
      (slot) => slot.entry.name,
    ));
  }

  private childrenByName(): Map<string, MergedNamespace> {
    if (this.children) return this.children;
    const partsByName = new Map<string, Part[]>();
    for (const { module, index } of this.parts) {
      for (const [name, child] of index.children) getOrAdd(partsByName, name, () => []).push({ module, index: child });
    }
    this.children = new Map();
    for (const [name, parts] of partsByName) {
      this.children.set(name, new MergedNamespace(name, this, this.rootAlias, parts));
    }
    return this.children;
  }
}

export function findNamespace(root: NamespaceSymbol, fullName: string): NamespaceSymbol | undefined {
  return partsOf(fullName).reduce<NamespaceSymbol | undefined>((space, name) => space?.namespaceNamed(name), root);
}
