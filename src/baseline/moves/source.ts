/** The types of the source that have another full name than in the snapshot, or are in another project. */
import { getOrAdd } from '../../base/collections.js';
import { splitArity } from '../../edit/names/full-names.js';
import { relativePath } from '../../io/paths.js';
import type { Solution } from '../../solution/solution.js';
import type { TypeSymbol } from '../../symbols/symbol.js';
import { matchTypes } from '../match/match.js';
import type { Block } from '../match/outline.js';
import type { Text } from '../match/piece.js';
import { wordsOfFile } from '../places.js';
import type { Snapshot } from '../snapshot.js';
import { word } from '../words.js';

interface Successor {
  /** Those that declared the old type. */
  readonly assemblies: readonly string[];
  /** One for each compilation of the new declaration. */
  readonly types: readonly TypeSymbol[];
}

/** What became of a type that is gone, by its old full name and, where it is known, its old assembly. */
export type Successors = (fullName: string, assembly?: string) => TypeSymbol | undefined;

export function sourceSuccessors(snapshot: Snapshot, solution: Solution): Successors {
  let known: Map<string, Successor[]> | undefined;
  return (fullName, assembly) => {
    known ??= successorsOf(snapshot, solution);
    // A snapshot keeps no text, only a hash of each word.
    const key = fullName
      .split('.')
      .map(splitArity)
      .map(([name, arity]) => word(name) + arity)
      .join();
    const found = (known.get(key) ?? []).filter(({ assemblies }) => !assembly || assemblies.includes(assembly));
    const types = found.flatMap((each) => each.types);
    if (new Set(types.map((type) => type.fullName)).size !== 1) return undefined;
    return types.find((type) => type.assembly.name === assembly) ?? types[0];
  };
}

function successorsOf(snapshot: Snapshot, solution: Solution): Map<string, Successor[]> {
  const paths = new Map<Text, string>(
    solution.paths.map((path) => [
      { path: relativePath(solution.workspace.root, path), words: wordsOfFile(solution, path).words },
      path,
    ]),
  );
  const views = new Map<Text, Snapshot['files'][number]['views']>(snapshot.files.map((file) => [file, file.views]));
  const successors = new Map<string, Successor[]>();
  for (const [old, now] of matchTypes(snapshot.files, [...paths.keys()])) {
    getOrAdd(successors, old.fullName.join(), () => []).push({
      assemblies: (views.get(old.file) ?? []).map(({ project }) => snapshot.projects[project].assembly),
      types: typesOf(solution, paths.get(now.file) ?? '', now),
    });
  }
  return successors;
}

function typesOf(solution: Solution, path: string, { declarations: [{ signature }] }: Block): TypeSymbol[] {
  const header = wordsOfFile(solution, path).starts.subarray(signature.start, signature.end);
  return solution
    .bindersOf(path)
    .flatMap((binder) =>
      binder.syntax.data.types
        .filter(({ identifier }) => header.includes(identifier.start))
        .flatMap(({ scope }) => binder.typeAt(scope) ?? []),
    );
}
