/** One solution held against a snapshot. Everything is worked out on demand. */
import { getOrAdd } from '../base/collections.js';
import type { Compilation, FileBinder } from '../binder/binding.js';
import { chainTo } from '../edit/names/names.js';
import type { Solution } from '../solution/solution.js';
import type { Import } from '../symbols/symbol.js';
import { NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import { relativePath } from '../io/paths.js';
import { isProjectUsingsPath } from '../project/project-usings.js';
import { isOnValue } from './answers.js';
import { displacedAt } from './displaced.js';
import type { Displaced } from './displaced.js';
import { Identity } from './identity.js';
import { compareCall } from './compare-call.js';
import { compareName } from './compare-name.js';
import { matchFiles } from './match/match.js';
import type { Origins } from './match/match.js';
import { FileHistory } from './file-history.js';
import { syntheticSymbolsOf, isReference, referencesIn, wordsOfFile } from './places.js';
import { buildNameOf } from './record.js';
import type { RecordedFile, RecordedProject, Referent, Snapshot, RecordedFileView } from './snapshot.js';
import type { OldReference, BaselineVerdict } from './verdict.js';

export interface Judged {
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly verdict: BaselineVerdict;
}

export class Comparison {
  private readonly origins: Origins<RecordedFile>;
  private readonly histories = new Map<FileBinder, FileHistory>();
  private readonly identities = new Map<Compilation, Map<RecordedProject, Identity>>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly solution: Solution,
  ) {
    const files = solution.paths.map((path) => ({ path: this.stored(path), words: wordsOfFile(solution, path).words }));
    this.origins = matchFiles(snapshot.files, files);
  }

  /** The old references of the selected files. Of a dotted name, those after the first that differs are left out. */
  *all(): Generator<Judged> {
    const { solution } = this;
    for (const path of solution.paths.filter((each) => solution.workspace.isSelected(each))) {
      for (const { binder, nodes } of referencesIn(solution, path)) {
        const differing = new Set<NodeId>();
        for (const node of nodes) {
          const follows = binder.syntax.isName(node) && differing.has(binder.syntax.left(node));
          const verdict = follows ? undefined : this.judge(binder, node);
          if (follows || verdict?.kind === 'different') differing.add(node);
          if (verdict) yield { binder, node, verdict };
        }
      }
    }
  }

  /** Undefined for a new reference, and for one with nothing to compare. */
  judge(binder: FileBinder, node: NodeId): BaselineVerdict | undefined {
    if (!isReference(binder.syntax, node) || isProjectUsingsPath(binder.path)) return undefined;
    const history = this.historyOf(binder);
    const recorded = history.recall(node);
    if (!recorded) return undefined;
    const { compilation } = binder;
    const identity = this.identityOf(compilation, recorded.project);
    const reference: OldReference = {
      binder,
      node,
      history,
      recorded,
      identity,
      oldTargetOf: (from) => this.oldTargetOf(compilation, from),
    };
    const verdict = isOnValue(binder, node) ? compareCall(reference) : compareName(reference, binder.bind(node));
    // A branch that no project builds need not compile, so only a plain capture counts there.
    return compilation.isSynthetic && verdict?.kind === 'different' && !verdict.lost ? undefined : verdict;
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

  private newHistory(binder: FileBinder): FileHistory {
    const path = this.stored(binder.path);
    const views = new Map<RecordedFile, readonly RecordedFileView[]>();
    return new FileHistory(binder, {
      snapshot: this.snapshot,
      words: wordsOfFile(this.solution, binder.path),
      originAt: (position) => this.origins(path, position),
      viewsOf: (file) => getOrAdd(views, file, () => this.oldViewsOf(binder.compilation, file)),
    });
  }

  /** The same project and framework, else a framework that the project has given up, else any that it had. */
  private oldViewsOf(compilation: Compilation, file: RecordedFile): readonly RecordedFileView[] {
    const { projects } = this.snapshot;
    const { project } = compilation;
    const views = file.views.filter((view) => projects[view.project].invention === syntheticSymbolsOf(compilation));
    const frameworks = this.solution.workspace.projects.filter(({ path }) => path === project.path).map(buildNameOf);
    const own = views.filter((view) => projects[view.project].path === this.stored(project.path));
    const nearest = own.length > 0 ? own : views;
    const choices = [
      nearest.filter((view) => projects[view.project].framework === buildNameOf(project)),
      nearest.filter((view) => !frameworks.includes(projects[view.project].framework)),
    ];
    return choices.find((choice) => choice.length > 0) ?? nearest;
  }

  private identityOf(compilation: Compilation, old: RecordedProject): Identity {
    const byProject = getOrAdd(this.identities, compilation, () => new Map());
    return getOrAdd(byProject, old, () => new Identity(this.solution.workspace, this.snapshot, old, compilation));
  }

  private stored(path: string): string {
    return relativePath(this.solution.workspace.root, path);
  }
}
