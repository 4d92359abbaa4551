import type { Evaluation } from './evaluation/evaluate.js';
import type { Item } from './evaluation/items.js';
import { sameText } from './evaluation/text.js';

export interface CompiledFiles {
  /** As they are spelled on disk, each once. */
  readonly present: readonly string[];
  readonly missing: readonly Item[];
}

const known = new WeakMap<Evaluation, CompiledFiles>();

/** The `ProjectReference` items whose assemblies the compiler gets, which those of analyzers are not. */
export function assemblyReferences({ items }: Evaluation): Item[] {
  const givesAssembly = (item: Item): boolean => !sameText(items.metadata(item, 'ReferenceOutputAssembly'), 'false');
  return items.of('ProjectReference').filter(givesAssembly);
}

/** The `Compile` items. */
export function compiledFiles(evaluation: Evaluation): CompiledFiles {
  let files = known.get(evaluation);
  if (!files) {
    const present = new Set<string>();
    const missing: Item[] = [];
    for (const item of evaluation.items.of('Compile')) {
      const path = evaluation.properties.tree.locateFile(item.path);
      if (path === undefined) missing.push(item);
      else present.add(path);
    }
    known.set(evaluation, (files = { present: [...present], missing }));
  }
  return files;
}
