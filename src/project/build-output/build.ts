/** What a build's generators wrote, and the places that remember it: a PDB, or the folder of emitted files. */
import { createHash } from 'node:crypto';
import { InputError } from '../../base/problems.js';
import type { FileSource } from '../../io/file-source.js';
import { childOf, folderOf, nameOf, relativePath } from '../../io/paths.js';
import { readPdb, type Pdb, type PdbDocument } from '../../metadata/pdb.js';
import type { FileTree } from '../file-tree.js';

/** One file that a generator added to a compilation. */
export interface Output {
  /** Below `obj/`. No file need be there. */
  readonly path: string;
  /** The name by which `Project.generators` lists what wrote it. */
  readonly generator: string;
  readonly bytes: Uint8Array;
}

export interface Build {
  /** When it ran, as `FileSource.modified` gives times. */
  readonly time: number;
  readonly outputs: readonly Output[];
  /** Whether it compiled this source with the content that it has now. */
  compiled(path: string): boolean;
  /** The file names of the project's own sources at that time, where they are known. */
  readonly sourceNames: readonly string[];
  /** Its `#if` symbols, where they are known. */
  readonly symbols?: readonly string[];
  /** Its generators may have written more than `outputs`. */
  readonly isPartial?: boolean;
}

/** Tells generated files by their paths. */
export interface GeneratorNames {
  /** The generator that an assembly is, or is a part of. Undefined for any other name. */
  generatorOf(assembly: string): string | undefined;
  /** The name of the folder that emitted files go to. */
  readonly emittedTo: string;
}

/** Markup is read from the markup itself, which is never out of date. */
const MARKUP_COMPILER = /\.Razor\.|Xaml/i;

/** `obj/Debug/net10.0/Riok.Mapperly/Riok.Mapperly.MapperGenerator/Cards.g.cs`: the assembly, the class, the file. */
export function pdbBuild(files: FileSource, pdb: string, names: GeneratorNames): Build | undefined {
  return unlessDamaged(() => {
    const { documents, symbols } = pdbAt(files, pdb);
    if (documents.length === 0) return undefined;
    const outputs = documents.flatMap((document) => outputOf(folderOf(pdb), document, names) ?? []);
    const checksums = new Set(documents.map(({ checksum }) => checksum));
    const algorithms = [...new Set(documents.map(({ algorithm }) => algorithm))];
    // By content, since the repository may have moved, or been built with a `PathMap`.
    const compiled = (path: string): boolean => {
      const bytes = files.read(path) ?? '';
      return algorithms.some((algorithm) => checksums.has(createHash(algorithm).update(bytes).digest('hex')));
    };
    return { time: files.modified(pdb), outputs, compiled, symbols, sourceNames: ownSourceNames(documents) };
  });
}

export function pdbAt(files: FileSource, pdb: string): Pdb {
  const bytes = files.read(pdb);
  return (bytes && unlessDamaged(() => readPdb(pdb, bytes))) ?? { documents: [] };
}

/** What `<EmitCompilerGeneratedFiles>` left. There are no checksums, so the times of the files decide. */
export function emittedBuild(
  tree: FileTree,
  folder: string,
  sources: readonly string[],
  generatorOf: GeneratorNames['generatorOf'],
): Build | undefined {
  const { files } = tree;
  const paths = tree.walk(folder, () => true).filter((path) => /\.cs$/i.test(path));
  if (paths.length === 0) return undefined;
  const latest = (all: readonly number[]): number => all.reduce((a, b) => Math.max(a, b), -Infinity);
  const time = latest(paths.map((path) => files.modified(path)));
  // The compiler writes every file each time, and deletes none: one that is older than a compiled source is left over.
  const lastEdit = latest(sources.map((path) => files.modified(path)).filter((each) => each <= time));
  const outputs = paths.flatMap((path) => {
    const [assembly, type = ''] = relativePath(folder, path).split('/');
    const generator = generatorOf(assembly);
    const isTaken = generator && !MARKUP_COMPILER.test(type) && files.modified(path) >= lastEdit;
    const bytes = isTaken && files.read(path);
    return bytes ? { path, generator, bytes } : [];
  });
  return { time, outputs, compiled: (path) => files.modified(path) <= time, sourceNames: [] };
}

function outputOf(folder: string, { path, content }: PdbDocument, names: GeneratorNames): Output | undefined {
  const parts = path.split('/');
  // A PDB may embed ordinary sources too, and a folder of those may be named as a generator.
  const homes = [nameOf(folder), names.emittedTo, 'generated', undefined];
  const obj = parts.lastIndexOf('obj');
  const isAtHome = (index: number): boolean => (obj >= 0 && index > obj) || homes.includes(parts[index - 1]);
  const at = parts.slice(0, -2).findIndex((part, index) => isAtHome(index) && names.generatorOf(part));
  const generator = at < 0 ? undefined : names.generatorOf(parts[at]);
  if (!content || !generator || MARKUP_COMPILER.test(parts[at + 1]) || parts.slice(at).includes('..')) return undefined;
  return { path: childOf(folder, parts.slice(at).join('/')), generator, bytes: content() };
}

/** Those beside the `obj/` of that build, and so not those of packages. */
function ownSourceNames(documents: readonly PdbDocument[]): string[] {
  const paths = documents.map(({ path }) => path).filter((path) => /\.cs$/i.test(path));
  const home = paths.find((path) => path.includes('/obj/'))?.replace(/(?<=\/)(artifacts\/)?obj\/.*/, '');
  return paths.filter((path) => home !== undefined && path.startsWith(home) && !path.includes('/obj/')).map(nameOf);
}

/** A damaged PDB is as good as none: the next build writes another. */
function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
