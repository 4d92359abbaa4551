import { extname } from 'node:path';
import { getOrAdd } from '../../../base/collections.js';
import { folderOf } from '../../../io/paths.js';
import { baseNameOf, withSlash } from './functions.js';
import type { Item } from './items.js';
import { withUnknownValues, type UnknownValue, type Properties } from './properties.js';
import { escape, replaceExpressions, sameText, unescape, Unevaluable } from './text.js';
import type { XmlElement } from '../../xml.js';

/** An element that gives an item metadata: a definition, its `Include`, or an `Update`. */
export interface Description {
  readonly element: XmlElement;
  /** Expands `@(…)` to the items that there are at that element. */
  readonly expandItems: (text: string) => string;
  /** The items by which `Update="@(Other)"` matched this one. `%(Other.Name)` reads them. */
  readonly matches?: readonly Item[];
}

interface Assignment {
  readonly name: string;
  readonly text: string;
  /** The element that holds the text. It has a condition of its own unless it is the item's. */
  readonly at: XmlElement;
  readonly description: Description;
}

const fileTime = (): never => {
  throw new Unevaluable("a file's time");
};

const WELL_KNOWN = new Map<string, (item: Item) => string>([
  ['identity', ({ spec }) => spec],
  ['fullpath', ({ path }) => path],
  ['filename', ({ path }) => baseNameOf(path)],
  ['extension', ({ path }) => extname(path)],
  ['rootdir', ({ path }) => path.slice(0, path.indexOf('/') + 1)],
  ['directory', ({ path }) => withSlash(folderOf(path)).slice(path.indexOf('/') + 1)],
  ['relativedir', ({ spec }) => spec.replaceAll('\\', '/').replace(/[^/]*$/, '')],
  ['recursivedir', ({ recursiveDir = '' }) => recursiveDir],
  ['definingprojectfullpath', ({ element }) => element.path],
  ['definingprojectdirectory', ({ element }) => withSlash(folderOf(element.path))],
  ['definingprojectname', ({ element }) => baseNameOf(element.path)],
  ['definingprojectextension', ({ element }) => extname(element.path)],
  ['modifiedtime', fileTime],
  ['createdtime', fileTime],
  ['accessedtime', fileTime],
]);

/** Works out the metadata of one item. Each `%(Name)` in a value or a condition reads what was assigned before it. */
export class Metadata {
  private readonly assignments: readonly Assignment[];
  private readonly definitionCount: number;
  private readonly known = new Map<string, string>();

  constructor(
    private readonly item: Item,
    private readonly properties: Properties,
    private readonly unknowns: UnknownValue[],
  ) {
    const definitions = item.definitions.flatMap(assignmentsOf);
    this.definitionCount = definitions.length;
    this.assignments = [...definitions, ...item.describedBy.flatMap(assignmentsOf)];
  }

  /** Unescaped; empty where the item has none. */
  get(name: string, before = this.assignments.length): string {
    const key = name.toLowerCase();
    const wellKnown = WELL_KNOWN.get(key);
    if (wellKnown) return withUnknownValues(this.item.element, this.unknowns, '', () => wellKnown(this.item));
    return getOrAdd(this.known, `${key} ${before}`, () => {
      const { source } = this.item;
      const copied = (): string => (source && before >= this.definitionCount ? this.of(source).get(key) : '');
      return (
        this.assigned(key, this.definitionCount, before) ??
        (copied() || this.assigned(key, 0, Math.min(before, this.definitionCount)) || '')
      );
    });
  }

  private assigned(key: string, from: number, before: number): string | undefined {
    for (let index = before - 1; index >= from; index--) {
      const { name, text, at, description } = this.assignments[index];
      if (name !== key) continue;
      const { element, expandItems } = description;
      const withMetadata = (written: string): string => this.expand(written, index, description);
      if (at !== element && !this.properties.holds(at, this.unknowns, expandItems, withMetadata)) continue;
      const value = this.properties.expand(withMetadata(text), at, this.unknowns);
      return unescape(withUnknownValues(at, this.unknowns, '', () => expandItems(value))).trim();
    }
    return undefined;
  }

  private expand(text: string, before: number, { element, matches = [] }: Description): string {
    // In `@(Other->'%(Name)')` the metadata is that of the other items.
    const transforms: string[] = [];
    const outside = replaceExpressions(text, '@', (body) => `\0${transforms.push(body) - 1}\0`);
    return replaceExpressions(outside, '%', (body) => {
      const [name, type = element.name] = body.split(/\s*\.\s*/).reverse();
      if (sameText(type, element.name)) return escape(this.get(name, before));
      const match = matches.findLast((other) => sameText(other.element.name, type));
      return match ? escape(this.of(match).get(name)) : '';
    }).replace(/\0(\d+)\0/g, (_, index) => `@(${transforms[index]})`);
  }

  private of(item: Item): Metadata {
    return new Metadata(item, this.properties, this.unknowns);
  }
}

function assignmentsOf(description: Description): Assignment[] {
  const { element } = description;
  return [
    ...[...element.attributes].map(([name, text]) => ({ name, text, at: element, description })),
    ...element.children.map((at) => ({ name: at.name, text: at.text, at, description })),
  ];
}
