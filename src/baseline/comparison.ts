/** One solution held against a snapshot. Everything is worked out on demand. */
import { getOrAdd, groupBy } from '../base/collections.js';
import { contains } from '../base/span.js';
import type { Compilation, FileBinder } from '../binder/binding.js';
import { memberSpanAt } from '../binder/checker.js';
import type { Use } from '../binder/use.js';
import { writtenNameOf } from '../binder/uses.js';
import { chainTo, nodesOf } from '../edit/names/names.js';
import type { Solution } from '../solution/solution.js';
import { assemblyOf } from '../symbols/meaning.js';
import type { Import } from '../symbols/symbol.js';
import { NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import { relativePath } from '../io/paths.js';
import { isProjectUsingsPath } from '../project/project-usings.js';
import { isOnValue } from './answers.js';
import { displacedAt, heldAt } from './displaced.js';
import type { Displaced, UnderOtherSymbols } from './displaced.js';
import { compareImplied, oldRecordOf, placedCallsOf } from './implied.js';
import { Identity } from './identity.js';
import { compareCall } from './compare-call.js';
import { compareName } from './compare-name.js';
import { matchFiles } from './match/match.js';
import type { Origins } from './match/match.js';
import { compareNewOperator, compareUse } from './compare-use.js';
import { FileHistory } from './file-history.js';
import type { RecordedReference } from './file-history.js';
import { syntheticSymbolsOf, isReference, referencesIn, unbuiltSpansOf, wordsOfFile } from './places.js';
import type { References } from './places.js';
import { buildNameOf } from './record.js';
import { hasOverloads } from './snapshot.js';
import type {
  RecordedAnswer,
  RecordedFile,
  RecordedProject,
  Referent,
  Snapshot,
  RecordedFileView,
} from './snapshot.js';
import { sharedSymbolsOf, usesOfUnbuiltNewcomers, withOnly } from './unbuilt.js';
import { placedUsesOf } from './use-answers.js';
import type { PlacedUse } from './use-answers.js';
import { lostOf } from './verdict.js';
import type { OldReference, BaselineVerdict } from './verdict.js';
import { positionAt } from './words.js';

export interface Judged {
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly use?: Use;
  readonly verdict: BaselineVerdict;
}

const UNVOUCHED: BaselineVerdict = { kind: 'unvouched' };
const BUILT_IN: RecordedAnswer = { kind: 'keyword' };

export class Comparison {
  private readonly origins: Origins<RecordedFile>;
  private readonly histories = new Map<FileBinder, FileHistory>();
  private sharedSymbols?: ReadonlySet<string>;
  private readonly identities = new Map<Compilation, Map<RecordedProject, Identity>>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly solution: Solution,
  ) {
    const files = solution.paths.map((path) => ({ path: this.stored(path), words: wordsOfFile(solution, path).words }));
    this.origins = matchFiles(snapshot.files, files);
  }

  /** The old references of the selected files. */
  *all(): Generator<Judged> {
    const { solution } = this;
    for (const path of solution.paths.filter((each) => solution.workspace.isSelected(each))) {
      for (const references of referencesIn(solution, path)) {
        const judged = [...this.judgeAll(references)];
        if (judged.every(({ verdict }) => verdict.kind === 'same')) references.binder.release();
        yield* judged;
      }
    }
    if (hasOverloads(this.snapshot)) yield* this.takenByUnbuilt();
  }

  /** Undefined for a new reference, and for one with nothing to compare. */
  judge(binder: FileBinder, node: NodeId): BaselineVerdict | undefined {
    if (!isReference(binder.syntax, node) || isProjectUsingsPath(binder.path)) return undefined;
    const recorded = this.historyOf(binder).recall(node);
    if (!recorded) return undefined;
    const reference = this.referenceOf(binder, node, recorded);
    return counted(
      binder,
      isOnValue(binder, node) ? compareCall(reference) : compareName(reference, binder.bind(node)),
    );
  }

  /** Of a dotted name, those after the first that differs are left out. */
  private *judgeAll(references: References): Generator<Judged> {
    const { binder, nodes } = references;
    const { syntax } = binder;
    const history = this.historyOf(binder);
    const hasUses = hasOverloads(this.snapshot);
    const uses = hasUses ? placedUsesOf(references, wordsOfFile(this.solution, binder.path)) : [];
    const byNode = groupBy(uses, ({ use: { node } }) => (node !== NONE && isReference(syntax, node) ? node : NONE));
    const differing = new Set<NodeId>();
    for (const node of nodes) {
      if (syntax.isName(node) && differing.has(syntax.left(node))) {
        differing.add(node);
        continue;
      }
      const settled = (byNode.get(node) ?? []).filter((each) => history.recallUse(each)?.answer.kind === 'use');
      const byName = settled.length > 0 && isOnValue(binder, node) ? undefined : this.judge(binder, node);
      const byUse = isFinal(byName) ? [] : settled.flatMap((each) => this.judgeUse(binder, each) ?? []);
      const isUseTelling =
        byName?.kind === 'different' ? byUse.some(({ verdict }) => lostOf(verdict)) : settled.length > 0;
      const all = isUseTelling && !isFinal(byName) ? byUse : byName ? [{ binder, node, verdict: byName }] : [];
      if (all.some(({ verdict }) => verdict.kind === 'different')) differing.add(node);
      yield* all;
    }
    for (const each of byNode.get(NONE) ?? []) yield* [this.judgeUse(binder, each) ?? []].flat();
    if (!hasUses) return;
    if (!binder.compilation.isSynthetic) yield* this.removedOperators(binder, uses);
    yield* this.impliedCalls(references);
  }

  private *impliedCalls(references: References): Generator<Judged> {
    const { binder } = references;
    for (const placed of placedCallsOf(references, wordsOfFile(this.solution, binder.path))) {
      const olds = this.historyOf(binder).recallImplied(placed.position, placed.role);
      for (const call of placed.calls) {
        const recorded = olds === 'unrecorded' ? undefined : oldRecordOf(call, placed, olds);
        const verdict = recorded && counted(binder, compareImplied(this.referenceOf(binder, NONE, recorded), call));
        if (verdict || olds === 'unrecorded') yield { binder, node: NONE, verdict: verdict ?? UNVOUCHED };
      }
    }
  }

  /** `cache.Put("a")` in built text, beside a new `Put(string)` under `#if LEGACY`. */
  private *takenByUnbuilt(): Generator<Judged> {
    const { solution } = this;
    const isNew = (path: string, offset: number): boolean =>
      !this.origins(this.stored(path), positionAt(wordsOfFile(solution, path), offset));
    for (const { binder, uses } of usesOfUnbuiltNewcomers(solution, isNew)) {
      const history = this.newHistory(binder, '');
      for (const placed of placedUsesOf({ binder, nodes: [] }, wordsOfFile(solution, binder.path))) {
        const { use } = placed;
        const recorded = uses.has(use) ? history.recallUse(placed) : undefined;
        if (recorded?.answer.kind !== 'use') continue;
        const verdict = compareUse(
          { ...this.referenceOf(binder, use.node, recorded), history, use },
          recorded.answer,
          use,
        );
        if (verdict?.kind !== 'different') continue;
        // A polyfill stands in where the framework lacks the member, and we do not know that framework.
        const isSure = !recorded.answer.referent.isFramework && verdict.cause === 'captured';
        yield {
          binder,
          node: use.node,
          use,
          verdict: isSure ? { ...verdict, cause: 'unbuilt', lost: undefined } : UNVOUCHED,
        };
      }
    }
  }

  private judgeUse(binder: FileBinder, placed: PlacedUse): Judged | undefined {
    const { use } = placed;
    const mayBeBuiltIn = use.kind === 'operator' || use.kind === 'conversion';
    const recorded = this.historyOf(binder).recallUse(placed, mayBeBuiltIn ? BUILT_IN : undefined);
    if (!recorded) return undefined;
    const { answer } = recorded;
    const reference = { ...this.referenceOf(binder, use.node, recorded), use };
    const verdict = counted(
      binder,
      answer.kind === 'use'
        ? compareUse(reference, answer, use)
        : answer === BUILT_IN
          ? compareNewOperator(reference, use)
          : undefined,
    );
    return verdict && { binder, node: use.node, use, verdict };
  }

  /** `a == b` still compiles once the class has lost its `==`, and then compares references. `"Sum: " + price` outlives a conversion. */
  private *removedOperators(binder: FileBinder, uses: readonly PlacedUse[]): Generator<Judged> {
    for (const { span, recorded } of this.historyOf(binder).oldOperators()) {
      const { answer: before, project } = recorded;
      if (before.kind !== 'use' || before.referent.isFramework) continue;
      const kind = /\.op_\w+plicit$/.test(before.referent.id) ? 'conversion' : 'operator';
      if (uses.some(({ use }) => use.kind === kind && use.span.start === span.start)) continue;
      const identity = this.identityOf(binder.compilation, project);
      if (identity.symbolFor(before.referent) || !identity.containerOf(before.referent)) continue;
      // Who turns `string text = price;` into `var text = price;` asks for no conversion.
      if (kind === 'conversion' && !this.historyOf(binder).isUntouched(memberSpanAt(binder, span.start) ?? span))
        continue;
      const name = writtenNameOf({ kind: 'operator', name: before.referent.id.replace(/.*\./, '') });
      const site = { binder, node: NONE, span, name };
      yield { ...site, verdict: { kind: 'different', ...site, before, now: [], isAmbiguous: false, cause: 'gone' } };
    }
  }

  private referenceOf(binder: FileBinder, node: NodeId, recorded: RecordedReference): OldReference {
    const { compilation } = binder;
    return {
      binder,
      node,
      history: this.historyOf(binder),
      recorded,
      identity: this.identityOf(compilation, recorded.project),
      oldTargetOf: (from) => this.oldTargetOf(compilation, from),
    };
  }

  /** The old references of the selected files whose symbols are out of scope now. */
  displaced(): Displaced[] {
    const { solution } = this;
    return solution.paths
      .filter((path) => solution.workspace.isSelected(path))
      .flatMap((path) => referencesIn(solution, path))
      .flatMap(({ binder, nodes }) =>
        nodes.flatMap((node) => {
          const recorded = this.historyOf(binder).recall(node);
          return recorded
            ? displacedAt(binder, node, recorded, this.identityOf(binder.compilation, recorded.project))
            : [];
        }),
      );
  }

  underOtherSymbols(path: string): UnderOtherSymbols {
    const unbuilt = unbuiltSpansOf(this.solution, path);
    const binders = this.solution.bindersOf(path).filter(({ compilation }) => compilation.isSynthetic);
    const recalled = binders.flatMap((binder) => {
      const { syntax, compilation } = binder;
      return [...nodesOf(syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)].flatMap((node) => {
        const isBuilt = !unbuilt.some((span) => contains(span, syntax.nameStart(node)));
        const recorded = isBuilt && this.historyOf(binder).recall(node);
        return recorded ? [[binder, node, recorded, this.identityOf(compilation, recorded.project)] as const] : [];
      });
    });
    return {
      displaced: recalled.flatMap((each) => displacedAt(...each)),
      held: recalled.flatMap((each) => heldAt(...each)),
    };
  }

  private oldTargetOf(compilation: Compilation, { path, directive: { target } }: Import): Referent | undefined {
    const binder = compilation.binderOf(path);
    const isCaptured = (node: NodeId): boolean => {
      const verdict = this.judge(binder, node);
      return verdict?.kind === 'different' && verdict.lost !== undefined;
    };
    if (target === NONE || !chainTo(binder.syntax, target).some(isCaptured)) return undefined;
    const answer = this.historyOf(binder).recall(target)?.answer;
    return answer?.kind === 'name' ? answer.referents[0] : undefined;
  }

  private historyOf(binder: FileBinder): FileHistory {
    return this.histories.get(binder) ?? getOrAdd(this.histories, binder, () => this.newHistory(binder));
  }

  private newHistory(binder: FileBinder, invention = syntheticSymbolsOf(binder.compilation)): FileHistory {
    const path = this.stored(binder.path);
    const views = new Map<RecordedFile, readonly RecordedFileView[]>();
    return new FileHistory(binder, {
      snapshot: this.snapshot,
      words: wordsOfFile(this.solution, binder.path),
      originAt: (position) => this.origins(path, position),
      viewsOf: (file) => getOrAdd(views, file, () => this.oldViewsOf(binder.compilation, file, invention)),
    });
  }

  /** The same project and framework, else a framework that the project has given up, else any that it had. */
  private oldViewsOf(compilation: Compilation, file: RecordedFile, invention: string): readonly RecordedFileView[] {
    const { project } = compilation;
    const projectOf = (view: RecordedFileView): RecordedProject => this.snapshot.projects[view.project];
    const isOwn = (view: RecordedFileView): boolean => projectOf(view).path === this.stored(project.path);
    const exact = file.views.filter((view) => projectOf(view).invention === invention);
    const views =
      exact.length > 0 ? exact : file.views.filter((view) => this.isAlike(projectOf(view).invention, invention));
    const frameworks = this.solution.workspace.projects.filter(({ path }) => path === project.path).map(buildNameOf);
    const nearest = views.some(isOwn) ? views.filter(isOwn) : views;
    const same = nearest.filter((view) => projectOf(view).framework === buildNameOf(project));
    if (same.length > 0) return same;
    const givenUp = nearest.filter((view) => !frameworks.includes(projectOf(view).framework));
    // Version 1 knows no Unity player and no `Release`. It has their `#if` branches among those that no project built.
    const isNewBuild = !hasOverloads(this.snapshot) && (project.configuration !== undefined || !file.views.some(isOwn));
    const unbuilt = isNewBuild ? file.views.filter((view) => projectOf(view).invention !== '') : [];
    return [...new Set([...(givenUp.length > 0 ? givenUp : nearest), ...unbuilt])];
  }

  /** A new `#if TRIAL` anywhere makes `LEGACY TRIAL` of the configuration `LEGACY`. A symbol that only one side tests does not count. */
  private isAlike(old: string, now: string): boolean {
    const shared = (this.sharedSymbols ??= sharedSymbolsOf(
      this.snapshot.projects.map(({ invention }) => invention),
      this.solution.compilations.map(syntheticSymbolsOf),
    ));
    return old !== '' && now !== '' && withOnly(old, shared) === withOnly(now, shared);
  }

  private identityOf(compilation: Compilation, old: RecordedProject): Identity {
    const byProject = getOrAdd(this.identities, compilation, () => new Map());
    return getOrAdd(byProject, old, () => new Identity(this.solution.workspace, this.snapshot, old, compilation));
  }

  private stored(path: string): string {
    return relativePath(this.solution.workspace.root, path);
  }
}

/**
 * A branch that no project builds need not compile, and may be meant for another framework. So beside a plain capture,
 * only a use that goes from one member to another counts there, and none that leaves or stays in the framework.
 */
function counted({ compilation }: FileBinder, verdict: BaselineVerdict | undefined): BaselineVerdict | undefined {
  if (!compilation.isSynthetic || verdict?.kind !== 'different' || verdict.lost) return verdict;
  const { use, node, before, now, isAmbiguous } = verdict;
  if (!use && node !== NONE) return undefined;
  const isOwn = now.some((each) => assemblyOf(each)?.kind !== 'framework');
  return isOwn && !isAmbiguous && !(before.kind === 'use' && before.referent.isFramework) ? verdict : UNVOUCHED;
}

/** Whether the overload can add nothing. A hidden instance member has no qualifier, but `base.` may reach it. */
function isFinal(verdict: BaselineVerdict | undefined): boolean {
  if (verdict?.kind !== 'different') return verdict?.kind === 'unknown';
  return verdict.cause !== 'captured' || verdict.lost !== undefined;
}
