/**
 * A synthetic configuration borrows the references and most symbols of one framework. So it may combine what the project
 * file keeps apart, such as net8.0's `System.Func` and the polyfill under `#if NET20`. An error there is in no build.
 */
import { getOrAdd } from '../../base/collections.js';
import type { Place } from '../../base/span.js';
import type { Compilation } from '../../binder/binding.js';
import { isProjectUsingsPath } from '../../project/project-usings.js';
import type { Solution } from '../../solution/solution.js';
import type { Import, Symbol } from '../../symbols/symbol.js';
import { branchesOf } from '../../syntax/preprocess/branches.js';
import type { Branch } from '../../syntax/preprocess/branches.js';
import { not, satisfy } from '../../syntax/preprocess/condition.js';
import type { Condition } from '../../syntax/preprocess/condition.js';
import { scanDirectives } from '../../syntax/preprocess/directives.js';
import { symbolsNamed } from './full-names.js';
import type { Sighting } from './occurrences.js';

/** A framework of a project, under any values of the symbols that do not tell its frameworks apart. */
interface Build {
  readonly compilation: Compilation;
  /** Undefined where that depends on such a symbol. */
  compiles(place: Pick<Place, 'path' | 'start'>): boolean | undefined;
}

const branches = new WeakMap<object, readonly Branch[]>();
const builds = new WeakMap<Solution, Map<string, Build[]>>();

/** Whether no framework that may compile the name has two of these types at once. */
export function neverMeet(solution: Solution, sighting: Sighting, candidates: readonly Symbol[]): boolean {
  const { assembly } = sighting.binder.compilation;
  const mayHave = (build: Build, symbol: Symbol): boolean => {
    if (symbol.kind !== 'type') return true;
    if (symbol.assembly === assembly)
      return symbol.origins().some(({ place }) => !place || build.compiles(place) !== false);
    const { compilation } = build;
    if (symbol.assembly.kind === 'source' || compilation.project.gaps.length > 0) return true;
    return symbolsNamed(compilation, symbol.fullName).length > 0;
  };
  return buildsWith(solution, sighting).every((build) => candidates.filter((each) => mayHave(build, each)).length < 2);
}

/** Whether each framework that may compile the name is sure to have one of these directives. */
export function alwaysHasOneOf(solution: Solution, sighting: Sighting, imports: readonly Import[]): boolean {
  return buildsWith(solution, sighting).every((build) =>
    imports.some(
      ({ path, directive: { start } }) =>
        !isProjectUsingsPath(path) && build.compilation.files.has(path) && build.compiles({ path, start }) === true,
    ),
  );
}

/** All of them, for a name that none compiles. */
function buildsWith(solution: Solution, { binder, node }: Sighting): Build[] {
  const { path } = binder.compilation.project;
  const known = getOrAdd(builds, solution, () => new Map<string, Build[]>());
  const all = getOrAdd(known, path, () => buildsOf(solution, path));
  const live = all.filter((build) => build.compiles({ path: binder.path, start: binder.syntax.start(node) }) !== false);
  return live.length > 0 ? live : all;
}

function buildsOf({ compilations, workspace }: Solution, projectPath: string): Build[] {
  const own = compilations.filter(({ key, project }) => key === project.id && project.path === projectPath);
  const real = own.filter(({ isSynthetic }) => !isSynthetic).map(({ project }) => new Set(project.symbols));
  const varying = real.flatMap((symbols) => [...symbols]).filter((symbol) => real.some((each) => !each.has(symbol)));
  return own.map((compilation) => {
    const values = new Map(varying.map((symbol) => [symbol, compilation.project.symbols.includes(symbol)]));
    const mayHold = (condition: Condition): boolean => satisfy(condition, values, () => false) !== undefined;
    return {
      compilation,
      compiles({ path, start }) {
        const source = workspace.text(path);
        const all = getOrAdd(branches, source, () => branchesOf(scanDirectives(source.text)));
        const condition = all.findLast((branch) => branch.start < start)?.ofText ?? true;
        return mayHold(condition) && (mayHold(not(condition)) ? undefined : true);
      },
    };
  });
}
