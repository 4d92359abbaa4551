/** What XAML asks of a counterpart beyond its members' names: that it takes the values and content, and has what is bound to. */
import { uniqueBy } from '../../src/base/index.js';
import type { Span } from '../../src/base/index.js';
import { inheritanceOf } from '../../src/binder/index.js';
import type { MemberSymbol, Type, TypeSymbol } from '../../src/binder/index.js';
import { markupOf, parseXmlFile, xamlDocumentOf, XamlScope } from '../../src/edit/index.js';
import type { Solution, XamlTypeName, XmlElement } from '../../src/edit/index.js';
import type { Risk } from '../../src/engine/proposal.js';
import type { Renaming } from '../rename/renaming.js';
import { counterpartOf } from '../rename/ties/xaml/counterparts.js';
import { lackingMembers } from './intents.js';

interface Doubt extends Span {
  readonly reason: string;
}

/** In `{Binding Shade.Tone}`, `{x:Bind Tone}` and `Path="Tone"`. */
const BINDING_PATH =
  /(?<=\{\s*(?:\w+:)?\w*Bind(?:ing)?\s+|\b(?:\w*Path|TargetProperty)\s*=\s*["']?)[^\s,="'{}]+(?=\s*[,"'}])/g;
const STEP = /(?<![\w:#$])[\p{L}_][\p{L}\p{N}_]*(?![\w:])/gu;
const TAKES_ANY_TEXT = ['System.String', 'System.Object'];
const NUMBERS = /^System\.(?:U?Int(?:32|64)|Single|Double|Decimal)$/;

export function xamlRisks({ compilations, workspace }: Solution, renaming: Renaming): Risk[] {
  const codeOf = (path: string): string => workspace.text(path).text;
  const risks = compilations
    .filter(({ isSynthetic }) => !isSynthetic)
    .flatMap((compilation) =>
      [...compilation.projections.values()].flatMap(({ path }) => {
        const isChecked = /xaml$/i.test(path) && workspace.isSelected(path);
        const document = isChecked && xamlDocumentOf({ path, text: codeOf(path) });
        if (!document) return [];
        const markup = new Markup(
          renaming,
          new XamlScope(compilation, document, codeOf),
          parseXmlFile(path, codeOf(path)),
        );
        return markup
          .doubts()
          .map(({ start, end, reason }) => ({
            place: { path, start, end },
            reason,
            advice: 'Change the markup first, or pass `--allow-unknown` and try it.',
          }));
      }),
    );
  return uniqueBy(risks, ({ place, reason }) => `${place.path} ${reason}`);
}

class Markup {
  private readonly elements: readonly XmlElement[];
  private readonly text: string;

  constructor(
    private readonly renaming: Renaming,
    private readonly scope: XamlScope,
    root: XmlElement,
  ) {
    const below = (element: XmlElement): XmlElement[] => [element, ...element.children.flatMap(below)];
    this.elements = below(root);
    this.text = root.file.text;
  }

  doubts(): Doubt[] {
    return [...this.contents(), ...this.values(), ...this.paths()];
  }

  /** `[ContentProperty]` says where content goes, and a constructor takes `{l:Loc Title}`. Neither is compared. */
  private contents(): Doubt[] {
    return this.scope.names().flatMap((name) => {
      const type = this.counterpartOf(name);
      const { start, end } = name.parts[name.parts.length - 1];
      const element = this.elements.find((each) => each.start + 1 === name.start && this.text[end] !== '.');
      const hasContent =
        element && (element.text !== '' || element.children.some((child) => !child.name.includes('.')));
      const hasArguments = name.suffix === 'first' && !/^\s*\}/.test(this.text.slice(end));
      if (!type || !(hasContent || hasArguments)) return [];
      return { start, end, reason: `${type.fullName} may not take ${hasContent ? 'this content' : 'these arguments'}` };
    });
  }

  private values(): Doubt[] {
    return this.scope.document.members.flatMap(({ owner, name }) => {
      const type = this.counterpartOf(owner);
      const now = type && memberOf(type, name.text);
      if (!type || !now) return [];
      const old = this.scope.typeOf(owner);
      const was = old && memberOf(old, name.text);
      if (was === now) return [];
      const value = this.valueAfter(name);
      // `<l:Menu.Items>` adds to a collection that has no setter.
      const mustBeSet = value !== undefined || (was !== undefined && !was.setter);
      if (now.setter && now.memberKind === 'property' && mustBeSet)
        return { ...name, reason: `${type.fullName}.${name.text} cannot be set` };
      if (now.memberKind === 'event' && !was) return [];
      if (this.takes(now.type, was?.type, value)) return [];
      return { ...name, reason: `${type.fullName}.${name.text} may not take this value` };
    });
  }

  /** A path is followed at run time, from an object whose type the markup does not say. */
  private paths(): Doubt[] {
    const { scope, renaming } = this;
    const steps = [...this.text.matchAll(BINDING_PATH)].flatMap((path) =>
      [...path[0].matchAll(STEP)].map(({ 0: name, index }) => ({ name, start: path.index + index })),
    );
    if (steps.length === 0) return [];
    const lacking = lackingMembers(scope.compilation, renaming);
    const namesGoneType = scope.names().some((name) => !scope.typeOf(name) && this.counterpartOf(name));
    const known = namesGoneType ? this.typesInSight() : undefined;
    const isLost = (name: string): boolean =>
      lacking.has(name) || (known?.every((type) => type.name !== name && !memberOf(type, name)) ?? false);
    return steps
      .filter(({ name }) => isLost(name))
      .map(({ name, start }) => {
        const reason = `a binding to \`${name}\` may have no counterpart in ${renaming.requested[0].to}`;
        return { start, end: start + name.length, reason };
      });
  }

  /** Those that the markup names, and those in the project's source. */
  private typesInSight(): TypeSymbol[] {
    const { scope } = this;
    const declared = [scope.compilation, ...scope.compilation.references].flatMap((home) =>
      [...home.files].flatMap(([path, { data }]) =>
        data.types.flatMap((each) => home.binderOf(path).typeAt(each.scope) ?? []),
      ),
    );
    return [...scope.names().flatMap((name) => this.counterpartOf(name) ?? scope.typeOf(name) ?? []), ...declared];
  }

  /** A type of the new library has its own converter, so only an enum's values can be checked. */
  private takes(now: Type | undefined, was: Type | undefined, value: string | undefined): boolean {
    if (now?.kind !== 'named') return false;
    const { symbol } = now;
    const isText = value !== undefined && !value.startsWith('{');
    if (symbol.fullName === 'System.Object' || (isText && TAKES_ANY_TEXT.includes(symbol.fullName))) return true;
    if (isText && symbol.typeKind === 'enum')
      return value.split(',').every((each) => symbol.membersNamed(each.trim()).length > 0);
    if (isText && NUMBERS.test(symbol.fullName) && /^\d+$/.test(value)) return true;
    if (isText && symbol.fullName === 'System.Boolean') return /^(true|false)$/i.test(value);
    if (was?.kind !== 'named' || !this.becomes(was, now)) return false;
    return !isText || was.symbol === symbol || symbol.typeKind === 'delegate';
  }

  private becomes(was: Type, now: Type | undefined): boolean {
    return (
      was.kind === 'named' &&
      now?.kind === 'named' &&
      this.renaming.newFullName(was.symbol) === now.symbol.fullName &&
      was.arguments.every((each, at) => this.becomes(each, now.arguments.at(at)))
    );
  }

  /** Of an attribute, or of the setter whose `Property` has the name. Undefined where elements give it. */
  private valueAfter({ start, end }: Span): string | undefined {
    const element = this.elements.findLast((each) => each.start < start && start < each.end);
    const values = [...(element ? markupOf(element).values : [])];
    const [key] = values.find(([, place]) => place.start <= start && start < place.end) ?? [];
    if (key !== undefined) return element?.attributes.get('value')?.trim();
    return /^\s*=\s*(["'])([^]*?)\1/.exec(this.text.slice(end))?.[2].trim();
  }

  private counterpartOf(name: XamlTypeName): TypeSymbol | undefined {
    return counterpartOf(this.renaming, this.scope, name);
  }
}

/** A property or an event, or the getter of an attached property. */
function memberOf(type: TypeSymbol, name: string): MemberSymbol | undefined {
  const { types } = inheritanceOf(type);
  return [name, `Get${name}`].flatMap((each) => types.flatMap((owner) => owner.membersNamed(each))).at(0);
}
