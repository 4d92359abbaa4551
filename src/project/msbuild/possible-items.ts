/**
 * What a project would compile and reference if its conditions came out otherwise, as on another OS or with another
 * `-p:`. It is evaluated again with those conditions replaced.
 */
import { uniqueBy } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';
import type { FolderEntry } from '../../io/file-source.js';
import { evaluateProject, type Evaluation, type EvaluationInput } from './evaluation/evaluate.js';
import { isBuiltIn } from './evaluation/sdk.js';
import { FileTree } from '../file-tree.js';
import { fullPath } from './evaluation/functions.js';
import type { Item } from './evaluation/items.js';
import { unescape } from './evaluation/text.js';
import type { XmlElement } from '../xml.js';
import { folderOf, isWithin } from '../../io/paths.js';
import {
  conditionsOf,
  earlierBranches,
  entriesOf,
  keysBehind,
  keysIn,
  projectOutlineOf,
  SOURCE_KEYS,
  valueOf,
  type ProjectEntry,
} from './outline.js';
import { assemblyReferences, compiledFiles } from './sources.js';

export interface Possible {
  readonly sources: readonly string[];
  readonly references: readonly Item[];
}

type Replacement = readonly [element: XmlElement, attribute: 'condition' | 'include', value: string];

/** Properties that are the same in every build of a project, as in `Condition="'$(MSBuildProjectName)' == 'App'"`. */
const IDENTITY = /^\$(msbuild(project|thisfile)\w*|is\w*project|assemblyname|rootnamespace|projectname|language)$/;

