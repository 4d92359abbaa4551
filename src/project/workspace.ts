import type { ProgressOptions } from '../base/progress.js';
import type { Notice } from '../base/problems.js';
import type { FileChanges, FileSource, SourceText } from '../io/file-source.js';
import type { CurrentOutput } from './build-output/staleness.js';
import type { Inventory } from './inventory.js';
import type { Project } from './project.js';
import type { Place } from '../base/span.js';
import type { Projection } from './projection.js';

export interface WorkspaceOptions extends ProgressOptions {
  /** What relative paths start from. Defaults to the process's. */
  readonly cwd?: string;
  /** Folders, solutions, projects or `.cs` files: they narrow what is reported and edited. Defaults to `cwd`. */
  readonly paths?: readonly string[];
  readonly define?: readonly string[];
  readonly framework?: string;
  readonly reference?: readonly string[];
  readonly property?: Readonly<Record<string, string>>;
  readonly msbuild?: boolean;
  /** The folder that holds the Unity editor's `Data/Managed`. Defaults to the Hub's install of the project's version. */
  readonly unityEditor?: string;
  readonly exclude?: readonly string[];
  readonly includeGenerated?: boolean;
  /** Leaves out the projects that only reference a selected one. Enough to `check`, but `rewrite` refuses it. */
  readonly withoutDependents?: boolean;
  /** Where .NET and packages are looked for, and what project files see as properties. Defaults to the process's. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** Defaults to the disk. */
  readonly files?: FileSource;
}

/** Files and the projects that compile them, as an immutable value. */
export interface Workspace {
  readonly cwd: string;
  /** The repository. Nothing outside it is written, and `.namesake/` lives here. */
  readonly root: string;
  readonly options: WorkspaceOptions;
  readonly files: FileSource;
  /** Those that compile a selected file, what they reference, and what references them; references come first. */
  readonly projects: readonly Project[];
  readonly notices: readonly Notice[];
  /** As `files.read`, but also of a generated file that exists only in a PDB. */
  read(path: string): Uint8Array | undefined;
  /** Throws an `InputError` where the file is missing or is not text. */
  text(path: string): SourceText;
  /** Set for a path that stands for the C# of another document: a markup file, or a project file's usings. */
  projectionOf(path: string): Projection | undefined;
  /** Where somebody wrote what is at a place. In a C# file, that is the place itself. */
  writtenPlace(place: Place): Place;
  /** Within the given paths, and neither excluded nor ignored: findings are reported here. */
  isSelected(path: string): boolean;
  /** Matched by `--exclude`: no command edits it. */
  isExcluded(path: string): boolean;
  /** The repository's files, and those among them that can name a symbol and are not read. */
  inventory(): Inventory;
  /** Whether the paths select any source or markup file. */
  hasSelectedCode(): boolean;
  /** What the last build's generators wrote for a project, as far as it still holds. */
  generatorOutputOf(project: Project): CurrentOutput | undefined;
  isGenerated(path: string): boolean;
  /** Why the file must not be edited (generated, excluded, outside the paths or the repository), if it must not. */
  protectionOf(path: string): 'generated' | 'build-output' | 'not-selected' | 'outside' | undefined;
  /** The `.editorconfig` properties in force for a file, in lower case. */
  editorConfig(path: string): Readonly<Record<string, string>>;
  /** Projects are evaluated again only where a project file changed, or a file came or went. */
  with(changes: FileChanges): Workspace;
  /** Adds the C# of markup files, by path. That depends on symbols, so only a solution's workspace has it. */
  withProjections(projections: ReadonlyMap<string, Projection>): Workspace;
}
