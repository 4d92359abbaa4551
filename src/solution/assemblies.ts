/** Loads what a project references: DLLs, and frameworks from the built-in index. */
import { InputError } from '../base/problems.js';
import type { Notice } from '../base/problems.js';
import type { CompilationInputs } from '../binder/compilation.js';
import { indexedAssemblies } from './framework-index.js';
import type { FileSource } from '../io/file-source.js';
import type { Gap, Project } from '../project/project.js';
import type { BuildCache } from './build-cache.js';
import { openDlls } from './dlls.js';

type LoadedAssembly = CompilationInputs['assemblies'][number];

export interface LoadedAssemblies {
  readonly assemblies: readonly LoadedAssembly[];
  readonly notices: readonly Notice[];
  readonly gaps: readonly Gap[];
}

/**
 * The build passes one assembly of a name to the compiler: a package's or the project's own before the framework's.
 * One DLL that is referenced twice has the aliases of both.
 */
function withoutDuplicates(assemblies: readonly LoadedAssembly[]): LoadedAssembly[] {
  const kept = new Map<string, LoadedAssembly>();
  const aliasesOf = ({ aliases }: LoadedAssembly): readonly string[] => (aliases.length > 0 ? aliases : ['global']);
  const libraries = new Set(
    assemblies
      .filter((loaded) => loaded.symbol.kind === 'library' && aliasesOf(loaded).includes('global'))
      .map(({ symbol }) => symbol.name),
  );
  for (const loaded of assemblies) {
    const { kind, name } = loaded.symbol;
    if (kind === 'framework' && libraries.has(name)) continue;
    const key = kind === 'framework' ? name : (loaded.symbol.path ?? name);
    const first = kept.get(key);
    if (!first) kept.set(key, loaded);
    else if (first.aliases.length + loaded.aliases.length > 0) {
      kept.set(key, { ...first, aliases: [...new Set([...aliasesOf(first), ...aliasesOf(loaded)])] });
    }
  }
  return [...kept.values()];
}

export function loadAssemblies(files: FileSource, project: Project, cache: BuildCache | undefined): LoadedAssemblies {
  const assemblies: LoadedAssembly[] = [];
  const notices: Notice[] = [];
  const gaps: Gap[] = [];
  const indexed = project.indexedFrameworks.map(indexedAssemblies);
  const inIndex = indexed.flatMap(({ assemblies: own, isLater }, at) =>
    own.map((assembly): LoadedAssembly => ({
      assembly,
      aliases: project.indexedFrameworks[at].aliases?.[assembly.name.toLowerCase()] ?? [],
      symbol: { name: assembly.name, kind: 'framework', isOfLaterFramework: isLater },
    })),
  );
  const dlls = openDlls(
    files,
    project.assemblies.map(({ path }) => path),
    cache,
  );
  for (const [
    at,
    { path, aliases, isFramework, package: packageId, yieldsToFramework },
  ] of project.assemblies.entries()) {
    const assembly = dlls[at];
    // The build passes over a native library too.
    if (!assembly) continue;
    if (assembly instanceof InputError) {
      notices.push({ level: 'warning', message: assembly.message, path });
      gaps.push({ kind: 'assembly', name: path, advice: 'Restore or rebuild the assembly that could not be read.' });
    } else if (!yieldsToFramework || !inIndex.some(({ symbol }) => symbol.name === assembly.name)) {
      const kind = isFramework ? 'framework' : 'library';
      const xmlnsDefinitions = assembly.xmlnsDefinitions?.bind(assembly);
      assemblies.push({
        assembly,
        aliases,
        symbol: { name: assembly.name, kind, path, package: packageId, xmlnsDefinitions },
      });
    }
  }
  notices.push(...indexed.flatMap(({ notice }) => notice ?? []));
  gaps.push(...indexed.flatMap(({ gap }) => gap ?? []));
  // .NET's own WindowsBase is an empty facade, which gives way to the one of Windows Desktop.
  const desktop = new Set(indexed.find((_, at) => project.indexedFrameworks[at].pack === 'windowsdesktop')?.assemblies);
  const replaced = new Set([...desktop].map(({ name }) => name));
  const all = [...assemblies, ...inIndex].filter(
    ({ assembly, symbol }) => symbol.kind !== 'framework' || desktop.has(assembly) || !replaced.has(symbol.name),
  );
  return { assemblies: withoutDuplicates(all), notices, gaps };
}
