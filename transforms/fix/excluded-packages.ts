/**
 * .NET 10 and the package System.Linq.Async both have `System.Linq.AsyncEnumerable`, and no using tells the two apart.
 * One `ExcludeAssets="compile"` ends all of a project's ambiguous calls, where an extern alias takes an edit of each.
 */
import { groupBy } from '../../src/base/index.js';
import type { AssemblySymbol, TypeSymbol } from '../../src/binder/index.js';
import { decide, isValid } from '../../src/diagnostics/index.js';
import type { Collision, Decision, Diagnosed, Hints, Option } from '../../src/diagnostics/index.js';
import { excludeFromCompilation } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Change } from '../../src/engine/proposal.js';
import { intentOf } from './intent.js';

interface Exclusion {
  readonly problem: Diagnosed;
  readonly collision: Collision;
  readonly decision: Decision;
  /** The package's, which goes. */
  readonly assembly: AssemblySymbol;
}

/** Replaces the changes that one exclusion makes needless. They are its fallback, for a package that is still in use. */
export function withExcludedPackages(
  { workspace }: Solution,
  changes: readonly Change[],
  problems: readonly Diagnosed[],
  hints: Hints,
): readonly Change[] {
  const exclusions = problems.flatMap((problem) => exclusionFor(problem, hints) ?? []);
  const groups = groupBy(
    exclusions,
    ({ problem, assembly }) => `${problem.binder.compilation.project.path} ${assembly.package}`,
  );
  let rest = changes;
  const added = [...groups.values()].flatMap((group): Change | [] => {
    const [{ problem, assembly }] = group;
    const { project } = problem.binder.compilation;
    const reference = project.assemblies.find(({ path }) => path === assembly.path);
    const isServed = ({ place }: Change): boolean =>
      group.some(({ problem: { binder, span } }) => binder.path === place.path && span.start === place.start);
    const replaced = rest.filter(isServed);
    const edits =
      reference && group.some(({ collision }) => collision.use)
        ? excludeFromCompilation(workspace, project, reference)
        : [];
    if (edits.length === 0 || replaced.length === 0) return [];
    rest = rest.filter((change) => !isServed(change));
    return {
      summary: `sets ExcludeAssets="compile" on the package ${assembly.package?.split('/')[0]}`,
      place: edits[0],
      rule: problem.rule,
      edits,
      intents: group.map((each) => intentOf(each.collision, each.decision, each.problem.rule)),
      fallback: () => ({ ...replaced[0], intents: replaced.flatMap(({ intents = [] }) => intents) }),
    };
  });
  return [...rest, ...added];
}

function exclusionFor(problem: Diagnosed, hints: Hints): Exclusion | undefined {
  const collision = problem.cure.kind === 'respell' ? problem.cure.collision : undefined;
  const decision = collision?.kind === 'ambiguous' && collision.candidates.length === 2 && decide(collision, hints);
  if (!decision) return undefined;
  const other = collision.candidates.find((each) => each !== decision.option);
  const [chosen, rejected] = [classOf(decision.option), other && classOf(other)];
  if (!other || !chosen || chosen.fullName !== rejected?.fullName || chosen.assembly === rejected.assembly)
    return undefined;
  if (rejected.assembly.package && rejected.assembly.kind === 'library') {
    return { problem, collision, decision, assembly: rejected.assembly };
  }
  // A class that the framework has taken over from a package is the old one's successor.
  const isTakenOver = decision.by === 'baseline' && chosen.assembly.package && rejected.assembly.kind === 'framework';
  return isTakenOver && isValid(other)
    ? { problem, collision, decision: { ...decision, option: other }, assembly: chosen.assembly }
    : undefined;
}

function classOf({ symbol }: Option): TypeSymbol | undefined {
  return symbol.kind === 'member' ? symbol.container : symbol.kind === 'type' ? symbol : undefined;
}
