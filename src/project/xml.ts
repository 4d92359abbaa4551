import { parseXml, XmlError, XmlElement as ParsedElement } from '@rgrove/parse-xml';
import { InputError } from '../base/problems.js';
import type { Place } from '../base/span.js';

export interface XmlFile {
  readonly path: string;
  readonly text: string;
}

/** An element of a project file. Names are in lower case and have no prefix, since MSBuild mostly ignores both. */
export interface XmlElement extends Place {
  readonly file: XmlFile;
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly XmlElement[];
  /** Trimmed, without comments. */
  readonly text: string;
}

const MAX_DEPTH = 200;

export function parseXmlFile(path: string, text: string): XmlElement {
  const file = { path, text };
  const tooDeep = (): InputError => new InputError(`the XML is nested more than ${MAX_DEPTH} deep`, path);
  const convert = (parsed: ParsedElement, depth: number): XmlElement => {
    if (depth > MAX_DEPTH) throw tooDeep();
    const children = parsed.children.filter((child) => child instanceof ParsedElement);
    return {
      file,
      path,
      start: parsed.start,
      end: parsed.end,
      name: plainName(parsed.name),
      attributes: new Map(Object.entries(parsed.attributes).map(([name, value]) => [plainName(name), value])),
      children: children.map((child) => convert(child, depth + 1)),
      text: children.length === 0 ? parsed.text.trim() : '',
    };
  };
  try {
    // The declaration says nothing once the text is decoded, and MSBuild takes some that are malformed.
    const body = text.replace(/^\s*<\?xml\s[^>]*\?>/, (declaration) => declaration.replace(/[^\r\n]/g, ' '));
    return convert(parseXml(body, { includeOffsets: true }).root as ParsedElement, 0);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    if (!(error instanceof XmlError)) throw error;
    throw new InputError(`the XML is broken: ${error.message.replace(/ \(line \d+[^]*/, '')}`, path, error.line);
  }
}

function plainName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}

export function descendantsOf(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => (child.name === name ? [child] : descendantsOf(child, name)));
}

export function lineOfElement(element: XmlElement): number {
  return element.file.text.slice(0, element.start).split(/\r\n?|\n/).length;
}

export function placeInElement({ path, start, end }: Place): Place {
  return { path, start, end };
}

/** Where the parts of an element stand in its file. */
export interface Markup {
  /** As written. */
  readonly name: string;
  /** Of each attribute's value, inside its quotes, by lower-case name. */
  readonly values: ReadonlyMap<string, Place>;
  /** Just after the last attribute, or the name. */
  readonly attributesEnd: number;
  /** Between the tags. Absent for `<A />`. */
  readonly content?: Place;
}

export function markupOf(element: XmlElement): Markup {
  const { path, text } = element.file;
  const name = /[^\s/>]+/.exec(text.slice(element.start + 1, element.end))?.[0] ?? '';
  const attribute = /\s+([^\s=/>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  const values = new Map<string, Place>();
  let attributesEnd = (attribute.lastIndex = element.start + 1 + name.length);
  for (let match; (match = attribute.exec(text));) {
    attributesEnd = attribute.lastIndex;
    const end = attributesEnd - 1;
    values.set(plainName(match[1]), { path, start: end - (match[2] ?? match[3]).length, end });
  }
  const start = text.indexOf('>', attributesEnd) + 1;
  const content = start === element.end ? undefined : { path, start, end: text.lastIndexOf('</', element.end - 2) };
  return { name, values, attributesEnd, content };
}

/** Where `value` stands literally, as one of the `;`-separated parts of an attribute or else of the content. */
export function literalPlace(element: XmlElement, value: string, attribute?: string): Place | undefined {
  const { values, content } = markupOf(element);
  const whole = attribute === undefined ? content : values.get(attribute);
  if (whole === undefined) return undefined;
  let start = whole.start;
  for (const part of element.file.text.slice(whole.start, whole.end).split(';')) {
    if (part.trim() === value) {
      start += part.indexOf(value);
      return { path: whole.path, start, end: start + value.length };
    }
    start += part.length + 1;
  }
  return undefined;
}
