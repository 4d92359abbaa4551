/** Projects one project's markup to C#, in two passes: what the files declare, and then, with those symbols, the rest. */
import { projectedPath } from '../base/paths.js';
import { InputError } from '../base/problems.js';
import type { Compilation } from '../binder/binding.js';
import type { MarkupContext } from '../markup/language.js';
import { MARKUP_LANGUAGES } from '../markup/languages.js';
import type { Project } from '../project/project.js';
import type { Projection } from '../project/projection.js';
import type { Workspace } from '../project/workspace.js';
import { lower } from '../syntax/lower/index.js';
import { loadParser } from '../syntax/parser/parser.js';
import { definedSymbolsOf } from './targets.js';

/** The new path of each file that the rewrite in hand will move. A component takes its name from there. */
export type PlannedMoves = ReadonlyMap<string, string>;

export interface ProjectedMarkup {
  /** By the path of the C#. */
  readonly projections: ReadonlyMap<string, Projection>;
  /** The files that they were made from. */
  readonly inputs: ReadonlySet<string>;
  readonly moves: PlannedMoves;
}

export const NO_MARKUP: ProjectedMarkup = { projections: new Map(), inputs: new Set(), moves: new Map() };

/** `compileWith` compiles the project's C# together with more texts, which are given by path. */
export async function projectMarkup(
  workspace: Workspace,
  project: Project,
  moves: PlannedMoves,
  compileWith: (texts: ReadonlyMap<string, string>, markup?: ProjectedMarkup) => Promise<Compilation>,
): Promise<ProjectedMarkup> {
  const inputs = new Set<string>();
  const declarations = new Map<string, string>();
  const context: MarkupContext = {
    project,
    text(path) {
      inputs.add(path);
      try {
        return workspace.text(path);
      } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
      }
    },
    codeOf: (path) => declarations.get(path) ?? workspace.text(path).text,
    bytesOf: (path) => workspace.files.read(path),
    finalPath: (path) => moves.get(path) ?? path,
  };
  const earlier = workspace.projects
    .slice(0, workspace.projects.indexOf(project))
    .map(({ markup }) => new Set(markup.map(({ path }) => path)));
  const documents = MARKUP_LANGUAGES.flatMap((language) => {
    const files = project.markup.filter(({ kind }) => kind === language.kind);
    return files.length > 0 ? [...language.read(files, context)] : [];
  }).map(([path, document]) => ({
    path: projectedPath(path, earlier.filter((paths) => paths.has(path)).length),
    document,
  }));
  if (documents.length === 0) return { projections: new Map(), inputs, moves };
  for (const { path, document } of documents) declarations.set(path, document.declarations);
  const compilation = await compileWith(declarations);
  const projections = new Map(documents.map(({ path, document }) => [path, document.project(compilation)]));
  const markup = { projections, inputs, moves };
  const { files } = await compileWith(textsOf(markup), markup);
  for (const { path, document } of documents.filter((each) => files.get(each.path)?.data.problems.length)) {
    const parser = await loadParser();
    const parses = (code: string): boolean => lower(parser, code, definedSymbolsOf(project)).problems.length === 0;
    projections.set(path, document.project(compilation, parses));
  }
  return markup;
}

export function textsOf({ projections }: ProjectedMarkup): Map<string, string> {
  return new Map([...projections].map(([path, { text }]) => [path, text]));
}

/** Whether no file that the projections were made from has changed or is to move elsewhere. */
export function isCurrent(
  { inputs, moves }: ProjectedMarkup,
  changed: Pick<ReadonlySet<string>, 'has'>,
  planned: PlannedMoves,
): boolean {
  return [...inputs].every((path) => !changed.has(path) && moves.get(path) === planned.get(path));
}
