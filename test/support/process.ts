/** The built command as a process of its own, for what cannot be seen from inside: signals, pipes and terminals. */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { packageRoot } from '../../src/base/package-root.js';

export const BIN = `${packageRoot()}/bin/namesake.js`;

export class Running {
  /** stdout and stderr together. */
  output = '';
  /** The exit code, or the name of the signal that ended it. */
  readonly ended: Promise<number | string | null>;
  readonly child: ChildProcessWithoutNullStreams;
  private seen = 0;

  constructor(cwd: string, [program, ...args]: readonly string[], env: NodeJS.ProcessEnv = {}) {
    const plain = { CI: undefined, NO_COLOR: undefined, FORCE_COLOR: undefined, TERM: 'xterm' };
    this.child = spawn(program, args, { cwd, env: { ...process.env, ...plain, ...env } });
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (chunk) => (this.output += chunk));
    this.ended = new Promise((resolve, reject) => {
      this.child.on('error', reject).on('close', (code, signal) => resolve(signal ?? code));
    });
  }

  /** Waits until `text` is printed, after whatever was waited for last. */
  async sees(text: string): Promise<void> {
    let isOver = false;
    void this.ended.then(() => (isOver = true));
    while (!this.output.includes(text, this.seen)) {
      if (isOver) throw new Error(`it ended without printing '${text}':\n${this.output}`);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    this.seen = this.output.indexOf(text, this.seen) + text.length;
  }

  async answers(prompt: string, keys: string): Promise<void> {
    await this.sees(prompt);
    this.child.stdin.write(keys);
  }
}

export function start(cwd: string, args: readonly string[], env?: NodeJS.ProcessEnv): Running {
  return new Running(cwd, [process.execPath, BIN, ...args], env);
}

/** In a real pseudo-terminal, which `script` provides. */
export function startInTerminal(cwd: string, words: string, env?: NodeJS.ProcessEnv): Running {
  const line = `stty cols 100 rows 40; exec '${process.execPath}' '${BIN}' ${words}`;
  const args = process.platform === 'darwin' ? ['-q', '/dev/null', 'sh', '-c', line] : ['-qec', line, '/dev/null'];
  return new Running(cwd, ['script', ...args], env);
}
