import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';
import type { FileTree } from '../file-tree.js';
import { baseNameOf, fullPath, withSlash } from './evaluation/functions.js';
import type { Variables } from './evaluation/properties.js';
import { descendantsOf, type XmlElement } from '../xml.js';
import { folderOf } from '../../io/paths.js';
import { parseConfiguration, type Configuration } from './configurations.js';

export interface SolutionFile {
  /** For a filter, the solution that it filters. */
  readonly path: string;
  /** Its C# projects, which need not exist, each with the global properties that a build of the solution gives it. */
  readonly projects: ReadonlyMap<string, Variables>;
  /** By project, every configuration that the solution builds it in. */
  readonly configurations: ReadonlyMap<string, readonly Configuration[]>;
}

interface Entry {
  readonly path: string;
  /** `Debug|Any CPU`. */
  readonly configuration?: string;
  readonly configurations?: readonly string[];
}

export function isSolutionFile(path: string): boolean {
  return /\.sln[xf]?$/i.test(path);
}

export function isProjectFile(path: string): boolean {
  return /\.csproj$/i.test(path);
}

/** Reads a `.sln`, `.slnx` or `.slnf`. Throws an `InputError` where it is none. */
export function readSolution(tree: FileTree, file: string): SolutionFile {
  const { path, entries } = /f$/i.test(file) ? readFilter(tree, file) : { path: file, entries: entriesOf(tree, file) };
  const ofSolution = { SolutionDir: withSlash(folderOf(path)), SolutionName: baseNameOf(path), SolutionPath: path };
  const projects = new Map<string, Variables>();
  const configurations = new Map<string, Configuration[]>();
  for (const entry of entries.filter((each) => isProjectFile(each.path))) {
    const written = fullPath(folderOf(path), entry.path);
    const project = tree.locateFile(written) ?? written;
    const { name, platform } = parseConfiguration(entry.configuration ?? 'Debug');
    projects.set(project, { ...ofSolution, Configuration: name, Platform: platform });
    configurations.set(project, entry.configurations?.map(parseConfiguration) ?? []);
  }
  return { path, projects, configurations };
}

function entriesOf(tree: FileTree, path: string): Entry[] {
  if (/x$/i.test(path)) {
    const buildTypes = (parent: XmlElement, attribute: string): string[] =>
      descendantsOf(parent, 'buildtype').flatMap(({ attributes }) => attributes.get(attribute) ?? []);
    const shared = buildTypes(tree.xml(path), 'name');
    return descendantsOf(tree.xml(path), 'project').map((project) => ({
      path: project.attributes.get('path') ?? '',
      configurations: [...shared, ...buildTypes(project, 'project')],
    }));
  }
  const text = tree.text(path) ?? '';
  if (!/Solution File/i.test(text)) throw new InputError('this is not a Visual Studio solution file', path);
  const rows = [...text.matchAll(/^[ \t]*(\{[^}\n]*\})\.(.*)\.ActiveCfg\s*=(.*)/gm)];
  const rowsById = groupBy(rows, ([, id]) => id.toUpperCase());
  const configurations = defaultConfigurations(rows);
  const projects = text.matchAll(/^[ \t]*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"\s*,\s*"([^"]*)"/gim);
  return [...projects].map(([, project, id]) => ({
    path: project,
    configuration: configurations.get(id.toUpperCase()),
    configurations: rowsById.get(id.toUpperCase())?.map(([, , , own]) => own),
  }));
}

/** By project id, its configuration in the one that MSBuild builds unless it is told another. */
function defaultConfigurations(rows: readonly RegExpMatchArray[]): Map<string, string> {
  const names = rows.map(([, , name]) => name);
  const chosen = [/^Debug\|Mixed Platforms$/i, /^Debug\|Any CPU$/i, /^Debug\|/i, /./]
    .map((preferred) => names.find((name) => preferred.test(name)))
    .find(Boolean);
  return new Map(rows.filter(([, , name]) => name === chosen).map(([, id, , own]) => [id.toUpperCase(), own]));
}

function readFilter(tree: FileTree, file: string): { path: string; entries: Entry[] } {
  let solution;
  try {
    solution = JSON.parse(tree.text(file) ?? '')?.solution;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(`the solution filter is not JSON: ${error.message}`, file);
  }
  if (typeof solution?.path !== 'string' || !Array.isArray(solution.projects)) {
    throw new InputError('a solution filter needs "solution", with "path" and "projects"', file);
  }
  return {
    path: fullPath(folderOf(file), solution.path),
    entries: solution.projects.map((path: unknown) => ({ path: String(path) })),
  };
}
