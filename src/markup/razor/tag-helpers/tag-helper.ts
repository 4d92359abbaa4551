import type { TypeSymbol } from '../../../symbols/symbol.js';

/** Which elements a tag helper takes. */
export interface TagRule {
  /** In lower case, or `*`. */
  readonly tag: string;
  readonly parent?: string;
  /** As in `[HtmlTargetElement]`: `asp-for`, `asp-route-*`, `[type=text]`. */
  readonly required: readonly string[];
}

/** An attribute whose value is C#. One that sets a string is text, and is not listed. */
export interface BoundAttribute {
  /** In lower case. For a dictionary's entries it ends with `*`. */
  readonly name: string;
  /** `asp-for="Name"` is a member of the model, and `tilt="Steep"` one of the enum. */
  readonly kind: 'value' | 'model' | 'enum';
  /** As C#, where it is known. */
  readonly type?: string;
}

/** A tag helper, or the one that Razor makes for a view component. */
export interface TagHelper {
  /** What the pattern of an `@addTagHelper` is matched against. */
  readonly fullName: string;
  readonly symbol?: TypeSymbol;
  readonly rules: readonly TagRule[];
  readonly attributes: readonly BoundAttribute[];
  /** Some of its names could not be worked out, so it may take other elements and attributes. */
  readonly isOpen?: boolean;
}

/** `TopValue` becomes `top-value`, and `HTMLPart` becomes `html-part`. */
export function htmlName(name: string): string {
  return name.replace(/(?<=[a-zA-Z0-9])[A-Z](?=[a-z])|(?<=[a-z])[A-Z]/g, '-$&').toLowerCase();
}

export function matchesName(pattern: string, name: string): boolean {
  return pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}
