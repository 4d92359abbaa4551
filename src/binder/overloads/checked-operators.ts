/** §12.4.6: within `checked(a + b)`, an `operator checked +` takes the place of the regular one with its signature. */
import type { Span } from '../../base/span.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import { selfTypeOf, UNKNOWN } from '../../symbols/types.js';
import { overflowContextAt } from '../errors/overflow.js';
import type { Context } from '../types/context.js';
import { identical } from '../types/facts.js';
import { sameSignature } from './same-signatures.js';

export function operatorInForce(c: Context, at: Span, member: MemberSymbol): MemberSymbol {
  const { container, name, type = UNKNOWN } = member;
  const owner = selfTypeOf(container);
  const isTwin = (other: MemberSymbol): boolean =>
    sameSignature({ member: other, owner }, { member, owner }) === 'yes' &&
    (name !== 'op_Explicit' || identical(other.type ?? UNKNOWN, type) === 'yes');
  const twin = container.membersNamed(name.replace('op_', 'op_Checked')).find(isTwin);
  if (!twin) return member;
  const written = overflowContextAt(c, at);
  return (written ? written === 'checked' : c.compilation.project.checksOverflow) ? twin : member;
}
