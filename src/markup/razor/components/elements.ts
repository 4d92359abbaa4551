/** Writes the elements of a `.razor` file: HTML with its directive attributes, and components with their parameters. */
import { getOrAdd } from '../../../base/collections.js';
import { escapeName } from '../../../base/language.js';
import { isIdentifier } from '../../../syntax/lexer.js';
import type { BodyWriter, ElementWriter } from '../body.js';
import type { Property } from '../properties.js';
import type { Element, RazorNode, TagAttribute } from '../scan/nodes.js';
import { isNamed, mentions, typeText } from '../type-text.js';
import { COMPONENTS } from './catalog.js';
import type { Component } from './catalog.js';
import { declareInstance } from './instance.js';
import type { Argument, Instance } from './instance.js';
import { mayNameComponent, writeTagName } from './tags.js';
import type { TagResolver } from './tags.js';

/** `@bind:event="oninput"`, `@bind:format="yyyy"` and `@formname="login"` take text. All others take C#. */
const TEXT_DIRECTIVE = /^@(?:formname|bind(?:-[^:]*)?:(?:event|format))$/;
const BINDING = /^@bind-([^:]+)(?::get)?$/;

/** The classes that give HTML elements their `@onclick` and `@bind`. */
const PROVIDERS = [
  [/^@on/, 'EventHandlers'],
  [/^@bind/, 'BindAttributes'],
] as const;

export class ComponentElements implements ElementWriter {
  private readonly ancestors: Instance[] = [];
  private readonly provided = new Map<string, boolean>();
  private parent?: { element: Element; isOpen: boolean };

  /** `lacksLibraries`: a tag that we cannot resolve may be a component all the same. */
  constructor(
    private readonly body: BodyWriter,
    private readonly tags: TagResolver,
    private readonly lacksLibraries: boolean,
  ) {}

  write(element: Element): void {
    const { body, parent } = this;
    const { components, isDropped } = this.tags.resolve(element);
    const mayBeComponent = components.length > 0 || mayNameComponent(element.name);
    const isOpen = components.length > 0 ? components[0].isOpen : mayBeComponent && this.lacksLibraries;
    // Within a component that we cannot read, `<Header>` may be one of its parameters.
    if (isOpen || (mayBeComponent && parent?.isOpen)) {
      const reason = `\`<${isOpen ? element.name : parent?.element.name}>\` may be a component that could not be read`;
      body.unread.push({ start: element.start, end: element.startTagEnd, reason, isForLibrary: true });
    }
    if (isDropped || components.some(({ symbol }) => symbol.arity !== components[0].symbol.arity)) {
      const reason = `\`<${element.name}>\` matches several components, and the compiler takes none of them`;
      const advice = 'Write the tag with its full name, or import one of them with `@using`.';
      body.unread.push({ start: element.start, end: element.startTagEnd, reason, advice });
    }
    if (mayBeComponent) writeTagName(body, element, components, this.tags.arityOf(element, components));
    this.parent = { element, isOpen };
    if (components.length > 0) this.writeComponent(element, components);
    else this.writeHtml(element, isOpen);
    this.parent = parent;
  }

  private writeHtml(element: Element, mayBeComponent: boolean): void {
    for (const attribute of element.attributes) this.writeOtherAttribute(attribute, !mayBeComponent);
    const context = mayBeComponent ? this.contextOf(element) : undefined;
    if (context) this.writeFragment('__Unknown(', context, element.children, ');\n');
    else this.body.nodes(element.children);
  }

  /** An attribute that sets no parameter. */
  private writeOtherAttribute(attribute: TagAttribute, isOnHtml = false): void {
    const { body } = this;
    const { name, value } = attribute;
    const isDirective = name.startsWith('@') && (!isOnHtml || this.isProvided(attribute));
    if (isDirective && !TEXT_DIRECTIVE.test(name)) body.untyped(value);
    else body.textValue(attribute);
  }

  /** Without `@using Microsoft.AspNetCore.Components.Web`, an element's `@onclick` is plain text, and still compiles. */
  private isProvided(attribute: TagAttribute): boolean {
    const { out, file } = this.body;
    const provider = PROVIDERS.find(([pattern]) => pattern.test(attribute.name))?.[1];
    if (!provider) return true;
    return getOrAdd(this.provided, provider, () => {
      const namespaces = this.tags.providersOf(provider);
      for (const namespace of namespaces) {
        out
          .write(`__Unknown(typeof(global::${namespace && `${namespace}.`}`)
          .imply(provider, file, attribute)
          .write('));\n');
      }
      return namespaces.length > 0;
    });
  }

