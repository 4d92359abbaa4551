/**
 * Changes to the text that the parser sees: it rejects `required |= a;`, so it gets `Required |= a;`.
 * They keep every offset, and names are read from the original.
 */
import type { Span } from '../base/span.js';

export interface Respelling {
  readonly start: number;
  /** Replaces as many characters as it has. */
  readonly text: string;
}

/** Blanks a span, but for `lead` at its start. */
export function blank(span: Span, lead = ''): Respelling {
  return { start: span.start, text: lead.padEnd(span.end - span.start) };
}

/** The respellings must not overlap. */
export function applyRespellings(text: string, respellings: readonly Respelling[]): string {
  let result = '';
  for (const respelling of respellings.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(result.length, respelling.start) + respelling.text;
  }
  return result + text.slice(result.length);
}
