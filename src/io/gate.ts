import { spawn, type ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

const STDERR = 2;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';
/** How long the gate's processes have to clean up before they are killed. */
const GRACE_MS = 2_000;
const POLL_MS = 20;
/** A gate that started before its watcher would outlive a `kill -9` between the two. */
const AWAIT_WATCHER = 'read -r _ || exit; exec </dev/null;';

/**
 * Runs a command line in the shell, with its output on stderr, and tells whether it succeeded. On `signal` it ends the
 * shell and all that the shell started, and returns only then, so that none of them writes after the write is taken back.
 */
export async function passesGate(command: string, cwd: string, signal?: AbortSignal): Promise<boolean> {
  if (signal?.aborted) return false;
  const shell = HAS_PROCESS_GROUPS
    ? spawn(`${AWAIT_WATCHER} ${command}`, { cwd, shell: true, detached: true, stdio: ['pipe', STDERR, STDERR] })
    : spawn(command, { cwd, shell: true, stdio: ['ignore', STDERR, STDERR] });
  const { pid } = shell;
  if (pid === undefined) return succeeds(shell);
  const release = HAS_PROCESS_GROUPS ? tieToThisProcess(pid) : undefined;
  shell.stdin?.on('error', () => {}).end('\n');
  let ending: Promise<unknown> | undefined;
  const end = (): unknown => (ending = HAS_PROCESS_GROUPS ? endGroup(pid) : endTree(pid));
  signal?.addEventListener('abort', end);
  const isPassed = await succeeds(shell);
  signal?.removeEventListener('abort', end);
  await ending;
  release?.();
  return isPassed;
}

function succeeds(child: ChildProcess): Promise<boolean> {
  return new Promise((resolve) => child.on('error', () => resolve(false)).on('exit', (code) => resolve(code === 0)));
}

/** A group of its own would outlive a `kill -9` of ours. So a watcher kills it if our pipe closes without a line. */
function tieToThisProcess(group: number): () => void {
  const script = `read -r line || kill -s KILL -- -${group}`;
  const watcher = spawn(script, { shell: true, detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
  watcher.on('error', () => {}).stdin?.on('error', () => {});
  return () => void watcher.stdin?.end('\n');
}

async function endGroup(group: number): Promise<void> {
  signalGroup(group, 'SIGTERM');
  for (let waited = 0; waited < GRACE_MS && signalGroup(group, 0); waited += POLL_MS) await sleep(POLL_MS);
  signalGroup(group, 'SIGKILL');
}

/** False where no process is left in it. */
function signalGroup(group: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-group, signal);
  } catch {
    return false;
  }
}

function endTree(pid: number): Promise<boolean> {
  return succeeds(spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore' }));
}
