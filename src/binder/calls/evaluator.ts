/** Deep enough to be rare, and far from the end of the stack. */
const MAX_DEPTH = 48;

class Postponed {
  constructor(readonly key: number) {}
}

/**
 * Remembers a value for each key, where one may need others'. A chain of 20,000 calls needs as many values in a row,
 * so past a depth the work is dropped, and taken up again once the deepest value is known.
 */
export class Evaluator<T> {
  private readonly values = new Map<number, T>();
  private readonly started = new Set<number>();
  private depth = 0;

  constructor(
    private readonly compute: (key: number) => T,
    /** The value of a key while it is being computed, as for `var a = a.Next`. */
    private readonly inCycle: T,
  ) {}

  valueOf(key: number): T {
    const known = this.values.get(key);
    if (known !== undefined) return known;
    if (this.started.has(key)) return this.inCycle;
    if (this.depth >= MAX_DEPTH) throw new Postponed(key);
    return this.depth > 0 ? this.evaluate(key) : this.evaluateInTurns(key);
  }

  private evaluateInTurns(first: number): T {
    const waiting = [first];
    for (;;) {
      const key = waiting[waiting.length - 1];
      try {
        const value = this.evaluate(key);
        waiting.pop();
        if (waiting.length === 0) return value;
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        this.started.add(key);
        waiting.push(error.key);
      }
    }
  }

  private evaluate(key: number): T {
    this.started.add(key);
    this.depth++;
    try {
      const value = this.compute(key);
      this.values.set(key, value);
      return value;
    } finally {
      this.depth--;
      this.started.delete(key);
    }
  }
}
