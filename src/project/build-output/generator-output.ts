/** Finds the builds of a project, and takes its generators' output from the one that is least out of date. */
import { nameOf, relativePath } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import type { Evaluation } from '../msbuild/evaluation/evaluate.js';
import { emittedBuild, pdbBuild, type Build } from './build.js';
import { baseIntermediateFolder, generatorFolder } from './folders.js';
import { recordedBuild } from './record.js';
import { currentOutputOf, NEVER_BUILT, type CurrentOutput, type GeneratorInputs } from './staleness.js';

const NO_GENERATOR: CurrentOutput = { outputs: [], openTypes: [], isIncomplete: false, currentSources: [] };

/** `net10.0` in `obj/Release/net10.0/linux-x64`, and in `artifacts/obj/Shop/release_net10.0`. */
const FRAMEWORK = /(?<=^|[/_])net(?:standard|coreapp)?\d[^/_]*/i;

export interface OutputSearch {
  readonly tree: FileTree;
  readonly root: string;
  readonly projectId: string;
  readonly evaluation: Evaluation;
  readonly inputs: GeneratorInputs;
  /** By the name of each assembly that can hold a generator's class, that generator. */
  readonly assemblies: ReadonlyMap<string, string>;
  /** Whether the output of a generator, by its assembly's name, may declare something that source can name. */
  declaresNames(generator: string): boolean;
}

export function generatorOutputOf(search: OutputSearch): CurrentOutput {
  const { tree, inputs } = search;
  let best: CurrentOutput | undefined;
  for (const build of buildsOf(search)) {
    const current = build && currentOutputOf(tree.files, build, inputs);
    if (current && (!best || worthOf(current) > worthOf(best))) best = current;
    if (best && !best.isIncomplete && best.currentSources.length === inputs.sources.length) break;
  }
  return best ?? (inputs.generators.length > 0 ? NEVER_BUILT : NO_GENERATOR);
}

/** The PDBs of every configuration and runtime identifier for the project's framework, the newest first. */
export function pdbsOf(tree: FileTree, evaluation: Evaluation): string[] {
  const { properties } = evaluation;
  const base = baseIntermediateFolder(evaluation);
  const [name, framework] = [properties.get('TargetName'), properties.get('TargetFramework').toLowerCase()];
  const isEntered = (folder: string): boolean => {
    const named = FRAMEWORK.exec(relativePath(base, folder))?.[0].toLowerCase();
    return (named ?? framework) === framework && !/^(ref|refint|generated)$/.test(nameOf(folder));
  };
  return tree
    .walk(base, isEntered)
    .filter((path) => [`${name}.pdb`, `${name}.dll`, `${name}.exe`].includes(nameOf(path)))
    .sort((a, b) => tree.files.modified(b) - tree.files.modified(a));
}

function* buildsOf(search: OutputSearch): Generator<Build | undefined> {
  const { tree, root, projectId, evaluation, inputs, assemblies } = search;
  const { generators, sources } = inputs;
  const folder = generatorFolder(evaluation);
  const names = { generatorOf: (name: string) => assemblies.get(name), emittedTo: nameOf(folder) };
  if (generators.length > 0) {
    for (const path of pdbsOf(tree, evaluation)) yield pdbBuild(tree.files, path, names);
    yield recordedBuild(tree.files, root, projectId, generators);
  }
  // A target may bring a generator that we do not know of.
  const emitted = emittedBuild(
    tree,
    folder,
    sources,
    (name) => assemblies.get(name) ?? (search.declaresNames(name) ? name : undefined),
  );
  if (generators.length > 0 || emitted?.outputs.length) yield emitted;
}

function worthOf({ currentSources, isIncomplete, openTypes }: CurrentOutput): number {
  return openTypes ? 2 * currentSources.length + (isIncomplete ? 1 : 2) : 0;
}
