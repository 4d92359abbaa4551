/** `fix --interactive`: one question for each ambiguity that nothing decides. */
import { counted } from '../base/counted.js';
import { createInterface } from 'node:readline';
import { shownPath } from '../base/paths.js';
import type { FixOptions, Question } from '../../transforms/fix/index.js';
import { InputError } from '../base/problems.js';
import { savePreferences } from '../api/settings.js';
import { undecided } from '../index.js';
import { codeFrame } from '../report/code-frame.js';
import { rangeOf, type Colors } from '../report/report.js';
import { printable } from '../report/words.js';
import type { Solution } from '../solution/solution.js';
import type { Terminal } from './terminal.js';

interface InterviewOptions extends FixOptions {
  readonly config?: string;
  readonly dryRun?: boolean;
  readonly check?: boolean;
}

/** Repeats the prompt until it gets one of `answers`, or an empty line. Undefined at the end of input. */
type Ask = (prompt: string, answers: readonly string[]) => Promise<string | undefined>;

export function requireTerminal({ host }: Terminal): void {
  if (host.stdin.isTTY && host.stderr.isTTY) return;
  throw new InputError(
    '--interactive needs a terminal. Give --prefer NAME, or "prefer" in namesake.json: `namesake check` lists the choices',
  );
}

/** Returns the answers as values of `--prefer`. */
export async function interview(solution: Solution, options: InterviewOptions, terminal: Terminal): Promise<string[]> {
  const reader = createInterface({ input: terminal.host.stdin, terminal: false });
  const lines = reader[Symbol.asyncIterator]();
  const ask: Ask = async (prompt, answers) => {
    await terminal.err.write(prompt);
    const { done, value } = await lines.next();
    if (done) return terminal.err.print(['']).then(() => undefined);
    const answer = value.trim().toLowerCase();
    return answer === '' || answers.includes(answer) ? answer : ask(prompt, answers);
  };
  try {
    const answers = await askAll(solution, options, terminal, ask);
    if (answers.length > 0) await offerToSave(solution, options, answers, terminal, ask);
    return answers;
  } finally {
    reader.close();
  }
}

async function askAll(solution: Solution, options: FixOptions, terminal: Terminal, ask: Ask): Promise<string[]> {
  const answers: string[] = [];
  const asked = new Set<string>();
  const keyOf = ({ choices }: Question): string => choices.map(({ prefer }) => prefer).join();
  for (;;) {
    // One answer may settle other ambiguities too.
    const prefer = [...(options.prefer ?? []), ...answers];
    const question = undecided(solution, { ...options, prefer }).find((each) => !asked.has(keyOf(each)));
    if (!question) return answers;
    asked.add(keyOf(question));
    await terminal.err.print(questionLines(solution, question, terminal.err.colors));
    const numbers = question.choices.map((_, index) => String(index + 1));
    const answer = await ask(`Which is meant? [1-${numbers.length}, or Enter to skip] `, numbers);
    if (answer === undefined) return answers;
    if (answer) answers.push(question.choices[numbers.indexOf(answer)].prefer);
    await terminal.err.print(['']);
  }
}

function questionLines({ workspace }: Solution, { name, places, choices }: Question, colors: Colors): string[] {
  const range = rangeOf(workspace, places[0]);
  const where = `${counted(places.length, 'place')}, first at ${range.file}:${range.line}:${range.column}`;
  return [
    colors.bold(printable(`\`${name}\` is ambiguous in ${where}`)),
    ...codeFrame(workspace.text(places[0].path).lineText(range.line), range, colors, colors.red),
    ...choices.map(({ text }, index) => `  ${colors.cyan(`${index + 1})`)} ${printable(text)}`),
  ];
}

async function offerToSave(
  { workspace }: Solution,
  { config, dryRun, check }: InterviewOptions,
  answers: readonly string[],
  terminal: Terminal,
  ask: Ask,
): Promise<void> {
  const mayWrite = !dryRun && !check;
  const answer = mayWrite ? await ask('Save the answers in namesake.json? [Y/n] ', ['y', 'yes', 'n', 'no']) : 'no';
  const saves = answer !== undefined && !answer.startsWith('n');
  const message = saves
    ? `saved in ${shownPath(workspace.cwd, await savePreferences(workspace, config, answers))}`
    : `to answer the same again: ${answers.map((name) => `--prefer '${name}'`).join(' ')}`;
  if (saves) terminal.recordChange(`the answers were ${message}`);
  await terminal.notify([{ level: 'note', message }]);
}
