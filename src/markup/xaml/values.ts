/** The types that an attribute's value names, within markup extensions too. Text for people names none. */
import { isLanguage, slice, trimmed } from './model.js';
import type { XamlToken, XamlTypeName, TypeUse } from './model.js';
import { endOf, memberIn, staticMemberIn, typeAt, typesIn, typesInPath, typesInSelector } from './type-names.js';
import type { Prefixes } from './type-names.js';

/** These take a type in every framework, though some are declared as `object`. */
const TAKES_TYPE = /^(TargetType|DataType|AncestorType|TypeArguments|TypeInTargetAssembly)$/;
const TAKES_PATH = /^(TargetProperty|(DisplayMember|SelectedValue|SortMember|Text)?Path)$/;
const TAKES_MEMBER = /^(Property|RoutedEvent|Event)$/;
const BLANK_ENTITY = /&#(?:0*(?:9|10|13|32)|x0*(?:9|a|d|20));/gi;
const MAX_DEPTH = 50;

/** `property` is empty for a positional argument. */
export function usesIn(
  written: XamlToken,
  owner: XamlTypeName | undefined,
  property: string,
  prefixes: Prefixes,
  depth = 0,
): TypeUse[] {
  // `{x:Static&#10;l:Labels.Title}`: spaces of the same length keep the offsets.
  const value = trimmed({
    ...written,
    text: written.text.replace(BLANK_ENTITY, (entity) => ' '.repeat(entity.length)),
  });
  if (value.text.startsWith('{}') || depth > MAX_DEPTH) return [];
  if (value.text.startsWith('{')) return usesInExtension(value, prefixes, depth);
  const sure = (names: readonly (XamlTypeName | undefined)[]): TypeUse[] =>
    names.flatMap((name) => (name ? { name } : []));
  const is = (name: string): boolean => owner !== undefined && isLanguage(owner, name);
  const extension = property === '' ? (owner?.parts[0].text ?? '') : '';
  // With no prefix, WPF's `DataType="Order"` may name an element of XML data.
  const isType = TAKES_TYPE.test(property) && (property !== 'DataType' || value.text.includes(':'));
  if (
    isType ||
    is('Type') ||
    (is('Array') && property === 'Type') ||
    (/^DesignInstance$/.test(owner?.parts[0].text ?? '') && /^(Type|)$/.test(property))
  ) {
    return sure(typesIn(value, prefixes));
  }
  if (is('Static'))
    return sure(property === 'MemberType' ? typesIn(value, prefixes) : [staticMemberIn(value, prefixes)]);
  if (property === 'Selector') return sure(typesInSelector(value, prefixes));
  const member = memberIn(value, prefixes);
  if (member && (TAKES_MEMBER.test(property) || extension === 'TemplateBinding'))
    return sure([{ ...member, member: undefined }]);
  const isPath = TAKES_PATH.test(property) || TAKES_MEMBER.test(property) || /Binding$/.test(extension);
  if (isPath || (is('Bind') && /^(BindBack|)$/.test(property))) return sure(typesInPath(value, prefixes));
  if (member) return [{ name: { ...member, member: undefined }, target: { owner, property, form: 'member' } }];
  const [name, ...more] = typesIn(value, prefixes);
  if (name && more.length === 0) return [{ name, target: { owner, property, form: 'type' } }];
  // `<Setter Target="Box.(l:Hint.Text)">`, and any other property that takes a path.
  return /^\S*\(\w+:\w+\.\w+\)\S*$/.test(value.text) && !/^(Text|Content|Header|Title|ToolTip)$/.test(property)
    ? sure(typesInPath(value, prefixes))
    : [];
}

/** `{Binding Source={x:Static l:Labels.Title}, Mode=OneWay}` */
function usesInExtension(value: XamlToken, prefixes: Prefixes, depth: number): TypeUse[] {
  const body = trimmed(slice(value, 1, value.text.endsWith('}') ? value.text.length - 1 : undefined));
  const type = typeAt(body, 0, prefixes);
  if (!type) return [];
  const parts = argumentsOf(slice(body, endOf(type) - body.start)).map((argument) => {
    const named = /^\s*(?:[\w.-]+:)?([\w.]+)\s*=\s*/.exec(argument.text);
    const rest = trimmed(slice(argument, named?.[0].length ?? 0));
    const isQuoted = /^(['"])[^]*\1$/.test(rest.text);
    return { property: named?.[1] ?? '', value: isQuoted ? slice(rest, 1, rest.text.length - 1) : rest };
  });
  const typeArguments = parts.find(({ property }) => property === 'TypeArguments');
  const isGeneric = typeArguments && !isLanguage(type, 'Type');
  const name: XamlTypeName = {
    ...type,
    suffix: 'first',
    arguments: isGeneric ? typesIn(typeArguments.value, prefixes) : [],
  };
  return [
    { name },
    ...parts
      .filter((part) => !isGeneric || part !== typeArguments)
      .flatMap((part) => usesIn(part.value, name, part.property, prefixes, depth + 1)),
  ];
}

/** Splits at each comma outside quotes and brackets. */
function argumentsOf(token: XamlToken): XamlToken[] {
  const parts: XamlToken[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: sign, index } of token.text.matchAll(
    /\\.|(?<=(?:^|[=,(])\s*)('(?:\\.|[^'\\])*'|"[^"]*")|[{}()[\],]/g,
  )) {
    if ('{(['.includes(sign)) depth++;
    else if ('})]'.includes(sign)) depth = Math.max(depth - 1, 0);
    else if (sign === ',' && depth === 0) {
      parts.push(slice(token, start, index));
      start = index + 1;
    }
  }
  return [...parts, slice(token, start)];
}
