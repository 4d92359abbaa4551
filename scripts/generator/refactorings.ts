/** Runs a random transform on a generated program that compiles, and holds the result against the compiler. */
import { uniqueBy } from '../../src/base/collections.js';
import { Baseline } from '../../src/baseline/baseline.js';
import { takeSnapshot } from '../../src/baseline/record.js';
import { rewrite } from '../../src/engine/engine.js';
import type { Plan } from '../../src/engine/plan.js';
import type { Transform } from '../../src/engine/proposal.js';
import { InputError } from '../../src/base/problems.js';
import type { Solution } from '../../src/solution/solution.js';
import type { NamespaceSymbol } from '../../src/symbols/symbol.js';
import { alias } from '../../transforms/alias/index.js';
import { namespacesSet } from '../../transforms/namespaces/set.js';
import { namespacesSync } from '../../transforms/namespaces/sync.js';
import { qualify } from '../../transforms/qualify/index.js';
import { rename } from '../../transforms/rename/index.js';
import { replace } from '../../transforms/replace/index.js';
import { simplify } from '../../transforms/simplify/index.js';
import { usingsAdd } from '../../transforms/usings/add/index.js';
import { usingsGlobal } from '../../transforms/usings/global.js';
import { usingsImplicit } from '../../transforms/usings/implicit.js';
import { usingsInside } from '../../transforms/usings/inside.js';
import { usingsOutside } from '../../transforms/usings/outside.js';
import { usingsPrune } from '../../transforms/usings/prune/index.js';
import { ROOT, solutionOf } from './memory-solution.js';
import { isFault } from './compiler.js';
import type { Compiler } from './compiler.js';
import { enriched } from './enrich.js';
import { LIBRARY_LINE, withLibraries } from './libraries.js';
import { NAMES } from './plan.js';
import { generateProgram } from './program.js';
import type { Program } from './program.js';
import { Random } from './random.js';

interface Renaming {
  readonly from: string;
  readonly to: string;
  /** Set where another project may have a type of that name, which stays. */
  readonly assembly?: string;
}

export interface Job {
  readonly command: string;
  /** Absent for `usings add`, which is given the program without its usings, and the whole one as its baseline. */
  readonly transform?: Transform;
  readonly paths?: readonly string[];
  readonly renaming?: Renaming;
  /** Which types it moves is for the transform to say. */
  readonly movesTypes?: boolean;
  /** It runs on the program `withLibraries`, and `renaming` holds for all but the libraries' own code. */
  readonly isReplacement?: boolean;
}

interface Result {
  readonly after: Program;
  readonly reasons: string[];
  readonly isChanged: boolean;
  readonly renamings: readonly Renaming[];
}

export interface Trial {
  /** `refused` is bad usage, such as a rename onto a type that exists. */
  readonly outcome: 'done' | 'partly done' | 'declined' | 'refused' | 'nothing to do';
  readonly reasons: readonly string[];
  readonly isSameBytes?: boolean;
  readonly fault?: { readonly kind: 'crash' | 'errors' | 'another program' | 'second run'; readonly text: string };
}

const JOBS_FOR_A_PROGRAM = 4;

/** Jobs whose commands match `only`. None for the rare seed whose program cannot be made to compile. */
export async function draw(compiler: Compiler, seed: number, only = /(?:)/): Promise<{ program: Program; job: Job }[]> {
  const random = new Random(~seed);
  const program = await compiler.prune(enriched(generateProgram(seed), random));
  if (!program) return [];
  const solution = await solutionOf(program);
  const jobs = Array.from({ length: JOBS_FOR_A_PROGRAM }, () => jobFor(solution, random, only));
  const using = jobs.some(({ isReplacement }) => isReplacement)
    ? await compiler.prune(withLibraries(program, random))
    : undefined;
  return uniqueBy(jobs, ({ command }) => command).flatMap((job) => {
    const own = job.isReplacement ? using : program;
    return own ? { program: own, job } : [];
  });
}

export async function tryJob(compiler: Compiler, program: Program, job: Job): Promise<Trial> {
  try {
    const { after, reasons, isChanged, renamings } = await run(program, job);
    if (!isChanged) return { outcome: reasons.length > 0 ? 'declined' : 'nothing to do', reasons };
    const result = await compare(compiler, program, inTheSameConfigurations(program, after), job, renamings);
    if (result.fault && (await compiler.emit(program, 'listing')).errors.some(isFault))
      return { outcome: 'refused', reasons: ['the compiler cannot emit the original'] };
    return { outcome: reasons.length > 0 ? 'partly done' : 'done', reasons, ...result };
  } catch (error) {
    if (error instanceof InputError) return { outcome: 'refused', reasons: [error.message] };
    return { outcome: 'declined', reasons: [], fault: { kind: 'crash', text: String((error as Error).stack) } };
  }
}

