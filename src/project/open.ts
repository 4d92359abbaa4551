import { getOrAdd, once, uniqueBy } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Notice } from '../base/problems.js';
import { codePagesIn, type CodePagesOf } from './code-pages.js';
import { diskFiles } from '../io/disk.js';
import type { FileChanges, FileSource, SourceText } from '../io/file-source.js';
import { Checkout } from '../io/git/checkout.js';
import { takeInventory } from './inventory.js';
import type { Inventory } from './inventory.js';
import { FileTree } from './file-tree.js';
import { overlay } from '../io/overlay.js';
import { templateOf } from './package-templates.js';
import { isWithin } from '../io/paths.js';
import { spelledPath } from '../io/spelling.js';
import { isProjectUsingsPath, projectUsings, projectUsingsPath } from './project-usings.js';
import type { Project } from './project.js';
import { askMsbuild, NO_OVERRIDES } from './msbuild/build-overrides.js';
import type { BuildOverrides } from './msbuild/build-overrides.js';
import type { LastBuilds } from './msbuild/generators.js';
import type { CurrentOutput } from './build-output/staleness.js';
import { hasSelectedCode } from './discover.js';
import { EditorConfigs } from './editor-config.js';
import { hasGeneratedHeader, hasGeneratedName } from './generated.js';
import { loadProjects } from './load.js';
import type { Loaded } from './load.js';
import { findRoot } from './root.js';
import { Selection } from './selection.js';
import { decode } from '../io/text.js';
import type { Workspace, WorkspaceOptions } from './workspace.js';
import { writtenPath } from '../base/paths.js';
import type { Place } from '../base/span.js';
import { projectedText, sourceOf } from './projection.js';
import type { Projection } from './projection.js';

/** What stays the same while only the text of source files changes. */
interface Layout extends Omit<Loaded, 'coverage'> {
  readonly cwd: string;
  readonly root: string;
  readonly options: WorkspaceOptions;
  readonly overrides: BuildOverrides;
  readonly lastBuilds: LastBuilds;
  /** The content of the generated files, most of which exist only in a PDB. */
  readonly generatedFiles: ReadonlyMap<string, Uint8Array>;
  readonly checkout: Checkout;
  readonly selection: Selection;
  readonly editorConfigs: EditorConfigs;
  readonly codePagesOf: CodePagesOf;
  readonly packageSources: ReadonlySet<string>;
  readonly inventory: () => Inventory;
}

/** Finds and evaluates the projects around `options.paths`. Only `options.msbuild` starts a program other than git. */
export function openWorkspace(options: WorkspaceOptions = {}): Workspace {
  const files = options.files ?? diskFiles();
  const cwd = spelledPath(files, process.cwd(), options.cwd ?? '.');
  const paths = (options.paths?.length ? options.paths : ['.']).map((path) => spelledPath(files, cwd, path));
  const missing = paths.find((path) => files.kindOf(path) === undefined);
  if (missing !== undefined) throw new InputError('there is no such file or folder', missing);
  const root = findRoot(new FileTree(files), cwd, paths);
  const checkout = new Checkout(files, root);
  const load = (disk: FileTree, overrides = NO_OVERRIDES): ReturnType<typeof loadProjects> =>
    loadProjects(disk, new Selection(disk, root, cwd, paths, options.exclude ?? [], checkout), options, overrides);
  const overrides = options.msbuild ? askMsbuild(root, options, load) : NO_OVERRIDES;
  return new OpenWorkspace(
    files,
    layOut(files, { cwd, root, options, overrides, checkout, lastBuilds: new Map() }, paths),
    new Map(),
  );
}

function layOut(
  files: FileSource,
  base: Pick<Layout, 'cwd' | 'root' | 'options' | 'overrides' | 'checkout' | 'lastBuilds'>,
  paths: readonly string[],
): Layout {
  const { cwd, root, options, overrides, checkout, lastBuilds } = base;
  const tree = new FileTree(files);
  const selection = new Selection(tree, root, cwd, paths, options.exclude ?? [], checkout);
  const loaded = loadProjects(tree, selection, options, overrides, lastBuilds);
  const outputs = [...lastBuilds.values()].flatMap(({ output, recorded = [] }) => [...output.outputs, ...recorded]);
  const notices = uniqueBy([...loaded.notices, ...tree.notices, ...checkout.notices()], (notice) =>
    JSON.stringify(notice),
  );
  const { projects, buildOutput, coverage } = loaded;
  return {
    ...base,
    projects,
    buildOutput,
    generatedFiles: new Map(outputs.map(({ path, bytes }) => [path, bytes])),
    notices,
    selection,
    inventory: once(() => takeInventory(tree, selection, coverage())),
    packageSources: new Set(projects.flatMap(({ packageSources = [] }) => packageSources)),
    editorConfigs: new EditorConfigs(tree),
    codePagesOf: codePagesIn(projects),
  };
}

class OpenWorkspace implements Workspace {
  private readonly protections = new Map<string, ReturnType<Workspace['protectionOf']>>();
  readonly cwd: string;
  readonly root: string;
  readonly options: WorkspaceOptions;
  readonly projects: readonly Project[];
  readonly notices: readonly Notice[];
  private readonly generated = new Map<string, boolean>();

  constructor(
    readonly files: FileSource,
    private readonly layout: Layout,
    private readonly texts: Map<string, SourceText>,
    private readonly projections: ReadonlyMap<string, Projection> = new Map(),
  ) {
    this.cwd = layout.cwd;
    this.root = layout.root;
    this.options = layout.options;
    this.projects = layout.projects;
    this.notices = layout.notices;
  }

