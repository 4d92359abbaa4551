/** The two halves of `migrate` that touch the disk: the snapshot kept around a command, and the recipe's file. */
import { rmSync } from 'node:fs';
import { InputError } from '../base/problems.js';
import { didYouMean } from '../base/suggest.js';
import type { Snapshot } from '../baseline/snapshot.js';
import { readJsonFile } from '../io/json-file.js';
import { ensureStateFolder } from '../io/state-folder.js';
import { causeOf } from '../io/system-error.js';
import { entryAt } from '../io/write/files.js';
import { isObject } from './setting-kinds.js';
import { saveSnapshot } from './snapshot.js';

const RECIPE_VERSION = 1;
const RECIPE_KEYS = ['$schema', 'version', 'description', 'steps'];

/** A snapshot in `.namesake/`, from which a migration that stopped half way can go on. */
export class KeptSnapshot {
  readonly path: string;

  /** It takes a new name: an earlier migration's snapshot may be all that knows the old meanings. */
  constructor(
    private readonly root: string,
    readonly snapshot: Snapshot,
  ) {
    const folder = this.ensureFolder();
    let number = 1;
    while (entryAt(`${folder}/migrate-${number}.snapshot`)) number++;
    this.path = `${folder}/migrate-${number}.snapshot`;
    saveSnapshot(snapshot, this.path);
  }

  /** A command such as `git clean` may have removed it. */
  renew(): void {
    this.ensureFolder();
    if (!entryAt(this.path)) saveSnapshot(this.snapshot, this.path);
  }

  discard(): void {
    rmSync(this.path, { force: true });
  }

  private ensureFolder(): string {
    try {
      return ensureStateFolder(this.root);
    } catch (error) {
      throw error instanceof InputError
        ? error
        : new InputError(`cannot keep a snapshot: ${causeOf(error)}`, this.root);
    }
  }
}

export interface RecipeStep {
  /** What follows `namesake` on a command line. */
  readonly words: readonly string[];
  /** `step 2 (rename A B)`. */
  readonly title: string;
  /** An error that names the recipe, the line and the step. */
  error(message: string): InputError;
}

export async function readRecipe(path: string): Promise<RecipeStep[]> {
  const { value, errorAt } = await readJsonFile(path);
  if (!isObject(value)) throw errorAt([], 'a recipe must be a JSON object with `steps`');
  const { version = RECIPE_VERSION, steps } = value;
  if (Number(version) > RECIPE_VERSION) {
    throw errorAt(['version'], `this recipe has version ${version}, and needs a newer namesake`);
  }
  if (version !== RECIPE_VERSION) throw errorAt(['version'], `\`version\` must be ${RECIPE_VERSION}`);
  const stray = Object.keys(value).find((key) => !RECIPE_KEYS.includes(key));
  if (stray !== undefined) throw errorAt([stray], `a recipe has no \`${stray}\`.${didYouMean(stray, RECIPE_KEYS)}`);
  if (!Array.isArray(steps) || steps.length === 0)
    throw errorAt(['steps'], '`steps` must be an array of one or more steps');
  return steps.map((words: unknown, index) => {
    if (!Array.isArray(words) || words.length === 0 || !words.every((word) => typeof word === 'string')) {
      throw errorAt(['steps', index], `step ${index + 1} must be an array of words, such as ["usings", "outside"]`);
    }
    const title = `step ${index + 1} (${words.join(' ')})`;
    return { words, title, error: (message) => errorAt(['steps', index], `${title}: ${message}`) };
  });
}
