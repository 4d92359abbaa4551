/** A start tag with its attributes. */
import { SPACE } from './cursor.js';
import type { Cursor } from './cursor.js';
import type { Element, TagAttribute, ValuePart } from './nodes.js';
import { scanTransition } from './transition.js';

/** `<!input>` opts out of tag helpers. */
export const TAG_NAME = /!?[\p{L}_][^\s<>/@="']*/uy;

const ATTRIBUTE_NAME = /[^\s<>/="'@]+/y;
const DIRECTIVE_ATTRIBUTE_NAME = /@[\p{L}_][^\s<>/="'@(]*/uy;
const EQUALS = /\s*=\s*/y;
const VALUE_ENDS: Readonly<Record<string, RegExp>> = { '"': /["@]/g, "'": /['@]/g, '': /[\s>@]|\/>/g };

/** From `<`. */
export function scanStartTag(cursor: Cursor): { element: Element; isSelfClosing: boolean } {
  const start = ++cursor.at;
  const name = cursor.take(TAG_NAME);
  const attributes: TagAttribute[] = [];
  for (cursor.take(SPACE); !cursor.isAtEnd && !'<>'.includes(cursor.char) && !cursor.sees('/>'); cursor.take(SPACE)) {
    const attribute = scanAttribute(cursor);
    if (attribute) attributes.push(attribute);
  }
  if (cursor.isAtEnd) cursor.giveUp(start, 'a tag in it is not closed');
  const isSelfClosing = cursor.sees('/>');
  if (isSelfClosing || cursor.sees('>')) cursor.at += isSelfClosing ? 2 : 1;
  const end = start + name.length;
  return {
    element: { kind: 'element', name, start, end, attributes, startTagEnd: cursor.at, children: [] },
    isSelfClosing,
  };
}

function scanAttribute(cursor: Cursor): TagAttribute | undefined {
  const start = cursor.at;
  // In a component `@onclick` is the name of an attribute. In a view, `<input @checkedOrNot>` writes a value there.
  const name =
    cursor.take(ATTRIBUTE_NAME) || (cursor.dialect === 'component' ? cursor.take(DIRECTIVE_ATTRIBUTE_NAME) : '');
  const end = cursor.at;
  if (cursor.take(EQUALS)) return { name, start, end, value: scanValue(cursor) };
  if (name !== '') return { name, start, end, value: [] };
  if (!cursor.sees('@')) return void cursor.at++;
  const part = scanTransition(cursor);
  return part && part.kind !== 'section' ? { name, start, end, value: [part] } : undefined;
}

function scanValue(cursor: Cursor): ValuePart[] {
  const quote = cursor.sees('"') || cursor.sees("'") ? cursor.char : '';
  const parts: ValuePart[] = [];
  let start = (cursor.at += quote.length);
  const addText = (end: number): void => {
    if (end > start) parts.push({ kind: 'text', start, end });
  };
  for (cursor.seek(VALUE_ENDS[quote]); cursor.sees('@'); cursor.seek(VALUE_ENDS[quote])) {
    const { at } = cursor;
    const isEscape = cursor.sees('@@');
    const isComment = cursor.sees('@*');
    const part = scanTransition(cursor);
    if (!part && !isEscape && !isComment) continue;
    addText(at);
    if (part && part.kind !== 'section') parts.push(part);
    start = isEscape ? at + 1 : cursor.at;
  }
  addText(cursor.at);
  if (!cursor.isAtEnd) cursor.at += quote.length;
  return parts;
}
