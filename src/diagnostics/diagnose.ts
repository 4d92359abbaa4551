/** Runs the rules over each selected file of each compilation. `check` reports the result, and `fix` repairs it. */
import { groupBy } from '../base/collections.js';
import { withProgress } from '../base/progress.js';
import type { Place } from '../base/span.js';
import type { FileBinder } from '../binder/binding.js';
import { DiagnosticCache } from '../solution/incremental/diagnostic-cache.js';
import type { Solution } from '../solution/solution.js';
import { isProjectUsingsPath, projectUsings, projectUsingsPath } from '../project/project-usings.js';
import type { Workspace } from '../project/workspace.js';
import type { Hints, OldMeaning } from './collisions/decide.js';
import { reboundAt } from './collisions/rebound.js';
import { emptySurvey, surveyOf } from './collisions/survey.js';
import type { Survey } from './collisions/survey.js';
import type { Level } from './finding.js';
import { RULES } from './rules/index.js';
import { mayBePolyfillOnly } from './polyfills.js';
import { sourceOf, textOriginAt } from '../project/projection.js';
import { reboundReference } from './rules/rebound-reference.js';
import type { Problem, Rule } from './rule.js';
import { isSilenced } from './silence.js';

export interface DiagnosisOptions extends Hints {
  /** Levels by rule name. A rule that is off is neither reported nor fixed. */
  readonly rules?: Readonly<Record<string, Level | 'off' | undefined>>;
}

export interface Diagnosed extends Problem {
  readonly binder: FileBinder;
  readonly rule: string;
  readonly level: Level;
}

export interface Diagnosis {
  readonly problems: readonly Diagnosed[];
  /** Names that have one answer, and names that depend on something that could not be read. */
  readonly bound: number;
  readonly unknown: number;
}

type Counts = Pick<Diagnosis, 'bound' | 'unknown'>;

interface Found {
  readonly rule: Rule;
  readonly problem: Diagnosed;
}

/** A file in which an earlier run found nothing is not bound again, while nothing that it can see has changed. */
export function diagnose(solution: Solution, options: DiagnosisOptions): Diagnosis {
  const rebound = groupBy(options.baseline?.rebound(solution) ?? [], (each) => each.binder);
  const diagnosis = { problems: [] as Diagnosed[], bound: 0, unknown: 0 };
  const cleanFiles = options.baseline
    ? undefined
    : new DiagnosticCache<Counts>(solution, JSON.stringify(['clean', options.rules]));
  for (const binder of selectedBinders(solution)) {
    const cache = binder.compilation.isSynthetic ? undefined : cleanFiles;
    let counts = cache?.get(binder);
    if (!counts) {
      const survey = binder.compilation.isSynthetic ? emptySurvey(binder) : surveyOf(binder);
      addRebound(survey, rebound.get(binder) ?? []);
      const found = problemsIn(survey, options);
      counts = { bound: survey.bound, unknown: survey.unknown };
      if (found.length === 0) {
        cache?.set(binder, counts);
        binder.release();
      }
      for (const each of found) if (isReported(solution.workspace, each)) diagnosis.problems.push(each.problem);
    }
    if (isProjectUsingsPath(binder.path)) continue;
    diagnosis.bound += counts.bound;
    diagnosis.unknown += counts.unknown;
  }
  cleanFiles?.save();
  return diagnosis;
}

/** Where a user sees a problem. */
export function placeOf({ binder: { path, compilation }, span: { start, end } }: Diagnosed): Place {
  const projection = isProjectUsingsPath(path) ? projectUsings(compilation.project) : compilation.projections.get(path);
  return projection ? sourceOf(projection, { start, end }) : { path, start, end };
}

function* selectedBinders(solution: Solution): Iterable<FileBinder> {
  const { workspace, paths, compilations } = solution;
  const selected = paths.filter((path) => workspace.isSelected(path));
  for (const path of withProgress(solution.options, 'Checking file', selected)) yield* solution.bindersOf(path);
  for (const compilation of compilations) {
    const path = projectUsingsPath(compilation.project);
    const isWritten = compilation.project.usings.some((each) => each.place);
    if (isWritten && workspace.isSelected(path)) yield compilation.binderOf(path);
  }
}

/** A name that is broken as well is reported by the rule that says how. */
function addRebound({ collisions }: Survey, names: readonly OldMeaning[]): void {
  const broken = new Set(collisions.map((each) => each.node));
  for (const name of names) {
    const collision = broken.has(name.node) ? undefined : reboundAt(name);
    if (collision) collisions.push(collision);
  }
}

function problemsIn(survey: Survey, { rules = {} }: DiagnosisOptions): Found[] {
  const { binder } = survey;
  const projection = binder.compilation.projections.get(binder.path);
  const isInWrittenText = ({ span }: Problem): boolean =>
    !projection || textOriginAt(projection, span.end - 1) !== 'scaffolding';
  // A synthetic compilation need not compile: it serves only to compare before with after.
  return (binder.compilation.isSynthetic ? [reboundReference] : RULES).flatMap((rule) => {
    const chosen = rules[rule.name];
    if (chosen === 'off') return [];
    return rule
      .find(survey)
      .filter(isInWrittenText)
      .map((problem) => {
        const level = chosen ?? (problem.isWarning ? 'warning' : rule.level);
        return { rule, problem: { ...problem, binder, rule: rule.name, level } };
      });
  });
}

function isReported(workspace: Workspace, { rule, problem }: Found): boolean {
  const { binder, span, isWarning } = problem;
  // Nobody can act on a warning in a generated file.
  if ((isWarning || rule.level === 'warning') && workspace.protectionOf(binder.path)) return false;
  const mayBeStale = rule.distrustsBuildOutput || mentionsDuplicateTypes(problem);
  if (mayBeStale && dependsOnBuildOutput(workspace, binder, problem)) return false;
  return !mayBePolyfillOnly(workspace, problem) && !isSilenced(workspace.text(binder.path), span.start, rule.name);
}

/** What a generator left behind when a type moved to another project hides the type that moved. */
function mentionsDuplicateTypes({ mentions }: Problem): boolean {
  const names = mentions.flatMap(({ symbol }) => (symbol?.kind === 'type' ? symbol.fullName : []));
  return new Set(names).size < names.length;
}

function dependsOnBuildOutput(workspace: Workspace, { path }: FileBinder, { mentions, cure }: Problem): boolean {
  const isOutput = (file: string | undefined): boolean =>
    file !== undefined && workspace.protectionOf(file) === 'build-output';
  return (
    (cure.kind !== 'respell' && isOutput(path)) ||
    mentions.some(({ symbol, declaredAt }) =>
      declaredAt
        ? isOutput(declaredAt.path)
        : symbol?.kind === 'type' && symbol.origins().every(({ place }) => isOutput(place?.path)),
    )
  );
}
