import type { Readable, Writable } from 'node:stream';
import type { Ora } from 'ora';
import picocolors from 'picocolors';
import type { Notice } from '../base/problems.js';
import { reportedNotice, type Colors } from '../report/report.js';
import { noticeLine } from '../report/text.js';
import { printable } from '../report/words.js';
import { diskFiles } from '../io/disk.js';
import { spelledPath } from '../io/spelling.js';
import { errorCode } from '../io/system-error.js';

type Stream<T> = T & { readonly isTTY?: boolean; readonly columns?: number };

/** What the command takes from its process. Tests give their own. */
export interface Host {
  readonly stdin: Stream<Readable>;
  readonly stdout: Stream<Writable>;
  readonly stderr: Stream<Writable>;
  readonly env: Readonly<Record<string, string | undefined>>;
  cwd(): string;
}

const CHUNK_LENGTH = 64 * 1024;

/** One output stream. Once its reader has gone, what is printed is dropped and the command runs to its end. */
export class Output {
  readonly colors: Colors;
  readonly isTerminal: boolean;
  /** Why output was lost. A closed pipe, as with `| head`, does not count. */
  failure?: Error;
  private isClosed = false;

  constructor(
    private readonly stream: Stream<Writable>,
    env: Host['env'],
    private readonly beforeWriting: () => void,
  ) {
    this.isTerminal = stream.isTTY === true;
    const isWanted = env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : this.isTerminal && env.TERM !== 'dumb';
    this.colors = picocolors.createColors(isWanted && !env.NO_COLOR);
    // Each write's callback gets the error too, and handles it.
    stream.on('error', () => {});
  }

  /** Takes the lines one at a time, so that a long listing is never held whole. */
  async print(lines: Iterable<string>): Promise<void> {
    let chunk = '';
    for (const line of lines) {
      chunk += `${line}\n`;
      if (chunk.length < CHUNK_LENGTH) continue;
      await this.write(chunk);
      if (this.isClosed) return;
      chunk = '';
    }
    await this.write(chunk);
  }

  write(data: string | Uint8Array): Promise<void> {
    if (this.isClosed || data.length === 0) return Promise.resolve();
    this.beforeWriting();
    return new Promise((resolve) => {
      this.stream.write(data, (error) => {
        if (error && !this.isClosed && errorCode(error) !== 'EPIPE') this.failure = error;
        this.isClosed ||= Boolean(error);
        resolve();
      });
    });
  }
}

export class Terminal {
  readonly cwd: string;
  readonly out: Output;
  readonly err: Output;
  /** What the command has changed on the disk so far, each as a clause. */
  readonly changes: string[] = [];
  private spinner?: Ora;

  constructor(readonly host: Host) {
    this.cwd = spelledPath(diskFiles(), host.cwd(), '.');
    this.out = new Output(host.stdout, host.env, () => this.endProgress());
    this.err = new Output(host.stderr, host.env, () => this.endProgress());
  }

  /** Without this, `progress` shows nothing. In a pipe it shows nothing anyway. */
  async enableProgress(): Promise<void> {
    const { stderr, env } = this.host;
    if (this.spinner || !stderr.isTTY || !stderr.columns || env.TERM === 'dumb' || env.CI) return;
    const { default: ora } = await import('ora');
    // Hiding the cursor and discarding input would each keep Ctrl-C from ending a busy process.
    const color = this.err.colors.isColorSupported && 'cyan';
    this.spinner = ora({ stream: stderr, isEnabled: true, hideCursor: false, discardStdin: false, color });
  }

  progress(status: string): void {
    if (!this.spinner) return;
    this.spinner.text = printable(status);
    // Binding never lets the spinner's own timer run.
    if (this.spinner.isSpinning) this.spinner.render();
    else this.spinner.start();
  }

  endProgress(): void {
    if (this.spinner?.isSpinning) this.spinner.stop();
  }

  /** Exit 2 says that nothing was changed. From here on a failure exits 1, and names this change. */
  recordChange(clause: string): void {
    this.changes.push(clause);
  }

  notify(notices: readonly Notice[]): Promise<void> {
    return this.err.print(notices.map((notice) => noticeLine(reportedNotice(this.cwd, notice), this.err.colors)));
  }
}
