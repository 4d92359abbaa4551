/** Opens DLLs as late as it can. Which namespaces each has is cached, so a run reads only those that a lookup enters. */
import { once } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Assembly, XmlnsDefinition } from '../metadata/assembly.js';
import { NativeLibraryError, readAssembly } from '../metadata/read.js';
import type { FileSource } from '../io/file-source.js';
import type { BuildCache } from './build-cache.js';

/** What the cache keeps of a DLL. Null for a native library, which declares nothing. */
type Directory = {
  readonly name: string;
  readonly namespaces: readonly string[];
  readonly xmlns?: readonly XmlnsDefinition[];
} | null;

export type Dll = Assembly | InputError | undefined;

/** For the whole process, by stamp and path. */
const known = new Map<string, Dll>();

/** One for each path: undefined for a native library, and an error for what cannot be read. */
export function openDlls(files: FileSource, paths: readonly string[], cache: BuildCache | undefined): Dll[] {
  const ids = paths.map((path) => `${files.stamp(path)} ${path}`);
  const unknown = [...ids.keys()].filter((at) => !known.has(ids[at]));
  if (unknown.length > 0) {
    const key = cache?.keyOf('dlls', ...unknown.map((at) => ids[at])) ?? '';
    const stored = cache?.readJson<Directory[]>(key);
    const dlls = unknown.map((at, index) =>
      stored ? deferred(files, paths[at], stored[index]) : openNow(files, paths[at]),
    );
    if (!stored && dlls.every(isSound)) cache?.writeJson(key, dlls.map(directoryOf));
    unknown.forEach((at, index) => known.set(ids[at], dlls[index]));
  }
  return ids.map((id) => known.get(id));
}

function isSound(dll: Dll): dll is Assembly | undefined {
  return !(dll instanceof InputError);
}

function directoryOf(assembly: Assembly | undefined): Directory {
  return assembly
    ? { name: assembly.name, namespaces: assembly.namespaces(), xmlns: assembly.xmlnsDefinitions?.() }
    : null;
}

function openNow(files: FileSource, path: string): Dll {
  try {
    const assembly = read(files, path);
    // A damaged DLL that fails here becomes a warning. Failing later, in a lookup, would end the run.
    directoryOf(assembly);
    return assembly;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof NativeLibraryError ? undefined : error;
  }
}

function read(files: FileSource, path: string): Assembly {
  const bytes = files.read(path);
  if (!bytes) throw new InputError('the referenced assembly does not exist', path);
  return readAssembly(path, bytes);
}

function deferred(files: FileSource, path: string, directory: Directory): Assembly | undefined {
  if (!directory) return undefined;
  const { name, namespaces, xmlns = [] } = directory;
  const whole = once(() => read(files, path));
  return {
    name,
    get friends() {
      return whole().friends;
    },
    xmlnsDefinitions: () => xmlns,
    namespaces: () => namespaces,
    typesIn: (namespace) => whole().typesIn(namespace),
    forwardedTo: (namespace, metadataName) => whole().forwardedTo(namespace, metadataName),
    forwarders: () => whole().forwarders(),
  };
}
