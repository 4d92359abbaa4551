/** A Razor file as a tree. Plain text is left out: only what can hold C#, or decide whether something is C#, is kept. */
import type { Span } from '../../../base/span.js';
import type { UnreadSpan } from '../../../project/projection.js';

/** `.razor`; `.cshtml` in ASP.NET Core; `.cshtml` in ASP.NET MVC 5 and Web Pages. */
export type Dialect = 'component' | 'view' | 'classic';

export interface Code extends Span {
  readonly kind: 'code';
}

/** Among C#: markup where a statement may stand, or a template, `@<p>…</p>`, where an expression may. */
export interface NestedMarkup {
  readonly kind: 'markup' | 'template';
  readonly nodes: readonly RazorNode[];
}

export type CodePart = Code | NestedMarkup | Expression;

/** `@Model.Name` or `@(a + b)`. The span is that of the C#. */
export interface Expression extends Span {
  readonly kind: 'expression';
  readonly isImplicit: boolean;
  readonly parts: readonly CodePart[];
}

/** `@{ … }`, without its braces, or `@if (…) { … }` and its like. */
export interface Statements extends Span {
  readonly kind: 'statements';
  readonly parts: readonly CodePart[];
}

export interface Section {
  readonly kind: 'section';
  readonly nodes: readonly RazorNode[];
}

export interface Text extends Span {
  readonly kind: 'text';
}

export type ValuePart = Text | Expression | Statements;

/** The span is that of the name. */
export interface TagAttribute extends Span {
  readonly name: string;
  readonly value: readonly ValuePart[];
}

/** The span is that of the name in the start tag. */
export interface Element extends Span {
  readonly kind: 'element';
  readonly name: string;
  readonly attributes: readonly TagAttribute[];
  readonly startTagEnd: number;
  readonly children: RazorNode[];
  /** Where the name starts in the end tag. */
  endTag?: number;
}

export type RazorNode = Expression | Statements | Section | Element;

/** The span runs from `@` to the end of the arguments, with any `;`. */
export interface Directive extends Span {
  readonly name: string;
  readonly argument: Span;
  /** For `@code`, `@functions` and `@helper`, without the braces. */
  readonly body?: readonly CodePart[];
}

export interface RazorTree {
  readonly nodes: readonly RazorNode[];
  readonly directives: readonly Directive[];
  readonly unread: readonly UnreadSpan[];
  /** A `@code` block is among what is unread. */
  readonly hasUnreadMembers: boolean;
}
