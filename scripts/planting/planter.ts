/** Plants seeded collisions in a repository that compiles, in memory, and has the compiler judge what mends them. */
import { readdirSync } from 'node:fs';
import type { FileBinder } from '../../src/binder/binding.js';
import type { Plan } from '../../src/engine/plan.js';
import { openSolution } from '../../src/solution/open.js';
import type { Solution } from '../../src/solution/solution.js';
import { NodeFlag } from '../../src/syntax/lowered.js';
import { openWorkspace } from '../../src/project/open.js';
import { Random } from '../generator/random.js';
import { startCompiler } from './compiler.js';
import type { Compiler, CompilerOptions, Verdict } from './compiler.js';
import { KINDS, plantAt } from './kinds.js';
import type { Planting } from './kinds.js';

/** How many files are searched for a reference that suits a kind, before another kind is drawn. */
const FILES_TRIED = 40;

export interface Trial {
  readonly planting: Planting;
  readonly solution: Solution;
  /** The compiler's view of the planting, before any repair. */
  readonly verdict: Verdict;
}

export class Planter {
  private readonly binders: readonly FileBinder[];

  private constructor(
    readonly original: Solution,
    private readonly compiler: Compiler,
  ) {
    const { workspace, paths } = original;
    this.binders = paths.filter((path) => !workspace.protectionOf(path)).map((path) => original.bindersOf(path)[0]);
  }

  /** `folder` must have been recorded with `judge record`. */
  static async open(folder: string, options: CompilerOptions = {}): Promise<Planter> {
    const compiler = startCompiler(folder, options);
    // The compiler knows only the projects that were recorded, and can confirm no finding in another.
    const records = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
      path.endsWith('judge.args'),
    );
    const paths = [...new Set(records.map((path) => path.replace(/(^|\/)obj\/.*/, '') || '.'))];
    const isBesideProjects = paths.every((path) => !path.endsWith('judge.args'));
    const workspace = openWorkspace({ cwd: folder, paths: isBesideProjects ? paths : undefined });
    // The cache is keyed by the build in dist/, which may be older than this script's code.
    const solution = await openSolution(workspace, { cache: false, jobs: 1 });
    return new Planter(await solution.withEveryBranch(), compiler);
  }

  /** The same seed gives the same planting. Undefined where it has no effect, or does not compile in itself. */
  async plant(seed: number): Promise<Trial | undefined> {
    const planting = this.draw(new Random(seed));
    if (!planting) return undefined;
    const { place, text } = planting;
    const verdict = await this.compiler.judge(planting, new Map([[place.path, text]]), false);
    const isNewFile = place.end - place.start === text.length;
    const isFaulty = verdict.errors.some(
      ({ path, code }) => (isNewFile && path === place.path) || isRedeclaration(code),
    );
    if (isFaulty || verdict.errors.length + verdict.captured.length === 0) return undefined;
    const { workspace } = this.original;
    const bytes = isNewFile ? Buffer.from(text) : workspace.text(place.path).encode(text);
    return { planting, verdict, solution: await this.original.with(new Map([[place.path, bytes]])) };
  }

  /** The compiler's view of a planting after a plan's edits. */
  judge({ planting }: Trial, { files, after }: Plan): Promise<Verdict> {
    const paths = [planting.place.path, ...files.map((each) => each.path)].filter((path) => path.endsWith('.cs'));
    return this.compiler.judge(planting, new Map(paths.map((path) => [path, after.workspace.text(path).text])), true);
  }

  secondChoice({ planting }: Trial): Promise<string | undefined> {
    return this.compiler.secondChoice(planting);
  }

  close(): void {
    this.compiler.close();
  }

  private draw(random: Random): Planting | undefined {
    const pick = <T>(items: readonly T[]): T | undefined => random.pick(items);
    const kind = pick(Object.keys(KINDS)) ?? '';
    for (let tries = 0; tries < FILES_TRIED; tries++) {
      const binder = pick(this.binders);
      if (!binder || binder.compilation.isSynthetic) continue;
      const { syntax } = binder;
      const offset = random.between(0, syntax.nodeCount - 1);
      for (let step = 0; step < syntax.nodeCount; step++) {
        const node = (offset + step) % syntax.nodeCount;
        if (!syntax.isName(node) || syntax.has(node, NodeFlag.InCref)) continue;
        const planting = plantAt(kind, { workspace: this.original.workspace, binder, node, pick });
        if (planting) return planting;
      }
    }
    return undefined;
  }
}

function isRedeclaration(code: string): boolean {
  return ['CS0101', 'CS0102', 'CS0111', 'CS0542'].includes(code);
}
