import type { XmlElement } from '../../xml.js';

/** An element by which a target sets a property or changes items: one in a group, or a task's `<Output>`. */
export interface Setter {
  /** Of the property or the item type, in lower case. */
  readonly name: string;
  readonly element: XmlElement;
  /** The group or the task. */
  readonly parent: XmlElement;
}

export function settersIn(target: XmlElement): Setter[] {
  return target.children.flatMap((parent) =>
    parent.children.map((element) => {
      const { attributes } = element;
      const output =
        element.name === 'output' ? (attributes.get('propertyname') ?? attributes.get('itemname')) : undefined;
      return { name: output?.toLowerCase() ?? element.name, element, parent };
    }),
  );
}

const known = new WeakMap<XmlElement, ReadonlySet<string>>();

export function namesSetBy(target: XmlElement): ReadonlySet<string> {
  let names = known.get(target);
  if (!names) known.set(target, (names = new Set(settersIn(target).map(({ name }) => name))));
  return names;
}
