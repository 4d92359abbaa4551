import { extname } from 'node:path';
import { getOrAdd, groupBy, uniqueBy } from '../../base/collections.js';
import { baseNameOf, fullPath, textOf } from './functions.js';
import { expandGlob, isGlob, matcherOf } from './glob.js';
import { doubting, type Doubt, type Properties } from './properties.js';
import {
  escape,
  replaceExpressions,
  sameText,
  splitList,
  splitOutside,
  unescape,
  Unevaluable,
  unquote,
} from './text.js';
import type { XmlElement } from './xml.js';

export interface Item {
  /** Unescaped: a name, a path as written, or the full path that a glob found. */
  readonly spec: string;
  /** `spec` taken as a path. */
  readonly path: string;
  /** The element that includes it. */
  readonly element: XmlElement;
  /** The elements that give it metadata; a later one wins. */
  readonly describedBy: readonly XmlElement[];
}

/** An `ItemGroup` or `ItemDefinitionGroup` that the pass over properties came by. */
export interface ItemGroup {
  readonly element: XmlElement;
  /** False in a branch that was not taken for a doubtful reason. */
  readonly isLive: boolean;
  readonly doubts: readonly Doubt[];
}

interface Step {
  readonly order: number;
  readonly element: XmlElement;
  readonly group: ItemGroup;
}

const WELL_KNOWN = new Map<string, (item: Item) => string>([
  ['identity', (item) => item.spec],
  ['fullpath', (item) => item.path],
  ['filename', (item) => baseNameOf(item.path)],
  ['extension', (item) => extname(item.path)],
]);

/** The items of one evaluation. Only the types and metadata that are asked for are worked out. */
export class Items {
  private readonly steps: Map<string, Step[]>;
  private readonly known = new Map<string, readonly Item[]>();

  constructor(
    private readonly properties: Properties,
    groups: readonly ItemGroup[],
    private readonly doubts: Doubt[],
  ) {
    const steps = groups.flatMap((group) => group.element.children.map((element) => ({ element, group })));
    this.steps = groupBy(
      steps.map((step, order) => ({ ...step, order })),
      (step) => step.element.name,
    );
  }

  /** The items of a type, as they stand at the end or before the step `before`. */
  of(type: string, before = Infinity): readonly Item[] {
    const all = this.steps.get(type.toLowerCase()) ?? [];
    const isDefinition = (step: Step): boolean => step.group.element.name === 'itemdefinitiongroup';
    const steps = all.filter((step) => step.order < before && !isDefinition(step));
    return getOrAdd(this.known, `${type.toLowerCase()} ${steps.length}`, () => {
      const defaults = all.filter((step) => isDefinition(step) && this.applies(step, 0)).map((step) => step.element);
      let items: Item[] = [];
      for (const step of steps) if (this.applies(step, step.order)) items = this.apply(step, items, defaults);
      return items;
    });
  }

  /** For a type that is mostly about other things than names: what cannot be evaluated in it is not told. */
  quietly(type: string): readonly Item[] {
    const known = this.doubts.length;
    const items = this.of(type);
    this.doubts.length = known;
    return items;
  }

  /** Whether a target's condition is true once all is evaluated, or might be. */
  mayHold(element: XmlElement): boolean {
    const doubts: Doubt[] = [];
    const known = this.doubts.length;
    const holds = this.properties.holds(element, doubts, (text) => this.expandItems(text, Infinity));
    this.doubts.length = known;
    return holds || doubts.length > 0;
  }

