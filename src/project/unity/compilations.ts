/** Picks the builds of a Unity project that its code tells apart, and makes a project of each assembly in them. */
import { compareText, getOrAdd, uniqueBy } from '../../base/collections.js';
import { childOf, folderOf, isWithin } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import type { FoundProject } from '../loader.js';
import { baseNameOf } from '../msbuild/evaluation/functions.js';
import { Generators } from '../msbuild/generators.js';
import type { Gap, Project } from '../project.js';
import type { ScriptAssembly } from './assemblies.js';
import { TargetBuild } from './build.js';
import { unmetConstraints } from './constraints.js';
import { textAt } from './files.js';
import { nameOfTarget, platformsWith, type BuildTarget } from './platforms.js';
import type { UnityProject } from './project.js';

/** An assembly as one build compiles it. Builds in which it has the same inputs share one. */
interface Compiled extends FoundProject {
  readonly id: string;
  readonly assembly: ScriptAssembly;
  readonly dependencies: readonly Compiled[];
}

export class UnityCompilations {
  /** Those of the project's own assemblies. A cached package's are reached through their references. */
  readonly projects: (FoundProject & { readonly assembly: ScriptAssembly })[];
  private readonly own: readonly ScriptAssembly[];
  private readonly tested = new Map<ScriptAssembly, readonly string[]>();
  private readonly byInputs = new Map<string, Compiled>();
  private readonly generators: readonly string[];

  constructor(
    private readonly tree: FileTree,
    private readonly unity: UnityProject,
    defined: readonly string[],
  ) {
    this.own = unity.assemblies.filter(({ scripts }) => scripts.some((path) => this.isEditable(path)));
    const analyzers = unity.plugins.flatMap(({ path, isAnalyzer }) => (isAnalyzer ? path : []));
    this.generators = analyzers.filter((path) => new Generators(tree).mayDeclareNames(path));

    const buildOf = (target: BuildTarget): TargetBuild => new TargetBuild(tree, unity, target, defined);
    const platforms = platformsWith(this.own.flatMap(({ includePlatforms }) => includePlatforms));
    const every = [true, false].flatMap((isEditor) => platforms.map((platform) => buildOf({ platform, isEditor })));
    const builds = uniqueBy(every, (build) =>
      JSON.stringify(this.own.map((assembly) => this.inputsOf(build, assembly))),
    );
    const disabled = this.own.filter((assembly) => !builds.some((build) => build.compiles(assembly)));
    const forced = uniqueBy(
      disabled.flatMap((assembly) => targetsThatEnable(assembly, every)),
      nameOfTarget,
    ).map(buildOf);

    const compiled = [...builds, ...forced].flatMap((build) => {
      const isReal = (assembly: ScriptAssembly): boolean => !build.target.forced || disabled.includes(assembly);
      return this.compile(build, build === builds[0] ? undefined : nameOfTarget(build.target), isReal);
    });
    this.projects = [...new Set(compiled)];
  }

  /** What of an assembly's compilation may differ between builds, apart from its references. */
  private inputsOf(build: TargetBuild, assembly: ScriptAssembly): unknown {
    if (!build.compiles(assembly)) return undefined;
    const symbols = build.symbolsOf(assembly);
    const { references, languageVersion } = build.optionsOf(assembly);
    const defined = this.own.includes(assembly)
      ? this.testedBy(assembly).filter((symbol) => symbols.has(symbol))
      : [...symbols];
    return [
      assembly.name,
      build.target.isEditor,
      build.frameworkOf(assembly),
      defined,
      build.pluginsOf(assembly),
      references,
      languageVersion,
    ];
  }

