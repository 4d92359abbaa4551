export interface ProgressOptions {
  readonly onProgress?: (status: string) => void;
}

/** A terminal redraws its line for each report. */
const MAX_REPORTS = 200;

/** Call the result as each of the items is begun. It reports `Checking file 12 of 945`. */
export function progressOf({ onProgress }: ProgressOptions, activity: string, total: number): () => void {
  const step = Math.ceil(total / MAX_REPORTS);
  let begun = 0;
  return () => {
    if (begun++ % step === 0) onProgress?.(`${activity} ${begun} of ${total}`);
  };
}

export function* withProgress<T>(options: ProgressOptions, activity: string, items: readonly T[]): Iterable<T> {
  const advance = progressOf(options, activity, items.length);
  for (const item of items) {
    advance();
    yield item;
  }
}
