/** Holds `bindings` and `check` against the compiler on one generated program. */
import type { Binding, FileBinder } from '../../src/binder/binding.js';
import { typeOf } from '../../src/binder/checker.js';
import { bindings, namesInOrder } from '../../src/api/bindings.js';
import { rangeOf } from '../../src/report/report.js';
import type { Location } from '../../src/report/report.js';
import { check } from '../../src/diagnostics/check.js';
import type { Finding } from '../../src/diagnostics/finding.js';
import type { Solution } from '../../src/solution/solution.js';
import { FILE_MARK, meaningOf } from '../../src/symbols/meaning.js';
import type { Symbol, Type } from '../../src/symbols/symbol.js';
import { NONE } from '../../src/syntax/lowered.js';
import type { NodeId } from '../../src/syntax/lowered.js';
import { solutionOf } from './memory-solution.js';
import { isFault, withoutLines } from './compiler.js';
import type { Compiler, CompilerError, Verdict } from './compiler.js';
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

interface Name extends Location {
  readonly binding: Binding;
  /** Where the variable that it means is declared. */
  readonly declaration?: Location;
  /** Whether lookup meets a variable first, and further out the type of that variable. */
  isTypeAndValue(): boolean;
  type(): Type;
}

const ROW_KINDS: readonly Disagreement['kind'][] = ['wrong', 'missed', 'meaning'];

/** The errors that are always collisions. CS0234 and its like are only where something is hidden. */
const COLLISION_CODES = ['CS0104', 'CS0229', 'CS0576', 'CS1537', 'CS1614', 'CS0138', 'CS7007'];

/** The compiler names no symbol for an attribute that is no attribute class. `bindings` names what lookup found. */
const NO_ATTRIBUTE = 'CS0616';

const TYPE_AFTER_VALUE = 'CS0572';

/** The compiler refuses a type out of reach, but goes on as if it had not. */
const OUT_OF_REACH = 'CS0122';

/**
 * A cycle of bases, and a member declared twice. What names mean beside those depends on the
 * order in which the compiler gets to them, so their lines are taken out.
 */
const MALFORMED = ['CS0146', 'CS0529', 'CS0102'];

/** Undefined where the compiler itself crashes, or a malformed line cannot be taken out. */
export async function compare(compiler: Compiler, program: Program): Promise<Comparison | undefined> {
  const solution = await solutionOf(program);
  const pending = compiler.judge(program, [...bindings(solution)]);
  const names = namesOf(solution);
  const findings = check(solution, {})
    .findings.filter(({ level }) => level === 'error')
    .map((finding) => ({
      ...rangeOf(solution.workspace, finding),
      code: finding.code,
      rule: finding.rule,
      consequence: consequenceOf(finding),
    }));
  const verdict = await pending;
  if (!verdict) return undefined;
  const { errors } = verdict;
  const malformed = errors.filter(({ code }) => MALFORMED.includes(code));
  if (malformed.length > 0) {
    const rest = withoutLines(program, malformed);
    return JSON.stringify(rest) === JSON.stringify(program) ? undefined : compare(compiler, rest);
  }
  const lines = new Map(Object.entries(program).map(([file, text]) => [file, logicalLines(text)]));
  const together = (a: Location, b: Location): boolean =>
    a.file === b.file && lines.get(a.file)?.[a.line] === lines.get(a.file)?.[b.line];
  const refused = [...errors.filter(({ code }) => code === OUT_OF_REACH), ...names.filter(hangsOnBrokenDirective)].map(
    ({ file, line }) => `${file}:${line}:`,
  );
  const failingUses = names.filter((name) => errors.some((error) => together(error, name)));
  // Where a name fails both as a type and as a value, which of the two the compiler names is only its recovery.
  const unsettled = [
    ...failingUses.filter((name) => name.isTypeAndValue()),
    ...errors.filter(({ code }) => code === TYPE_AFTER_VALUE),
  ].map(({ file, line }) => `${file}:${line}:`);
  const texts: Record<Disagreement['kind'], readonly string[]> = {
    wrong: verdict.wrong.filter(
      (text) =>
        !errors.some(
          (error) =>
            error.code === NO_ATTRIBUTE &&
            text.startsWith(`${placeOf(error)} `) &&
            text.includes('compiler unresolved'),
        ),
    ),
    missed: verdict.missed.filter((text) => !refused.some((place) => text.startsWith(place))),
    invented: verdict.invented,
    meaning: differentMeanings(names, verdict),
    'false alarm': findings
      .filter((finding) => !errors.some((error) => together(error, finding)))
      // With `using Q = D;`, `check` reports the hidden `D`, and the compiler the use of `Q` that the finding names.
      .filter(({ consequence }) => !errors.some((error) => consequence && together(error, consequence)))
      // Where a variable's type is hidden, `check` reports the type, and the compiler the uses of the variable.
      .filter((finding) => !failingUses.some(({ declaration }) => declaration && together(declaration, finding)))
      .filter((finding) => !names.some((name) => together(name, finding) && mayGoUnreported(name, errors)))
      .map((finding) => `${placeOf(finding)} ${finding.rule} ${finding.code}`),
    unreported: errors
      .filter((error) => mustBeReported(error, names))
      .filter((error) => !findings.some((finding) => together(error, finding) && isSameFault(error, finding)))
      .map((error) => `${placeOf(error)} ${error.code} ${error.message}`),
  };
  const disagreements = Object.entries(texts)
    .flatMap(([kind, all]) => all.map((text) => ({ kind: kind as Disagreement['kind'], text })))
    .filter(({ kind, text }) => !ROW_KINDS.includes(kind) || !unsettled.some((line) => text.startsWith(line)));
  return { names: verdict.agreed, findings: findings.length, compiles: !errors.some(isFault), disagreements };
}

