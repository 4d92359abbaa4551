/** Holds `bindings` and `check` against the compiler on one generated program. */
import { bindings, namesInOrder } from '../../../src/commands/bindings.js';
import { rangeOf } from '../../../src/report/report.js';
import type { Location } from '../../../src/report/report.js';
import { check } from '../../../src/rules/check.js';
import type { Solution } from '../../../src/solution/solution.js';
import { FILE_MARK, meaningOf } from '../../../src/symbols/meaning.js';
import type { Compiler, Verdict } from './compiler.js';
import { solutionOf } from '../solution.js';
import type { Program } from './program.js';

export interface Disagreement {
  readonly kind: 'wrong' | 'missed' | 'invented' | 'meaning' | 'false alarm' | 'unreported';
  readonly text: string;
}

export interface Comparison {
  readonly names: number;
  readonly findings: number;
  readonly compiles: boolean;
  readonly disagreements: readonly Disagreement[];
}

/** The errors that are always collisions. CS0234 and its like are only where something is hidden. */
const COLLISION_CODES = ['CS0104', 'CS0229', 'CS0576', 'CS1537', 'CS1614', 'CS0138', 'CS7007'];

export async function compare(compiler: Compiler, program: Program): Promise<Comparison> {
  const solution = await solutionOf(program);
  const pending = compiler.judge(program, [...bindings(solution)]);
  const findings = check(solution, {})
    .findings.filter(({ level }) => level === 'error')
    .map((finding) => ({ ...rangeOf(solution.workspace, finding), code: finding.code, rule: finding.rule }));
  const verdict = await pending;
  const { errors } = verdict;
  const texts: Record<Disagreement['kind'], readonly string[]> = {
    wrong: verdict.wrong,
    missed: verdict.missed,
    invented: verdict.invented,
    meaning: differentMeanings(solution, verdict),
    'false alarm': findings
      .filter((finding) => !errors.some((error) => onOneLine(error, finding)))
      .map((finding) => `${placeOf(finding)} ${finding.rule} ${finding.code}`),
    unreported: errors
      .filter((error) => COLLISION_CODES.includes(error.code))
      .filter((error) => !findings.some((finding) => onOneLine(error, finding) && finding.code === error.code))
      .map((error) => `${placeOf(error)} ${error.code} ${error.message}`),
  };
  const disagreements = Object.entries(texts).flatMap(([kind, all]) =>
    all.map((text) => ({ kind: kind as Disagreement['kind'], text })),
  );
  return { names: verdict.agreed, findings: findings.length, compiles: errors.length === 0, disagreements };
}

function differentMeanings(solution: Solution, { meanings }: Verdict): string[] {
  const expected = new Map(meanings.map((meaning) => [placeOf(meaning), `${meaning.id} ${meaning.assembly}`]));
  return solution.paths.flatMap((path) => {
    const [binder] = solution.bindersOf(path);
    return namesInOrder(binder.syntax).flatMap((node) => {
      const place = placeOf(rangeOf(solution.workspace, { path, ...binder.syntax.nameSpan(node) }));
      const { status, symbols } = binder.bind(node);
      const wanted = expected.get(place);
      if (wanted === undefined || status !== 'found' || symbols[0].kind === 'other-type') return [];
      const ours = symbols
        .map(meaningOf)
        .map(({ id, assembly }) => `${id.replace(/^[A-Z]:|\.#ctor$/g, '')} ${assembly.replace(FILE_MARK, '')}`);
      return ours.includes(wanted) ? [] : [`${place}: compiler ${wanted}, tool ${ours.join(' or ')}`];
    });
  });
}

function onOneLine(a: Location, b: Location): boolean {
  return a.file === b.file && a.line === b.line;
}

function placeOf({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}
