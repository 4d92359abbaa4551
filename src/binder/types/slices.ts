/**
 * A call's overload depends on its own statement, and on those that declare its locals: `var rows = Load();` for
 * `rows.Count()`. To check only that slice of a long method costs a fraction of checking it all.
 */
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import type { Bodies, Unit } from '../../syntax/bodies.js';
import { NodeKind } from '../../syntax/lowered.js';
import type { Node } from '../../syntax/parser/tree.js';
import type { FileBinder } from '../binding.js';

/** A lambda's whole body decides what it converts to, so it is a part of the statement around it. */
const LAMBDA = /^(lambda_expression|anonymous_method_expression)$/;

const CLAUSE = /^(switch_body|switch_section|catch_clause|finally_clause)$/;

export function isStatement({ kind }: Node): boolean {
  return kind === 'block' || kind.endsWith('_statement');
}

/** The code that decides the uses at some offsets of a unit. */
export function sliceOf(binder: FileBinder, bodies: Bodies, unit: Unit, offsets: readonly number[]): Span[] {
  const pending = new Set(offsets);
  const statements = new Set<Node>();
  const slice: Span[] = [];
  for (const offset of pending) {
    const path = bodies.pathTo(offset);
    const lambda = path.findIndex(({ kind }) => LAMBDA.test(kind));
    const statement = (lambda < 0 ? path : path.slice(0, lambda)).findLast(isStatement) ?? unit.node;
    if (statements.has(statement)) continue;
    statements.add(statement);
    for (const part of ownPartsOf(statement)) {
      slice.push(part);
      for (const name of bodies.namesWithin(part)) {
        const symbol = binder.syntax.kind(name) === NodeKind.Name ? binder.bindAlone(name).symbol : undefined;
        const place = symbol?.kind === 'local' && symbol.place.path === binder.path ? symbol.place : undefined;
        if (place && contains(unit, place.start)) pending.add(place.start);
      }
    }
  }
  return slice;
}

/** The `x in items` of a `foreach`, without its body. */
function ownPartsOf({ children }: Node): Node[] {
  return children.flatMap((part) => (isStatement(part) ? [] : CLAUSE.test(part.kind) ? ownPartsOf(part) : part));
}
