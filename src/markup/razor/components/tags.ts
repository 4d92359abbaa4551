/**
 * Resolves a tag as Razor does, which is not as C# does. A short tag finds the components of the file's namespace, of
 * those around it and of each `@using`, and no other class hides them. A dotted tag must be a whole full name.
 */
import { isIdentifier } from '../../../syntax/lexer.js';
import type { BodyWriter } from '../body.js';
import { ANY_VALUE } from '../body.js';
import type { Element } from '../scan/nodes.js';
import { qualifierOf } from '../type-text.js';
import type { ProjectedUsing } from '../usings.js';
import { COMPONENTS } from './catalog.js';
import type { Component, ComponentCatalog } from './catalog.js';

const MULTIPLE_COMPONENTS = 'RZ9985';

export interface TagMatch {
  /** Several where the tag is ambiguous. */
  readonly components: readonly Component[];
  /** It matches several components, and the compiler takes none of them. */
  readonly isDropped?: boolean;
}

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

  resolve(element: Element): TagMatch {
    const { catalog } = this;
    const { name } = element;
    if (!name.split('.').every(isIdentifier)) return { components: [] };
    const found = this.lookUp(element, (namespace, simple) => catalog.named(namespace, simple));
    const isSettled = found.components.length > 0 || found.isDropped || !mayNameComponent(name);
    return isSettled ? found : this.lookUp(element, (namespace, simple) => catalog.nested(namespace, simple));
  }

  /** A tag spells no type arguments. One that lost its component keeps that one's number, so that a repair can reach it. */
  arityOf(element: Element, components: readonly Component[]): number {
    const simple = element.name.slice(element.name.lastIndexOf('.') + 1);
    const meant = components.length > 0 ? components : byTypeArguments(this.catalog.anywhere(simple), element);
    return meant.at(0)?.symbol.arity ?? 0;
  }

  /** The namespaces in scope that have a class such as `EventHandlers`. The directives that bring them are needed. */
  providersOf(name: string): string[] {
    const provides = (namespace: string): boolean =>
      namespace === `${COMPONENTS}.Web` || this.catalog.provider(namespace, name) !== undefined;
    const imports = this.usings.filter(({ target }) => provides(target));
    for (const { start } of imports) this.needed.add(start);
    return [...new Set([...imports.map(({ target }) => target), ...this.enclosing.filter(provides)])];
  }

  private lookUp(element: Element, find: (namespace: string, name: string) => Component[]): TagMatch {
    const { name } = element;
    const dot = name.lastIndexOf('.');
    const home = name.slice(0, Math.max(dot, 0));
    const inScope = (namespace: string): Component[] =>
      dot < 0 || namespace === home ? find(namespace, name.slice(dot + 1)) : [];
    const imports = this.usings.filter(({ target }) => inScope(target).length > 0);
    const imported = preferred(imports.flatMap(({ target }) => inScope(target)));
    const all = preferred([...imported, ...(dot < 0 ? this.enclosing : [home]).flatMap(inScope)]);
    if (dot < 0 || all.length > 1) for (const { start } of imports) this.needed.add(start);
    // Of several, only the imported ones count. If there is none, the compiler renders nothing, with no error.
    if (all.length < 2) return { components: all };
    const components = byTypeArguments(
      all.filter((each) => imported.includes(each)),
      element,
    );
    return { components, isDropped: components.length === 0 };
  }
}

/** A class whose base could not be read is taken for a component only where no other is one for certain. */
function preferred(components: readonly Component[]): Component[] {
  const certain = components.filter(({ isOpen }) => !isOpen);
  return [...new Set(certain.length > 0 ? certain : components)];
}

/** Whether a tag that names no component would be taken for a mistake, and not for HTML. */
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
export function writeTagName(
  { out, file }: BodyWriter,
  element: Element,
  components: readonly Component[],
  arity: number,
): void {
  const { name, start, endTag } = element;
  const symbol = components.at(0)?.symbol;
  const identifierStart = start + name.lastIndexOf('.') + 1;
  // `<Shop.Inner>` spells no more than the last name of `Shop.Outer.Inner`.
  const from = symbol?.container.kind === 'type' ? identifierStart : start;
  const isDotted = identifierStart > from;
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
  out
    .write(qualifier)
    .copy(
      file,
      { start: from, end: element.end },
      { mirrors: endTag === undefined ? [] : [endTag + from - start], lookup },
    );
  out.write(arity > 0 ? `<${','.repeat(arity - 1)}>);\n` : ');\n');
}
