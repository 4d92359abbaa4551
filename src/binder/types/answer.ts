/** Logic with a third value, for what depends on a reference that could not be read. */
export type Answer = 'yes' | 'no' | 'maybe';

export function answer(isSo: boolean): Answer {
  return isSo ? 'yes' : 'no';
}

export function both(a: Answer, b: Answer): Answer {
  return a === 'yes' || b === 'no' ? b : a;
}

export function either(a: Answer, b: Answer): Answer {
  return a === 'no' || b === 'yes' ? b : a;
}

export function not(a: Answer): Answer {
  return a === 'maybe' ? a : answer(a === 'no');
}

export function all<T>(items: readonly T[], test: (item: T, at: number) => Answer): Answer {
  let result: Answer = 'yes';
  for (let at = 0; at < items.length && result !== 'no'; at++) result = both(result, test(items[at], at));
  return result;
}

export function any<T>(items: readonly T[], test: (item: T) => Answer): Answer {
  let result: Answer = 'no';
  for (let at = 0; at < items.length && result !== 'yes'; at++) result = either(result, test(items[at]));
  return result;
}