  text(path: string): SourceText {
    const projection = this.projectionOf(path);
    if (projection) return projectedText(projection, () => this.text(projection.path));
    return getOrAdd(this.texts, path, () => {
      const template = templateOf(path);
      if (template) return decode(path, Buffer.from(template.fill(this.text(template.path).text)));
      const bytes = this.read(path);
      if (!bytes) throw new InputError('there is no such file', path);
      return decode(path, bytes, this.layout.codePagesOf(path));
    });
  }

  projectionOf(path: string): Projection | undefined {
    const owner = isProjectUsingsPath(path) && this.projects.find((project) => projectUsingsPath(project) === path);
    return owner ? projectUsings(owner) : this.projections.get(path);
  }

  writtenPlace(place: Place): Place {
    const projection = this.projectionOf(place.path);
    return projection ? sourceOf(projection, place) : place;
  }

  isSelected(given: string): boolean {
    const path = writtenPath(given);
    const { selection, buildOutput, packageSources } = this.layout;
    if (packageSources.has(path)) return false;
    const owner = this.projectionOf(path)?.path ?? buildOutput.get(path);
    // A generated file in `obj/` is selected with its project, though git ignores it. A package's sources are not.
    const isOwn = owner !== undefined && (isProjectUsingsPath(path) || /\/obj\//.test(path));
    return isOwn ? selection.hasProject(owner) && !selection.isExcluded(path) : selection.has(path);
  }

  generatorOutputOf({ id }: Project): CurrentOutput | undefined {
    return this.layout.lastBuilds.get(id)?.output;
  }

  isExcluded(path: string): boolean {
    return this.layout.selection.isExcluded(writtenPath(path));
  }

  inventory(): Inventory {
    return this.layout.inventory();
  }

  hasSelectedCode(): boolean {
    const compiled = this.projects.flatMap((at) => [
      ...at.sources,
      ...at.conditionalSources,
      ...at.markup.map(({ path }) => path),
    ]);
    return hasSelectedCode(new FileTree(this.files), this.layout.selection, compiled);
  }

  isGenerated(given: string): boolean {
    const path = writtenPath(given);
    return getOrAdd(this.generated, path, () => {
      if (this.layout.buildOutput.has(path)) return true;
      return this.layout.editorConfigs.saysGenerated(path) ?? (hasGeneratedName(path) || this.hasHeader(path));
    });
  }

  protectionOf(given: string): ReturnType<Workspace['protectionOf']> {
    return getOrAdd(this.protections, given, () => this.protectionAt(writtenPath(given)));
  }

  private protectionAt(path: string): ReturnType<Workspace['protectionOf']> {
    if (this.layout.buildOutput.has(path) || isProjectUsingsPath(path)) return 'build-output';
    if (!isWithin(this.files.realPath(this.root), this.files.realPath(path))) return 'outside';
    if (this.layout.selection.isInOtherCheckout(path) || this.layout.packageSources.has(path)) return 'outside';
    if (!this.isSelected(path)) return 'not-selected';
    return !this.options.includeGenerated && this.isGenerated(path) ? 'generated' : undefined;
  }

  editorConfig(path: string): Readonly<Record<string, string>> {
    return this.layout.editorConfigs.propertiesOf(writtenPath(path));
  }

  withProjections(projections: ReadonlyMap<string, Projection>): Workspace {
    return new OpenWorkspace(this.files, this.layout, this.texts, projections);
  }

  with(changes: FileChanges): Workspace {
    const files = overlay(this.files, changes);
    const texts = new Map([...this.texts].filter(([path]) => !changes.has(path)));
    const exists = (path: string): boolean => this.layout.generatedFiles.has(path) || !!this.files.kindOf(path);
    const onlyText = [...changes].every(
      ([path, bytes]) => bytes && /\.(cs|razor|cshtml|a?xaml)$/i.test(path) && exists(path),
    );
    if (onlyText) return new OpenWorkspace(files, this.layout, texts);

    // Where PATH was `Cart.cs` and the change renames it to `Basket.cs`, the new file is selected.
    const { paths } = this.layout.selection;
    const lostOne = paths.some((path) => files.kindOf(path) === undefined);
    const added = [...changes.keys()].filter((path) => /\.cs$/i.test(path) && !exists(path));
    const kept = [...paths, ...(lostOne ? added : [])].filter((path) => files.kindOf(path));
    const layout = layOut(files, this.layout, kept);
    const projects = layout.projects.map((project) => this.unchanged(project) ?? project);
    return new OpenWorkspace(files, { ...layout, projects }, texts);
  }

  /** The earlier object, if the project is equal to it: compilations are reused by identity. */
  private unchanged(project: Project): Project | undefined {
    const before = this.projects.find(({ id }) => id === project.id);
    return before && JSON.stringify(before) === JSON.stringify(project) ? before : undefined;
  }

  /** An edit in memory comes first. A file on the disk does not: it may be left from another build. */
  read(path: string): Uint8Array | undefined {
    const generated = this.layout.generatedFiles.get(path);
    return generated && this.files.modified(path) !== Infinity ? generated : this.files.read(path);
  }

  private hasHeader(path: string): boolean {
    try {
      return /\.cs$/i.test(path) && hasGeneratedHeader(this.text(path).text);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }
}
