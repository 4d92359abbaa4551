/** The best common type of some expressions (§12.6.3.15): a lambda's results, the arms of a `switch`, `new[] { }`. */
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { all } from './answer.js';
import type { Context } from './context.js';
import { converts } from './conversions.js';
import { naturalTypeOf } from './delegates.js';
import { identical, isInterchangeable, placeholder } from './facts.js';
import { typeOfValue } from './value.js';
import type { Value } from './value.js';

export function bestCommonType(c: Context, values: readonly Value[]): Type | undefined {
  const types = values.flatMap((value) => typeOfValue(value) ?? []);
  if (types.length > 0) return bestOf(c, types);
  const natural = (value: Value): Type | undefined =>
    value.kind === 'lambda' || value.kind === 'group' ? naturalTypeOf(c, value) : undefined;
  return bestOf(
    c,
    values.flatMap((value) => natural(value) ?? []),
  );
}

/** The one type that all the others convert to. */
export function bestOf(c: Context, types: readonly Type[]): Type | undefined {
  const distinct = distinctTypes(types);
  if (distinct.length < 2) return distinct[0];
  if (distinct.some(({ kind }) => kind === 'dynamic')) return { kind: 'dynamic' };
  const left = distinct
    .map((type) => ({
      type,
      takesAll: all(distinct, (other) => (other === type ? 'yes' : converts(c.compilation, other, type))),
    }))
    .filter(({ takesAll }) => takesAll !== 'no');
  if (left.some(({ takesAll }) => takesAll === 'maybe')) return placeholder();
  return left.length === 1 ? left[0].type : undefined;
}

/** Types with an identity conversion between them become one. */
export function distinctTypes(types: readonly Type[]): Type[] {
  const distinct: Type[] = [];
  for (const type of types) {
    const at = distinct.findIndex((other) => other === type || identical(other, type) === 'yes');
    if (at < 0) distinct.push(type);
    else distinct[at] = merge(distinct[at], type);
  }
  return distinct;
}

/** `dynamic` wins over `object`, and a tuple keeps the names that both have. */
function merge(a: Type, b: Type): Type {
  if (isInterchangeable(a, b) || a.kind === 'dynamic') return a;
  if ('element' in a && 'element' in b) return { ...a, element: merge(a.element, b.element) };
  if (a.kind !== 'named' || b.kind !== 'named') return b;
  const names = a.names?.map((name, at) => (b.names?.[at] === name ? name : ''));
  const typeArguments = a.arguments.map((each, at) => merge(each, b.arguments[at] ?? UNKNOWN));
  return { ...a, arguments: typeArguments, names: names?.some(Boolean) ? names : undefined };
}
