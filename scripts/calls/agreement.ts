/** Holds the type checker against what `judge calls` prints. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { groupBy } from '../../src/base/collections.js';
import { packageRoot } from '../../src/base/package-root.js';
import type { FileBinder } from '../../src/binder/binding.js';
import { errorsIn, typeOfSpan, usesIn } from '../../src/binder/checker.js';
import { parametersOf } from '../../src/binder/overloads/parameters.js';
import type { ConstructedMember, Use } from '../../src/binder/use.js';
import { NONE } from '../../src/syntax/lowered.js';
import { openWorkspace } from '../../src/project/open.js';
import { openSolution } from '../../src/solution/open.js';
import type { Solution } from '../../src/solution/solution.js';
import { idOfType } from '../../src/symbols/meaning.js';

interface CompiledFile {
  readonly project: string;
  readonly framework: string;
  readonly path: string;
  readonly uses: readonly [kind: string, offset: number, member: string][];
  readonly types: readonly [start: number, end: number, type: string][];
  readonly errors: readonly [code: string, start: number][];
}

/** How many there are to the compiler, and how many of those we have just so. */
export interface Tally {
  all: number;
  confirmed: number;
}

const AMBIGUITIES = /^CS(0121|0229|0034|9339|9342|1940)$/;

export class Agreement {
  /** Calls, creations, indexers and member accesses. */
  readonly written: Tally = { all: 0, confirmed: 0 };
  /** User-defined operators and conversions, and the calls that nobody spells. */
  readonly hidden: Tally = { all: 0, confirmed: 0 };
  readonly types: Tally = { all: 0, confirmed: 0 };
  /** The lines with an error, and among them those with an ambiguous use. */
  readonly errors: Tally = { all: 0, confirmed: 0 };
  readonly ambiguities: Tally = { all: 0, confirmed: 0 };
  readonly wrong: string[] = [];
  readonly undecided: string[] = [];

  private constructor(private readonly solution: Solution) {}

  /** `lines` are those of `judge calls`, which is run if they are not given. */
  static async of(folder: string, lines: AsyncIterable<string> = judgeCalls(folder)): Promise<Agreement> {
    const agreement = new Agreement(await openSolution(openWorkspace({ cwd: folder }), { cache: false }));
    // The compiler numbers the transparent identifiers of a query.
    for await (const line of lines) agreement.add(JSON.parse(line.replace(/(?<=h__TransparentIdentifier)\d+/g, '')));
    return agreement;
  }

  private add(file: CompiledFile): void {
    const binder = this.solution
      .bindersOf(file.path)
      .find(({ compilation: { project } }) => project.path === file.project && project.framework === file.framework);
    if (!binder) return;
    const text = this.solution.workspace.text(file.path);
    const lineOf = (offset: number): number => text.positionOf(offset).line;
    const placeOf = (offset: number): string =>
      `${file.path}:${lineOf(offset)} \`${text.text.slice(Math.max(offset - 50, 0), offset)}▸${text.text.slice(offset, offset + 40)}\``.replace(
        /\s+/g,
        ' ',
      );
    // What the compiler says of a line with an error is only its way to recover.
    const broken = groupBy(file.errors, ([, start]) => lineOf(start));
    const isSound = (offset: number): boolean => !broken.has(lineOf(offset));
    this.addErrors(binder, broken, lineOf, placeOf);
    this.addUses(binder, file, isSound, placeOf);
    for (const [start, end, expected] of file.types.filter(([start]) => isSound(start))) {
      const type = idOfType(typeOfSpan(binder, { start, end }));
      this.judge(this.types, type, expected, () => `${placeOf(start)} (${end - start} long)`);
    }
    binder.release();
  }

  private judge(tally: Tally, ours: string, theirs: string, place: () => string): void {
    tally.all++;
    if (ours === theirs) tally.confirmed++;
    else
      (matches(ours, theirs) ? this.undecided : this.wrong).push(
        `${place()}: ${ours}, but the compiler says ${theirs}`,
      );
  }

