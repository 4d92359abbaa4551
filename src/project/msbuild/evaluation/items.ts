import { getOrAdd, groupBy, uniqueBy } from '../../../base/collections.js';
import { fullPath, valueText, withSlash } from './functions.js';
import { expandGlob, isGlob, matcherOf } from './glob.js';
import { Metadata, type Description } from './metadata.js';
import { withUnknownValues, type UnknownValue, type Properties } from './properties.js';
import { namesSetBy } from './setters.js';
import {
  closingParenthesis,
  escape,
  replaceExpressions,
  sameText,
  splitList,
  splitOutside,
  unescape,
  Unevaluable,
  unquote,
} from './text.js';
import type { XmlElement } from '../../xml.js';

export interface Item {
  /** Unescaped: a name or a path, which is relative if it was written so. */
  readonly spec: string;
  /** `spec` taken as a path. */
  readonly path: string;
  /** The element that includes it. */
  readonly element: XmlElement;
  /** The item definitions of its type. */
  readonly definitions: readonly Description[];
  /** The item that `Include="@(Other)"` copied, with its metadata. */
  readonly source?: Item;
  /** Its own element and those that update it; a later one wins. */
  readonly describedBy: readonly Description[];
  /** The folders that the wildcards of its glob stood for. */
  readonly recursiveDir?: string;
}

/** An `ItemGroup` or `ItemDefinitionGroup` that the first pass collected. */
export interface ItemGroup {
  readonly element: XmlElement;
  /** False in a branch whose condition is unknown. */
  readonly isLive: boolean;
  readonly unknowns: readonly UnknownValue[];
}

interface Step {
  readonly order: number;
  readonly element: XmlElement;
  readonly group: ItemGroup;
}

/** The items of one evaluation. Only the types and metadata that are asked for are worked out. */
export class Items {
  private readonly steps: Map<string, Step[]>;
  private readonly known = new Map<
    string,
    { readonly items: readonly Item[]; readonly unknowns: readonly UnknownValue[] }
  >();

  constructor(
    private readonly properties: Properties,
    groups: readonly ItemGroup[],
    private readonly unknowns: UnknownValue[],
    private readonly targets: readonly XmlElement[],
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
    const start = this.unknowns.length;
    const { items, unknowns } = getOrAdd(this.known, `${type.toLowerCase()} ${steps.length}`, () => {
      const definitions = all
        .filter((step) => isDefinition(step) && this.applies(step, 0))
        .map(({ element }) => ({ element, expandItems: (text: string) => text }));
      let items: Item[] = [];
      for (const step of steps) if (this.applies(step, step.order)) items = this.apply(step, items, definitions);
      return { items, unknowns: [...new Set(this.unknowns.splice(start))] };
    });
    this.unknowns.push(...unknowns);
    return items;
  }

  /**
   * For a type such as `Content`, most of whose items have no effect on names. Unknown values in it are not
   * reported, except in the conditions of the elements that `matter`.
   */
  withoutUnknowns(type: string, matter?: (element: XmlElement) => boolean): readonly Item[] {
    const known = this.unknowns.length;
    const items = this.of(type);
    this.unknowns.length = known;
    for (const step of this.steps.get(type.toLowerCase()) ?? [])
      if (matter?.(step.element)) this.applies(step, step.order);
    return items;
  }

