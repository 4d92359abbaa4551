/** The history of one file in one compilation: which of its references are old, and what those meant. */
import type { FileBinder } from '../binder/binding.js';
import { NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { MatchedPosition } from './match/match.js';
import { implicitCallTagsOf } from './places.js';
import type { RecordedAnswer, RecordedFile, RecordedProject, Snapshot, RecordedFileView } from './snapshot.js';
import { isNameSeparator, positionAt, word } from './words.js';
import type { Words } from './words.js';
import { isWritten } from '../binder/written.js';

const NEW = word('new');

/** What a reference meant, and where. */
export interface RecordedReference {
  readonly answer: RecordedAnswer;
  readonly view: RecordedFileView;
  readonly project: RecordedProject;
}

export interface HistoryInputs {
  readonly snapshot: Snapshot;
  readonly words: Words;
  originAt(position: number): MatchedPosition<RecordedFile> | undefined;
  /** The old views of a file that correspond to the binder's project and framework. */
  viewsOf(file: RecordedFile): readonly RecordedFileView[];
}

export class FileHistory {
  constructor(
    readonly binder: FileBinder,
    private readonly inputs: HistoryInputs,
  ) {}

  /** Undefined for a new reference, and for one that had no one meaning. */
  recall(node: NodeId): RecordedReference | undefined {
    const { syntax } = this.binder;
    const { snapshot, viewsOf } = this.inputs;
    const origin = this.originOf(node);
    if (!origin) return undefined;
    let recorded: RecordedReference | undefined;
    for (const view of viewsOf(origin.file)) {
      const index = syntax.isName(node)
        ? view.names[origin.position]
        : view.implicitCalls[`${origin.position} ${implicitCallTagsOf(syntax).get(node)}`];
      const answer = index ? snapshot.answers[index - 1] : undefined;
      if (!answer) continue;
      if (recorded && comparisonKeyOf(recorded.answer) !== comparisonKeyOf(answer)) return undefined;
      recorded ??= { answer, view, project: snapshot.projects[view.project] };
    }
    return recorded;
  }

  /** Whether the text of a reference is the old one, from its receiver to the end of its arguments. */
  isUntouched(node: NodeId): boolean {
    const { syntax } = this.binder;
    const { words, originAt } = this.inputs;
    const call = syntax.callOf(node);
    const first = positionAt(words, syntax.start(node));
    const last = positionAt(words, syntax.end(call === NONE ? node : call) - 1);
    const start = originAt(first)?.position;
    for (let at = first; at <= last; at++) {
      if (start === undefined || originAt(at)?.position !== start + at - first) return false;
    }
    return true;
  }

  /** A name is the old one only with the same qualifier: `New.Job` is not `Old.Job`, nor is it `Job`. */
  private originOf(node: NodeId): MatchedPosition<RecordedFile> | undefined {
    const { binder, inputs } = this;
    const { syntax } = binder;
    const position = positionAt(inputs.words, syntax.nameStart(node));
    const origin = inputs.originAt(position);
    if (!origin || !syntax.isName(node)) return origin;
    const [was, now] = [origin.file.words[origin.position - 1], inputs.words.words[position - 1]];
    if (was !== now && [was, now].some((each) => isNameSeparator(each) || each === NEW)) return undefined;
    const left = syntax.left(node);
    const isQualified = left !== NONE && syntax.isName(left) && binder.bind(node).status !== 'of-value';
    // The qualifier in a tag's `global::Shop.Card` is not in the markup.
    if (!isQualified || !isWritten(binder, left)) return origin;
    const qualifier = this.originOf(left);
    const isAdjacent = syntax.listLength(left) > 0 || qualifier?.position === origin.position - 2;
    return qualifier && isAdjacent ? origin : undefined;
  }
}

/** Frameworks keep one type in different assemblies. */
function comparisonKeyOf(answer: RecordedAnswer): string {
  if (answer.kind === 'name') return answer.referents.map(({ id }) => id).join();
  return answer.kind === 'extension' ? `${answer.candidates} ${answer.certain?.operands}` : answer.kind;
}
