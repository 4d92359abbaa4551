import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

export interface Measure {
  readonly seconds: number;
  /** User and system time of all threads. Other programs on the machine disturb it less than `seconds`. */
  readonly processorSeconds: number;
  /** The peak of the largest single process. */
  readonly megabytes: number;
  /** The last line that it printed. */
  readonly summary: string;
}

export interface Run {
  readonly command: readonly string[];
  readonly cwd: string;
  /** The exit codes that mean it did its job. */
  readonly exits: readonly number[];
  readonly env?: NodeJS.ProcessEnv;
  /** Not timed. */
  readonly before?: () => void;
  readonly after?: () => void;
}

const TIME = '/usr/bin/time';
const IS_MAC = process.platform === 'darwin';

export function measureOnce({ command, cwd, exits, env, before, after }: Run): Measure {
  if (!existsSync(TIME)) throw new Error(`${TIME} is needed to measure peak memory: install the package \`time\`.`);
  before?.();
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    TIME,
    [...(IS_MAC ? ['-l'] : ['-q', '-f', '%U user %S sys %M maximum resident']), ...command],
    { cwd, env: { ...process.env, ...env }, encoding: 'utf8', maxBuffer: 2 ** 30 },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status === null || !exits.includes(status)) {
    throw new Error(`${command.join(' ')} ended with ${status}:\n${stdout.slice(-2000)}${stderr.slice(-2000)}`);
  }
  after?.();
  const peak = Number(/(\d+) +maximum resident/.exec(stderr)?.[1]);
  const [, user, system] = /([\d.]+) user +([\d.]+) sys/.exec(stderr) ?? [];
  return {
    seconds,
    processorSeconds: Number(user) + Number(system),
    megabytes: peak / (IS_MAC ? 2 ** 20 : 2 ** 10),
    summary: stdout.trim().split('\n').at(-1) ?? '',
  };
}

/** The median times and the highest peak. */
export function summarize(measures: readonly Measure[]): Measure & { fastest: number; slowest: number } {
  const all = measures.toSorted((a, b) => a.seconds - b.seconds);
  return {
    ...all[Math.floor(all.length / 2)],
    processorSeconds: measures.map((each) => each.processorSeconds).sort((a, b) => a - b)[Math.floor(all.length / 2)],
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
    fastest: all[0].seconds,
    slowest: all[all.length - 1].seconds,
  };
}
