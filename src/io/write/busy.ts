/** On Windows, a file that an editor, an indexer or a virus scanner has open cannot be replaced for that moment. */
import { errorCode } from '../system-error.js';

/** About two and a half seconds in all. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1280];
const BUSY = ['EBUSY', 'EPERM', 'EACCES'];

export function isBusy(error: unknown): boolean {
  return BUSY.includes(errorCode(error) ?? '');
}

/** Failures that were waited for already, by a call within `attempt`. */
const lasting = new WeakSet<object>();

export function whenFree<T>(attempt: () => T): T {
  for (let tries = 0; ; tries++) {
    try {
      return attempt();
    } catch (error) {
      if (tries === PAUSES_MS.length) lasting.add(Object(error));
      if (!isBusy(error) || lasting.has(Object(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSES_MS[tries]);
    }
  }
}