  private addErrors(
    binder: FileBinder,
    broken: Map<number, CompiledFile['errors'][number][]>,
    lineOf: (offset: number) => number,
    placeOf: (offset: number) => string,
  ): void {
    const ours = groupBy(errorsIn(binder), ({ span }) => lineOf(span.start));
    for (const [line, errors] of ours) {
      const theirs = broken.get(line)?.map(([code]) => code) ?? [];
      const extra =
        theirs.length === 0
          ? errors[0]
          : errors.find(({ use }) => use?.status === 'ambiguous' && !theirs.some((code) => AMBIGUITIES.test(code)));
      if (extra)
        this.wrong.push(
          `${placeOf(extra.span.start)}: ${extra.code} ${extra.message}, but the compiler says ${theirs.join(' ') || 'nothing'}`,
        );
    }
    for (const [line, errors] of broken) {
      const isAmbiguous = errors.some(([code]) => AMBIGUITIES.test(code));
      const isFound = ours.get(line)?.some(({ use }) => !isAmbiguous || use?.status === 'ambiguous') ?? false;
      for (const tally of isAmbiguous ? [this.errors, this.ambiguities] : [this.errors]) {
        tally.all++;
        tally.confirmed += Number(isFound);
      }
      if (!isFound)
        this.undecided.push(
          `${placeOf(errors[0][1])}: ${ours.get(line)?.[0].code ?? 'no error'}, but the compiler says ${errors[0][0]}`,
        );
    }
  }

  private addUses(
    binder: FileBinder,
    file: CompiledFile,
    isSound: (offset: number) => boolean,
    placeOf: (offset: number) => string,
  ): void {
    const ours = groupBy(usesIn(binder), (use) => keyOf(binder, use).join(' '));
    const theirs = groupBy(file.uses, ([kind, offset]) => `${kind} ${offset}`);
    for (const [key, uses] of theirs) {
      const said = (ours.get(key) ?? []).map(({ chosen }) => (chosen ? signatureOf(chosen) : 'unknown'));
      for (const [kind, offset, member] of uses.filter(([, offset]) => isSound(offset))) {
        const tally = ['operator', 'conversion', 'implicit'].includes(kind) ? this.hidden : this.written;
        const answer =
          said.find((each) => each === member) ?? said.find((each) => matches(each, member)) ?? said[0] ?? 'unknown';
        this.judge(tally, answer, member, () => `${placeOf(offset)} (${kind})`);
      }
    }
    for (const [key, [{ kind, chosen, span }]] of ours) {
      if (kind !== 'operator' || !chosen || theirs.has(key) || !isSound(span.start)) continue;
      this.wrong.push(`${placeOf(span.start)}: ${signatureOf(chosen)}, but the compiler says it is predefined`);
    }
  }
}

async function* judgeCalls(folder: string): AsyncIterable<string> {
  const judge = spawn(join(packageRoot(), 'judge/judge'), ['calls', folder], { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(judge, 'close');
  yield* createInterface({ input: judge.stdout });
  const [status] = await closed;
  if (status !== 0) throw new Error(`judge calls ended with ${status}`);
}

/** As `UsesAt` in judge/src/Calls.cs has it. */
function keyOf({ syntax }: FileBinder, { kind, name, span, whole, node }: Use): [kind: string, offset: number] {
  if (kind === 'call' && name === 'Invoke' && (node === NONE || !syntax.isName(node))) return ['invoke', whole.end];
  if (kind === 'call' || kind === 'access' || kind === 'method-group') return ['name', span.start];
  return [kind, kind === 'operator' || kind === 'implicit' ? span.start : whole.end];
}

function signatureOf({ member, containingType, typeArguments }: ConstructedMember): string {
  const list = parametersOf(member, true).map(
    ({ type, passing }) => (passing === 'value' ? '' : 'ref ') + idOfType(type),
  );
  return `${idOfType(containingType)}.${member.name}<${typeArguments.map(idOfType).join()}>(${list.join()})`;
}

/** Our `unknown` stands for any type or member. */
function matches(ours: string, theirs: string): boolean {
  if (!ours.includes('unknown')) return false;
  return new RegExp(`^${ours.replace(/[.*()[\]{}$]/g, '\\$&').replaceAll('unknown', '.+')}$`).test(theirs);
}
