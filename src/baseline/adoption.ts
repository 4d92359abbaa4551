/**
 * In `Timer t = Make(); t.Restart();` the first statement may be old, and the second written for the new `Timer`.
 * Putting the old meaning back would break it.
 */
import { declarationsOf } from '../diagnostics/elimination/declarations.js';
import { bindingErrorAt } from '../diagnostics/elimination/index.js';
import type { Symbol } from '../symbols/symbol.js';
import { NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import type { OldReference } from './verdict.js';

/** A member or a constructor is missing. Other binding errors may come only from a neighbour that was captured too. */
const LACKS_A_MEMBER = ['CS0117', 'CS0144', 'CS0234', 'CS0426', 'CS0712', 'CS1061', 'CS1501', 'CS1729', 'CS7036'];

export function isAdopted({ binder, node, history }: OldReference, lost: Symbol): boolean {
  const symbols = lost.kind === 'member' ? lost.container.membersNamed(lost.name) : [lost];
  const lacksMember = (at: NodeId): boolean => LACKS_A_MEMBER.includes(bindingErrorAt(binder, at, symbols)?.code ?? '');
  const { status, symbol } = binder.bind(node);
  // A variable and its value go back together, or not at all.
  const partners = partnersOf(binder.syntax, node).filter((each) => binder.bind(each).symbol === symbol);
  return (
    lacksMember(node) || partners.some((each) => lacksMember(each) || (status === 'found' && !history.recall(each)))
  );
}

/** In `A a = new A()`, the other `A`. */
function partnersOf(syntax: Syntax, node: NodeId): NodeId[] {
  const isNew = (each: NodeId): boolean => each !== NONE && syntax.kind(each) === NodeKind.New;
  const variables = declarationsOf(syntax).variables.get(isNew(syntax.parent(node)) ? syntax.parent(node) : node) ?? [];
  return variables
    .flatMap(({ type, value }) => (isNew(value) ? [type, syntax.left(value)] : []))
    .filter((each) => each !== node && each !== NONE && syntax.isName(each));
}