/** Empty where no condition bears on them. Files are looked for below `top` alone. */
export function possibleItems(input: EvaluationInput, evaluation: Evaluation, top: string): Possible {
  const outline = projectOutlineOf(evaluation);
  const keys = keysBehind(outline, SOURCE_KEYS, valueOf);
  const deciding = outline.filter((entry) => keys.has(entry.key) || importsAny(evaluation, entry, keys));
  // Items only add up, so one evaluation can have every `Include` and lack every `Remove`.
  const widest = deciding.flatMap((entry) => (isItem(entry) ? widen(entry, evaluation, outline) : []));
  const choices = uniqueBy(deciding.flatMap(choicesFor), (choice) =>
    choice.map(([{ path, start }, , value]) => `${path} ${start} ${value}`).join(),
  );
  const evaluations = [...(widest.length > 0 ? [[]] : []), ...choices].flatMap((choice) =>
    evaluateWith(input, top, [...widest, ...choice]),
  );
  const sources = evaluations.flatMap((each) => compiledFiles(each).present);
  const references = evaluations.flatMap(assemblyReferences);
  return {
    sources: [...new Set(sources)].filter((path) => !/\/(obj|bin)\//.test(path.slice(top.length))),
    references: uniqueBy(references, ({ path }) => path),
  };
}

/**
 * The project with as few files and `<Using>` items as its conditions allow. Empty where no condition bears on them,
 * but for the target framework: each of those is read.
 */
export function narrowestEvaluations(input: EvaluationInput, evaluation: Evaluation, top: string): Evaluation[] {
  const outline = projectOutlineOf(evaluation);
  // `<UseXunit>true</UseXunit>` under no condition is the same in every build.
  const isSteady = (key: string): boolean => {
    const own = outline.filter((entry) => entry.key === key);
    const isFixed = (entry: ProjectEntry): boolean => conditionsOf(entry).length + keysIn(valueOf(entry)).length === 0;
    return /^\$(targetframework|implicitusings$)/.test(key) || (own.length > 0 && own.every(isFixed));
  };
  const withoutSteady = (condition: string): string =>
    condition.replace(/\$\(\s*([\w-]+)/g, (text, name: string) => (isSteady(`$${name.toLowerCase()}`) ? '' : text));
  const varies = (entry: ProjectEntry): boolean => conditionsOf(entry).map(withoutSteady).some(isVarying);
  const entries = outline
    .filter(({ key, element }) => ['@compile', '@using', '$implicitusings'].includes(key) && !isBuiltIn(element.path))
    .filter(varies);
  const applying = ({ trail }: ProjectEntry): Replacement[] =>
    trail.flatMap((own, at): Replacement[] => [
      ...earlierBranches(trail, at).map((branch): Replacement => [branch, 'condition', 'false']),
      ...(own.attributes.has('condition') ? [[own, 'condition', 'true'] as const] : []),
    ]);
  const failing = ({ element }: ProjectEntry): Replacement[] => [[element, 'condition', 'false']];
  const items = entries
    .filter(({ element }) => element.attributes.has('remove') || element.attributes.has('include'))
    .flatMap((entry) => (entry.element.attributes.has('remove') ? applying(entry) : failing(entry)));
  const properties = entries.filter((entry) => !isItem(entry));
  return [[...items, ...properties.flatMap(failing)], ...properties.map(applying)]
    .filter((choice) => choice.length > 0)
    .flatMap((choice) => evaluateWith(input, top, choice));
}

/** Empty where the project does not load that way. */
function evaluateWith(input: EvaluationInput, top: string, replacements: readonly Replacement[]): Evaluation[] {
  const tree = new OverriddenTree(input.tree, top, replacements);
  try {
    return [evaluateProject({ ...input, tree, project: tree.xml(input.project.path) })];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function isItem({ key }: ProjectEntry): boolean {
  return key.startsWith('@');
}

function canVary({ attributes }: XmlElement): boolean {
  return isVarying(attributes.get('condition') ?? '');
}

function isVarying(condition: string): boolean {
  return (
    keysIn(condition).some((key) => !IDENTITY.test(key)) ||
    /::(Is\w*OS|Is(Windows|Linux)|OS|\w*Architecture|GetEnvironment)/i.test(condition)
  );
}

function importsAny({ properties }: Evaluation, entry: ProjectEntry, keys: ReadonlySet<string>): boolean {
  if (entry.key !== 'import' || conditionsOf(entry).length === 0) return false;
  const { element } = entry;
  const written = unescape(properties.expand(element.attributes.get('project') ?? '', element, []));
  const path = properties.tree.locateFile(fullPath(folderOf(element.path), written));
  if (path === undefined) return written.includes('*');
  try {
    return entriesOf(properties.tree.xml(path)).some(({ key }) => key === 'import' || keys.has(key));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function widen(
  { element, trail }: ProjectEntry,
  { properties }: Evaluation,
  outline: readonly ProjectEntry[],
): Replacement[] {
  const varying = trail.slice(-2).filter(canVary);
  if (element.attributes.has('remove')) return varying.length > 0 ? [[element, 'condition', 'false']] : [];
  const include = element.attributes.get('include');
  if (include === undefined) return [];
  // `Platforms/$(Flavor)/*.cs` stands for each flavor's files.
  const isOpen = (name: string, key = `$${name.toLowerCase()}`): boolean =>
    !IDENTITY.test(key) &&
    /^\w[\w.-]*$/.test(properties.get(name)) &&
    !outline.some((entry) => entry.key === key && conditionsOf(entry).length === 0);
  const open = include.replace(/\$\((\w+)\)(?=[^;])/g, (text, name: string) => (isOpen(name) ? '*' : text));
  return [
    ...varying.map((at): Replacement => [at, 'condition', 'true']),
    ...(open === include ? [] : [[element, 'include', `${include};${open}`] as const]),
  ];
}

/** Ways to force the conditions around an entry: one under which it applies, and one under which it does not. */
function choicesFor(entry: ProjectEntry): Replacement[][] {
  const { key, element } = entry;
  const trail = isItem(entry) ? entry.trail.slice(0, -2) : entry.trail;
  const applying = trail.flatMap((own, at) => [
    ...earlierBranches(trail, at)
      .filter(canVary)
      .map((branch): Replacement => [branch, 'condition', 'false']),
    ...[own].filter(canVary).map((each): Replacement => [each, 'condition', 'true']),
  ]);
  const last = applying.at(-1);
  // `<Folder Condition="'$(Folder)' == ''">` gives a default, and the property is never without a value.
  const isDefault = applying.length === 1 && keysIn(conditionsOf(entry).join()).every((other) => other === key);
  if (!last || isDefault) return [];
  const failing: Replacement[] = [[last[0], 'condition', last[2] === 'true' ? 'false' : 'true']];
  if (!isItem(entry)) return [applying, failing];
  return [element.attributes.has('remove') ? failing : applying];
}

/** The project files with some `Condition` and `Include` attributes replaced. */
class OverriddenTree extends FileTree {
  constructor(
    private readonly real: FileTree,
    private readonly top: string,
    private readonly replacements: readonly Replacement[],
  ) {
    super(real.files);
  }

  /** With a property left empty, `$(Vendor)/src/**` would search folders that no build does. */
  override list(folder: string): readonly FolderEntry[] {
    return isWithin(this.top, folder) ? this.real.list(folder) : [];
  }

  override locate(path: string): string | undefined {
    return this.real.locate(path);
  }

  override locateFile(path: string): string | undefined {
    return this.real.locateFile(path);
  }

  override xml(path: string): XmlElement {
    const own = this.replacements.filter(([element]) => element.path === path);
    const replaced = (element: XmlElement): XmlElement => {
      if (!own.some(([{ start }]) => element.start <= start && start < element.end)) return element;
      const attributes = new Map(element.attributes);
      for (const [target, name, value] of own) if (target === element) attributes.set(name, value);
      return { ...element, attributes, children: element.children.map(replaced) };
    };
    return replaced(this.real.xml(path));
  }
}
