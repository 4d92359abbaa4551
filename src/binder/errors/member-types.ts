/** What a member's signature must have to do with the type that declares it: operators (§15.10), and variance (§18.2.3). */
import type { Span } from '../../base/span.js';
import { displayType } from '../../symbols/display.js';
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { allTypeParametersOf, selfTypeOf } from '../../symbols/types.js';
import { any } from '../types/answer.js';
import type { Context } from '../types/context.js';
import { isSubtype } from '../types/conversions.js';
import { identical, withoutNullable } from '../types/facts.js';

export function reportOperator(c: Context, member: MemberSymbol, span: Span): void {
  const { memberKind, isStatic, container, extension, name, parameters, type } = member;
  if (memberKind !== 'operator' || !isStatic || container.typeKind === 'interface') return;
  const isExtension = typeof extension === 'object';
  const self = isExtension ? extension.receiver.type : selfTypeOf(container);
  const isConversion = /plicit$/.test(name);
  const operands = [...parameters.map((each) => each.type), ...(isConversion && type ? [type] : [])];
  if (any(operands, (each) => identical(withoutNullable(each), withoutNullable(self))) === 'no') {
    const codes = isExtension ? ['CS9317', 'CS9319'] : isConversion ? ['CS0556', 'CS0556'] : ['CS0562', 'CS0563'];
    c.error(codes[Number(operands.length > 1)], span, `no operand is of type \`${displayType(self)}\``);
  } else if (type && /^op_(Checked)?(In|De)crement$/.test(name)) {
    if (isSubtype(c.compilation, withoutNullable(type), withoutNullable(self)) === 'no')
      c.error('CS0448', span, `the result is no \`${displayType(self)}\``);
  }
}

/** Which way a value goes. */
type Direction = 'in' | 'out' | 'both';

const OPPOSITE = { in: 'out', out: 'in', both: 'both' } as const;

/** `interface ISource<out T>` may return an `IEnumerable<T>`, but no `List<T>`. */
export function reportVariance(c: Context, member: MemberSymbol, span: Span): void {
  const { memberKind, isStatic, container, parameters, type, getter, setter, resultPassing } = member;
  if (isStatic || !container.typeParameters().some(({ variance }) => variance)) return;
  const isWritable = (memberKind === 'property' || memberKind === 'indexer') && setter !== 'none';
  const isRead = memberKind !== 'event' && getter !== 'none';
  const result = resultPassing || (isWritable && isRead) ? 'both' : isRead ? 'out' : 'in';
  const isSafe =
    (!type || goes(type, result)) &&
    parameters.every((each) => goes(each.type, each.passing === 'value' ? 'in' : 'both'));
  if (!isSafe) c.error('CS1961', span, `the signature does not suit the variance of \`${container.name}\``);
}

function goes(type: Type, direction: Direction): boolean {
  if (type.kind === 'parameter') return !type.symbol.variance || type.symbol.variance === direction;
  if (type.kind === 'array') return goes(type.element, direction);
  if (type.kind !== 'named') return true;
  return allTypeParametersOf(type.symbol).every(({ variance }, at) => {
    const argument = type.arguments.at(at);
    return !argument || goes(argument, !variance ? 'both' : variance === 'out' ? direction : OPPOSITE[direction]);
  });
}
