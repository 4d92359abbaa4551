/** Edit, bind again, compare, repair: until every name holds, giving up the changes for which that fails. */
import { getOrAdd, groupBy, uniqueBy } from '../base/collections.js';
import { withProgress } from '../base/progress.js';
import type { Solution } from '../solution/solution.js';
import { markupObstacle, protectionOf, refusals } from './admission.js';
import { blame, isWide } from './blame.js';
import { Drafts, pathsWrittenBy } from '../edit/drafts.js';
import { parsedFile } from '../edit/usings/editor.js';
import { VerificationState } from './verify/state.js';
import type { RewriteOptions } from './plan.js';
import type { Change, Declined, Intent, Proposal } from './proposal.js';
import { dueMismatches, repairFile, Stage, stageOf } from './repair/file.js';
import type { Repair, RepairContext } from './repair/repair.js';
import { RepairLog } from './repair/log.js';
import { SymbolKeys } from './verify/symbol-keys.js';
import type { VerificationContext } from './verify/comparison.js';
import { unreadRisks } from './verify/unread.js';
import { faultOf, release } from './verify/verdict.js';
import type { Fault, FileVerdict } from './verify/verdict.js';
import { isProjectedPath } from '../base/paths.js';
import type { FileEdits } from '../edit/edit.js';
import { writtenEdits } from '../edit/projected/edits.js';

/** Far more than any real rewrite needs: a round repairs one stage of every file at once. */
const MAX_ROUNDS = 100;

export class Rounds {
  readonly drafts: Drafts;
  readonly log = new RepairLog();
  readonly declined = new Map<Change, readonly Declined[]>();
  readonly state: VerificationState;
  /** What `--allow-unknown` let pass. */
  unverified: readonly Fault[] = [];
  changes: readonly Change[] = [];
  private readonly keys: Pick<VerificationContext, 'oldKeys' | 'newKeys'>;
  private context: VerificationContext;

  constructor(
    readonly before: Solution,
    private readonly proposal: Proposal,
    private readonly options: RewriteOptions,
  ) {
    this.drafts = new Drafts(before.workspace);
    this.state = new VerificationState(before, this.drafts);
    this.keys = { oldKeys: new SymbolKeys(proposal.renamed), newKeys: new SymbolKeys() };
    this.context = this.currentContext();
  }

  async run(): Promise<void> {
    this.adopt(this.proposal.changes);
    this.restart(undefined);
    for (let round = 1; ; round++) {
      const moves = this.changes.flatMap(({ moves = [] }) => moves);
      await this.state.update(this.context, new Map(moves.map(({ from, to }) => [from, to])));
      const { repairs, faults } = this.plan();
      if (round > MAX_ROUNDS && repairs.length + faults.length > 0) this.giveUp('the repairs did not come to rest');
      else if (repairs.length > 0) this.apply(repairs);
      else if (faults.length > 0) this.backtrack(faults);
      else if (!this.state.reopenStale(this.context)) return;
    }
  }

  /** Keeps the changes that may be applied, and replaces each of the others by its fallback, if it has one. */
  private adopt(changes: readonly Change[]): void {
    const refused = refusals(this.before, this.proposal, changes);
    if (refused.size > 0) return this.adopt(this.without(changes, refused));
    const isRefused = this.declined.size + (this.proposal.declined?.length ?? 0) > 0;
    this.changes = this.proposal.isAllOrNothing && isRefused ? [] : changes;
    this.context = this.currentContext();
  }

  private without(changes: readonly Change[], failed: ReadonlyMap<Change, readonly Declined[]>): Change[] {
    return changes.flatMap((change) => {
      const failures = failed.get(change);
      const successor = failures ? change.fallback?.(failures) : change;
      if (failures && !successor) this.declined.set(change, failures);
      return successor ?? [];
    });
  }

  /** Puts files (or all) back to the changes' own edits, with no repairs. */
  private restart(paths: ReadonlySet<string> | undefined): void {
    // The edits to one `_Imports.razor` may come from many files, so markup cannot be put back file by file.
    const involved = [
      ...(paths ?? []),
      ...this.changes.flatMap(pathsWrittenBy),
      ...this.log.all().map(({ path }) => path),
    ];
    const isLocal = paths !== undefined && !involved.some(isProjectedPath);
    const isRestarted = (path: string): boolean => !isLocal || paths.has(path);
    for (const path of this.drafts.paths().filter(isRestarted)) this.drafts.discard(path);
    this.log.forget(isRestarted);
    this.drafts.apply([inWrittenFiles(this.before, this.changes)], isRestarted);
    for (const path of [...this.context.intents.keys(), ...(paths ?? [])].filter(isRestarted)) this.state.reopen(path);
  }

  /** Faults count only once nothing is left to repair, since a repair elsewhere may end them. */
  private plan(): { repairs: Repair[]; faults: Fault[] } {
    const faults: Fault[] = [];
    const byStage = groupBy(this.state.open, ([, verdict]) => stageOf(verdict));
    for (const stages of [
      [Stage.GlobalUsings],
      [Stage.Usings, Stage.Names],
      [Stage.SecondaryNames],
      [Stage.Calls],
      [Stage.Nothing],
    ]) {
      const repairs: Repair[] = [];
      const due = stages.flatMap((stage) => byStage.get(stage) ?? []);
      for (const [path, verdict] of withProgress(this.before.options, 'Repairing file', due)) {
        const result = this.repair(path, verdict);
        release(verdict);
        repairs.push(...result.repairs);
        faults.push(...result.faults);
      }
      if (repairs.length > 0) return { repairs, faults: [] };
      if (faults.length > 0) return { repairs, faults };
    }
    const invalid = (this.changes.length > 0 && this.proposal.validate?.(this.state.current)) || [];
    return { repairs: [], faults: [...invalid, ...this.unverifiable()] };
  }

