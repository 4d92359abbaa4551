/**
 * One writer at a time. Each leaves a claim named after its process, then looks for others' claims, so that a claim
 * left by a killed process can be passed over without a race to take it away.
 *
 * `proper-lockfile` goes by a lock's age alone: it hands the lock of a suspended writer (Ctrl-Z) to a second one, and
 * keeps `undo` out after a kill until the lock has aged.
 */
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../base/problems.js';
import { ensureStateFolder, stateFolder } from '../state-folder.js';
import { errorCode } from '../system-error.js';
import { entryAt, remove } from './files.js';

const ATTEMPTS = 20;
const HEARTBEAT_MS = 5_000;
/** A process on another machine, or in a container, can only be known to live by its heartbeat. */
const SILENCE_MS = 30_000;

const HOST = encodeURIComponent(hostname());
const CLAIM = /^(\d+)-\w+@(.*)\.lock$/;

const ownClaims = new Set<string>();

export async function withLock<T>(root: string, work: () => Promise<T>): Promise<T> {
  const claim = `${ensureStateFolder(root)}/${process.pid}-${randomBytes(4).toString('hex')}@${HOST}.lock`;
  const heartbeat = setInterval(() => fs.utimes(claim, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  ownClaims.add(claim);
  try {
    await acquire(root, claim);
    return await work();
  } finally {
    clearInterval(heartbeat);
    ownClaims.delete(claim);
    try {
      remove(claim);
    } catch {
      // It is stale from here on, and must not turn a finished write into a failure.
    }
  }
}

export function isLocked(root: string): boolean {
  return claimsIn(root).some(isLive);
}

async function acquire(root: string, claim: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    fs.writeFileSync(claim, '', { flag: 'wx' });
    const others = claimsIn(root).filter((other) => other !== claim);
    const liveClaim = others.find(isLive);
    if (!liveClaim) return others.forEach((stale) => remove(stale));
    remove(claim);
    if (attempt === ATTEMPTS) {
      throw new InputError(
        'another namesake is writing here. Wait for it, or if none runs, delete this lock',
        liveClaim,
      );
    }
    await sleep(50 + Math.random() * 100);
  }
}

function claimsIn(root: string): string[] {
  const folder = stateFolder(root);
  return fs
    .readdirSync(folder)
    .filter((name) => CLAIM.test(name))
    .map((name) => `${folder}/${name}`);
}

function isLive(claim: string): boolean {
  const [, pid, host] = CLAIM.exec(claim.slice(claim.lastIndexOf('/') + 1)) ?? [];
  if (host !== HOST) return Date.now() - (entryAt(claim)?.mtimeMs ?? 0) < SILENCE_MS;
  if (Number(pid) === process.pid) return ownClaims.has(claim);
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