  /** An ambiguous tag is read by its first candidate, but takes no types from it. */
  private writeComponent(element: Element, components: readonly Component[]): void {
    const { body, ancestors } = this;
    const [component] = components;
    const { attributes } = element;
    const parameters = new Map(
      attributes.map((each) => [each, component.parameter(BINDING.exec(each.name)?.[1] ?? each.name)]),
    );
    const isCode = ({ name, value }: TagAttribute, { type }: Property): boolean =>
      body.isCode(value) && (name.startsWith('@') || !isNamed(type, 'System.String'));
    const all = [...parameters].flatMap(([attribute, parameter]): Argument[] =>
      parameter && isCode(attribute, parameter) ? [{ attribute, parameter }] : [],
    );
    const use = { component, attributes, arguments: all.filter(({ parameter }) => !isCallback(parameter)), ancestors };
    const instance = declareInstance(body, use);
    const typed = components.length === 1 ? instance : undefined;
    for (const attribute of attributes.filter((each) => !instance.written.has(each))) {
      const argument = all.find((each) => each.attribute === attribute);
      if (argument) this.writeArgument(argument, typed);
      else if (attribute.name === '@ref' && typed) body.codeValue('', attribute.value, ` = ${typed.variable};\n`);
      else this.writeOtherAttribute(attribute);
    }
    ancestors.unshift(instance);
    this.writeContent(element, instance);
    ancestors.shift();
  }

  private writeArgument({ attribute: { value }, parameter }: Argument, instance: Instance | undefined): void {
    const { body } = this;
    if (!instance) return body.untyped(value);
    const { component, variable, typeArguments } = instance;
    const target = `${variable}.${escapeName(parameter.member.name)} = `;
    if (!isCallback(parameter)) return body.codeValue(target, value, ';\n');
    const payload = parameter.type?.kind === 'named' ? parameter.type.arguments.at(0) : undefined;
    const isInferred = component.symbol
      .typeParameters()
      .some((each) => !typeArguments.has(each) && mentions(payload, each));
    if (isInferred) return body.untyped(value);
    const list = payload ? `<${typeText(payload, typeArguments)}>` : '';
    body.codeValue(`${target}global::${COMPONENTS}.EventCallback.Factory.Create${list}(null, `, value, ');\n');
  }

  /** Directly within a component, `<Header>` is its parameter `Header` if that is a `RenderFragment`. The rest is `ChildContent`. */
  private writeContent(element: Element, { component, variable }: Instance): void {
    const fragmentNamed = (name: string): Property | undefined => {
      const parameter = component.parameter(name);
      return parameter?.member.name === name && isFragment(parameter) ? parameter : undefined;
    };
    const write = (parameter: Property | undefined, tag: Element, nodes: readonly RazorNode[]): void => {
      const named = this.contextOf(tag) ?? this.contextOf(element);
      if (!parameter) return this.writeFragment('__Unknown(', component.isOpen ? named : undefined, nodes, ');\n');
      const takesContext = parameter.type?.kind === 'named' && parameter.type.arguments.length > 0;
      const target = `${variable}.${escapeName(parameter.member.name)} = `;
      this.writeFragment(target, takesContext ? (named ?? 'context') : undefined, nodes, ';\n');
    };
    const rest: RazorNode[] = [];
    const { parent } = this;
    for (const child of element.children) {
      const parameter = child.kind === 'element' ? fragmentNamed(child.name) : undefined;
      if (!parameter || child.kind !== 'element') rest.push(child);
      else {
        this.parent = undefined;
        write(parameter, child, child.children);
        this.parent = parent;
      }
    }
    if (rest.length > 0) write(fragmentNamed('ChildContent'), element, rest);
  }

  private writeFragment(before: string, context: string | undefined, nodes: readonly RazorNode[], after: string): void {
    const { body } = this;
    body.out.write(context ? `${before}(${context}) => ` : before);
    body.fragment(() => body.nodes(nodes));
    body.out.write(after);
  }

  /** `Context="order"` names the variable of a template. */
  private contextOf({ attributes }: Element): string | undefined {
    const value = attributes.find(({ name }) => name.toLowerCase() === 'context')?.value ?? [];
    const name = this.body.plainValue(value).trim();
    return value.length === 1 && value[0].kind === 'text' && isIdentifier(name) ? name : undefined;
  }
}

function isCallback({ type }: Property): boolean {
  return isNamed(type, `${COMPONENTS}.EventCallback`) || isNamed(type, `${COMPONENTS}.EventCallback\`1`);
}

function isFragment({ type }: Property): boolean {
  return isNamed(type, `${COMPONENTS}.RenderFragment`) || isNamed(type, `${COMPONENTS}.RenderFragment\`1`);
}
