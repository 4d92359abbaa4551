import { Readable, Writable } from 'node:stream';
import { main } from '../../src/cli/main.js';
import type { Host } from '../../src/cli/terminal.js';

export interface Outcome {
  readonly exit: number;
  readonly stdout: string;
  readonly stderr: string;
  /** stdout as it was written. */
  readonly bytes: Buffer;
}

/** Runs the command in this process. A string is split into words as a shell would. */
export async function namesake(
  cwd: string,
  line: string | readonly string[],
  host: Partial<Host> = {},
): Promise<Outcome> {
  const [out, err]: Buffer[][] = [[], []];
  const exit = await main(typeof line === 'string' ? wordsOf(line) : line, {
    stdin: Readable.from([]),
    stdout: collector(out),
    stderr: collector(err),
    env: { NAMESAKE_DEBUG: '1' },
    cwd: () => cwd,
    ...host,
  });
  const bytes = Buffer.concat(out);
  return { exit, stdout: bytes.toString(), stderr: Buffer.concat(err).toString(), bytes };
}

export function collector(chunks: Buffer[]): Writable {
  return new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
}

function wordsOf(line: string): string[] {
  return (line.match(/(?:'[^']*'|"[^"]*"|\\.|\S)+/g) ?? []).map((word) =>
    word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3'),
  );
}
