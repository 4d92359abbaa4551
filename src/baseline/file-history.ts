/** The history of one file in one compilation: which of its references are old, and what those meant. */
import { getOrAdd } from '../base/collections.js';
import type { Span } from '../base/span.js';
import type { FileBinder } from '../binder/binding.js';
import { NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { MatchedPosition } from './match/match.js';
import { implicitCallTagsOf } from './places.js';
import type { RecordedAnswer, RecordedFile, RecordedProject, Snapshot, RecordedFileView } from './snapshot.js';
import type { PlacedUse } from './use-answers.js';
import { isNameSeparator, positionAt, word } from './words.js';
import type { Words } from './words.js';
import { isWritten } from '../binder/written.js';

const NEW = word('new');

const operatorsByView = new WeakMap<RecordedFileView, ReadonlyMap<number, number>>();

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
    return this.recorded(this.originOf(node), (view, position) =>
      syntax.isName(node)
        ? view.names[position]
        : view.implicitCalls[`${position} ${implicitCallTagsOf(syntax).get(node)}`],
    );
  }

  /** Likewise for an overload. `otherwise` is the answer where the word is old, and was no use of a member. */
  recallUse({ use: { node }, position, tag }: PlacedUse, otherwise?: RecordedAnswer): RecordedReference | undefined {
    const isNamed = node !== NONE && this.binder.syntax.isName(node);
    const origin = isNamed ? this.originOf(node) : this.inputs.originAt(position);
    const recorded = this.recorded(origin, (view, at) => view.uses?.[`${at} ${tag}`]);
    const view = origin && !recorded && this.inputs.viewsOf(origin.file).at(0);
    if (!otherwise || !view || !(this.binder.compilation.isSynthetic ? view.implied : view.uses)) return recorded;
    return { answer: otherwise, view, project: this.inputs.snapshot.projects[view.project] };
  }

  /** What the implied calls with one role at a word meant. `unrecorded` where the word is old, and the snapshot has none. */
  recallImplied(position: number, role: string): readonly RecordedReference[] | 'unrecorded' {
    const { originAt, viewsOf } = this.inputs;
    const origin = originAt(position);
    const views = origin ? viewsOf(origin.file) : [];
    if (views.some(({ implied }) => !implied)) return 'unrecorded';
    const indexesIn = (view: RecordedFileView): readonly number[] =>
      view.implied?.[`${origin?.position} ${role}`] ?? [];
    const count = Math.max(0, ...views.map((view) => indexesIn(view).length));
    return Array.from({ length: count }, (_, at) => this.recorded(origin, (view) => indexesIn(view)[at]) ?? []).flat();
  }

  /** The user-defined operators and conversions that were called at the words which the file still has. */
  *oldOperators(): Generator<{ span: Span; recorded: RecordedReference }> {
    const { words, originAt } = this.inputs;
    for (let position = 0; position < words.words.length; position++) {
      const origin = originAt(position);
      const span = { start: words.starts[position], end: words.starts[position] + 1 };
      const recorded = this.recorded(origin, (view, at) => operatorsOf(view).get(at));
      if (recorded) yield { span, recorded };
    }
  }

  /** Whether the text of a call is the old one, from its receiver to the end of its arguments. */
  isUntouched(call: NodeId | Span): boolean {
    const { words, originAt } = this.inputs;
    const span = typeof call === 'number' ? this.spanOfCall(call) : call;
    const [first, last] = [positionAt(words, span.start), positionAt(words, span.end - 1)];
    const start = originAt(first)?.position;
    for (let at = first; at <= last; at++) {
      if (start === undefined || originAt(at)?.position !== start + at - first) return false;
    }
    return true;
  }

  private spanOfCall(node: NodeId): Span {
    const { syntax } = this.binder;
    const call = syntax.callOf(node);
    return { start: syntax.start(node), end: syntax.end(call === NONE ? node : call) };
  }

  private recorded(
    origin: MatchedPosition<RecordedFile> | undefined,
    indexIn: (view: RecordedFileView, position: number) => number | undefined,
  ): RecordedReference | undefined {
    if (!origin) return undefined;
    const { snapshot, viewsOf } = this.inputs;
    let recorded: RecordedReference | undefined;
    for (const view of viewsOf(origin.file)) {
      const index = indexIn(view, origin.position);
      const answer = index ? snapshot.answers[index - 1] : undefined;
      if (!answer) continue;
      if (recorded && comparisonKeyOf(recorded.answer) !== comparisonKeyOf(answer)) return undefined;
      recorded ??= { answer, view, project: snapshot.projects[view.project] };
    }
    return recorded;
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

/** By position. */
function operatorsOf(view: RecordedFileView): ReadonlyMap<number, number> {
  return getOrAdd(operatorsByView, view, () => {
    const operators = Object.entries(view.uses ?? {}).filter(([key]) => key.includes(' op_'));
    return new Map(operators.map(([key, index]) => [parseInt(key), index]));
  });
}

/** Frameworks keep one type in different assemblies. */
function comparisonKeyOf(answer: RecordedAnswer): string {
  if (answer.kind === 'name') return answer.referents.map(({ id }) => id).join();
  if (answer.kind === 'use') return `${answer.referent.overload} ${answer.operands}`;
  return answer.kind === 'extension' ? `${answer.candidates} ${answer.certain?.operands}` : answer.kind;
}
