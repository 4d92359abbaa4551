import type { Span } from '../../base/span.js';
import type { FileBinder, Ambiguity } from '../../binder/binding.js';
import type { BindingError } from '../../binder/errors/binding-error.js';
import { writtenNameOf } from '../../binder/uses.js';
import type { Use } from '../../binder/use.js';
import { meaningOf, overloadMeaningOf } from '../../symbols/meaning.js';
import type { Import, Meaning, Symbol } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';

export type Hint = 'baseline' | '--prefer' | 'alias';

/** Something that a name could be meant to mean. */
export interface Option {
  /** For a method group, its first method. */
  readonly symbol: Symbol;
  /** The whole method group, where it is one. */
  readonly group?: readonly Symbol[];
  /** The directive that brought it. */
  readonly import?: Import;
  /** Why it would not compile there, if that is certain. */
  readonly bindingError?: BindingError;
  /** Set where that error comes only of how this hint decided another name. */
  readonly decidedBy?: Hint;
}

interface Site {
  readonly binder: FileBinder;
  /** The first name that goes wrong. For a use, its node: NONE for an operator. */
  readonly node: NodeId;
  /** Set where overload resolution goes wrong, and not lookup. Each option is then one overload. */
  readonly use?: Use;
  /** The compiler's, where it has one. */
  readonly code?: string;
  /** What lookup would meet if it went on. */
  readonly hidden: readonly Option[];
}

/** Lookup ends with several answers. */
export interface AmbiguousName extends Site {
  readonly kind: 'ambiguous';
  readonly ambiguity: Ambiguity | 'extensions';
  readonly candidates: readonly Option[];
}

/** Lookup ends with an answer that does not compile, and one that it hides would: `File.Exists(p)` beside `void File()`. */
export interface Hidden extends Site {
  readonly kind: 'hidden';
  readonly found: Option;
  /** The answer would compile after all, if other names took what they hide. */
  readonly isContested?: boolean;
}

/** Lookup finds nothing, but an imported namespace has a child of that name. */
export interface Unimported extends Site {
  readonly kind: 'unimported';
}

/** Lookup has an answer, but the baseline had the one that is now hidden. */
export interface Rebound extends Site {
  readonly kind: 'rebound';
  /** Several where it is ambiguous, and none where a member of the receiver's own type took a call. */
  readonly found: readonly Option[];
}

/** A broken name, with what it may have been meant to mean. */
export type Collision = AmbiguousName | Hidden | Unimported | Rebound;

/** A name that compiles, though an enclosing namespace took it from an import. */
export interface Shadow {
  readonly node: NodeId;
  readonly found: Option;
  readonly hidden: readonly Option[];
}

export function optionsOf(collision: Collision): readonly Option[] {
  return collision.kind === 'ambiguous' ? [...collision.candidates, ...collision.hidden] : collision.hidden;
}

export function spanOf({ binder, node, use }: Pick<Site, 'binder' | 'node' | 'use'>): Span {
  return use?.span ?? binder.syntax.nameSpan(node);
}

export function nameOf({ binder, node, use }: Pick<Site, 'binder' | 'node' | 'use'>): string {
  return use ? writtenNameOf(use) : binder.syntax.name(node);
}

export function meaningOfOption({ use }: Collision, { symbol }: Option): Meaning {
  return use && symbol.kind === 'member' ? overloadMeaningOf(symbol) : meaningOf(symbol);
}

export function isValid(option: Option): boolean {
  return !option.bindingError;
}