export async function run(program: Program, { transform, paths, renaming, movesTypes }: Job): Promise<Result> {
  const start = transform ? program : withoutUsings(program);
  const baseline = transform ? undefined : new Baseline(await takeSnapshot(await solutionOf(program)));
  const plan = await rewrite(await solutionOf(start, { paths }), transform ?? usingsAdd({ baseline }));
  const written = plan.files.map(({ path, after = [] }) => [
    path.slice(ROOT.length + 1),
    Buffer.from(after).toString(),
  ]);
  const after: Program = { ...start, ...Object.fromEntries(written) };
  const reasons = plan.declined.map(({ message }) => message);
  // What `usings add` declines stays broken, and it says so.
  const isChanged = written.length > 0 && (transform !== undefined || reasons.length === 0);
  return { after, reasons, isChanged, renamings: movesTypes ? movesOf(plan) : renaming ? [renaming] : [] };
}

function withoutUsings(program: Program): Program {
  const plain = /^\s*using (?!static\b)[\w.:@]+;\n/gm;
  return Object.fromEntries(Object.entries(program).map(([path, text]) => [path, text.replace(plain, '')]));
}

function movesOf({ done }: Plan): Renaming[] {
  return done.flatMap(({ path, message }) => {
    const [, from, namespace] = /^moves (\S+) to namespace (\S+)$/.exec(message) ?? [];
    return from ? { from, to: `${namespace}.${from.replace(/.*\./, '')}`, assembly: path.split('/')[2] } : [];
  });
}

/**
 * The compiler lists the types that `using static` and aliases name among an assembly's references, in the order in
 * which methods see them. So where the bytes differ, the members and their code decide.
 */
async function compare(
  compiler: Compiler,
  before: Program,
  after: Program,
  job: Job,
  renamings: readonly Renaming[],
): Promise<Pick<Trial, 'fault' | 'isSameBytes'>> {
  const renaming = renamings.length > 0;
  const { errors, lines } = await compiler.emit(after, renaming ? 'listing' : 'hash');
  const error = errors.find(isFault);
  if (error) return { fault: { kind: 'errors', text: `${error.file}:${error.line} ${error.code} ${error.message}` } };
  const isSameBytes = !renaming && lines.join() === (await compiler.emit(before, 'hash')).lines.join();
  if (!isSameBytes) {
    const comparable = (line: string): string => (job.movesTypes ? withoutCrefNamespaces(line) : line);
    const isCompared = (line: string): boolean => !job.isReplacement || !LIBRARY_LINE.test(line);
    const was = (await compiler.emit(before, 'listing')).lines.filter(isCompared);
    const now = (renaming ? lines : (await compiler.emit(after, 'listing')).lines).filter(isCompared);
    const text = renaming
      ? difference(
          was.map((line) => comparable(renamedIn(bare(line), renamings))),
          now.map(bare).map(comparable),
        )
      : difference(was, now);
    if (text) return { fault: { kind: 'another program', text } };
  }
  const isUnsettled = !renaming && job.transform && (await run(after, job)).isChanged;
  return isUnsettled ? { fault: { kind: 'second run', text: 'it changed more' } } : { isSameBytes };
}

function difference(expected: readonly string[], actual: readonly string[]): string | undefined {
  const unexpected = [...actual];
  // A cref that did not resolve has no meaning to keep.
  const lost = expected.filter((line) => !/^\d+ cref !:/.test(line) && !remove(unexpected, line));
  if (lost.length === 0 && actual.length === expected.length && unexpected.every((line) => /^\d+ cref /.test(line))) {
    return undefined;
  }
  return `${lost[0]} became ${unexpected.find((line) => !expected.includes(line))}`;
}

function remove(lines: string[], line: string): boolean {
  const at = lines.indexOf(line);
  if (at >= 0) lines.splice(at, 1);
  return at >= 0;
}

/** The judge compiles a second time, with a symbol, only where it sees an `#if`. An edit may remove the last one. */
function inTheSameConfigurations(before: Program, after: Program): Program {
  const isConditional = (program: Program): boolean => Object.values(program).some((text) => text.includes('#if'));
  const path = Object.keys(after).find((each) => each.endsWith('.cs'));
  if (path === undefined || !isConditional(before) || isConditional(after)) return after;
  return { ...after, [path]: `${after[path]}\n#if X\n#endif\n` };
}

