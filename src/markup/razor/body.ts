/** Writes the content of a Razor file as statements, in the scopes that the Razor compiler gives them. */
import type { Span } from '../../base/span.js';
import type { BareExpression, UnreadSpan } from '../../project/projection.js';
import type { ProjectionWriter } from '../writer.js';
import type { RazorFile } from './document.js';
import { isImplicitExpression } from './scan/index.js';
import type { CodePart, Element, Expression, RazorNode, TagAttribute, ValuePart } from './scan/nodes.js';

/** A field that takes any value. */
export const ANY_VALUE = '__o';

/** A method that nothing declares. It takes a value whose target type is not known, so that nothing is inferred from one. */
const UNKNOWN_TARGET = '__Unknown';

const NOT_PARSED = 'some C# in it does not parse';

/** Decides what is C# in an element: components do so in `.razor` files, and tag helpers in `.cshtml`. */
export interface ElementWriter {
  write(element: Element): void;
}

export class BodyWriter {
  readonly bareExpressions: BareExpression[] = [];
  readonly unread: UnreadSpan[] = [];
  /** Without it, markup is left out, which is enough for the declarations. */
  elements?: ElementWriter;
  private variables = 0;
  private builders = 1;

  constructor(
    readonly out: ProjectionWriter,
    readonly file: RazorFile,
    /** Given where the file has C# that does not parse, which is then left out piece by piece. */
    private readonly parses?: (code: string) => boolean,
  ) {}

  newName(): string {
    return `__v${++this.variables}`;
  }

  nodes(nodes: readonly RazorNode[]): void {
    const { elements } = this;
    if (!elements) return;
    for (const node of nodes) {
      if (node.kind === 'element') elements.write(node);
      else if (node.kind === 'section') this.block(() => this.nodes(node.nodes));
      else if (node.kind === 'statements') this.isolated(node, () => this.statements(node.parts));
      else this.isolated(node, () => this.codeValue(`${ANY_VALUE} = `, [node], ';\n'));
    }
  }

  statements(parts: readonly CodePart[]): void {
    this.code(parts);
    this.out.write('\n');
  }

  block(content: () => void): void {
    this.out.write('{\n');
    content();
    this.out.write('}\n');
  }

  /** A `RenderFragment`. Its parameter is `__builder2` within `__builder`, and so on, and code may use those names. */
  fragment(content: () => void): void {
    this.out.write(`(__builder${++this.builders}) => `);
    this.block(content);
    this.builders--;
  }

  /** An attribute whose value is text, in which only what follows an `@` is C#. */
  textValue({ value }: TagAttribute): void {
    for (const part of value) {
      if (part.kind === 'statements') this.nodes([part]);
      else if (part.kind === 'expression') this.untyped([part]);
    }
  }

  /** An attribute whose whole value is C#, between two pieces of scaffolding. */
  codeValue(before: string, value: readonly ValuePart[], after: string): void {
    if (!this.isCode(value)) return;
    this.out.write(before);
    for (const part of value) {
      if (part.kind === 'text') this.out.copy(this.file, part);
      else if (part.kind === 'expression') this.expression(part, value.length > 1);
    }
    this.out.write(after);
  }

  untyped(value: readonly ValuePart[]): void {
    this.codeValue(`${UNKNOWN_TARGET}(`, value, ');\n');
  }

  /** False for `Disabled` and `Disabled=""`, and for a value that does not parse. */
  isCode(value: readonly ValuePart[]): boolean {
    const hasCode = value.some(
      (part) => part.kind === 'expression' || (part.kind === 'text' && this.textOf(part).trim() !== ''),
    );
    return hasCode && this.isSound(value);
  }

  /** A value with a template or a comment in it is judged with the block around it. */
  private isSound(value: readonly ValuePart[]): boolean {
    const { parses } = this;
    if (!parses || value.some((part) => part.kind !== 'text' && part.parts.length > 1)) return true;
    const code = this.plainValue(value);
    if (parses(inMethod(`F(${code});`)) || parses(inMethod(`F(default(${code}));`))) return true;
    this.unread.push({ start: value[0].start, end: value[value.length - 1].end, reason: NOT_PARSED });
    return false;
  }

  /** Takes back statements that do not parse, since they would cost the whole method around them. */
  private isolated({ start, end }: Span, write: () => void): void {
    const { out, parses } = this;
    const { length } = out.text;
    write();
    if (!parses || parses(inMethod(out.text.slice(length)))) return;
    out.truncate(length);
    this.unread.push({ start, end, reason: NOT_PARSED });
  }

  textOf({ start, end }: Span): string {
    return this.file.text.slice(start, end);
  }

  /** The whole value as it would be in C#. */
  plainValue(value: readonly ValuePart[]): string {
    return value.map((part) => (part.kind === 'statements' ? '' : this.textOf(part))).join('');
  }

  private expression({ start, end, isImplicit, parts }: Expression, isOperand = false): void {
    const { dialect } = this.file;
    if (isImplicit) {
      const delimitersFor: BareExpression['delimitersFor'] = (edited) =>
        isImplicitExpression(edited, dialect) ? undefined : ['(', ')'];
      this.bareExpressions.push({ start, end, delimitersFor });
    }
    const [open, close] = isOperand && !isImplicit ? '()' : ['', ''];
    this.out.write(open);
    this.code(parts);
    // `@()` and `@(@* later *@)` write nothing.
    this.out.write(parts.some((part) => part.kind !== 'code' || this.textOf(part).trim()) ? close : `null${close}`);
  }

  private code(parts: readonly CodePart[]): void {
    for (const [at, part] of parts.entries()) {
      if (part.kind === 'code') this.out.write(parts[at - 1]?.kind === 'code' ? ' ' : '').copy(this.file, part);
      else if (part.kind === 'expression') this.nodes([part]);
      else if (part.kind === 'markup') this.nodes(part.nodes);
      else this.template(part.nodes);
    }
  }

  /** In a view, `@<b>@item</b>` is a function of `item`. */
  private template(nodes: readonly RazorNode[]): void {
    const { out, file } = this;
    if (file.dialect === 'component') return this.fragment(() => this.nodes(nodes));
    const result =
      file.dialect === 'view'
        ? 'Microsoft.AspNetCore.Mvc.Razor.HelperResult(async '
        : 'System.Web.WebPages.HelperResult(';
    out.write(`item => new global::${result}(__writer) => `);
    this.block(() => this.nodes(nodes));
    out.write(')');
  }
}

function inMethod(statements: string): string {
  return `class C { async void M() {\n${statements}\n} }`;
}
