/** The real compiler, kept running beside a recorded repository: `judge trials`. */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { packageRoot } from '../../src/base/package-root.js';
import type { Planting } from './kinds.js';

export interface Verdict {
  readonly errors: readonly { path: string; line: number; code: string; message: string }[];
  /** References that compile, and now mean what was planted. */
  readonly captured: readonly string[];
  /** Files that compile, and in which a reference no longer means what it did when the build was recorded. */
  readonly changed: readonly string[];
}

export interface Compiler {
  /** `files` are the texts that differ from the disk's: the planting's, with any repairs. */
  judge(planting: Planting, files: ReadonlyMap<string, string>, isMended: boolean): Promise<Verdict>;
  close(): void;
}

export function startCompiler(folder: string): Compiler {
  const child = spawn(`${packageRoot()}/judge/judge`, ['trials', folder], { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async judge({ word, project, place, kind }, files, isMended) {
      // A call that becomes static keeps its references, but not their order.
      const mayReorder = kind === 'ambiguous-extension';
      child.stdin.write(
        `${JSON.stringify({ word, project, files: Object.fromEntries(files), planted: place, isMended, mayReorder })}\n`,
      );
      const answer = await answers.next();
      if (answer.done) throw new Error('The compiler stopped.');
      return JSON.parse(answer.value) as Verdict;
    },
    close: () => child.stdin.end(),
  };
}