  /** Whether a target's condition is true once all is evaluated, or might be. */
  mayHold(element: XmlElement): boolean {
    const condition = element.attributes.get('condition')?.toLowerCase() ?? '';
    const isSetLater = ([, name]: string[]): boolean => this.targets.some((target) => namesSetBy(target).has(name));
    if (condition.includes('%(') || [...condition.matchAll(/[$@]\(\s*(\w+)/g)].some(isSetLater)) return true;
    const unknowns: UnknownValue[] = [];
    const known = this.unknowns.length;
    const holds = this.properties.holds(element, unknowns, (text) => this.expandItems(text, Infinity));
    unknowns.push(...this.unknowns.splice(known));
    return holds || unknowns.length > 0;
  }

  /** The values of a list in a target, where `%(Type.Name)` repeats it for each item of that type. */
  batched(text: string, element: XmlElement): string[] {
    const type = /%\((\w+)\./.exec(text)?.[1];
    const withItem = (item: Item): string =>
      replaceExpressions(text, '%', (body) => escape(this.metadata(item, body.slice(body.indexOf('.') + 1))));
    return (type === undefined ? [text] : this.of(type).map(withItem))
      .map((each) => this.properties.expand(each, element, this.unknowns))
      .flatMap((each) =>
        splitList(withUnknownValues(element, this.unknowns, '', () => this.expandItems(each, Infinity))),
      )
      .map(unescape);
  }

  /** Unescaped; empty where the item has none. */
  metadata(item: Item, name: string): string {
    return new Metadata(item, this.properties, this.unknowns).get(name);
  }

  private applies({ element, group }: Step, order: number): boolean {
    this.unknowns.push(...group.unknowns);
    const expandItems = (text: string): string => this.expandItems(text, order);
    return (
      group.isLive && [group.element, element].every((at) => this.properties.holds(at, this.unknowns, expandItems))
    );
  }

  private expandItems(text: string, order: number): string {
    return replaceExpressions(text, '@', (body) => {
      const result = this.select(body, order);
      const separator = unquote(splitOutside(body, ',').at(1) ?? ';');
      return typeof result === 'string' ? result : result.map((item) => escape(item.spec)).join(separator);
    });
  }

  private apply(step: Step, items: Item[], definitions: readonly Description[]): Item[] {
    const { element, order } = step;
    if (element.attributes.has('remove')) return this.remove(step, items);
    const description = { element, expandItems: (text: string) => this.expandItems(text, order) };
    if (element.attributes.has('update')) return this.update(step, items, description);

    const folder = this.properties.projectFolder;
    const excludes = this.patterns(step, 'exclude');
    const isExcluded = matcherOf(folder, excludes);
    const describedBy = [description];
    const add = (spec: string, path: string, recursiveDir?: string, source?: Item): void => {
      if (!isExcluded(path)) items.push({ spec, path, element, definitions, describedBy, recursiveDir, source });
    };
    for (const part of this.parts(step, 'include')) {
      if (typeof part !== 'string') add(part.spec, part.path, part.recursiveDir, part);
      else if (!isGlob(part)) add(unescape(part), fullPath(folder, unescape(part)));
      else {
        const fixed = unescape(part.replace(/[^\\/]*[*?][^]*/, '')).replaceAll('\\', '/');
        const start = withSlash(fullPath(folder, fixed)).length;
        for (const path of expandGlob(this.properties.tree, folder, part, excludes)) {
          add(fixed + path.slice(start), path, path.slice(start, path.lastIndexOf('/') + 1));
        }
      }
    }
    return items;
  }

  private remove(step: Step, items: readonly Item[]): Item[] {
    const { attributes } = step.element;
    const names = splitList(
      this.properties.expand(attributes.get('matchonmetadata') ?? '', step.element, this.unknowns),
    );
    if (names.length === 0) {
      const isRemoved = matcherOf(this.properties.projectFolder, this.patterns(step, 'remove'));
      return items.filter((item) => !isRemoved(item.path));
    }
    const how = attributes.get('matchonmetadataoptions')?.toLowerCase();
    const comparable = (value: string): string => {
      if (how === 'pathlike') return fullPath(this.properties.projectFolder, value);
      return how === 'caseinsensitive' ? value.toLowerCase() : value;
    };
    const keyOf = (item: Item): string => names.map((name) => comparable(this.metadata(item, name))).join('\0');
    const removed = new Set(
      this.parts(step, 'remove').flatMap((part) => (typeof part === 'string' ? [] : keyOf(part))),
    );
    return items.filter((item) => !removed.has(keyOf(item)));
  }

  private update(step: Step, items: readonly Item[], description: Description): Item[] {
    const isUpdated = matcherOf(this.properties.projectFolder, this.patterns(step, 'update'));
    const others = groupBy(
      this.parts(step, 'update').filter((part) => typeof part !== 'string'),
      ({ path }) => path.toLowerCase(),
    );
    return items.map((item) => {
      if (!isUpdated(item.path)) return item;
      const matches = others.get(item.path.toLowerCase());
      return { ...item, describedBy: [...item.describedBy, { ...description, matches }] };
    });
  }

  private patterns(step: Step, attribute: string): string[] {
    return this.parts(step, attribute).map((part) => (typeof part === 'string' ? part : escape(part.spec)));
  }

  /** Escaped patterns, and the items that `@(…)` stands for. */
  private parts({ element, order }: Step, attribute: string): (string | Item)[] {
    const text = this.properties.expand(element.attributes.get(attribute) ?? '', element, this.unknowns);
    if (!text.includes('@(')) return splitList(text);
    return splitOutside(text, ';').flatMap((part): readonly (string | Item)[] => {
      const body = part.slice(2, -1);
      const isList = part.startsWith('@(') && closingParenthesis(part, 1) === part.length - 1;
      const result = withUnknownValues(element, this.unknowns, [], () =>
        isList && splitOutside(body, ',').length === 1 ? this.select(body, order) : this.expandItems(part, order),
      );
      return typeof result === 'string' ? splitList(result) : result;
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
    const renamed = (specsOf: (item: Item) => string[]): Item[] =>
      items.flatMap((item) =>
        specsOf(item)
          .filter((spec) => spec !== '')
          .map((spec) => ({
            ...item,
            spec,
            path: fullPath(this.properties.projectFolder, spec),
            source: item,
            describedBy: [],
          })),
      );
    if (transform.startsWith("'")) {
      const valueIn = (item: Item, body: string): string => escape(this.metadata(item, body.replace(/.*\./, '')));
      return renamed((item) => [unescape(replaceExpressions(unquote(transform), '%', (body) => valueIn(item, body)))]);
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
      case 'withoutmetadatavalue':
        return items.filter((item) => !hasValue(item));
      case 'hasmetadata':
        return items.filter((item) => this.metadata(item, key) !== '');
      case 'metadata':
        return renamed((item) => splitList(this.metadata(item, key)));
      case 'anyhavemetadatavalue':
        return valueText(items.some(hasValue));
      default:
        throw new Unevaluable(transform);
    }
  }
}
