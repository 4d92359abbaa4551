/** A constant expression is checked for overflow unless it stands in `unchecked` (§12.8.20). */
import type { ConstantValue } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { underlyingTypeOf } from '../types/constants.js';
import type { Context } from '../types/context.js';
import { fullNameOfType, isEnum } from '../types/facts.js';
import { truncate } from '../types/numbers.js';

/** `checked` or `unchecked`, where one is written around the code. */
export function overflowContextAt({ bodies }: Context, { start }: Span): string | undefined {
  return bodies.pathTo(start).findLast(({ kind }) => kind.startsWith('checked_'))?.tokens[0].kind;
}

/** `value` is the exact result of an operator or the operand of a cast. A native integer gets only a warning. */
export function reportOverflow(
  c: Context,
  code: string,
  span: Span,
  value: ConstantValue | undefined,
  type: Type,
): void {
  if (typeof value !== 'bigint' || (value >= 0n && value < 128n)) return;
  const plain = underlyingTypeOf(c, type);
  if ((truncate(value, plain) ?? value) === value || fullNameOfType(plain).endsWith('Ptr')) return;
  if (overflowContextAt(c, span) !== 'unchecked')
    c.error(isEnum(type) ? 'CS0221' : code, span, `${value} does not fit \`${displayType(type)}\``);
}
