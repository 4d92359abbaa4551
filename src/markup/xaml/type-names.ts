/** The small grammars in which XAML names a type: a list of types, a member, a binding's path and a selector. */
import { slice } from './model.js';
import type { XamlToken, XamlTypeName, Xmlns } from './model.js';

/** The declarations in force, by prefix. */
export type Prefixes = ReadonlyMap<string, Xmlns>;

const IDENTIFIER = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const PREFIX = String.raw`[\p{L}_][\p{L}\p{N}_.-]*`;
const NAME = String.raw`${IDENTIFIER}(?:\x60\d+)?(?:\+${IDENTIFIER})*`;
const TYPE = new RegExp(String.raw`(?:(${PREFIX})[:|])?(${NAME})`, 'uy');
const MEMBER = new RegExp(String.raw`\.(${IDENTIFIER})$`, 'uy');

/** A name with a prefix; or with none, in `(Grid.Row)`, in a cast, `((Panel)Parent)`, and in Avalonia's `$parent[Panel]`. */
const IN_PATH = new RegExp(
  String.raw`'[^']*'|(?<![\p{L}\p{N}_])(${IDENTIFIER}:${NAME})|(?<=(?<![\p{L}\p{N}_])\(\s*)(${NAME})(?=\.${IDENTIFIER}\s*\)|\)[\p{L}_$#(])|(?<=\$parent\[\s*)(${NAME})`,
  'gu',
);

/** `l|Badge.wide /template/ Border#Frame:is(Panel)[(l|Hint.Text)=a]`: classes, names and values are no types. */
const IN_SELECTOR = new RegExp(
  String.raw`\/template\/|:nth[\w-]*\([^)]*\)|\[(?!\s*\()[^\]]*\]|=[^\]]*\]|[.#:][\p{L}\p{N}_-]+|((?:${IDENTIFIER}\|)?${NAME})`,
  'gu',
);

/** The name at an offset of a token, with no arguments. */
export function typeAt(token: XamlToken, offset: number, prefixes: Prefixes): XamlTypeName | undefined {
  TYPE.lastIndex = offset;
  const match = TYPE.exec(token.text);
  if (!match) return undefined;
  const [whole, prefix = '', name] = match;
  const from = offset + whole.length - name.length;
  return {
    start: token.start + offset,
    separator: whole.includes('|') ? '|' : ':',
    xmlns: prefixes.get(prefix),
    parts: [...name.matchAll(/(?<=^|\+)[^+`]+/g)].map(({ 0: part, index }) =>
      slice(token, from + index, from + index + part.length),
    ),
    arguments: [],
  };
}

/** `x:String, scg:List(l:Badge)`. Empty unless all of the text is such a list. */
export function typesIn(token: XamlToken, prefixes: Prefixes): XamlTypeName[] {
  let at = 0;
  const take = (pattern: RegExp): boolean => {
    const match = pattern.exec(token.text.slice(at));
    at += match?.[0].length ?? 0;
    return match !== null;
  };
  const list = (): XamlTypeName[] | undefined => {
    const types: XamlTypeName[] = [];
    do {
      take(/^\s*/);
      const type = typeAt(token, at, prefixes);
      if (!type) return undefined;
      at = endOf(type) - token.start;
      take(/^`\d+/);
      const isGeneric = take(/^\s*\(/);
      const typeArguments = isGeneric ? list() : [];
      if (!typeArguments || (isGeneric && !take(/^\s*\)/))) return undefined;
      take(/^(\[,*\]|\?)+/);
      types.push({ ...type, arguments: typeArguments });
    } while (take(/^\s*,/));
    return types;
  };
  const types = list();
  return types && token.text.slice(at).trim() === '' ? types : [];
}

/** `l:Labels.Title`, where that is all of the text. */
export function memberIn(token: XamlToken, prefixes: Prefixes): XamlTypeName | undefined {
  const type = typeAt(token, 0, prefixes);
  MEMBER.lastIndex = type ? endOf(type) - token.start : 0;
  const match = type && MEMBER.exec(token.text);
  return type && match ? { ...type, member: slice(token, match.index + 1) } : undefined;
}

/** In `{x:Static l:Outer.Inner.Title}` a dot may stand for the `+` before a nested type. */
export function staticMemberIn(token: XamlToken, prefixes: Prefixes): XamlTypeName | undefined {
  return memberIn({ ...token, text: token.text.replace(/\.(?=[^:]*\.[^:]*$)/g, '+') }, prefixes);
}

export function typesInPath(token: XamlToken, prefixes: Prefixes): XamlTypeName[] {
  return [...token.text.matchAll(IN_PATH)]
    .filter(([whole]) => !whole.startsWith("'"))
    .flatMap(({ 0: whole, index }) => typeAt(slice(token, index, index + whole.length), 0, prefixes) ?? []);
}

export function typesInSelector(token: XamlToken, prefixes: Prefixes): XamlTypeName[] {
  return [...token.text.matchAll(IN_SELECTOR)]
    .flatMap(({ 1: name, index }) => (name && typeAt(slice(token, index, index + name.length), 0, prefixes)) || [])
    .map((type) => ({ ...type, separator: '|' }));
}

export function endOf({ parts }: XamlTypeName): number {
  return parts[parts.length - 1].end;
}
