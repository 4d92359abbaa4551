/** A document that is not C#, as C# with a map of spans. The binder sees the C#; reports and edits go back by the map. */
import { firstIndexWhere } from '../base/collections.js';
import type { Place, Span } from '../base/span.js';
import type { SourceText } from '../io/file-source.js';

/** An edit to a file as its author has it. */
export interface TextEdit extends Place {
  readonly insert: string;
}

/** A span of the C# that comes from a written file. All other text is scaffolding, which is never reported or edited. */
export interface Mapping extends Span {
  /** It has the same text, unless `isImplied`. It may lie in another file, such as `_Imports.razor`. */
  readonly source: Place;
  /** `<email>` uses `EmailTagHelper` without spelling it. An edit must keep such a name, and cannot change its text. */
  readonly isImplied?: boolean;
  /** Where the file has the same text again, as in an end tag. Each edit is made there too. */
  readonly mirrors?: readonly number[];
  readonly lookup?: MarkupLookup;
}

/** For a name that markup resolves by its own rules: the tag `<Card>` is projected as `global::Shop.Parts.Card`. */
export interface MarkupLookup {
  /** Where that dotted name starts in the C#. It ends with the mapping. */
  readonly start: number;
  /** Where its last identifier starts in the written file, if not at the start of the mapping. */
  readonly identifierStart?: number;
  /** The compiler's code for this name being ambiguous. */
  readonly ambiguityCode?: string;
  /** The text for `source` that means the type or member `fullName`, and the other edits that it needs. */
  spell(fullName: string): { readonly text: string; readonly edits?: readonly TextEdit[] } | undefined;
}

/** An expression with no delimiters, such as `@Money.Unit`, which an edit can cut short: `@global::Shop.Money.Unit`. */
export interface BareExpression extends Span {
  /** What must go before and after it once it reads `edited`, if anything. */
  delimitersFor(edited: string): readonly [string, string] | undefined;
}

/** A using directive that the file itself has. */
export interface WrittenUsing {
  /** Where it starts in the C#. */
  readonly start: number;
  /** What to delete from the file to remove it. */
  readonly removal: Span;
}

/** A part of the file that may hold C#, and is not in the projection. */
export interface UnreadSpan extends Span {
  /** As a clause: "this block is not closed". */
  readonly reason: string;
  /** As a sentence, where that is not to fix the syntax. */
  readonly advice?: string;
  /** It only follows from a library that is not read, which is reported as that. */
  readonly isForLibrary?: boolean;
}

export interface Projection {
  /** The written file. */
  readonly path: string;
  readonly text: string;
  /** In the order of `text`. */
  readonly mappings: readonly Mapping[];
  /** These and the unread spans are in the written file. */
  readonly bareExpressions?: readonly BareExpression[];
  readonly unread?: readonly UnreadSpan[];
  readonly usings?: readonly WrittenUsing[];
  /** Where each directive starts in the C# that a tag or an attribute depends on, an inherited one too. */
  readonly neededUsings?: ReadonlySet<number>;
  /** Writes a directive, given as `using Shop.Models;`, in the markup's own way. Absent where it has none. */
  addUsing?(directive: string): TextEdit;
  /** For a class that takes its name from where its file lies. */
  readonly naming?: ImpliedNaming;
}

/** `Pages/Admin/Users.razor` declares the class `Users` in a namespace that ends with `Pages.Admin`. */
export interface ImpliedNaming {
  /** Whether the class is named after the file. */
  readonly isNamedByFile: boolean;
  /** The files that could set the namespace, this one first, each with the folders that would follow its name. */
  readonly namespaceSources: readonly { readonly path: string; readonly isSet: boolean; readonly suffix: string }[];
  /** What follows `RootNamespace` where none of them does. Absent where that property plays no part. */
  readonly rootSuffix?: string;
  /** For a file that does not set its namespace yet. */
  setNamespace(fullName: string): TextEdit;
}

/** `own`: in the file itself. `inherited`: in a file that it imports. `scaffolding`: nowhere. */
export type TextOrigin = 'own' | 'inherited' | 'implied' | 'scaffolding';

export function mappingAt({ mappings }: Projection, offset: number): Mapping | undefined {
  const mapping = mappings.at(firstIndexWhere(mappings.length, (at) => mappings[at].end > offset));
  return mapping && mapping.start <= offset ? mapping : undefined;
}

export function textOriginAt(projection: Projection, offset: number): TextOrigin {
  const mapping = mappingAt(projection, offset);
  if (!mapping) return 'scaffolding';
  if (mapping.isImplied) return 'implied';
  return mapping.source.path === projection.path ? 'own' : 'inherited';
}

/** Where a span of the C# is written. Scaffolding is put at the start of the file. */
export function sourceOf(projection: Projection, { start, end }: Span): Place {
  // `using global::Shop.Models;` and `global::Shop.Card` may start in scaffolding, and go on in written text.
  const mapping = mappingAt(projection, start) ?? (end > start ? mappingAt(projection, end - 1) : undefined);
  if (!mapping) return { path: projection.path, start: 0, end: 0 };
  const { source } = mapping;
  if (mapping.isImplied) return source;
  const shift = source.start - mapping.start;
  return { path: source.path, start: Math.max(start + shift, source.start), end: Math.min(end + shift, source.end) };
}

/** The offset in the C# of an offset in a written file, if that is in the C#. */
export function projectedOffset({ mappings }: Projection, path: string, offset: number): number | undefined {
  const spelled = mappings.filter(({ source, isImplied }) => source.path === path && !isImplied);
  for (const { start, end, source, mirrors = [] } of spelled) {
    const copy = [source.start, ...mirrors].find((at) => at <= offset && offset <= at + end - start);
    if (copy !== undefined) return start + offset - copy;
  }
  return undefined;
}

/** The C# of a projection. Its lines and columns are those of the written file, so that any report is true of that. */
export function projectedText(projection: Projection, written: () => SourceText): SourceText {
  return {
    text: projection.text,
    get newline() {
      return written().newline;
    },
    encode: () => undefined,
    positionOf(offset) {
      const { path, start } = sourceOf(projection, { start: offset, end: offset });
      return written().positionOf(path === projection.path ? start : 0);
    },
    offsetOf(position) {
      const offset = written().offsetOf(position);
      return offset === undefined ? undefined : projectedOffset(projection, projection.path, offset);
    },
    lineText: (line) => written().lineText(line),
  };
}
