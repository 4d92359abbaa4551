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
  /** A place at which the program also compiles with the planted meaning, while the other names have their old one. */
  secondChoice(planting: Planting): Promise<string | undefined>;
  close(): void;
}

export interface CompilerOptions {
  /** A cref compiles whatever it means, so only a baseline can tell what it should. */
  readonly skipsCrefs?: boolean;
}

export function startCompiler(folder: string, { skipsCrefs }: CompilerOptions): Compiler {
  const child = spawn(`${packageRoot()}/judge/judge`, ['trials', folder], { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async <Answer>({ word, project, place, kind }: Planting, request: object): Promise<Answer> => {
    // A call that becomes static keeps its references, but not their order.
    const mayReorder = kind === 'ambiguous-extension';
    child.stdin.write(`${JSON.stringify({ word, project, planted: place, mayReorder, skipsCrefs, ...request })}\n`);
    const answer = await answers.next();
    if (answer.done) throw new Error('The compiler stopped.');
    return JSON.parse(answer.value) as Answer;
  };
  return {
    judge: (planting, files, isMended) => ask(planting, { files: Object.fromEntries(files), isMended }),
    async secondChoice(planting) {
      const { place, text, qualifier } = planting;
      if (qualifier === undefined) return undefined;
      const { choice } = await ask<{ choice: string | null }>(planting, { files: { [place.path]: text }, qualifier });
      return choice ?? undefined;
    },
    close: () => child.stdin.end(),
  };
}
