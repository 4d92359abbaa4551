/** A range of decoded text in UTF-16 units, without the BOM. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span in a file. Paths are absolute and use `/` everywhere but in reports. */
export interface Place extends Span {
  readonly path: string;
}

export function contains(span: Span, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}

export function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
