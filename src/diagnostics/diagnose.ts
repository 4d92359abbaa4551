/** Runs the rules over each selected file of each compilation. `check` reports the result, and `fix` repairs it. */
import { compareText, getOrAdd, groupBy } from '../base/collections.js';
import { withProgress } from '../base/progress.js';
import type { Place } from '../base/span.js';
import type { FileBinder } from '../binder/binding.js';
import { isWrittenAt } from '../binder/written.js';
import { DiagnosticCache } from '../solution/incremental/diagnostic-cache.js';
import type { Solution } from '../solution/solution.js';
import { isProjectUsingsPath, projectUsings, projectUsingsPath } from '../project/project-usings.js';
import type { Workspace } from '../project/workspace.js';
import { isSeenByOtherMembers } from '../syntax/signature-names.js';
import { nameOf, spanOf } from './collisions/collision.js';
import type { Collision } from './collisions/collision.js';
import { optionMeaning } from './collisions/decide.js';
import type { Hints, OldMeaning } from './collisions/decide.js';
import { reboundAt } from './collisions/rebound.js';
import { emptySurvey, surveyOf } from './collisions/survey.js';
import type { Survey } from './collisions/survey.js';
import { Elimination } from './elimination/index.js';
import type { Suspect } from './elimination/index.js';
import type { Level } from './finding.js';
import { RULES } from './rules/index.js';
import { mayBePolyfillOnly } from './polyfills.js';
import { sourceOf } from '../project/projection.js';
import { reboundReference } from './rules/rebound-reference.js';
import type { Problem, Rule } from './rule.js';
import { trustedIn } from './settled.js';
import type { Settled } from './settled.js';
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

const diagnoses = new WeakMap<Solution, WeakMap<DiagnosisOptions, Diagnosis>>();

/** `fix` asks twice about its result: for more to repair, and for what remains. */
export function diagnose(solution: Solution, options: DiagnosisOptions): Diagnosis {
  const known = getOrAdd(diagnoses, solution, () => new WeakMap<DiagnosisOptions, Diagnosis>());
  return getOrAdd(known, options, () => diagnoseAnew(solution, options));
}

/** A file in which an earlier run found nothing is not bound again, while nothing that it can see has changed. */
function diagnoseAnew(solution: Solution, options: DiagnosisOptions): Diagnosis {
  const rebound = groupBy(options.baseline?.rebound(solution) ?? [], (each) => each.binder);
  const cache = options.baseline
    ? undefined
    : new DiagnosticCache<Settled>(solution, JSON.stringify(['settled', options.rules]));
  const diagnosis = { problems: [] as Diagnosed[], bound: 0, unknown: 0 };
  const count = (binder: FileBinder, { bound, unknown }: Counts): void => {
    if (isProjectUsingsPath(binder.path)) return;
    diagnosis.bound += bound;
    diagnosis.unknown += unknown;
  };
  const finish = (survey: Survey, suspects: readonly Suspect[], isInQuestion: boolean): void => {
    const { binder, bound, unknown } = survey;
    const found = problemsIn(solution.workspace, survey, options);
    count(binder, survey);
    for (const each of found) if (isReported(solution.workspace, each)) diagnosis.problems.push(each.problem);
    const isExposed = suspects.some(({ collision }) => isSeenByOtherMembers(binder.syntax, collision.node));
    const settled = { bound, unknown, hasProblems: found.length > 0, hasSuspects: suspects.length > 0, isExposed };
    cache?.set(binder, isInQuestion ? undefined : settled);
    binder.release();
  };

  const waiting = new Map<Survey, readonly Suspect[]>();
  const examine = (binder: FileBinder): void => {
    const survey = binder.compilation.isSynthetic ? emptySurvey(binder) : surveyOf(binder);
    const suspects = suspectsOf(survey, rebound.get(binder) ?? []);
    if (suspects.length > 0) waiting.set(survey, suspects);
    else finish(survey, suspects, false);
    binder.release();
  };
  const trusted = cache ? trustedIn(solution, cache) : new Map<FileBinder, Settled>();
  const skipped = new Map<FileBinder, Settled>();
  for (const binder of selectedBinders(solution)) {
    const settled = trusted.get(binder);
    if (settled && !settled.hasProblems) skipped.set(binder, settled);
    else examine(binder);
  }

  const elimination = new Elimination(solution, options);
  const isInQuestion = [...waiting].some(
    ([{ binder }, suspects]) => !trusted.has(binder) && suspects.some((each) => elimination.isInQuestion(each)),
  );
  for (const [binder, settled] of skipped) {
    if (isInQuestion && settled.hasSuspects) examine(binder);
    else count(binder, settled);
  }
  const inOrder = [...waiting].sort(([a], [b]) => compareText(a.binder.path, b.binder.path));
  const collisions = isInQuestion ? elimination.solve(inOrder.flatMap(([, suspects]) => suspects)) : undefined;
  for (const [survey, suspects] of inOrder) {
    const solved = suspects.flatMap((each) => collisions?.get(each) ?? []);
    finish(withCollisions(survey, solved), suspects, isInQuestion);
  }
  cache?.save();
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

/** A name that is broken as well as rebound is reported by the rule that says how. */
function suspectsOf({ collisions }: Survey, rebound: readonly OldMeaning[]): Suspect[] {
  const keyOf = (each: Collision): string => `${spanOf(each).start} ${nameOf(each)} ${each.node}`;
  const suspects = new Map(collisions.map((collision): [string, Suspect] => [keyOf(collision), { collision }]));
  for (const name of rebound) {
    const changed = reboundAt(name);
    if (!changed) continue;
    const collision = suspects.get(keyOf(changed))?.collision;
    if (changed.kind === 'rebound' && collision?.kind === 'hidden' && optionMeaning(collision, name.meaning)) {
      suspects.set(keyOf(changed), { collision, rebound: changed });
    } else if (
      !collision ||
      changed.kind === 'ambiguous' ||
      (collision.kind === 'hidden' && !collision.found.bindingError)
    ) {
      suspects.set(keyOf(changed), { collision: changed });
    }
  }
  return [...suspects.values()];
}

function withCollisions(survey: Survey, collisions: Collision[]): Survey {
  const broken = new Set(collisions.filter(({ kind }) => kind !== 'rebound').map(({ node }) => node));
  return {
    ...survey,
    collisions,
    shadows: survey.shadows.filter(({ node }) => !broken.has(node)),
    ownTypes: new Map([...survey.ownTypes].filter(([, node]) => !broken.has(node))),
  };
}

function problemsIn(workspace: Workspace, survey: Survey, { rules = {} }: DiagnosisOptions): Found[] {
  const { binder } = survey;
  // A synthetic compilation need not compile: it serves only to compare before with after.
  return (binder.compilation.isSynthetic ? [reboundReference] : RULES).flatMap((rule) => {
    const chosen = rules[rule.name];
    if (chosen === 'off') return [];
    return rule
      .find(survey, workspace)
      .filter(({ span }) => isWrittenAt(binder, span))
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
