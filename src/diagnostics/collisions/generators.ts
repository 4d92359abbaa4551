/**
 * A source generator whose output we cannot see may declare anything, so a name that is not found is `unknown`. But
 * it does not make a second `System.IO` inside the project's `App.System`, and many projects have a generator.
 */
import type { FileBinder } from '../../binder/binding.js';
import { lastOfChain } from '../../edit/names/names.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Option } from './collision.js';

/** Whether the name at `node` is not found, and only generated code could declare it. */
export function dependsOnGenerators(binder: FileBinder, node: NodeId): boolean {
  if (node === NONE) return false;
  const { status, incompleteScopes, alias } = binder.bind(node);
  const { gaps } = binder.compilation.project;
  if (status !== 'unknown' || incompleteScopes.length > 0 || alias || gaps.length === 0) return false;
  return gaps.every(({ kind }) => kind === 'generator' || kind === 'markup');
}

/**
 * Whether the option resolves the whole dotted name, and no generator would declare that name a second time. None
 * declares `App.System.IO.File`, but one may well declare `App.Models.Order` beside `Models.Order`.
 */
export function isUnmistakable(binder: FileBinder, node: NodeId, { symbol, bindingError }: Option): boolean {
  const { syntax } = binder;
  const [last, reached] = [lastOfChain(syntax, node), [symbol]];
  for (let link = node, at = symbol; link !== last && (at.kind === 'namespace' || at.kind === 'type');) {
    link = syntax.next(link);
    const { status, symbols } = binder.bindIn(at, link);
    if (status !== 'found') return false;
    reached.push((at = symbols[0]));
  }
  const second = reached.at(1);
  const isOwnClass = symbol.kind === 'namespace' && second?.kind === 'type' && second.assembly.kind !== 'framework';
  return !bindingError && second !== undefined && !isOwnClass;
}