  /** The values of a list in a target, where `%(Type.Name)` repeats it for each item of that type. */
  batched(text: string, element: XmlElement): string[] {
    const type = /%\((\w+)\./.exec(text)?.[1];
    const withItem = (item: Item): string =>
      replaceExpressions(text, '%', (body) => escape(this.metadata(item, body.slice(body.indexOf('.') + 1))));
    return (type === undefined ? [text] : this.of(type).map(withItem))
      .map((each) => this.properties.expand(each, element, this.doubts))
      .flatMap((each) => splitList(doubting(element, this.doubts, '', () => this.expandItems(each, Infinity))))
      .map(unescape);
  }

  /** Unescaped; empty where the item has none. */
  metadata(item: Item, name: string): string {
    const key = name.toLowerCase();
    const wellKnown = WELL_KNOWN.get(key);
    if (wellKnown) return wellKnown(item);
    let value = '';
    const withMetadata = (text: string): string =>
      replaceExpressions(text, '%', (body) => {
        const other = body.slice(body.indexOf('.') + 1).toLowerCase();
        return escape(other === key ? value : (WELL_KNOWN.get(other)?.(item) ?? ''));
      });
    const assign = (text: string, element: XmlElement): void => {
      value = unescape(this.properties.expand(withMetadata(text), element, this.doubts)).trim();
    };
    for (const element of item.describedBy) {
      const attribute = element.attributes.get(key);
      if (attribute !== undefined) assign(attribute, element);
      for (const child of element.children) {
        if (child.name === key && this.properties.holds(child, this.doubts, withMetadata)) assign(child.text, child);
      }
    }
    return value;
  }

  private applies({ element, group }: Step, order: number): boolean {
    this.doubts.push(...group.doubts);
    const expandItems = (text: string): string => this.expandItems(text, order);
    return group.isLive && [group.element, element].every((at) => this.properties.holds(at, this.doubts, expandItems));
  }

  private expandItems(text: string, order: number): string {
    return replaceExpressions(text, '@', (body) => {
      const result = this.select(body, order);
      return typeof result === 'string' ? result : result.map((item) => escape(item.spec)).join(';');
    });
  }

  private apply(step: Step, items: Item[], defaults: readonly XmlElement[]): Item[] {
    const { element } = step;
    const folder = this.properties.projectFolder;
    if (element.attributes.has('remove')) {
      const isRemoved = matcherOf(folder, this.patterns(step, 'remove'));
      return items.filter((item) => !isRemoved(item.path));
    }
    if (element.attributes.has('update')) {
      const isUpdated = matcherOf(folder, this.patterns(step, 'update'));
      return items.map((item) =>
        isUpdated(item.path) ? { ...item, describedBy: [...item.describedBy, element] } : item,
      );
    }
    const excludes = this.patterns(step, 'exclude');
    const isExcluded = matcherOf(folder, excludes);
    const describedBy = [...defaults, element];
    const add = (spec: string, path: string, source?: Item): void => {
      if (isExcluded(path)) return;
      items.push({
        spec,
        path,
        element,
        describedBy: source ? [...defaults, ...source.describedBy, element] : describedBy,
      });
    };
    for (const part of this.parts(step, 'include')) {
      if (typeof part !== 'string') add(part.spec, part.path, part);
      else if (!isGlob(part)) add(unescape(part), fullPath(folder, unescape(part)));
      else for (const path of expandGlob(this.properties.tree, folder, part, excludes)) add(path, path);
    }
    return items;
  }

  private patterns(step: Step, attribute: string): string[] {
    return this.parts(step, attribute).map((part) => (typeof part === 'string' ? part : escape(part.spec)));
  }

  /** Escaped patterns, and the items that `@(…)` stands for. */
  private parts({ element, order }: Step, attribute: string): (string | Item)[] {
    const text = this.properties.expand(element.attributes.get(attribute) ?? '', element, this.doubts);
    if (!text.includes('@(')) return splitList(text);
    return splitOutside(text, ';').flatMap((part): readonly (string | Item)[] => {
      if (!part.startsWith('@(')) return splitList(part);
      const result = doubting(element, this.doubts, [], () => this.select(part.slice(2, -1), order));
      return typeof result === 'string' ? [result] : result;
    });
  }

  /** The inside of `@(…)`: a type, then transforms and item functions. */
  private select(body: string, order: number): readonly Item[] | string {
    const [type, ...transforms] = splitOutside(splitOutside(body, ',')[0], '->');
    let result: readonly Item[] | string = this.of(type, order);
    for (const transform of transforms) {
      if (typeof result === 'string') throw new Unevaluable(`@(${body})`);
      result = this.transform(result, transform);
    }
    return result;
  }

  private transform(items: readonly Item[], transform: string): readonly Item[] | string {
    if (transform.startsWith("'")) {
      return items.map((item) => {
        const spec = unescape(replaceExpressions(unquote(transform), '%', (name) => escape(this.metadata(item, name))));
        return { ...item, spec, path: fullPath(this.properties.projectFolder, spec) };
      });
    }
    const [, name = '', list = ''] = /^(\w+)\s*\((.*)\)$/s.exec(transform) ?? [];
    const [key, value = ''] = splitOutside(list, ',').map(unquote);
    const hasValue = (item: Item): boolean => sameText(this.metadata(item, key), unescape(value));
    switch (name.toLowerCase()) {
      case 'count':
        return String(items.length);
      case 'distinct':
        return uniqueBy(items, (item) => item.spec.toLowerCase());
      case 'withmetadatavalue':
        return items.filter(hasValue);
      case 'anyhavemetadatavalue':
        return textOf(items.some(hasValue));
      default:
        throw new Unevaluable(transform);
    }
  }
}
