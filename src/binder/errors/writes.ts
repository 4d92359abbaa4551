/** Which members can be assigned (§12.21.2), and which must be. Known for members in source only. */
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import { describe } from '../../symbols/display.js';
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { outerTypeOf } from '../../symbols/types.js';
import { derivesFrom } from '../lookup/members.js';
import type { Context } from '../types/context.js';
import { isWrittenAt } from '../written.js';

/** Runs `check` on the left of the `=` at `sign`, and reports a member that cannot be set there. */
export function checkWrite<T>(c: Context, target: Span, sign: Span, isInitializer: boolean, check: () => T): T {
  const before = c.log.uses.length;
  const result = check();
  const use = c.log.uses
    .slice(before)
    .findLast(
      ({ kind, whole }) =>
        (kind === 'access' || kind === 'index') && contains(whole, target.start) && whole.end === target.end,
    );
  const member = use?.status === 'resolved' ? use.chosen?.member : undefined;
  const code = member && writeErrorOf(c, member, isInitializer);
  if (code && isWrittenAt(c.binder, sign)) c.error(code, target, `${describe(member)} cannot be set here`);
  return result;
}

function writeErrorOf(c: Context, member: MemberSymbol, isInitializer: boolean): string | undefined {
  const { setter, container } = member;
  // An override inherits the accessor that it leaves out.
  if (!setter || member.isOverride) return undefined;
  // A constructor may set what others may not.
  for (let type = c.enclosingType; type; type = outerTypeOf(type)) if (derivesFrom(type, container)) return undefined;
  if (setter === 'init') return isInitializer ? undefined : 'CS8852';
  if (setter === 'hidden') return 'CS0272';
  return member.memberKind !== 'field' ? 'CS0200' : member.isStatic ? 'CS0198' : 'CS0191';
}

/** For `new T { … }`. A constructor that is written may have `[SetsRequiredMembers]`. */
export function reportRequired(c: Context, type: Type, span: Span, given: readonly string[]): void {
  if (type.kind !== 'named' || type.symbol.assembly.kind !== 'source' || type.symbol.mayHaveMore) return;
  const { symbol } = type;
  if (symbol.membersNamed('.ctor').some(({ place }) => place) || !isWrittenAt(c.binder, span)) return;
  const missing = symbol
    .memberNames()
    .flatMap((name) => symbol.membersNamed(name))
    .find(({ isRequired, name }) => isRequired && !given.includes(name));
  if (missing) c.error('CS9035', span, `${describe(missing)} is required`);
}
