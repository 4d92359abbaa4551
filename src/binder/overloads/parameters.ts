/** Which parameter each argument goes to (§12.6.2.2). */
import type { Member, Parameter } from '../../base/language.js';

/** As a static method has them: a block's receiver comes first. `withType` adds it for a static member too. */
export function parametersOf<T>(member: Member<T>, withType = false): readonly Parameter<T>[] {
  const { extension, parameters } = member;
  if (typeof extension !== 'object' || (member.isStatic && !withType)) return parameters;
  return [extension.receiver, ...parameters];
}

/** Written out, since a spread is slow, and this is done for every candidate of every call. */
export function withType<T>(parameter: Parameter<T>, type: T): Parameter<T> {
  const { name, passing, isOptional, isParams, capturesTextOf } = parameter;
  return { name, type, passing, isOptional, isParams, capturesTextOf };
}

export interface Mismatch {
  readonly rejection: 'too-many-arguments' | 'missing-argument' | 'argument-name';
  readonly argument?: number;
}

/** For each argument, the index of its parameter. In the expanded form the `params` parameter takes any number. */
export function matchArguments<T>(
  parameters: readonly Parameter<T>[],
  labels: readonly { readonly label?: string }[],
  isExpanded: boolean,
): number[] | Mismatch {
  const rest = isExpanded ? parameters.length - 1 : Infinity;
  const matched: number[] = [];
  let isOutOfPlace = false;
  for (let argument = 0; argument < labels.length; argument++) {
    const { label } = labels[argument];
    const at = label === undefined ? Math.min(argument, rest) : parameters.findIndex(({ name }) => name === label);
    if (at >= parameters.length) return { rejection: 'too-many-arguments', argument };
    // In `F(b: 1, 2)` nothing says which parameter takes the 2, and `F(rest: 1, 2)` names only one element.
    const isTaken =
      matched.includes(at) && (at !== rest || label !== undefined || labels[argument - 1].label !== undefined);
    if (at < 0 || isTaken || (label === undefined && isOutOfPlace)) return { rejection: 'argument-name', argument };
    isOutOfPlace ||= label !== undefined && at !== argument;
    matched.push(at);
  }
  const isGiven = (each: Parameter<T>, at: number): boolean =>
    at === rest || (each.isOptional && !each.isParams) || matched.includes(at);
  return parameters.every(isGiven) ? matched : { rejection: 'missing-argument' };
}
