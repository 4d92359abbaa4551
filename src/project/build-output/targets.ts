/** No target is run, but the files that one adds to `Compile` may be there from the last build. */
import { getOrAdd } from '../../base/collections.js';
import { sha256 } from '../../base/hash.js';
import { folderOf, isWithin, nameOf } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import type { Evaluation } from '../msbuild/evaluation/evaluate.js';
import { fullPath } from '../msbuild/evaluation/functions.js';
import type { UnknownValue } from '../msbuild/evaluation/properties.js';
import { splitList, unescape } from '../msbuild/evaluation/text.js';
import type { Gap } from '../project.js';
import { descendantsOf, type XmlElement } from '../xml.js';
import { pdbAt, type Output } from './build.js';
import { intermediateFolder } from './folders.js';
import { pdbsOf } from './generator-output.js';

/** The sources that a build makes: those that are known, and a gap for each maker of those that are not. */
export interface BuiltSources {
  readonly sources: readonly string[];
  /** Those of `sources` whose content comes from a write's record, and not from the disk. */
  readonly recorded?: readonly Output[];
  readonly gaps: readonly Gap[];
}

export const BUILD_ADVICE = 'Run `dotnet build`, or pass `--msbuild`.';

/** Files that targets write which hold only attributes or an entry point. */
const NAMELESS_FILE =
  /AssemblyInfo|Attributes?\w*(File|Path|\.cs)|EntryPoint|Program|SelfRegistered|AutoRegistered|RunnerReporters/i;

const additions = new WeakMap<XmlElement, readonly XmlElement[]>();

export function targetSources(tree: FileTree, evaluation: Evaluation, target: XmlElement): BuiltSources {
  const { properties, items } = evaluation;
  const sources: string[] = [];
  let isComplete = true;
  const all = getOrAdd(additions, target, () => additionsOf(target));
  for (const element of all.flatMap((each) => listedFor(evaluation, target, each) ?? each)) {
    if (!items.mayHold(target) || !items.mayHold(element)) continue;
    const include = element.attributes.get('include') ?? '';
    const unknowns: UnknownValue[] = [];
    const path = fullPath(properties.projectFolder, unescape(properties.expand(include, element, unknowns)));
    const found = unknowns.length === 0 ? tree.locateFile(path) : undefined;
    const isBuilt = found === undefined || isWithin(intermediateFolder(evaluation), found);
    if (isBuilt && NAMELESS_FILE.test(include || (target.attributes.get('name') ?? ''))) continue;
    const paths = found === undefined ? compiledFromObj(tree, evaluation) : [found];
    const isCurrent = paths.length > 0 && !(isBuilt && hasNewerInput(tree, evaluation, target, paths, !found));
    if (isCurrent) sources.push(...paths);
    else isComplete = false;
  }
  const name = `the target ${target.attributes.get('name')} in ${nameOf(target.path)}`;
  return { sources, gaps: isComplete ? [] : [{ kind: 'source', name, advice: BUILD_ADVICE }] };
}

/** The items, and the outputs of tasks, by which a target adds to `Compile`. */
function additionsOf(target: XmlElement): XmlElement[] {
  return [
    ...descendantsOf(target, 'compile').filter(({ attributes }) => attributes.has('include')),
    ...descendantsOf(target, 'output').filter(({ attributes }) => attributes.get('itemname') === 'Compile'),
  ];
}

/** For `<Compile Include="@(Made)" />`, each `<Made Include="Made.cs" />` of the same target, if nothing else adds to it. */
function listedFor({ items, targets }: Evaluation, target: XmlElement, element: XmlElement): XmlElement[] | undefined {
  const type = /^@\(\s*(\w+)\s*\)$/.exec(element.attributes.get('include') ?? '')?.[1].toLowerCase();
  if (type === undefined || !items.mayHold(element) || items.withoutUnknowns(type).length > 0) return undefined;
  const listed = descendantsOf(target, type).filter(({ attributes }) => attributes.has('include'));
  const addsMore = (each: XmlElement): boolean =>
    (each !== target && descendantsOf(each, type).length > 0) ||
    descendantsOf(each, 'output').some(({ attributes }) => attributes.get('itemname')?.toLowerCase() === type);
  return listed.length === 0 || targets.some(addsMore) ? undefined : listed;
}

/** Where `<Compile Include="@(Made)" />` does not say which files it adds, the last PDB lists them. */
function compiledFromObj(tree: FileTree, evaluation: Evaluation): string[] {
  const { files } = tree;
  for (const pdb of pdbsOf(tree, evaluation)) {
    const { documents } = pdbAt(files, pdb);
    if (documents.length === 0) continue;
    const checksums = new Set(documents.map(({ checksum }) => checksum));
    // The usings are bound from their items, `Main.g.cs` is read from `Main.xaml`, and `generated/` is no target's.
    const isOfTarget = (path: string): boolean =>
      /(?<!\.GlobalUsings\.g)\.cs$/.test(path) &&
      !NAMELESS_FILE.test(nameOf(path)) &&
      !files.kindOf(path.replace(/\.g(\.i)?\.cs$|$/, '.baml'));
    return tree
      .walk(folderOf(pdb), (folder) => !/^(generated|NuGet)$/.test(nameOf(folder)))
      .filter((path) => isOfTarget(path) && checksums.has(sha256(files.read(path) ?? '')));
  }
  return [];
}

/**
 * Whether a file changed that the target reads: one in its `Inputs`, or an item that it uses. With `isUnnamed` another
 * target may have made the outputs, from any file of the project that is not C#.
 */
function hasNewerInput(
  tree: FileTree,
  evaluation: Evaluation,
  target: XmlElement,
  outputs: readonly string[],
  isUnnamed: boolean,
): boolean {
  const { properties, items } = evaluation;
  const { projectFolder } = properties;
  const valuesOf = ({ attributes, children }: XmlElement): string[] => [
    ...attributes.values(),
    ...children.flatMap(valuesOf),
  ];
  const itemTypes = [
    ...valuesOf(target)
      .join()
      .matchAll(/[@%]\(\s*(\w+)/g),
  ].map((match) => match[1]);
  const named = splitList(properties.expand(target.attributes.get('inputs') ?? '', target, []));
  const inputs = [
    ...named.map((path) => fullPath(projectFolder, unescape(path))),
    ...itemTypes.flatMap((type) => (type === 'Compile' ? [] : items.withoutUnknowns(type).map(({ path }) => path))),
    ...(isUnnamed ? tree.walk(projectFolder, (folder) => !/^(\..*|bin|obj|node_modules)$/.test(nameOf(folder))) : []),
  ];
  // A target leaves its output alone where nothing in it would change, so a later compile counts too.
  const built = Math.max(...[...outputs, ...pdbsOf(tree, evaluation)].map((path) => tree.files.modified(path)));
  return inputs.some((path) => !/\.cs$/i.test(path) && tree.files.modified(path) > built);
}
