/** The real compiler, as one long-lived process of the judge. */
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { packageRoot } from '../../src/base/package-root.js';
import type { Location } from '../../src/report/report.js';
import { isRemovable } from './program.js';
import type { Program } from './program.js';

/** An error, or a warning about a cref or a duplicate type. */
export interface CompilerError extends Location {
  readonly endColumn: number;
  readonly code: string;
  readonly message: string;
}

export interface Verdict {
  readonly errors: readonly CompilerError[];
  readonly agreed: number;
  readonly wrong: readonly string[];
  readonly missed: readonly string[];
  readonly invented: readonly string[];
  /** `id` is a dotted name without its `T:` or `M:`, or `local:NAME`. */
  readonly meanings: readonly (Location & { readonly id: string; readonly assembly: string })[];
}

interface Emitted extends Pick<Verdict, 'errors'> {
  readonly lines: readonly string[];
}

/** A source type that beats a referenced one is only a warning. */
export function isFault({ code }: CompilerError): boolean {
  return code !== 'CS0436';
}

export class Compiler {
  private judgeProcess;

  /** `generated` serves `judge`, and `emitted` serves `emit`. Both can `prune`. */
  constructor(private readonly command: 'generated' | 'emitted' = 'generated') {
    this.judgeProcess = start(command);
  }

  /** What a program compiles to, with and without the symbol `X`: hashes, or a listing of its members and code. */
  async emit(files: Program, want?: 'hash' | 'listing'): Promise<Emitted> {
    const answer = await this.ask<Emitted | { crash: string }>({ files, want });
    if (!('crash' in answer)) return answer;
    return { errors: [{ file: '', line: 0, code: 'crash', message: answer.crash } as CompilerError], lines: [] };
  }

  /** Holds the rows of `bindings` against the compiler. Undefined where the compiler itself crashes. */
  judge(files: Program, rows: readonly object[]): Promise<Verdict | undefined> {
    return this.verdictOn({ files, rows: rows.map((row) => JSON.stringify(row)) });
  }

  /** Takes out the lines with errors until the program compiles. Undefined if an error is on a line that must stay. */
  async prune(program: Program): Promise<Program | undefined> {
    for (let files = program; ;) {
      const errors = (await this.verdictOn({ files }))?.errors.filter(isFault);
      if (!errors) return undefined;
      if (errors.length === 0) return files;
      const pruned = withoutLines(files, errors);
      if (JSON.stringify(pruned) === JSON.stringify(files)) return undefined;
      files = pruned;
    }
  }

  close(): void {
    this.judgeProcess.stdin.end();
  }

  private async verdictOn(request: object): Promise<Verdict | undefined> {
    const answer = await this.ask<Verdict | { crash: string }>(request);
    return 'crash' in answer ? undefined : answer;
  }

  private async ask<Answer>(request: object): Promise<Answer> {
    this.judgeProcess.stdin.write(`${JSON.stringify(request)}\n`);
    const answer = await this.judgeProcess.answers.next();
    if (!answer.done) return JSON.parse(answer.value) as Answer;
    // Some cycles of base classes overflow Roslyn's stack, which no handler survives. A few programs have no error, and no image either.
    const complaint = await this.judgeProcess.complaint;
    const crash = /^Stack overflow|BadImageFormatException/.exec(complaint)?.[0];
    if (!crash) throw new Error(`the judge has stopped:\n${complaint}`);
    this.judgeProcess = start(this.command);
    return { crash } as Answer;
  }
}

function start(command: string) {
  const { stdin, stdout, stderr } = spawn(join(packageRoot(), 'judge/judge'), [command]);
  return { stdin, answers: createInterface({ input: stdout })[Symbol.asyncIterator](), complaint: text(stderr) };
}

/** An error on a type's own line is blamed on the next, where its base list stands. */
export function withoutLines(program: Program, errors: readonly Location[]): Program {
  return Object.fromEntries(
    Object.entries(program).map(([path, text]) => {
      const lines = text.split('\n');
      const faulty = errors
        .filter(({ file }) => file === path)
        .map(({ line }) => (isRemovable(lines[line - 1]) ? line - 1 : line));
      const kept = lines.filter((line, at) => !faulty.includes(at) || !isRemovable(line));
      return [path, withoutStrayPreambles(kept).join('\n')];
    }),
  );
}

/** An attribute or a doc comment cannot stand last in a body. */
export function withoutStrayPreambles(lines: readonly string[]): string[] {
  const isPreamble = (line: string): boolean => /^\s*(\[|\/\/\/)/.test(line);
  return lines.filter(
    (line, at) =>
      !isPreamble(line) ||
      lines
        .slice(at)
        .find((next) => !isPreamble(next))
        ?.trim() !== '}',
  );
}
