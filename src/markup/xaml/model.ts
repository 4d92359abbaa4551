/** What a XAML file says of C#, at its own offsets. Nothing here is resolved yet. */
import type { Span } from '../../base/span.js';

export interface XamlToken extends Span {
  readonly text: string;
}

/** `xmlns:l="clr-namespace:Desk;assembly=Desk"`, `xmlns:l="using:Desk"`, or a URI that `XmlnsDefinition` gives a meaning. */
export interface Xmlns {
  /** Empty for the default one. */
  readonly prefix: string;
  readonly value: XamlToken;
  /** The whole attribute, with the white space before it. */
  readonly attribute: Span;
  /** The C# namespaces that it spells. Undefined for a URI. */
  readonly namespaces?: readonly XamlToken[];
  readonly assembly?: string;
}

/** `l:Badge`, `l:Outer+Inner` or `scg:List(l:Badge)`. */
export interface XamlTypeName {
  /** Where its prefix starts, or its name if it has none. */
  readonly start: number;
  /** A selector writes `l|Badge`. */
  readonly separator: ':' | '|';
  readonly xmlns: Xmlns | undefined;
  /** The outermost type first. */
  readonly parts: readonly XamlToken[];
  readonly arguments: readonly XamlTypeName[];
  /** The name after it, in `{x:Static l:Labels.Title}`. */
  readonly member?: XamlToken;
  /** `{l:Loc}` tries `LocExtension` first, and `<l:Loc>` last. */
  readonly suffix?: 'first' | 'last';
}

/** The property that a value is given to. Its type says whether `l:Badge` is a name or a text. */
export interface ValueTarget {
  readonly owner: XamlTypeName | undefined;
  /** Empty for an argument of a markup extension's constructor. */
  readonly property: string;
  readonly form: 'type' | 'member';
}

export interface TypeUse {
  readonly name: XamlTypeName;
  /** Set where it is a name only if this property takes one. */
  readonly target?: ValueTarget;
}

export interface NamedElement {
  readonly name: XamlToken;
  readonly type: XamlTypeName;
  /** Written `x:Name`. A plain `Name` counts only on the framework's own elements. */
  readonly isDirective: boolean;
  readonly access?: string;
  /** The elements around it. One that is a template keeps its names to itself. */
  readonly ancestors: readonly XamlTypeName[];
}

/** A property or an event that is set: `Text="a"`, `l:Hint.Text="a"`, `<l:Badge.Text>`, or a setter's `Property="Text"`. */
export interface MemberUse {
  readonly owner: XamlTypeName;
  readonly name: XamlToken;
  /** It is an attribute of its owner, and its value could be the name of a method: `Loaded="OnLoaded"`. */
  readonly mayBeHandler?: boolean;
}

export interface XamlDocument {
  readonly className?: XamlToken;
  readonly classAccess?: string;
  readonly root?: XamlTypeName;
  readonly declarations: readonly Xmlns[];
  /** The root element's last `xmlns`, after which a new one goes. */
  readonly lastXmlns?: Span;
  readonly uses: readonly TypeUse[];
  readonly named: readonly NamedElement[];
  readonly members: readonly MemberUse[];
  /** Those that `mc:Ignorable` lists, which must stay declared. */
  readonly ignorablePrefixes: readonly string[];
  /** `<x:Code>`, which holds C# that is not read. */
  readonly code?: Span;
}

export const XAML_LANGUAGE = /^http:\/\/schemas\.microsoft\.com\/winfx\/200[69]\/xaml(\?|$)/;

export function isLanguage({ xmlns, parts }: XamlTypeName, name: string): boolean {
  return (
    xmlns !== undefined && XAML_LANGUAGE.test(xmlns.value.text) && parts[0].text.replace(/Extension$/, '') === name
  );
}

export function slice({ text, start }: XamlToken, from: number, to = text.length): XamlToken {
  return { text: text.slice(from, to), start: start + from, end: start + to };
}

export function trimmed(token: XamlToken): XamlToken {
  const from = token.text.length - token.text.trimStart().length;
  return slice(token, from, Math.max(token.text.trimEnd().length, from));
}
