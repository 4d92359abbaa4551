/** Runs the rules over each selected file of each compilation. `check` reports the result, and `fix` mends it. */
import { groupBy } from '../base/collections.js';
import type { Place } from '../base/span.js';
import type { FileBinder } from '../binder/binding.js';
import type { Solution } from '../solution/solution.js';
import { isProjectUsingsPath, projectUsingsPath } from '../workspace/project-usings.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Hints, OldMeaning } from './collisions/decide.js';
import { reboundAt } from './collisions/rebound.js';
import { emptySurvey, surveyOf } from './collisions/survey.js';
import type { Survey } from './collisions/survey.js';
import type { Level } from './finding.js';
import { RULES } from './index.js';
import { writtenPlace } from './project-usings.js';
import { reboundReference } from './rebound-reference.js';
import type { Problem } from './rule.js';
import { isSilenced } from './silence.js';

export interface DiagnosisOptions extends Hints {
  /** Levels by rule name. A rule that is off is neither reported nor mended. */
  readonly rules?: Readonly<Record<string, Level | 'off' | undefined>>;
}

export interface Diagnosed extends Problem {
  readonly binder: FileBinder;
  readonly rule: string;
  readonly level: Level;
}

export interface Diagnosis {
  readonly problems: readonly Diagnosed[];
  /** Names that have one answer, and names that hang on something that could not be read. */
  readonly bound: number;
  readonly unknown: number;
}

export function diagnose(solution: Solution, options: DiagnosisOptions): Diagnosis {
  const rebound = groupBy(options.baseline?.rebound(solution) ?? [], (each) => each.binder);
  const diagnosis = { problems: [] as Diagnosed[], bound: 0, unknown: 0 };
  for (const binder of selectedBinders(solution)) {
    const survey = binder.compilation.isInvented ? emptySurvey(binder) : surveyOf(binder);
    addRebound(survey, rebound.get(binder) ?? []);
    if (!isProjectUsingsPath(binder.path)) {
      diagnosis.bound += survey.bound;
      diagnosis.unknown += survey.unknown;
    }
    for (const problem of problemsIn(solution, survey, options)) diagnosis.problems.push(problem);
  }
  return diagnosis;
}

/** Where a user sees a problem. */
export function placeOf({ binder, span: { start, end } }: Diagnosed): Place {
  return writtenPlace(binder, { path: binder.path, start, end });
}

function* selectedBinders(solution: Solution): Iterable<FileBinder> {
  const { workspace, paths, compilations } = solution;
  for (const path of paths) if (workspace.isSelected(path)) yield* solution.bindersOf(path);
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

function* problemsIn({ workspace }: Solution, survey: Survey, { rules = {} }: DiagnosisOptions): Iterable<Diagnosed> {
  const { binder } = survey;
  // An invented compilation need not compile: it serves only to compare before with after.
  for (const rule of binder.compilation.isInvented ? [reboundReference] : RULES) {
    const chosen = rules[rule.name];
    if (chosen === 'off') continue;
    for (const problem of rule.find(survey)) {
      const natural = problem.isWarning ? 'warning' : rule.level;
      // Nobody can act on a warning in a generated file.
      if (natural === 'warning' && workspace.protectionOf(binder.path)) continue;
      const mayBeStale = rule.distrustsBuildOutput || mentionsTwins(problem);
      if (mayBeStale && hangsOnBuildOutput(workspace, binder, problem)) continue;
      if (isSilenced(workspace.text(binder.path), problem.span.start, rule.name)) continue;
      yield { ...problem, binder, rule: rule.name, level: chosen ?? natural };
    }
  }
}

/** What a generator left behind when a type moved to another project hides the type that moved. */
function mentionsTwins({ mentions }: Problem): boolean {
  const names = mentions.flatMap(({ symbol }) => (symbol?.kind === 'type' ? symbol.fullName : []));
  return new Set(names).size < names.length;
}

function hangsOnBuildOutput(workspace: Workspace, { path }: FileBinder, { mentions, cure }: Problem): boolean {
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