/** A listing writes a type after its assembly and a colon, and a cref after its kind and a colon. */
function renamedIn(line: string, renamings: readonly Renaming[]): string {
  // One project may move a type `A.A`, and another the `B` of its namespace `A.A`.
  const longestFirst = renamings.toSorted((a, b) => b.from.length - a.from.length);
  const olds = longestFirst.map(({ from }) => from.replaceAll('.', '\\.')).join('|');
  const newName = (_: string, before: string, old: string): string =>
    before +
    (renamings.find(({ from, assembly }) => from === old && (!assembly || before === `${assembly}:`))?.to ?? old);
  return line.replace(new RegExp(`(\\w*[:{,(])(${olds})(?![\\w\`])`, 'g'), newName);
}

/** A cref does not say which project's type it means, so after moves only its last names are compared. */
function withoutCrefNamespaces(line: string): string {
  return /^\d+ cref /.test(line) ? line.replace(/ N:.*/, ' N:').replace(/[\w`]+\./g, '') : line;
}

/** Without the marks of `file` types, and the strings in which `nameof` and a record's `ToString` spell a name. */
function bare(line: string): string {
  return line.replace(/<File\d>F\w+?__|"[^"]*"/g, '');
}

function jobFor(solution: Solution, random: Random, only: RegExp): Job {
  const spaces = solution.compilations.flatMap(({ global }) => ownNamespaces(global));
  const types = solution.compilations.flatMap(({ global }) =>
    [global, ...ownNamespaces(global)].flatMap((space) => space.types()),
  );
  const ownTypes = types.filter(({ assembly, arity }) => assembly.kind === 'source' && arity === 0);
  // `rename` cannot be told which is meant where one project's type is named as another's namespace.
  const namesOf = (own: readonly { fullName: string }[], others: readonly { fullName: string }[]): string[] =>
    own.map(({ fullName }) => fullName).filter((name) => !others.some(({ fullName }) => fullName === name));
  const namespace = random.pick(namesOf(spaces, ownTypes)) ?? 'None';
  const newName = (): string => random.some(1, 3, () => random.pick([...NAMES, 'F', 'G'])).join('.');
  const renaming = (from: string, to: string): Job => ({
    command: `rename ${from} ${to}`,
    transform: rename({ from, to }),
    renaming: { from, to },
  });
  const replacing = (from: string, to: string): Job => ({
    command: `replace ${from} ${to}`,
    transform: replace({ from, to }),
    renaming: { from, to },
    isReplacement: true,
  });
  const type = random.pick(namesOf(ownTypes, spaces)) ?? 'None';
  const [file, home] = [random.pick(solution.paths).slice(ROOT.length + 1), newName()];
  const jobs: Job[] = [
    { command: 'usings inside', transform: usingsInside() },
    { command: 'usings inside', transform: usingsInside() },
    { command: 'usings outside', transform: usingsOutside() },
    { command: 'usings outside', transform: usingsOutside() },
    { command: 'usings global', transform: usingsGlobal() },
    { command: `usings global --namespace ${namespace}`, transform: usingsGlobal({ namespaces: [namespace] }) },
    { command: 'usings implicit', transform: usingsImplicit() },
    { command: 'qualify', transform: qualify() },
    { command: 'alias', transform: alias({}) },
    { command: 'usings prune', transform: usingsPrune() },
    { command: 'usings add --baseline HEAD' },
    { command: 'simplify', transform: simplify() },
    { command: 'simplify --add-usings', transform: simplify({ addUsings: true }) },
    { command: 'namespaces sync', transform: namespacesSync(), movesTypes: true },
    {
      command: `namespaces set ${home} ${file}`,
      transform: namespacesSet({ name: home }),
      paths: [file],
      movesTypes: true,
    },
    replacing('Old', 'New'),
    replacing('Old.A', `New.${random.pick(NAMES)}`),
    renaming(namespace, newName()),
    renaming(type, random.chance(0.5) ? newName() : type.replace(/\w+$/, random.pick([...NAMES, 'F']))),
  ];
  return random.pick(jobs.filter(({ command }) => only.test(command)));
}

function ownNamespaces(parent: NamespaceSymbol): NamespaceSymbol[] {
  const own = parent.namespaces().filter(({ name }) => NAMES.includes(name));
  return own.flatMap((space) => [space, ...ownNamespaces(space)]);
}