  /** The symbols in its `#if` and `#elif` lines. */
  private testedBy(assembly: ScriptAssembly): readonly string[] {
    return getOrAdd(this.tested, assembly, () => {
      const lines = assembly.scripts.flatMap(
        (path) => textAt(this.tree, path)?.match(/^[^\S\n]*#\s*(el)?if\b.*/gm) ?? [],
      );
      return [...new Set(lines.join().match(/[\p{L}\p{N}_]+/gu))];
    });
  }

  private compile(
    build: TargetBuild,
    configuration: string | undefined,
    isReal: (assembly: ScriptAssembly) => boolean,
  ): Compiled[] {
    const done = new Map<ScriptAssembly, Compiled | undefined>();
    const compiledOf = (assembly: ScriptAssembly): Compiled | undefined =>
      getOrAdd(done, assembly, () => {
        // Unity refuses a cycle of references. Here the reference that closes it is left out.
        done.set(assembly, undefined);
        const references = build.referencesOf(assembly);
        const dlls = references.flatMap((other) => this.builtDll(build, other) ?? []);
        const dependencies = references.flatMap((other) =>
          this.builtDll(build, other) ? [] : (compiledOf(other) ?? []),
        );
        const key = JSON.stringify([this.inputsOf(build, assembly), dlls, dependencies.map(({ id }) => id)]);
        return getOrAdd(this.byInputs, key, () => {
          const compiled: Compiled = {
            id: [assembly.path, build.frameworkOf(assembly), configuration ?? []].flat().join('|'),
            path: assembly.path,
            assembly,
            dependencies,
            isSynthetic: !isReal(assembly) || undefined,
            files: assembly.scripts.filter((path) => this.isEditable(path)),
            projectFiles: [],
            references: () => dependencies,
            describe: () => ({ ...this.describe(build, compiled, dlls), configuration }),
          };
          return compiled;
        });
      });
    return this.own.flatMap((assembly) => (build.compiles(assembly) && compiledOf(assembly)) || []);
  }

  /** What the editor compiled of a cached package saves parsing it. A player has other `#if` symbols, and needs the source. */
  private builtDll({ target }: TargetBuild, assembly: ScriptAssembly): string | undefined {
    if (!target.isEditor || this.own.includes(assembly)) return undefined;
    return this.tree.locateFile(childOf(this.unity.root, `Library/ScriptAssemblies/${assembly.name}.dll`));
  }

  private describe(
    build: TargetBuild,
    { id, assembly, dependencies, isSynthetic }: Compiled,
    dlls: readonly string[],
  ): Project {
    const { root, folders, settings, gaps } = this.unity;
    const options = build.optionsOf(assembly);
    const libraries = build.librariesOf(assembly);
    return {
      id,
      path: assembly.path,
      style: 'unity',
      unity: { root, folders, version: settings.version },
      framework: build.frameworkOf(assembly),
      isSynthetic,
      assemblyName: assembly.name,
      rootNamespace: assembly.rootNamespace || settings.rootNamespace,
      languageVersion: options.languageVersion ?? settings.languageVersion,
      isAnnotated: options.isAnnotated,
      symbols: [...build.symbolsOf(assembly)],
      sources: assembly.scripts.toSorted(compareText),
      packageSources: assembly.scripts.filter((path) => !this.isEditable(path)),
      conditionalSources: [],
      markup: [],
      resources: [],
      usings: [],
      sdkUsings: [],
      hasImplicitUsings: false,
      nameProperties: [],
      friends: [],
      assemblies: [...libraries.assemblies, ...dlls.map((path) => ({ path, aliases: [], isFramework: false }))],
      indexedFrameworks: libraries.indexedFrameworks,
      projectReferences: dependencies.map((other) => ({ projectId: other.id, aliases: [] })),
      gaps: [...libraries.gaps, ...gaps, ...this.generatorGaps([assembly, ...build.referencesOf(assembly)])],
      projectFiles: [],
    };
  }

  /** A source generator below an asmdef runs for that assembly and those that reference it. Any other runs for all. */
  private generatorGaps(seen: readonly ScriptAssembly[]): Gap[] {
    const isBelow = (dll: string) => (assembly: ScriptAssembly) =>
      !assembly.isPredefined && isWithin(folderOf(assembly.path), dll);
    return this.generators
      .filter((dll) => seen.some(isBelow(dll)) || !this.unity.assemblies.some(isBelow(dll)))
      .map((dll) => ({
        kind: 'generator',
        name: baseNameOf(dll),
        advice: 'Check those names by hand: Unity keeps no such output.',
      }));
  }

  private isEditable(path: string): boolean {
    return this.unity.folders.some((folder) => isWithin(folder, path));
  }
}

/** For `"defineConstraints": ["STEAM"]`, which no setting meets: the editor and a player with `STEAM` defined. */
function targetsThatEnable(assembly: ScriptAssembly, builds: readonly TargetBuild[]): BuildTarget[] {
  const targets = builds
    .filter((build) => build.allows(assembly))
    .map((build) => ({
      ...build.target,
      forced: new Map(unmetConstraints(assembly.defineConstraints, build.symbolsOf(assembly))),
    }));
  const fewest = Math.min(...targets.map(({ forced }) => forced.size));
  return uniqueBy(
    targets.filter(({ forced }) => forced.size === fewest),
    ({ isEditor }) => isEditor,
  );
}
