/** `migrate RECIPE.json`: each step starts from the last one's result in memory, and all of them are one write. */
import { InputError } from '../base/problems.js';
import { readRecipe, type RecipeStep } from '../api/migrate.js';
import type { Report } from '../report/report.js';
import { planReport } from '../report/summaries.js';
import { combine, rewrite } from '../engine/engine.js';
import type { Plan } from '../engine/plan.js';
import type { Solution } from '../solution/solution.js';
import { unreadOf, type Unread } from '../solution/unread.js';
import { resolvePath } from '../io/paths.js';
import { ExitCode, commandName, openFor, type Arguments, type Command } from './command.js';
import { INPUT_FLAGS, type Flags } from './flags.js';
import { parseCommandLine } from './parse.js';
import { isFailure, isReportingCommand, printReport } from './reporting.js';
import type { Terminal } from './terminal.js';
import { carryOut, isWritingCommand, type WriteJob, type WriteArguments } from './writing.js';

type RecipeArguments = Arguments & WriteArguments;

/** A recipe is data: it starts no program. How the one write is made and reported is for `migrate` itself to say. */
const OWN_FLAGS = ['--gate', '--msbuild', '--interactive', '--dry-run', '--check', '--format'];

interface Step extends RecipeStep {
  readonly command: Command;
  readonly args: Arguments<Flags, Flags>;
}

export async function runRecipe(
  path: string,
  commands: readonly Command[],
  args: RecipeArguments,
  terminal: Terminal,
): Promise<ExitCode> {
  const steps: Step[] = [];
  for (const step of await readRecipe(resolvePath(args.cwd, path))) {
    steps.push(await blaming(step, () => parseStep(step, commands, args, terminal)));
  }
  const run = new Run(args, terminal);
  for (const step of steps) {
    const failure = await blaming(step, () => run.take(step));
    if (failure) return run.stop(failure, `${step.title} failed`);
  }
  return run.finish();
}

async function parseStep(
  step: RecipeStep,
  commands: readonly Command[],
  inherited: object,
  terminal: Terminal,
): Promise<Step> {
  const names = commands.map(commandName);
  if (!names.includes(step.words[0])) throw new InputError(`a step must be one of ${names.join(', ')}`);
  const flag = step.words.find((word) => OWN_FLAGS.includes(word.split('=')[0]));
  if (flag) throw new InputError(`a recipe cannot give ${flag}: only the command line can`);
  const parsed = await parseCommandLine(step.words, commands, terminal.host, inherited);
  if (!parsed.command) throw new InputError('a step must do something');
  parsed.command.validate?.(parsed.args, terminal);
  return { ...step, ...parsed };
}

/** An error that names no file of its own is the step's. */
async function blaming<T>(step: RecipeStep, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.path === undefined) throw step.error(error.message);
    throw new InputError(`${step.title}: ${error.message}`, error.path, error.line);
  }
}

class Run {
  private readonly plans: Plan[] = [];
  private readonly finalChecks: NonNullable<WriteJob['remaining']>[] = [];
  /** Of every step, since each may select other files or have a baseline of its own. */
  private readonly unread: Unread[] = [];
  private current?: { readonly solution: Solution; readonly inputs: string };

  constructor(
    private readonly args: RecipeArguments,
    private readonly terminal: Terminal,
  ) {}

  /** Gives the report of a step that fails. */
  async take({ command, args, title }: Step): Promise<Report | undefined> {
    const { terminal } = this;
    const inputs = inputsOf(args);
    const solution = await this.solutionFor(args, inputs);
    this.current = { solution, inputs };
    terminal.progress(`Running ${title}`);
    if (isReportingCommand(command)) {
      const report = await command.reportOf(args, solution, terminal);
      if (!args.allowUnknown) this.unread.push(...report.unread);
      return isFailure(report, args.strict === true) ? report : undefined;
    }
    if (!isWritingCommand(command)) throw new Error(`${title} neither writes nor reports`);
    const { transform, remaining, unread = [] } = await command.jobOf(args, solution, terminal);
    if (remaining && !args.allowUnknown) this.unread.push(...unreadOf(solution), ...unread);
    const plan = await rewrite(solution, transform, args);
    if (plan.declined.length > 0) return planReport(plan, [], false);
    this.plans.push(plan);
    this.current = { solution: plan.after, inputs };
    if (remaining?.(plan.after).length) this.finalChecks.push(remaining);
    return undefined;
  }

  /** What a `fix` step left is checked only after the last step, which may have fixed it. */
  async finish(): Promise<ExitCode> {
    if (this.plans.length === 0) throw new InputError('the recipe has no step that writes');
    const plan = combine(this.plans);
    const remaining = this.finalChecks
      .map((finalCheck) => finalCheck(plan.after))
      .find((findings) => findings.length > 0);
    if (!remaining) return carryOut(plan, [], this.args, this.terminal, this.unread);
    return this.stop(planReport(plan, remaining, false), 'errors would remain');
  }

  async stop(report: Report, reason: string): Promise<ExitCode> {
    const { args, terminal } = this;
    const edits = report.edits && { ...report.edits, done: [], files: [] };
    const lines = this.plans.some(({ files }) => files.length > 0)
      ? ' Line numbers are those after the steps that ran.'
      : '';
    const summary = `Nothing changed, since a recipe is all or nothing: ${reason}.${lines}`;
    const counts = { ...report.counts, changed: 0 };
    await printReport({ ...report, edits, summary, counts }, args, terminal, args.dryRun ? terminal.err : terminal.out);
    return ExitCode.Findings;
  }

  private async solutionFor(args: Step['args'], inputs: string): Promise<Solution> {
    const { current } = this;
    if (current?.inputs === inputs) return current.solution;
    const willWrite = !this.args.dryRun && !this.args.check;
    return openFor({ ...args, files: current?.solution.workspace.files }, this.terminal, { willWrite });
  }
}

/** Steps that read the same share one solution. */
function inputsOf(args: Step['args']): string {
  return JSON.stringify(['paths', ...Object.keys(INPUT_FLAGS)].map((name) => args[name]));
}
