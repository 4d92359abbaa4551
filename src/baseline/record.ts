/** Takes a snapshot of a solution. */
import { compareText, getOrAdd } from '../base/collections.js';
import { progressOf } from '../base/progress.js';
import type { Compilation } from '../binder/binding.js';
import { allImports } from '../binder/imports.js';
import type { Solution } from '../solution/solution.js';
import { nameOf, relativePath } from '../io/paths.js';
import type { Project } from '../project/project.js';
import { answerAt, keyOfImport } from './answers.js';
import { recordedReferencesIn } from './conditional-imports.js';
import { answerOfImplied, placedCallsOf } from './implied.js';
import { implicitCallTagsOf, syntheticSymbolsOf, wordsOfFile } from './places.js';
import type { References } from './places.js';
import type { RecordedAnswer, RecordedProject, Snapshot, RecordedFileView } from './snapshot.js';
import { answerOfUse, placedUsesOf } from './use-answers.js';
import { positionAt } from './words.js';
import type { Words } from './words.js';

/** Records what every name means, in each project, framework and `#if` branch. */
export async function takeSnapshot(given: Solution): Promise<Snapshot> {
  const solution = await given.withEveryBranch();
  const { root } = solution.workspace;
  const projects = new Map<Compilation, number>();
  const answers = new AnswerTable();
  for (const each of solution.compilations) if (!each.isSynthetic) projects.set(each, projects.size);
  const advance = progressOf(solution.options, 'Recording file', solution.paths.length);
  const files = solution.paths.map((path) => {
    advance();
    const words = wordsOfFile(solution, path);
    const views = recordedReferencesIn(solution, path).map((references) => ({
      project: getOrAdd(projects, references.binder.compilation, () => projects.size),
      ...viewOf(references, words, answers),
    }));
    return { path: relativePath(root, path), words: words.words, views };
  });
  return { projects: [...projects.keys()].map((each) => recordedProject(root, each)), answers: answers.all, files };
}

/** Tells the builds of one project apart: `net10.0`, `net10.0|Release`. */
export function buildNameOf({ framework, configuration }: Project): string {
  return configuration ? `${framework}|${configuration}` : framework;
}

function recordedProject(root: string, compilation: Compilation): RecordedProject {
  const { project, files } = compilation;
  const [anyFile] = files.keys();
  const imports = anyFile === undefined ? [] : compilation.binderOf(anyFile).importsOf(0);
  return {
    path: relativePath(root, project.path),
    framework: buildNameOf(project),
    invention: syntheticSymbolsOf(compilation),
    assembly: project.assemblyName,
    languageVersion: project.languageVersion,
    usings: sortedSet(imports.filter(({ directive }) => directive.isGlobal).map(keyOfImport)),
    libraries: librariesOf(project),
    gaps: gapsOf(project),
  };
}

function librariesOf({ assemblies }: Project): string[] {
  return sortedSet(assemblies.filter(({ isFramework }) => !isFramework).map(({ path }) => nameOf(path)));
}

/** Without their folders, which differ from one checkout to the next. */
export function gapsOf({ gaps }: Project): string[] {
  return sortedSet(gaps.map(({ name }) => nameOf(name)));
}

function viewOf(references: References, words: Words, answers: AnswerTable): Omit<RecordedFileView, 'project'> {
  const { binder, nodes } = references;
  const { syntax } = binder;
  const names = new Int32Array(words.words.length);
  const implicitCalls: Record<string, number> = {};
  for (const node of nodes) {
    const answer = answerAt(binder, node);
    if (!answer) continue;
    const offset = syntax.nameStart(node);
    const position = positionAt(words, offset);
    if (!syntax.isName(node))
      implicitCalls[`${position} ${implicitCallTagsOf(syntax).get(node)}`] = answers.add(answer);
    else if (words.starts[position] === offset) names[position] = answers.add(answer);
  }
  const imports = allImports(binder).filter(({ directive }) => !directive.isGlobal);
  const uses = placedUsesOf(references, words).map(
    ({ use, position, tag }) => [`${position} ${tag}`, answers.add(answerOfUse(use))] as const,
  );
  const implied = placedCallsOf(references, words).map(
    ({ position, role, calls }) =>
      [`${position} ${role}`, calls.map((each) => answers.add(answerOfImplied(each)))] as const,
  );
  binder.release();
  return {
    usings: imports.map(keyOfImport).sort(compareText),
    names,
    implicitCalls,
    uses: Object.fromEntries(uses),
    implied: Object.fromEntries(implied),
  };
}

function sortedSet(texts: readonly string[]): string[] {
  return [...new Set(texts)].sort(compareText);
}

class AnswerTable {
  readonly all: RecordedAnswer[] = [];
  private readonly byText = new Map<string, number>();
  private readonly byObject = new WeakMap<RecordedAnswer, number>();

  /** One more than the answer's index. */
  add(answer: RecordedAnswer): number {
    return (
      this.byObject.get(answer) ??
      getOrAdd(this.byObject, answer, () => getOrAdd(this.byText, JSON.stringify(answer), () => this.all.push(answer)))
    );
  }
}
