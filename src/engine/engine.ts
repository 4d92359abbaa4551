/** The one way from a transform to a plan: say what each name must mean, edit, bind again, compare. */
import { compareText, uniqueBy } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Solution } from '../solution/solution.js';
import { outcomeOf } from './outcome.js';
import { moveFiles } from './moves.js';
import type { FileChange, Plan, RewriteOptions } from './plan.js';
import type { Proposal, Transform } from './proposal.js';
import { Rounds } from './rounds.js';

/** How many layers of errors, each uncovered by fixing the last, one run works through. */
const MAX_REPEATS = 10;

const verifiedPlans = new WeakSet<Plan>();

export async function rewrite(solution: Solution, transform: Transform, options: RewriteOptions = {}): Promise<Plan> {
  if (solution.workspace.options.withoutDependents) {
    throw new InputError('no edit can be verified in a solution that was opened `withoutDependents`');
  }
  const plans: Plan[] = [];
  let current = await solution.withEveryBranch(transform.readsSnapshot ? 'stable' : 'fewest');
  for (;;) {
    const proposal = transform(current);
    const plan = await settle(current, proposal, options);
    const isLast = !proposal.repeats || plan.files.length === 0 || plans.length === MAX_REPEATS;
    // What a repeat declines, the next proposes again.
    plans.push(isLast ? plan : certified({ ...plan, declined: [] }));
    if (isLast) return combine(plans);
    current = plan.after;
  }
}

/** Plans of which each starts where the last ended, as one. */
export function combine(plans: readonly Plan[]): Plan {
  const isChain = plans.every(
    (plan, at) => isVerified(plan) && (at === 0 || plan.before.workspace.files === plans[at - 1].after.workspace.files),
  );
  if (!isChain || plans.length === 0) throw new Error('only verified plans that follow one another can be combined');
  const { before } = plans[0];
  const { after } = plans[plans.length - 1];
  const origins = new Map<string, string | undefined>();
  for (const { path, movedFrom } of plans.flatMap(({ files }) => files)) {
    origins.set(path, movedFrom ? (origins.get(movedFrom) ?? movedFrom) : origins.get(path));
  }
  const writing = plans.filter(({ files }) => files.length > 0);
  return certified({
    before,
    after,
    files: fileChanges(before, after, origins),
    done: plans.flatMap(({ done }) => done),
    declined: plans.flatMap(({ declined }) => declined),
    notices: uniqueBy(
      plans.flatMap(({ notices }) => notices),
      ({ path, message, line }) => `${path} ${line} ${message}`,
    ),
    verified: writing.reduce((sum, { verified }) => sum + verified, 0),
    unknown: writing.reduce((sum, { unknown }) => sum + unknown, 0),
  });
}

/** Whether the engine made this very plan. */
export function isVerified(plan: Plan): boolean {
  return verifiedPlans.has(plan);
}

async function settle(before: Solution, proposal: Proposal, options: RewriteOptions): Promise<Plan> {
  const rounds = new Rounds(before, proposal, options);
  await rounds.run();
  const fallback = rounds.declined.size > 0 && proposal.fallback?.([...rounds.declined.values()].flat());
  if (fallback) return settle(before, fallback, options);
  const moves = rounds.changes.flatMap(({ moves = [] }) => moves);
  const { after, edited, declined } = await moveFiles(rounds.state.current, moves);
  if (declined.length > 0) {
    return settle(before, { ...proposal, changes: [], declined: [...(proposal.declined ?? []), ...declined] }, options);
  }
  const origins = new Map<string, string | undefined>(
    [...rounds.drafts.paths(), ...edited].map((path) => [path, undefined]),
  );
  for (const { from, to } of moves) origins.set(from, undefined).set(to, from);
  const account = outcomeOf(rounds, proposal);
  const files = fileChanges(before, after, origins);
  return certified({ ...account, before, after, files });
}

/** `origins` has each path that may have changed, with the one that it was moved from. */
function fileChanges(
  before: Solution,
  after: Solution,
  origins: ReadonlyMap<string, string | undefined>,
): FileChange[] {
  return [...origins]
    .filter(([path]) => before.workspace.protectionOf(path) !== 'build-output')
    .map(([path, movedFrom]) => ({
      path,
      movedFrom,
      before: before.workspace.files.read(path),
      after: after.workspace.files.read(path),
    }))
    .filter((file) =>
      file.before && file.after ? Buffer.compare(file.before, file.after) !== 0 : file.before !== file.after,
    )
    .sort((a, b) => compareText(a.path, b.path));
}

function certified(plan: Plan): Plan {
  verifiedPlans.add(Object.freeze(plan));
  return plan;
}
