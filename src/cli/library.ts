import type * as Library from '../index.js';

/** Loaded on demand, so that `check` starts without the engine, the transforms and the baseline. */
export function library(): Promise<typeof Library> {
  return import('../index.js');
}
