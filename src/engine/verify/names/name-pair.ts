/** One name before and after the edits, and the ways to report that it changed. */
import type { Binding, FileBinder } from '../../../binder/binding.js';
import { describe } from '../../../symbols/display.js';
import type { NodeId } from '../../../syntax/lowered.js';
import type { FileComparison } from '../comparison.js';
import type { ScopeChanges } from '../scope-changes.js';
import type { Fault, Mismatch } from '../verdict.js';

export interface NamePair {
  readonly comparison: FileComparison;
  readonly scopes: ScopeChanges;
  readonly before: FileBinder;
  readonly after: FileBinder;
  /** The name in `before`. */
  readonly old: NodeId;
  /** The name in `after`. */
  readonly node: NodeId;
}

/** A difference that a repair may undo, such as by writing `System.Timers.Timer` for `Timer`. */
export function mismatch({ comparison, node }: NamePair, reason: string, isSecondary: boolean): Mismatch {
  return { kind: 'name', comparison, node, isSecondary, reason };
}

/** A difference that no repair undoes, so the change that caused it is declined. */
export function fault({ comparison, node }: NamePair, reason: string): Fault {
  return { place: comparison.placeOf(node), reason };
}

export function describeChange({ after, node }: NamePair, was: Binding, now: Binding): string {
  const result = now.status === 'ambiguous' ? 'become ambiguous' : `come to mean ${describeBinding(now)}`;
  return `\`${after.syntax.name(node)}\` means ${describeBinding(was)}, and would ${result}`;
}

export function describeBinding({ status, symbol }: Binding): string {
  if (status === 'keyword') return 'a keyword';
  if (status === 'of-value') return 'a member of a value';
  return symbol && status === 'found' ? describe(symbol) : 'nothing';
}
