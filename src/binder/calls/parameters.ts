/** Which parameter each argument goes to. */
import type { Member, Parameter } from '../../base/language.js';

/** As a static method has them: a block's receiver comes first. `withType` adds it for a static member too. */
export function parametersOf<T>(member: Member<T>, withType = false): readonly Parameter<T>[] {
  const { extension, parameters } = member;
  if (typeof extension !== 'object' || (member.isStatic && !withType)) return parameters;
  return [extension.receiver, ...parameters];
}

/**
 * One parameter for each argument, or undefined where counts or names do not agree. In the expanded form the `params`
 * parameter takes any number.
 */
export function matchArguments<T>(
  parameters: readonly Parameter<T>[],
  labels: readonly { readonly label?: string }[],
  isExpanded: boolean,
): Parameter<T>[] | undefined {
  const rest = isExpanded ? parameters.at(-1) : undefined;
  const matched: Parameter<T>[] = [];
  for (const [at, { label }] of labels.entries()) {
    const parameter = label === undefined ? (parameters[at] ?? rest) : parameters.find(({ name }) => name === label);
    if (!parameter || (parameter !== rest && matched.includes(parameter))) return undefined;
    matched.push(parameter);
  }
  const isGiven = (each: Parameter<T>): boolean =>
    each === rest || (each.isOptional && !each.isParams) || matched.includes(each);
  return parameters.every(isGiven) ? matched : undefined;
}
