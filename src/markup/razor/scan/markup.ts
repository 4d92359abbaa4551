/** Scans HTML for its elements and its `@`. Like a browser, it puts up with tags that do not match. */
import { BrokenBlock, MAX_DEPTH } from './cursor.js';
import type { Cursor } from './cursor.js';
import type { Element, RazorNode } from './nodes.js';
import { scanStartTag, TAG_NAME } from './tags.js';
import { scanTransition } from './transition.js';

/** What ends the markup: the file, the `}` of a `@section`, the end of the one element in C#, or the line of a `@:`. */
export type Extent = 'file' | 'section' | 'element' | 'line';

const STOPS: Readonly<Record<Extent, RegExp>> = {
  file: /[@<]/g,
  section: /[@<{}]/g,
  element: /[@<]/g,
  line: /[@<\r\n]/g,
};
const VOID_ELEMENTS = /^!?(?:area|base|br|col|command|embed|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const COMMENT_STOPS = /@|-->/g;
const SCRIPT_STOPS = /@|<\/script/gi;
const END_TAG_REST = /\s*>?/y;

/** The elements that are not closed yet. Past the limit of nesting, what they hold is added to their parent. */
class OpenElements {
  readonly top: RazorNode[] = [];
  private readonly open: { element: Element; nodes: RazorNode[] }[] = [];
  private readonly counts = new Map<string, number>();
  private readonly outerDepth: number;

  constructor(private readonly cursor: Cursor) {
    this.outerDepth = cursor.depth;
  }

  get isEmpty(): boolean {
    return this.open.length === 0;
  }

  get nodes(): RazorNode[] {
    return this.open.at(-1)?.nodes ?? this.top;
  }

  push(element: Element): void {
    const isTooDeep = this.outerDepth + this.open.length >= MAX_DEPTH / 2;
    this.open.push({ element, nodes: isTooDeep ? this.nodes : element.children });
    this.count(element, 1);
  }

  close(name: string, offset: number): void {
    if (!this.counts.get(name.toLowerCase())) return;
    for (let last = this.open.pop(); last; last = this.open.pop()) {
      const { element } = last;
      this.count(element, -1);
      if (element.name.toLowerCase() !== name.toLowerCase()) continue;
      if (element.name === name) element.endTag = offset;
      return;
    }
  }

  private count({ name }: Element, change: number): void {
    this.counts.set(name.toLowerCase(), (this.counts.get(name.toLowerCase()) ?? 0) + change);
    this.cursor.depth = Math.max(this.outerDepth, Math.min(this.outerDepth + this.open.length, MAX_DEPTH / 2));
  }
}

export function scanMarkup(cursor: Cursor, extent: Extent): RazorNode[] {
  return cursor.nested(() => {
    const elements = new OpenElements(cursor);
    let braces = 0;
    for (cursor.seek(STOPS[extent]); !cursor.isAtEnd; cursor.seek(STOPS[extent])) {
      const { char } = cursor;
      if (char === '@') addTransition(cursor, elements.nodes);
      else if (char === '<') scanTag(cursor, elements);
      else if (extent === 'line') return elements.top;
      else {
        cursor.at++;
        braces += char === '{' ? 1 : -1;
      }
      if (braces < 0 || (extent === 'element' && elements.isEmpty)) return elements.top;
    }
    if (extent === 'section' || extent === 'element') throw new BrokenBlock('is not closed');
    return elements.top;
  });
}

function addTransition(cursor: Cursor, nodes: RazorNode[]): void {
  const node = scanTransition(cursor);
  if (node) nodes.push(node);
}

/** From `<`, which may be plain text. */
function scanTag(cursor: Cursor, elements: OpenElements): void {
  if (cursor.sees('<!--')) {
    // A view runs the expressions in an HTML comment. A component drops the whole comment.
    scanText(cursor, COMMENT_STOPS, cursor.dialect === 'component' ? [] : elements.nodes);
    cursor.at = Math.min(cursor.at + '-->'.length, cursor.text.length);
  } else if (cursor.sees('</')) {
    const start = (cursor.at += 2);
    elements.close(cursor.take(TAG_NAME), start);
    cursor.take(END_TAG_REST);
  } else if (cursor.peek(TAG_NAME, cursor.at + 1)) {
    const { element, isSelfClosing } = scanStartTag(cursor);
    elements.nodes.push(element);
    if (isSelfClosing || isVoid(cursor, element)) return;
    elements.push(element);
    if (isScript(cursor, element)) scanText(cursor, SCRIPT_STOPS, elements.nodes);
  } else cursor.at++;
}

/** Text in which `<` opens no tag. */
function scanText(cursor: Cursor, stops: RegExp, nodes: RazorNode[]): void {
  for (cursor.seek(stops); cursor.sees('@'); cursor.seek(stops)) addTransition(cursor, nodes);
}

/** `<Link>…</Link>` may be a component. */
function isVoid({ dialect }: Cursor, { name }: Element): boolean {
  return /^!doctype$/i.test(name) || VOID_ELEMENTS.test(dialect === 'component' ? name : name.toLowerCase());
}

/** `<script type="text/html">` holds markup. */
function isScript({ text, dialect }: Cursor, { name, end, startTagEnd }: Element): boolean {
  const isNamed = (dialect === 'component' ? name : name.toLowerCase()) === 'script';
  return isNamed && !/\btype\s*=\s*["']?text\/html/i.test(text.slice(end, startTagEnd));
}
