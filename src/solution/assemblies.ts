/** Loads what a project references: DLLs, and frameworks from the built-in index. */
import { getOrAdd } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Notice } from '../base/problems.js';
import type { CompilationInputs } from '../binder/compilation.js';
import type { Assembly } from '../metadata/assembly.js';
import { indexedAssemblies } from '../metadata/framework-index.js';
import { NativeLibraryError, readAssembly } from '../metadata/read.js';
import type { FileSource } from '../workspace/file-source.js';
import type { Gap, Project } from '../workspace/project.js';

type LoadedAssembly = CompilationInputs['assemblies'][number];

export interface LoadedAssemblies {
  readonly assemblies: readonly LoadedAssembly[];
  readonly notices: readonly Notice[];
  readonly gaps: readonly Gap[];
}

/** For the whole process, by stamp and path. */
const dlls = new Map<string, Assembly | InputError>();

function loadDll(files: FileSource, path: string): Assembly | InputError {
  return getOrAdd(dlls, `${files.stamp(path)} ${path}`, () => {
    try {
      const bytes = files.read(path);
      return bytes ? readAssembly(path, bytes) : new InputError('the referenced assembly does not exist', path);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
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

export function loadAssemblies(files: FileSource, project: Project): LoadedAssemblies {
  const assemblies: LoadedAssembly[] = [];
  const notices: Notice[] = [];
  const gaps: Gap[] = [];
  const indexed = project.indexedFrameworks.map(indexedAssemblies);
  const inIndex = indexed.flatMap((framework) => framework.assemblies);
  for (const { path, aliases, isFramework, package: packageId, yieldsToFramework } of project.assemblies) {
    const assembly = loadDll(files, path);
    // The build passes over a native library too.
    if (assembly instanceof NativeLibraryError) continue;
    if (assembly instanceof InputError) {
      notices.push({ level: 'warning', message: assembly.message, path });
      gaps.push({ kind: 'assembly', name: path, advice: 'Restore or rebuild the assembly that could not be read.' });
    } else if (!yieldsToFramework || !inIndex.some(({ name }) => name === assembly.name)) {
      const kind = isFramework ? 'framework' : 'library';
      assemblies.push({ assembly, aliases, symbol: { name: assembly.name, kind, path, package: packageId } });
    }
  }
  notices.push(...indexed.flatMap(({ notice }) => notice ?? []));
  for (const assembly of inIndex)
    assemblies.push({ assembly, aliases: [], symbol: { name: assembly.name, kind: 'framework' } });
  return { assemblies: withoutDuplicates(assemblies), notices, gaps };
}
