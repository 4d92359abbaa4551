/** Walks a XAML file's elements, for its class, its named elements and every type that it names. */
import type { Span } from '../../base/span.js';
import { markupOf, parseXmlFile } from '../../project/xml.js';
import type { XmlElement } from '../../project/xml.js';
import { isLanguage, slice, trimmed, XAML_LANGUAGE } from './model.js';
import type { MemberUse, NamedElement, XamlToken, XamlTypeName, TypeUse, XamlDocument, Xmlns } from './model.js';
import { endOf, memberIn, typeAt, typesIn } from './type-names.js';
import type { Prefixes } from './type-names.js';
import { usesIn } from './values.js';

interface Attribute extends Span {
  readonly name: XamlToken;
  readonly value: XamlToken;
}

const ATTRIBUTE = /\s+([^\s=/>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/dy;
const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const CLR_NAMESPACES = /^\s*(?:clr-namespace|using)\s*:([^;?]*)/d;

/** Throws an `InputError` where the XML is broken. */
export function readXaml(path: string, text: string): XamlDocument {
  return new Reader({ text, start: 0, end: text.length }).read(parseXmlFile(path, text));
}

class Reader {
  private readonly declarations: Xmlns[] = [];
  private readonly uses: TypeUse[] = [];
  private readonly named: NamedElement[] = [];
  private readonly members: MemberUse[] = [];
  private readonly ignorablePrefixes: string[] = [];
  private code?: Span;

  constructor(private readonly file: XamlToken) {}

  read(element: XmlElement): XamlDocument {
    const { type: root, directive } = this.visit(element, new Map(), []);
    const { declarations, uses, named, members, ignorablePrefixes, code } = this;
    const lastXmlns = this.attributesOf(element).findLast(({ name }) => /^xmlns(:|$)/.test(name.text));
    const [className, classAccess] = [directive('Class'), directive('ClassModifier')?.text];
    return { className, classAccess, root, declarations, lastXmlns, uses, named, members, ignorablePrefixes, code };
  }

  private visit(
    element: XmlElement,
    outer: Prefixes,
    ancestors: readonly XamlTypeName[],
    styled?: XamlTypeName,
  ): { type?: XamlTypeName; directive: (name: string) => XamlToken | undefined } {
    const attributes = this.attributesOf(element);
    const own = attributes.flatMap((attribute) => xmlnsOf(attribute) ?? []);
    this.declarations.push(...own);
    const prefixes = own.length > 0 ? new Map([...outer, ...own.map((each) => [each.prefix, each] as const)]) : outer;
    const directives = new Map<string, XamlToken>();
    for (const { name, value } of attributes) {
      const [prefix, local] = name.text.split(':');
      if (local && XAML_LANGUAGE.test(prefixes.get(prefix)?.value.text ?? '')) directives.set(local, trimmed(value));
    }
    const directive = (name: string): XamlToken | undefined => directives.get(name);

    const { name: tag, content } = markupOf(element);
    const written = directive('TypeArguments');
    const [opening, closing] = [element.start + 1, content && content.end + 2].map(
      (start): XamlTypeName | undefined => {
        const name = start === undefined ? undefined : typeAt(slice(this.file, start, start + tag.length), 0, prefixes);
        return name && { ...name, suffix: 'last', arguments: written ? typesIn(written, prefixes) : [] };
      },
    );
    if (!opening) return { directive };
    if (isLanguage(opening, 'Code')) this.code = element;
    if (isLanguage(opening, 'Code') || isLanguage(opening, 'XData')) return { directive };

    // In `<l:Badge.Text>` the owner may be generic, and only the element around it says so.
    const property = this.file.text.slice(endOf(opening) + 1, element.start + 1 + tag.length);
    const parent = ancestors.at(-1);
    const inherited = property && parent?.parts[0].text === opening.parts[0].text ? parent.arguments : undefined;
    for (const name of [opening, closing]) {
      if (name) this.uses.push({ name: inherited ? { ...name, arguments: inherited } : name });
    }
    const nameEnd = element.start + 1 + tag.length;
    if (property) this.members.push({ owner: opening, name: slice(this.file, nameEnd - property.length, nameEnd) });
    if (property && content && element.children.length === 0) {
      this.uses.push(...usesIn(slice(this.file, content.start, content.end), opening, property, prefixes));
    }
    for (const attribute of attributes) this.readAttribute(attribute, opening, attributes, prefixes);

    const valueOf = (key: string): XamlToken | undefined => attributes.find((each) => each.name.text === key)?.value;
    const [targetType, set] = [valueOf('TargetType'), valueOf('Property')];
    const target = targetType ? usesIn(targetType, opening, 'TargetType', prefixes).at(-1)?.name : styled;
    const qualified = set && memberIn(trimmed(set), prefixes);
    if (qualified?.member) this.members.push({ owner: qualified, name: qualified.member });
    else if (set && target && IDENTIFIER.test(set.text) && !valueOf('TargetName') && !valueOf('SourceName'))
      this.members.push({ owner: target, name: set });

    const name = directive('Name') ?? valueOf('Name');
    if (name && !property && IDENTIFIER.test(name.text)) {
      const access = directive('FieldModifier')?.text;
      this.named.push({ name, type: opening, isDirective: directives.has('Name'), access, ancestors });
    }
    for (const child of element.children)
      this.visit(child, prefixes, property ? ancestors : [...ancestors, opening], target);
    return { type: opening, directive };
  }

  private readAttribute(
    { name, value }: Attribute,
    element: XamlTypeName,
    all: readonly Attribute[],
    prefixes: Prefixes,
  ): void {
    const written = /^xml(ns)?(:|$)/.test(name.text) ? undefined : typeAt(name, 0, prefixes);
    if (!written) return;
    const attached = name.text.slice(endOf(written) - name.start + 1);
    if (attached) this.uses.push({ name: written });
    const property = attached || written.parts[0].text;
    const isDirective = name.text.includes(':') && isLanguage(written, property);
    if (attached) this.members.push({ owner: written, name: slice(name, name.text.length - attached.length) });
    else if (IDENTIFIER.test(name.text))
      this.members.push({ owner: element, name, mayBeHandler: IDENTIFIER.test(value.text) });
    if (name.text.endsWith(':Ignorable')) this.ignorablePrefixes.push(...value.text.trim().split(/\s+/));
    const factory = isDirective && property === 'FactoryMethod' ? memberIn(trimmed(value), prefixes) : undefined;
    if (factory) this.uses.push({ name: { ...factory, member: undefined } });
    // `x:Key="l:Badge"` is a text, and the element has read its `x:TypeArguments`.
    if (isDirective && property !== 'DataType' && !value.text.trimStart().startsWith('{')) return;
    // `<Setter Property="Text" Value="l:Badge" />` gives its value to `Text`, of a type that is not known here.
    const set = property === 'Value' ? all.find((each) => each.name.text === 'Property')?.value.text : undefined;
    const owner = attached ? written : element;
    this.uses.push(...usesIn(value, set ? undefined : owner, set?.replace(/.*\.|\)/g, '') ?? property, prefixes));
  }

  private attributesOf(element: XmlElement): Attribute[] {
    const attributes: Attribute[] = [];
    ATTRIBUTE.lastIndex = element.start + 1 + markupOf(element).name.length;
    for (let match; (match = ATTRIBUTE.exec(this.file.text));) {
      const [, name = [0, 0], double, single = [0, 0]] = match.indices ?? [];
      const [start, end] = [match.index, ATTRIBUTE.lastIndex];
      attributes.push({ start, end, name: slice(this.file, ...name), value: slice(this.file, ...(double ?? single)) });
    }
    return attributes;
  }
}

function xmlnsOf({ name, value, start, end }: Attribute): Xmlns | undefined {
  if (!/^xmlns(:|$)/.test(name.text)) return undefined;
  const declaration = { prefix: name.text.slice('xmlns:'.length), value, attribute: { start, end } };
  const span = CLR_NAMESPACES.exec(value.text)?.indices?.[1];
  if (!span) return declaration;
  // Avalonia's `using:` may list several.
  const list = slice(value, ...span);
  const namespaces = [...list.text.matchAll(/(?<=^|,)[^,]*/g)].map(({ 0: part, index }) =>
    trimmed(slice(list, index, index + part.length)),
  );
  return { ...declaration, namespaces, assembly: /;\s*assembly\s*=\s*([^;,?\s]+)/.exec(value.text)?.[1] };
}