/** The line on which a finding says that the present meaning fails. */
function consequenceOf({ details }: Finding): Location | undefined {
  const found = details.find(({ label }) => label === 'found first');
  const place = found && /gives CS\d+ at (\S+):(\d+):/.exec(found.text);
  return place ? { file: place[1], line: Number(place[2]), column: 1 } : undefined;
}

function isTypeAndValue(binder: FileBinder, node: NodeId): boolean {
  const met = binder.trace(node).flatMap(({ candidates }) => candidates.map(({ symbol }) => symbol));
  const [type] = met.flatMap((each) => typeOfVariable(each) ?? []);
  return binder.syntax.next(node) !== NONE && type !== undefined && 'symbol' in type && met.includes(type.symbol);
}

function typeOfVariable(symbol: Symbol | undefined): Type | undefined {
  return symbol?.kind === 'local' ? symbol.declaredType() : symbol?.kind === 'member' ? symbol.type : undefined;
}

function namesOf(solution: Solution): Name[] {
  return solution.paths.flatMap((path) => {
    const [binder] = solution.bindersOf(path);
    return namesInOrder(binder).map((node) => {
      const binding = binder.bind(node);
      const { symbol } = binding;
      const place = symbol?.kind === 'local' || symbol?.kind === 'member' ? symbol.place : undefined;
      return {
        ...rangeOf(solution.workspace, { path, ...binder.syntax.nameSpan(node) }),
        binding,
        type: () => typeOf(binder, node),
        isTypeAndValue: () => isTypeAndValue(binder, node),
        declaration: place && rangeOf(solution.workspace, place),
      };
    });
  });
}

/** Two constructions of one attribute class are CS0104, where two classes are CS1614. */
function isSameFault(error: CompilerError, { code }: { code?: string }): boolean {
  return code === error.code || (code === 'CS1614' && error.code === 'CS0104');
}

function mustBeReported({ code, file, line, column, endColumn }: CompilerError, names: readonly Name[]): boolean {
  if (!COLLISION_CODES.includes(code)) return false;
  const within = names.filter(
    (name) => name.file === file && name.line === line && column <= name.column && name.column < endColumn,
  );
  // The compiler repeats CS0576 wherever the faulty type turns up again. The rows show that we tie where it does.
  if (code === 'CS0576' && !within.some(({ binding }) => binding.ambiguity === 'alias-and-member')) return false;
  // Once the broken using or base that a lookup passed is mended, the name may mean something else: `check` waits.
  return within.every(({ binding }) => binding.incompleteScopes.length === 0);
}

/** The compiler refuses a directive that names a private type or nothing, and guesses at the names that pass it. */
function hangsOnBrokenDirective({ binding: { status, alias, incompleteScopes } }: Name): boolean {
  return (
    status === 'unknown' &&
    (alias !== undefined || incompleteScopes.some((incompleteScope) => incompleteScope.startsWith('using ')))
  );
}

/**
 * The compiler says nothing more of a value whose own type does not resolve. It also drops a tie that it met while it
 * resolved a broken base list, and reports CS0576 in a list of interfaces only when it emits; there the rows show that
 * it ties too.
 */
function mayGoUnreported({ binding, type }: Name, errors: readonly CompilerError[]): boolean {
  const { symbol, status, ambiguity: tie } = binding;
  if (status === 'ambiguous') return errors.length > 0 || tie === 'alias-and-member';
  const declared = typeOfVariable(symbol);
  return (declared?.kind === 'parameter' ? type() : declared)?.kind === 'unknown';
}

function differentMeanings(names: readonly Name[], { meanings }: Verdict): string[] {
  const expected = new Map(meanings.map((meaning) => [placeOf(meaning), `${meaning.id} ${meaning.assembly}`]));
  return names.flatMap((name) => {
    const { status, symbols } = name.binding;
    const wanted = expected.get(placeOf(name));
    if (wanted === undefined || status !== 'found' || symbols[0].kind === 'other-type') return [];
    const ours = symbols
      .map(meaningOf)
      .map(({ id, assembly }) => `${id.replace(/^[A-Z]:|\.#ctor$/g, '')} ${assembly.replace(FILE_MARK, '')}`);
    return ours.includes(wanted) ? [] : [`${placeOf(name)}: compiler ${wanted}, tool ${ours.join(' or ')}`];
  });
}

/** The compiler reports some faults of a type's header at the type's name, so a header counts as one line. */
function logicalLines(text: string): number[] {
  let first = 0;
  return [0, ...text.split('\n').map((line, at) => (/^\s*([:(]|where )/.test(line) ? first : (first = at + 1)))];
}

function placeOf({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}
