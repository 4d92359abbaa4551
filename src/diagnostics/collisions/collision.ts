import type { FileBinder, Ambiguity } from '../../binder/binding.js';
import type { Import, Symbol } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { BindingError } from '../elimination/binding-error.js';

/** Something that a name could be meant to mean. */
export interface Option {
  /** For a method group, its first method. */
  readonly symbol: Symbol;
  /** The directive that brought it. */
  readonly import?: Import;
  /** Why it would not compile there, if that is certain. */
  readonly bindingError?: BindingError;
}

interface Site {
  readonly binder: FileBinder;
  /** The first name that goes wrong. */
  readonly node: NodeId;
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

export function isValid(option: Option): boolean {
  return !option.bindingError;
}
