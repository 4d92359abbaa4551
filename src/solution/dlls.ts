/** Opens DLLs as late as it can. Which namespaces each has is cached, so a run reads only those that a lookup enters. */
import { once } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Assembly } from '../metadata/assembly.js';
import { NativeLibraryError, readAssembly } from '../metadata/read.js';
import type { FileSource } from '../workspace/file-source.js';
import type { BuildCache } from './build-cache.js';

/** Null for a native library, which declares nothing. */
type Directory = { readonly name: string; readonly namespaces: readonly string[] } | null;

export type Dll = Assembly | InputError | undefined;

/** For the whole process, by stamp and path. */
const known = new Map<string, Dll>();

/** One for each path: undefined for a native library, and an error for what cannot be read. */
export function openDlls(files: FileSource, paths: readonly string[], cache: BuildCache | undefined): Dll[] {
  const idOf = (path: string): string => `${files.stamp(path)} ${path}`;
  const unknown = paths.filter((path) => !known.has(idOf(path)));
  const directories = unknown.length > 0 ? directoriesOf(files, unknown, cache, unknown.map(idOf)) : [];
  directories.forEach((directory, at) => {
    const path = unknown[at];
    const dll = directory instanceof InputError ? directory : directory && deferred(directory, () => read(files, path));
    known.set(idOf(path), dll ?? undefined);
  });
  return paths.map((path) => known.get(idOf(path)));
}

function directoriesOf(
  files: FileSource,
  paths: readonly string[],
  cache: BuildCache | undefined,
  ids: readonly string[],
): (Directory | InputError)[] {
  const key = cache?.keyOf('dlls', ...ids) ?? '';
  const stored = cache?.readJson<Directory[]>(key);
  if (stored) return stored;
  const directories = paths.map((path) => directoryOf(files, path));
  if (!directories.some((each) => each instanceof InputError)) cache?.writeJson(key, directories);
  return directories;
}

function directoryOf(files: FileSource, path: string): Directory | InputError {
  try {
    const assembly = read(files, path);
    return { name: assembly.name, namespaces: assembly.namespaces() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof NativeLibraryError ? null : error;
  }
}

function read(files: FileSource, path: string): Assembly {
  const bytes = files.read(path);
  if (!bytes) throw new InputError('the referenced assembly does not exist', path);
  return readAssembly(path, bytes);
}

function deferred({ name, namespaces }: NonNullable<Directory>, open: () => Assembly): Assembly {
  const whole = once(open);
  return {
    name,
    get friends() {
      return whole().friends;
    },
    namespaces: () => namespaces,
    typesIn: (namespace) => whole().typesIn(namespace),
    forwardedTo: (namespace, metadataName) => whole().forwardedTo(namespace, metadataName),
    forwarders: () => whole().forwarders(),
  };
}
