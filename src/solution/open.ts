import { compareText, getOrAdd, uniqueBy } from '../base/collections.js';
import type { Notice } from '../base/problems.js';
import type { Compilation, FileBinder } from '../binder/binding.js';
import type { FileChanges } from '../io/file-source.js';
import { isProjectUsingsPath } from '../project/project-usings.js';
import type { Workspace } from '../project/workspace.js';
import { compile } from './compile.js';
import type { Compiled, CompileJob } from './compile.js';
import { syntheticConfigurations } from './synthetic-configurations.js';
import type { Coverage, Solution, SolutionOptions } from './solution.js';
import { Sources } from './sources.js';
import { targetsOf } from './targets.js';
import type { SyntheticConfiguration } from './targets.js';
import { writtenPath } from '../base/paths.js';
import type { PlannedMoves } from './markup.js';

export function openSolution(workspace: Workspace, options: SolutionOptions = {}): Promise<Solution> {
  const sources = new Sources(workspace);
  return open({ workspace, options, sources, earlier: new Map(), changed: new Set(), moves: new Map() }, []);
}

async function open(job: CompileJob, configurations: readonly SyntheticConfiguration[]): Promise<Solution> {
  const compiled = await compile(targetsOf(job.workspace.projects, configurations), job);
  const projections = new Map([...compiled.values()].flatMap(({ markup }) => [...markup.projections]));
  const workspace = projections.size > 0 ? job.workspace.withProjections(projections) : job.workspace;
  return new OpenSolution(workspace, job.options, job.sources, configurations, compiled, job.moves);
}

class OpenSolution implements Solution {
  readonly compilations: readonly Compilation[];
  private sortedPaths?: readonly string[];
  private compilers?: Map<string, Compilation[]>;
  private readonly complete: Partial<Record<Coverage, Promise<Solution>>> = {};

  constructor(
    readonly workspace: Workspace,
    readonly options: SolutionOptions,
    private readonly sources: Sources,
    private readonly configurations: readonly SyntheticConfiguration[],
    private readonly compiled: ReadonlyMap<string, Compiled>,
    private readonly moves: PlannedMoves,
  ) {
    this.compilations = [...compiled.values()].map(({ compilation }) => compilation);
  }

  get notices(): readonly Notice[] {
    const all = [...this.workspace.notices, ...[...this.compiled.values()].flatMap(({ notices }) => notices)];
    return uniqueBy(all, ({ path, line, message }) => `${path}:${line}: ${message}`);
  }

  get paths(): readonly string[] {
    return (this.sortedPaths ??= [...this.compilersByPath().keys()]
      .filter((path) => !isProjectUsingsPath(path))
      .sort(compareText));
  }

  documentsOf(path: string): readonly string[] {
    return this.paths.filter((each) => writtenPath(each) === path);
  }

  bindersOf(path: string): readonly FileBinder[] {
    return (
      this.compilersByPath()
        .get(path)
        ?.map((compilation) => compilation.binderOf(path)) ?? []
    );
  }

  withEveryBranch(coverage: Coverage = 'stable'): Promise<Solution> {
    return (this.complete[coverage] ??= this.addSyntheticConfigurations(coverage));
  }

  with(changes: FileChanges, moves: PlannedMoves = new Map()): Promise<Solution> {
    const workspace = this.workspace.with(changes);
    const sources = this.sources.with(workspace, changes.keys());
    return open(
      { workspace, sources, options: this.options, earlier: this.compiled, changed: changes, moves },
      this.configurations,
    );
  }

  private compilersByPath(): Map<string, Compilation[]> {
    if (this.compilers) return this.compilers;
    this.compilers = new Map();
    for (const compilation of this.compilations) {
      for (const path of compilation.files.keys()) getOrAdd(this.compilers, path, () => []).push(compilation);
    }
    return this.compilers;
  }

  private async addSyntheticConfigurations(coverage: Coverage): Promise<Solution> {
    const { workspace, sources, options, moves } = this;
    const added = syntheticConfigurations(this.compilations, sources, this.configurations, coverage);
    if (added.length === 0) return this;
    const job = { workspace, sources, options, earlier: this.compiled, changed: new Set<string>(), moves };
    return open(job, [...this.configurations, ...added]);
  }
}
