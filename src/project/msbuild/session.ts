import { getOrAdd } from '../../base/collections.js';
import { folderOf, isWithin, nameOf, relativePath } from '../../io/paths.js';
import { discover, type Discovered } from '../discover.js';
import { withoutVirtualFile } from '../file-based/project.js';
import type { FoundProject, LoadContext } from '../loader.js';
import type { Gap, Project } from '../project.js';
import type { Selection } from '../selection.js';
import type { BuildOverrides } from './build-overrides.js';
import { Conditions } from './conditions.js';
import { Describer } from './describe.js';
import type { LastBuilds } from './generators.js';
import type { ProjectGraph, ProjectInstance } from './graph.js';
import { Installation } from './installation.js';
import { evaluateAll } from './instances.js';
import { markupPaths } from './markup.js';
import { compiledFiles } from './sources.js';

/** The evaluations of one load. File-based apps and loose folders are evaluated beside the project files. */
export class MsbuildSession {
  readonly discovered: Discovered;
  readonly graph: ProjectGraph;
  /** Those of the repository's project files. */
  readonly instances: readonly ProjectInstance[];
  /** Those that `--framework` leaves out. Nothing is reported in them, but an edit must not break them. */
  readonly otherFrameworks: ReadonlySet<ProjectInstance>;
  readonly conditions: Conditions;
  readonly describer: Describer;
  readonly described: ProjectInstance[] = [];
  private readonly selection: Selection;
  private readonly found = new Map<ProjectInstance, FoundProject>();

  constructor(
    { tree, selection, options, isClaimed }: LoadContext,
    readonly overrides: BuildOverrides,
    lastBuilds: LastBuilds,
  ) {
    const installation = new Installation(tree, options.environment ?? process.env);
    this.discovered = discover(tree, selection, isClaimed);
    const { graph, instances, otherFrameworks } = evaluateAll(
      tree,
      this.discovered,
      installation,
      options,
      selection.top,
      overrides,
    );
    this.graph = graph;
    this.instances = instances;
    this.otherFrameworks = new Set(otherFrameworks);
    this.selection = selection;
    this.conditions = new Conditions(graph, selection.top);
    this.describer = new Describer(tree, graph, installation, selection.root, overrides, lastBuilds);
  }

  projectOf(instance: ProjectInstance): FoundProject {
    const { path, evaluation, isFileBased, conditionalReferences } = instance;
    return getOrAdd(this.found, instance, () => ({
      path,
      isFileBased,
      isSynthetic: conditionalReferences !== undefined || this.otherFrameworks.has(instance),
      files: [...compiledFiles(evaluation).present, ...markupPaths(evaluation)],
      projectFiles: isFileBased ? [] : evaluation.files,
      references: () => this.graph.closureOf(instance).flatMap(({ target }) => (target ? this.projectOf(target) : [])),
      describe: () => this.describe(instance),
    }));
  }

  private describe(instance: ProjectInstance): Project {
    this.described.push(instance);
    const project = this.describer.describe(instance);
    if (instance.isFileBased) return withoutVirtualFile(project);
    return {
      ...project,
      conditionalSources: this.conditions.sourcesOf(instance),
      optional: this.conditions.optionalIn(instance),
      configuration: instance.configuration?.name,
      isSynthetic: this.projectOf(instance).isSynthetic || undefined,
      gaps: [...project.gaps, ...absentImports(instance, this.selection)],
    };
  }
}

/** `<Import Condition="Exists('../eng/usings.props')" />` finds nothing where a sparse checkout leaves that file out. */
function absentImports({ path, evaluation }: ProjectInstance, { absent, root }: Selection): Gap[] {
  const isNamed = (file: string): boolean =>
    /\/Directory\.\w+\.\w+$/i.test(file)
      ? isWithin(folderOf(file), path)
      : evaluation.files.some((at) => evaluation.properties.tree.xml(at).file.text.includes(nameOf(file)));
  return absent
    .filter((file) => /\.(props|targets)$/i.test(file) && isNamed(file))
    .map((file) => ({
      kind: 'evaluation',
      name: relativePath(root, file),
      advice: 'Run `git sparse-checkout disable`.',
    }));
}
