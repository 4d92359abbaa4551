/**
 * Resolves a tag as Razor does, which is not as C# does. A short tag finds the components of the file's namespace, of
 * those around it and of each `@using`, and no other class hides them. A dotted tag must be a whole full name.
 */
import { uniqueBy } from '../../../base/collections.js';
import { isIdentifier } from '../../../syntax/lexer.js';
import type { BodyWriter } from '../body.js';
import { ANY_VALUE } from '../body.js';
import type { Element } from '../scan/nodes.js';
import { qualifierOf } from '../type-text.js';
import type { ProjectedUsing } from '../usings.js';
import type { Component, ComponentCatalog } from './catalog.js';

const MULTIPLE_COMPONENTS = 'RZ9985';

export class TagResolver {
  private readonly enclosing: readonly string[];

  /** `needed` gets the start of each directive that a tag depends on. */
  constructor(
    private readonly catalog: ComponentCatalog,
    namespace: string,
    private readonly usings: readonly ProjectedUsing[],
    private readonly needed: Set<number>,
  ) {
    const parts = namespace.replaceAll('@', '').split('.');
    this.enclosing = [...parts.map((_, at) => parts.slice(0, parts.length - at).join('.')), ''];
  }

  /** Several where the tag is ambiguous. */
  resolve(element: Element): Component[] {
    const { catalog } = this;
    const { name } = element;
    if (!mayNameComponent(name)) return [];
    const dot = name.lastIndexOf('.');
    if (dot >= 0) return byTypeArguments(catalog.named(name.slice(0, dot), name.slice(dot + 1)), element);
    const imported = this.usings.flatMap(({ target, start }) => {
      const found = /\s|=/.test(target) ? [] : catalog.named(target, name);
      if (found.length > 0) this.needed.add(start);
      return found;
    });
    const all = uniqueBy(
      [...imported, ...this.enclosing.flatMap((space) => catalog.named(space, name))],
      (each) => each,
    );
    const certain = all.filter(({ isOpen }) => !isOpen);
    return byTypeArguments(certain.length > 0 ? certain : all, element);
  }

  /** Whether a `@using` imports a namespace. If so, it is needed. */
  relyOn(namespace: string): boolean {
    const found = this.usings.filter(({ target }) => target === namespace);
    for (const { start } of found) this.needed.add(start);
    return found.length > 0;
  }
}

/** A component's name cannot start in lower case, though its namespace can. */
export function mayNameComponent(tag: string): boolean {
  const parts = tag.split('.');
  return parts.every(isIdentifier) && !/^\p{Ll}/u.test(parts[parts.length - 1]);
}

/** Of `Grid` and `Grid<TItem>`, `<Grid TItem="Order">` is the second, and a tag with no type argument the first. */
function byTypeArguments(components: Component[], { attributes }: Element): Component[] {
  const given = ({ symbol }: Component): boolean =>
    symbol.typeParameters().some(({ name }) => attributes.some((attribute) => attribute.name === name));
  const plain = components.filter(({ symbol }) => symbol.arity === 0);
  if (components.length < 2 || plain.length === components.length) return components;
  return [components.filter(given), plain].find((choice) => choice.length > 0) ?? components;
}

/**
 * Writes the tag as a type name. That of one component is written in full, so that C#'s lookup has no say. An ambiguous
 * one is left short, so that the binder finds its candidates. Any other cannot resolve.
 */
export function writeTagName({ out, file }: BodyWriter, element: Element, components: readonly Component[]): void {
  const { name, start, endTag } = element;
  const symbol = components.at(0)?.symbol;
  const identifierStart = start + name.lastIndexOf('.') + 1;
  const isDotted = identifierStart > start;
  const qualifier = !symbol
    ? 'global::__Unresolved.'
    : isDotted
      ? 'global::'
      : components.length > 1
        ? ''
        : qualifierOf(symbol);
  out.write(`${ANY_VALUE} = typeof(`);
  const lookup = {
    start: out.text.length,
    identifierStart,
    ambiguityCode: MULTIPLE_COMPONENTS,
    spell: (fullName: string) => ({ text: fullName.replaceAll('@', '') }),
  };
  out.write(qualifier).copy(file, element, { mirrors: endTag === undefined ? [] : [endTag], lookup });
  out.write(symbol?.arity ? `<${','.repeat(symbol.arity - 1)}>);\n` : ');\n');
}