  private repair(path: string, verdict: FileVerdict): { repairs: Repair[]; faults: Fault[] } {
    if (this.proposal.forbidsRepairs)
      return { repairs: [], faults: [...verdict.faults, ...dueMismatches(verdict).map((each) => faultOf(each))] };
    const stillWrong = dueMismatches(verdict).filter((mismatch) => this.log.hasFailedAt(mismatch));
    if (stillWrong.length > 0)
      return { repairs: [], faults: stillWrong.map((mismatch) => faultOf(mismatch, 'no repair held')) };
    if (stageOf(verdict) === Stage.Nothing) return { repairs: [], faults: verdict.faults };
    const { repairs, faults } = repairFile(this.repairContext(path, verdict), verdict);
    if (faults.length > 0) return { repairs: [], faults };
    const unwritable = repairs.flatMap((repair) => {
      const why = markupObstacle(this.state.current.workspace, this.proposal, repair.edits ?? [])?.reason;
      return why ? repair.serves.map(({ mismatch }) => faultOf(mismatch, why)) : [];
    });
    if (unwritable.length > 0) return { repairs: [], faults: unwritable };
    for (const repair of repairs) this.log.record(path, repair);
    return { repairs, faults: repairs.length > 0 ? [] : verdict.faults };
  }

  private repairContext(path: string, { comparisons }: FileVerdict): RepairContext {
    return {
      ...parsedFile(this.state.current, path),
      solution: this.state.current,
      binders: this.state.current.bindersOf(path),
      original: this.before,
      comparisons,
      strategy: this.options.strategy ?? 'auto',
      placement: this.proposal.placement,
      keepsCode: this.proposal.keepsCode,
      isBanned: (speculation) => this.log.isBanned(path, speculation),
      mayEdit: (other) => !protectionOf(this.before.workspace, other, this.proposal),
    };
  }

  private unverifiable(): Fault[] {
    if (this.changes.length === 0) return (this.unverified = []);
    const risks = this.changes.flatMap(({ risks = [] }) => risks);
    const followed = new Set(this.changes.flatMap(({ follows = [] }) => follows));
    const faults = [...risks, ...unreadRisks(this.before, this.state.current, this.context, followed)];
    this.unverified = this.options.allowUnknown ? faults : [];
    return this.options.allowUnknown ? [] : faults;
  }

  private apply(repairs: readonly Repair[]): void {
    const distinct = uniqueBy(repairs, (repair) => repair.sharedAs ?? repair);
    this.drafts.apply([inWrittenFiles(this.state.current, distinct)]);
  }

  /** Takes back the speculative repairs in the files with faults. Only where there is none does it decline changes. */
  private backtrack(faults: readonly Fault[]): void {
    const byPath = groupBy(faults, ({ place }) => place.path);
    const retried = [...byPath].filter(([path, own]) => this.log.banOwn(path, own)).map(([path]) => path);
    const others = faults.filter(({ place }) => !retried.includes(place.path));
    if (others.length > 0 && this.log.banWide()) return this.restart(undefined);

    // Whoever fixes the first cause should not then meet the next.
    const risks = this.proposal.isAllOrNothing && others.length > 0 ? this.unverifiable() : [];
    const blamed = blame(this.before, this.changes, [...others, ...risks]);
    if (blamed.size + retried.length === 0) throw new Error(`a fault has no cause: ${faults[0].reason}`);
    const earlier = new Set(this.changes);
    this.adopt(this.without(this.changes, blamed));
    const involved = [...blamed.keys(), ...this.changes.filter((change) => !earlier.has(change))];
    const isLocal = !involved.some(isWide) && !this.log.hasWide() && !this.proposal.isAllOrNothing;
    const own = involved.flatMap((change) => [
      ...pathsWrittenBy(change),
      ...(change.intents ?? []).map(({ path }) => path),
    ]);
    this.restart(
      isLocal ? new Set([...retried, ...own, ...(blamed.size > 0 ? this.repairedWithoutChange() : [])]) : undefined,
    );
  }

  /** The files that have repairs and no change of their own. */
  private repairedWithoutChange(): string[] {
    const own = new Set([...this.changes.flatMap(pathsWrittenBy), ...this.context.intents.keys()]);
    return this.drafts.paths().filter((path) => !own.has(path));
  }

  private giveUp(reason: string): void {
    if (this.changes.length === 0) throw new Error(`${reason}, though nothing was edited`);
    for (const change of this.changes) this.declined.set(change, [{ place: change.place, reason }]);
    this.adopt([]);
    this.restart(undefined);
  }

  private currentContext(): VerificationContext {
    const intents = new Map<string, Map<number, Intent[]>>();
    for (const intent of this.changes.flatMap((change) => change.intents ?? [])) {
      getOrAdd(
        getOrAdd(intents, intent.path, () => new Map()),
        intent.offset,
        () => [],
      ).push(intent);
    }
    return {
      ...this.keys,
      intents,
      drops: groupBy(
        this.changes.flatMap((change) => change.drops ?? []),
        ({ path }) => path,
      ),
      policy: this.proposal.policy ?? {},
      allowUnknown: this.options.allowUnknown ?? false,
      draftOf: (path) => this.state.draftOf(path),
    };
  }
}

function inWrittenFiles({ workspace }: Solution, all: readonly FileEdits[]): FileEdits {
  const edits = writtenEdits(
    workspace,
    all.flatMap(({ edits = [] }) => edits),
  );
  return { edits, creates: all.flatMap(({ creates = [] }) => creates) };
}
