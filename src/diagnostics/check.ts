import { compareText, groupBy, uniqueBy } from '../base/collections.js';
import type { Solution } from '../solution/solution.js';
import { detailOf } from './details.js';
import { diagnose, placeOf } from './diagnose.js';
import type { Diagnosed, DiagnosisOptions } from './diagnose.js';
import type { Finding } from './finding.js';
import { remediesFor } from './remedies.js';
import { reboundReference } from './rules/rebound-reference.js';

export type CheckOptions = DiagnosisOptions;

export interface CheckResult {
  /** Sorted by path and position. */
  readonly findings: Finding[];
  /** Names that have one answer, and names that depend on something that could not be read. */
  readonly bound: number;
  readonly unknown: number;
}

/** Finds the collisions in the selected files. What several projects or frameworks share is one finding. */
export function check(solution: Solution, options: CheckOptions = {}): CheckResult {
  const { problems, bound, unknown } = diagnose(solution, options);
  const alike = groupBy(problems, (each) => JSON.stringify([placeOf(each), each.rule, each.cause]));
  const findings = [...alike.values()].map((group) => findingOf(solution, group, options));
  const level = options.rules?.[reboundReference.name] ?? reboundReference.level;
  const stranded = level === 'off' ? [] : (options.baseline?.stranded(solution, level) ?? []);
  findings.push(
    ...stranded.filter(({ path, start }) => !findings.some((each) => each.path === path && each.start === start)),
  );
  findings.sort((a, b) => compareText(a.path, b.path) || a.start - b.start || compareText(a.rule, b.rule));
  return { findings, bound, unknown };
}

function findingOf(solution: Solution, group: readonly Diagnosed[], options: CheckOptions): Finding {
  const { workspace } = solution;
  const [{ binder, rule, code, level, message, cause, mentions }] = group;
  const projects = uniqueBy(
    group.map((each) => each.binder.compilation.project),
    (each) => each.id,
  );
  return {
    ...placeOf(group[0]),
    rule,
    ...(code && { code }),
    level,
    message,
    details: mentions.map((mention) => detailOf(workspace, binder, mention)),
    remedies: remediesFor(solution, group[0], options),
    cause,
    projects: projects.map(({ path, framework }) => ({ path, framework })),
  };
}
