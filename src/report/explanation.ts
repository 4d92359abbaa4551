import { codeFrame, gutterOf } from './code-frame.js';
import type { Colors, Range } from './report.js';
import { printable, printablePath, toJson } from './words.js';

export interface ExplainedCandidate {
  readonly outcome: 'found' | 'tied' | 'hidden' | 'passed' | 'possible';
  /** `class Mailer.Mailer`. */
  readonly symbol: string;
  /** Its documentation ID. */
  readonly id: string;
  /** `src/Mailer.cs:3`, or an assembly. */
  readonly declaredIn?: string;
  /** Where the using directive that brought it stands. */
  readonly importedAt?: string;
  /** Why lookup passed it by. */
  readonly reason?: string;
  /** How to name a candidate that lost, from this place. */
  readonly spelling?: string;
}

export interface ExplainedScope {
  /** `class Shop.Job and its bases`, `the usings of namespace Shop`. */
  readonly scope: string;
  readonly candidates: readonly ExplainedCandidate[];
  /** What could not be read here. */
  readonly unread: readonly string[];
}

export interface Explanation extends Range {
  readonly name: string;
  /** As `bindings` prints it. Absent for a keyword, and for a name after a value. */
  readonly target?: string;
  readonly summary: string;
  /** In the order in which they are searched. */
  readonly scopes: readonly ExplainedScope[];
  /** Those in which the lookup goes this way. */
  readonly projects: readonly { readonly project: string; readonly framework: string }[];
  readonly sourceLine: string;
}

export const EXPLANATION_FORMATS = ['text', 'json', 'jsonl'] as const;

export function explanationLines(
  explanations: readonly Explanation[],
  format: (typeof EXPLANATION_FORMATS)[number],
  colors: Colors,
): string[] {
  if (format === 'json') return [toJson(explanations, 2)];
  if (format === 'jsonl') return explanations.map((each) => toJson(each));
  return explanations.flatMap((each, at) => [
    ...(at > 0 ? [''] : []),
    ...textOf(each, colors, explanations.length > 1),
  ]);
}

function textOf(explanation: Explanation, colors: Colors, namesProjects: boolean): string[] {
  const { file, line, column, summary, scopes, projects, sourceLine } = explanation;
  const where = projects.map(({ project, framework }) => `${project} (${framework})`).join(', ');
  return [
    colors.bold(printable(summary)),
    `${gutterOf(explanation)}${colors.blue('-->')} ${printablePath(file)}:${line}:${column}${namesProjects ? printable(` in ${where}`) : ''}`,
    ...codeFrame(sourceLine, explanation, colors, colors.cyan),
    ...scopes.flatMap((scope, at) => scopeLines(scope, at + 1, colors)),
  ];
}

function scopeLines({ scope, candidates, unread }: ExplainedScope, number: number, colors: Colors): string[] {
  const isEmpty = candidates.length + unread.length === 0;
  const title = `${String(number).padStart(3)}. ${printable(scope)}`;
  if (isEmpty) return [colors.dim(`${title}: nothing`)];
  const paints = {
    found: colors.green,
    tied: colors.red,
    hidden: colors.yellow,
    passed: colors.dim,
    possible: colors.cyan,
  };
  const row = (label: string, text: string, paint = colors.yellow): string =>
    `       ${paint(`${label}:`.padEnd(9))} ${printable(text)}`;
  return [
    title,
    ...candidates.map((candidate) => row(candidate.outcome, candidateText(candidate), paints[candidate.outcome])),
    ...unread.map((what) => row('unread', what)),
  ];
}

function candidateText({ symbol, declaredIn, importedAt, reason, spelling }: ExplainedCandidate): string {
  return [
    symbol,
    declaredIn && ` (${declaredIn})`,
    importedAt && `, imported at ${importedAt}`,
    reason && `, ${reason}`,
    spelling && `; write \`${spelling}\``,
  ].join('');
}
