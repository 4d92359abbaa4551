/** Which elements of a project's files decide what it compiles and references. Nothing is evaluated here. */
import { groupBy } from '../../base/collections.js';
import type { Evaluation } from './evaluation/evaluate.js';
import type { XmlElement } from '../xml.js';

/** A property, an item or an import. */
export interface ProjectEntry {
  /** `$name` for a property, `@name` for an item, or `import`; in lower case. */
  readonly key: string;
  readonly element: XmlElement;
  /** From the outermost element below `<Project>` to the entry's own. */
  readonly trail: readonly XmlElement[];
}

const PREFIXES: Readonly<Record<string, string>> = { propertygroup: '$', itemgroup: '@' };
const CONTAINERS = ['propertygroup', 'itemgroup', 'importgroup', 'choose', 'when', 'otherwise'];

/** With the properties that steer the SDK's own `Compile` item. */
export const SOURCE_KEYS: readonly string[] = [
  '@compile',
  '@projectreference',
  '$enabledefaultitems',
  '$enabledefaultcompileitems',
  '$defaultitemexcludes',
  '$defaultitemexcludesinprojectfolder',
  '$defaultexcludesinprojectfolder',
];

const outlines = new WeakMap<XmlElement, readonly ProjectEntry[]>();

export function entriesOf(document: XmlElement): readonly ProjectEntry[] {
  const within = (parent: XmlElement, above: readonly XmlElement[]): ProjectEntry[] =>
    parent.children.flatMap((element) => {
      const trail = [...above, element];
      if (parent.name in PREFIXES) return { key: PREFIXES[parent.name] + element.name, element, trail };
      if (element.name === 'import') return { key: 'import', element, trail };
      return CONTAINERS.includes(element.name) ? within(element, trail) : [];
    });
  const entries = outlines.get(document) ?? within(document, []);
  outlines.set(document, entries);
  return entries;
}

export function projectOutlineOf({ files, properties }: Evaluation): ProjectEntry[] {
  return files.flatMap((path) => entriesOf(properties.tree.xml(path)));
}

/** The keys of the properties and items that a text reads. */
export function keysIn(text: string): string[] {
  return [...text.matchAll(/([$@])\(\s*([\w-]+)/g)].map(([, sign, name]) => sign + name.toLowerCase());
}

export function valueOf({ element: { text, attributes } }: ProjectEntry): string {
  return [text, ...['include', 'exclude', 'remove', 'project'].map((name) => attributes.get(name) ?? '')].join(' ');
}

/** In a `<Choose>`, the conditions of the earlier `<When>` elements count too. */
export function conditionsOf({ trail }: ProjectEntry): string[] {
  return trail
    .flatMap((element, at) => [...earlierBranches(trail, at), element])
    .flatMap(({ attributes }) => attributes.get('condition') ?? []);
}

/** Where `trail[at]` is a branch of a `<Choose>`, the ones that are tried first. */
export function earlierBranches(trail: readonly XmlElement[], at: number): readonly XmlElement[] {
  const branches = trail[at - 1]?.name === 'choose' ? trail[at - 1].children : [];
  return branches.slice(0, branches.indexOf(trail[at]));
}

/** `keys` and what they depend on: `<Compile Include="$(Shared)/*.cs" />` adds `$shared` to `@compile`. */
export function keysBehind(
  outline: readonly ProjectEntry[],
  keys: readonly string[],
  textOf: (entry: ProjectEntry) => string,
): Set<string> {
  const byKey = groupBy(outline, ({ key }) => key);
  const found = new Set(keys);
  for (const key of found) for (const other of byKey.get(key)?.map(textOf).flatMap(keysIn) ?? []) found.add(other);
  return found;
}
