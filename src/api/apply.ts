import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../base/problems.js';
import type { Proposal, Transform } from '../engine/proposal.js';
import { currentBuild } from '../io/build-id.js';
import type { Workspace } from '../project/workspace.js';
import { provideOwnPackage } from './own-package.js';
import { isObject } from './setting-kinds.js';

/** Imports a user's transform: the default export of an ES module, or `module.exports`. This runs its code. */
export async function loadTransform(path: string): Promise<Transform> {
  if (!existsSync(path)) throw new InputError('there is no such file', path);
  if (currentBuild()) provideOwnPackage(path);
  const { default: transform } = await import(pathToFileURL(path).href).catch((error) => {
    throw failure('the transform could not be loaded', error, path);
  });
  if (typeof transform !== 'function') {
    throw new InputError('the default export must be a function from a solution to a proposal', path);
  }
  return (solution) => {
    let proposal: unknown;
    try {
      proposal = transform(solution);
    } catch (error) {
      throw failure('the transform failed', error, path);
    }
    const fault = faultOf(proposal) ?? placeFault(proposal as Proposal, solution.workspace);
    if (fault) throw new InputError(fault, path);
    return proposal as Proposal;
  };
}

/** The line is that of the innermost call in the transform's own file. */
function failure(what: string, error: unknown, path: string): InputError {
  const { message = String(error), stack = '' } = Object(error) as Partial<Error>;
  const afterPath = stack.split(`${pathToFileURL(path).href}:`)[1] ?? stack.split(`${path}:`)[1];
  return new InputError(`${what}: ${message}`, path, parseInt(afterPath) || undefined);
}

function faultOf(proposal: unknown): string | undefined {
  if (proposal instanceof Promise) {
    proposal.catch(() => {});
    return 'a transform must not be async';
  }
  if (!isObject(proposal) || !Array.isArray(proposal.changes)) return 'a transform must return { changes: [...] }';
  for (const [index, change] of proposal.changes.entries()) {
    if (typeof change?.summary !== 'string' || !isPlace(change.place)) {
      return `changes[${index}] needs a summary and a place: { path, start, end }`;
    }
    const { edits = [] } = change;
    if (!Array.isArray(edits) || !edits.every(isEdit)) {
      return `changes[${index}].edits must be an array of { path, start, end, insert }`;
    }
  }
  return undefined;
}

function placeFault({ changes }: Proposal, workspace: Workspace): string | undefined {
  for (const { path, end } of changes.flatMap(({ place, edits = [] }) => [place, ...edits])) {
    if (!isAbsolute(path)) return `a path must be absolute, as those of solution.paths are: ${path}`;
    if (end > workspace.text(path).text.length) return `offset ${end} is beyond the end of ${path}`;
  }
  return undefined;
}

function isPlace(place: unknown): boolean {
  if (!isObject(place) || typeof place.path !== 'string') return false;
  const [start, end] = [place.start, place.end] as number[];
  return Number.isInteger(start) && Number.isInteger(end) && 0 <= start && start <= end;
}

function isEdit(edit: { insert?: unknown }): boolean {
  return isPlace(edit) && (typeof edit.insert === 'string' || Array.isArray(edit.insert));
}
