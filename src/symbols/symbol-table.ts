import { getOrAdd, groupBy } from '../base/collections.js';
import { findNamespace, MergedNamespace } from './namespace.js';
import { parseMetadataName } from './namespace-index.js';
import type { Module } from './namespace-index.js';
import type { AssemblySymbol, NamespaceSymbol, TypeSymbol } from './symbol.js';

export interface ModuleReference {
  readonly module: Module;
  /** Empty means `global` alone. */
  readonly aliases: readonly string[];
}

interface Roots {
  readonly global: NamespaceSymbol;
  readonly extern: ReadonlyMap<string, NamespaceSymbol>;
  /** The root under which each module's types name their namespace. */
  readonly homes: ReadonlyMap<Module, NamespaceSymbol>;
  /** By assembly name, in lower case. */
  readonly modules: ReadonlyMap<string, readonly Module[]>;
}

/** A chain of type forwarders that is longer than this is a cycle. */
const MAX_FORWARDS = 8;

/** One compilation's namespaces and assemblies. Nothing is read until it is asked for. */
export class SymbolTable {
  readonly soughtByLibraries = new Set<string>();
  private built?: Roots;
  private readonly found = new Map<string, TypeSymbol | undefined>();
  private readonly namespaces = new Map<string, NamespaceSymbol | undefined>();
  private readonly friendships = new Map<AssemblySymbol, boolean>();

  constructor(
    readonly assembly: AssemblySymbol,
    private readonly references: () => readonly ModuleReference[],
  ) {}

  get global(): NamespaceSymbol {
    return this.roots.global;
  }

  get externRoots(): ReadonlyMap<string, NamespaceSymbol> {
    return this.roots.extern;
  }

  homeOf(module: Module, namespace: string): NamespaceSymbol {
    const home = this.namespaceOf(module, namespace);
    if (!home) throw new Error(`${module.assembly.name} does not list its namespace ${namespace}`);
    return home;
  }

  seesInternalsOf(assembly: AssemblySymbol): boolean {
    if (assembly === this.assembly) return true;
    return getOrAdd(this.friendships, assembly, () => {
      const friends = this.modulesNamed(assembly.name).find((module) => module.assembly === assembly)?.friends ?? [];
      return friends.some((friend) => friend.toLowerCase() === this.assembly.name.toLowerCase());
    });
  }

  /**
   * The type that a signature names. One that is not where the signature expects it, as when the facade that forwards
   * it is not referenced, is taken from the framework, else from any assembly that has it.
   */
  findType(assembly: string, namespace: string, path: readonly string[]): TypeSymbol | undefined {
    return getOrAdd(this.found, `${assembly}/${namespace}/${path.join('/')}`, () => {
      const anywhere = typesCalled(this.namespaceIn(this.global, namespace), path[0]);
      const outermost =
        this.typesIn(assembly, namespace, path[0])[0] ??
        anywhere.find((type) => type.assembly.kind === 'framework' && type.access === 'public') ??
        anywhere.find((type) => type.access === 'public') ??
        // `a[1..]` takes the project's own `internal struct Range` where the framework has none.
        anywhere.find((type) => this.seesInternalsOf(type.assembly));
      return path.slice(1).reduce<TypeSymbol | undefined>((outer, name) => typesCalled(outer, name)[0], outermost);
    });
  }

  /** `findType` for a DLL's signature. It notes where the answer depends on what the source declares. */
  findForLibrary(assembly: string, namespace: string, path: readonly string[]): TypeSymbol | undefined {
    const type = this.findType(assembly, namespace, path);
    const { kind, name } = type?.assembly ?? {};
    if (kind !== 'framework' && !(kind === 'library' && name === assembly)) {
      this.soughtByLibraries.add(parseMetadataName(path[0]).name);
    }
    return type;
  }

  /** The top-level types with a metadata name in an assembly, or in the one that it forwards the name to. */
  typesIn(assembly: string, namespace: string, metadataName: string, forwards = 0): readonly TypeSymbol[] {
    for (const module of this.modulesNamed(assembly)) {
      const types = typesCalled(this.namespaceOf(module, namespace), metadataName).filter(
        (type) => type.assembly === module.assembly,
      );
      if (types.length > 0) return types;
      const target = forwards < MAX_FORWARDS ? module.forwardedTo?.(namespace, metadataName) : undefined;
      if (target !== undefined) return this.typesIn(target, namespace, metadataName, forwards + 1);
    }
    return [];
  }

  private namespaceOf(module: Module, fullName: string): NamespaceSymbol | undefined {
    return this.namespaceIn(this.roots.homes.get(module) ?? this.global, fullName);
  }

  private namespaceIn(root: NamespaceSymbol, fullName: string): NamespaceSymbol | undefined {
    if (root !== this.global) return findNamespace(root, fullName);
    return getOrAdd(this.namespaces, fullName, () => findNamespace(root, fullName));
  }

  private modulesNamed(assembly: string): readonly Module[] {
    return this.roots.modules.get(assembly.toLowerCase()) ?? [];
  }

  private get roots(): Roots {
    return (this.built ??= buildRoots(this.references()));
  }
}

export function typesCalled(container: NamespaceSymbol | TypeSymbol | undefined, metadataName: string): TypeSymbol[] {
  const { name, arity } = parseMetadataName(metadataName);
  return container?.typesNamed(name).filter((type) => type.arity === arity) ?? [];
}

function buildRoots(references: readonly ModuleReference[]): Roots {
  const byAlias = new Map<string, Module[]>([['global', []]]);
  for (const { module, aliases } of references) {
    for (const alias of new Set(aliases.length > 0 ? aliases : ['global'])) {
      getOrAdd(byAlias, alias, () => []).push(module);
    }
  }
  const extern = new Map<string, NamespaceSymbol>();
  const homes = new Map<Module, NamespaceSymbol>();
  const global = MergedNamespace.root('global', byAlias.get('global') ?? []);
  for (const [alias, modules] of byAlias) {
    const root = alias === 'global' ? global : MergedNamespace.root(alias, modules);
    if (root !== global) extern.set(alias, root);
    for (const module of modules) getOrAdd(homes, module, () => root);
  }
  return { global, extern, homes, modules: groupBy(homes.keys(), (module) => module.assembly.name.toLowerCase()) };
}
