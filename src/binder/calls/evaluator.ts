import type { NodeId } from '../../syntax/lowered.js';

/** Deep enough to be rare, and far from the end of the stack. */
const MAX_DEPTH = 48;

class Postponed {
  constructor(readonly node: NodeId) {}
}

/**
 * Remembers a value for each node, where one may need others'. A chain of 20,000 calls needs as many values in a row,
 * so past a depth the work is dropped, and taken up again once the deepest value is known.
 */
export class Evaluator<T> {
  private readonly values = new Map<NodeId, T>();
  private readonly started = new Set<NodeId>();
  private depth = 0;

  constructor(
    private readonly compute: (node: NodeId) => T,
    /** The value of a node while it is being computed, as for `var a = a.Next`. */
    private readonly inCycle: T,
  ) {}

  valueOf(node: NodeId): T {
    const known = this.values.get(node);
    if (known !== undefined) return known;
    if (this.started.has(node)) return this.inCycle;
    if (this.depth >= MAX_DEPTH) throw new Postponed(node);
    return this.depth > 0 ? this.evaluate(node) : this.evaluateInTurns(node);
  }

  private evaluateInTurns(first: NodeId): T {
    const waiting = [first];
    for (;;) {
      const node = waiting[waiting.length - 1];
      try {
        const value = this.evaluate(node);
        waiting.pop();
        if (waiting.length === 0) return value;
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        this.started.add(node);
        waiting.push(error.node);
      }
    }
  }

  private evaluate(node: NodeId): T {
    this.started.add(node);
    this.depth++;
    try {
      const value = this.compute(node);
      this.values.set(node, value);
      return value;
    } finally {
      this.depth--;
      this.started.delete(node);
    }
  }
}
