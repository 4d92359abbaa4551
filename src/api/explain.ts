import { shownPath } from '../base/paths.js';
import { groupBy } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { FileBinder } from '../binder/binding.js';
import { spelledPath } from '../io/spelling.js';
import type { Explanation } from '../report/explanation.js';
import { rangeOf } from '../report/report.js';
import type { Solution } from '../solution/solution.js';
import { NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Workspace } from '../project/workspace.js';
import { namesInOrder, bindingTargetOf, writtenStartOf } from './bindings.js';
import { explainLookup, useAround } from './explain/lookup.js';

export interface PlaceToExplain {
  /** From the working folder. */
  readonly file: string;
  readonly line: number;
  /** Without it: the name on the line that fails, else one that hides another, else the first. */
  readonly column?: number;
}

interface Name {
  readonly binder: FileBinder;
  readonly node: NodeId;
}

/** The lookup of one name: one explanation for each way that it goes in the projects that compile the file. */
export function explain(solution: Solution, place: PlaceToExplain): Explanation[] {
  const { workspace } = solution;
  const explained = namesAt(solution, place).map(({ binder, node }) => ({
    project: binder.compilation.project,
    explanation: explanationOf(workspace, binder, node),
  }));
  return [...groupBy(explained, ({ explanation }) => JSON.stringify(explanation)).values()].map((same) => ({
    ...same[0].explanation,
    projects: same.map(({ project }) => ({
      project: shownPath(workspace.cwd, project.path),
      framework: project.framework,
    })),
  }));
}

function explanationOf(workspace: Workspace, binder: FileBinder, node: NodeId): Omit<Explanation, 'projects'> {
  const { syntax, path } = binder;
  const range = rangeOf(workspace, { path, ...syntax.nameSpan(node) });
  const sourceLine = workspace.text(path).lineText(range.line);
  const lookup = explainLookup(workspace, binder, node);
  return { ...range, name: syntax.name(node), target: bindingTargetOf(binder, node), ...lookup, sourceLine };
}

/** One name, in each compilation where it is live. */
function namesAt(solution: Solution, { file, line, column }: PlaceToExplain): Name[] {
  const { workspace } = solution;
  const path = spelledPath(workspace.files, workspace.cwd, file);
  const binders = solution
    .documentsOf(path)
    .flatMap((each) => solution.bindersOf(each))
    .filter(({ compilation }) => !compilation.isSynthetic);
  if (binders.length === 0)
    throw new InputError('no project compiles this file: give a source file that a project includes', path);
  const text = workspace.text(path);
  const lineStart = text.offsetOf({ line, column: 1 });
  if (lineStart === undefined) throw new InputError(`the file has no line ${line}`, path);
  const lineEnd = lineStart + text.lineText(line).length;
  const onLine = binders.flatMap((binder) =>
    namesInOrder(binder)
      .map((node) => ({ binder, node }))
      .filter((name) => lineStart <= startOf(name) && startOf(name) < lineEnd),
  );
  const chosen = column === undefined ? mostTelling(onLine) : nameAround(onLine, lineStart + column - 1);
  if (chosen) return onLine.filter((name) => startOf(name) === startOf(chosen));
  const isInactive =
    binders[0].path === path &&
    binders.every(({ syntax }) => syntax.data.inactive.some(({ start, end }) => start <= lineStart && lineStart < end));
  if (isInactive) throw new InputError('this line is in an #if branch that is not compiled: see --define', path, line);
  const others = new Set(
    onLine.map((name) => `${name.binder.syntax.name(name.node)} at ${startOf(name) - lineStart + 1}`),
  );
  const message =
    others.size === 0
      ? 'no name is looked up on this line'
      : `no name is looked up at column ${column}. The line has ${[...others].slice(0, MOST_NAMES_LISTED).join(', ')}`;
  throw new InputError(message, path, line);
}

const MOST_NAMES_LISTED = 10;

/** An editor's cursor may stand just after the name. */
function nameAround(names: readonly Name[], offset: number): Name | undefined {
  const lengthOf = ({ binder: { syntax }, node }: Name): number => syntax.nameEnd(node) - syntax.nameStart(node);
  return names.findLast((name) => startOf(name) <= offset && offset <= startOf(name) + lengthOf(name));
}

function mostTelling(names: readonly Name[]): Name | undefined {
  const statusOf = ({ binder, node }: Name): string => binder.bind(node).status;
  const hides = ({ binder, node }: Name): boolean =>
    binder
      .trace(node)
      .some(({ candidates }) =>
        candidates.some((each) => !each.skippedFor && !binder.bind(node).symbols.includes(each.symbol)),
      );
  // `Mailer.Parse` fails at `Parse`, but the cause is in the lookup of `Mailer`.
  return (
    names.find((name) => statusOf(name) === 'ambiguous') ??
    names.find(({ binder, node }) => useAround(binder, node)?.status === 'ambiguous') ??
    names.find((name) => hides(name) && failsFrom(name)) ??
    names.find((name) => statusOf(name) === 'unresolved') ??
    names.find(hides) ??
    names.find((name) => statusOf(name) !== 'keyword') ??
    names.at(0)
  );
}

function failsFrom({ binder, node }: Name): boolean {
  const next = binder.syntax.next(node);
  return next === NONE ? binder.bind(node).symbol?.kind === 'namespace' : binder.bind(next).status === 'unresolved';
}

function startOf({ binder, node }: Name): number {
  return writtenStartOf(binder, node);
}
