/** Every file of the repository that can name a C# symbol is either compiled by a project that is read, or listed here. */
import type { FileTree } from './file-tree.js';
import { ancestorsOf, folderOf, isWithin } from '../io/paths.js';
import type { Project } from './project.js';
import { filesUnder } from './discover.js';
import type { Selection } from './selection.js';
import type { Span } from '../base/span.js';

export interface UnreadFile {
  readonly path: string;
  /** `source` is C#, `project` a project file that does not load, `language` Visual Basic or F#, `asset` a Unity asset that is not on disk. A `dependent` file may be bound, but not against all the code that it may use. */
  readonly kind: 'source' | 'project' | 'markup' | 'language' | 'asset' | 'dependent';
  /** Why it is not read, as a clause: "no project compiles it". */
  readonly reason: string;
  /** How to have it read, or else what to do, as a sentence. */
  readonly advice: string;
  /** The project file whose namespaces and global usings it shares, where that is known. */
  readonly project?: string;
  /** The only projects or source files whose code it may use, where that is known. */
  readonly uses?: readonly string[];
  /** The only parts of it that are not read. */
  readonly spans?: readonly Span[];
  /** Those only wait for a library that is not read, which is reported as that. */
  readonly isForLibrary?: boolean;
  /** Its bytes, where they are not on the disk. */
  readonly read?: () => Uint8Array | undefined;
}

export interface Inventory {
  /** All but those in ignored and output folders, and in hidden ones that hold no project. */
  readonly files: readonly string[];
  /** Those that a sparse checkout leaves out, each with a way to read it. */
  readonly absent: ReadonlyMap<string, () => Uint8Array | undefined>;
  readonly unread: readonly UnreadFile[];
}

/** What loading the projects found out. */
export interface Coverage {
  /** The source and markup files of every project that loads, selected or not. */
  readonly compiled: ReadonlySet<string>;
  readonly projects: ReadonlySet<string>;
  readonly otherProjects: readonly string[];
  readonly failed: ReadonlySet<string>;
  /** Some project does not load or has unknown values, and so may compile any file. */
  readonly hasUnknownSources: boolean;
  readonly unread: readonly UnreadFile[];
  /** Whether a loader answers for the file: then it is compiled, listed in `unread`, or no part of any build. */
  isClaimed(path: string): boolean;
}

type UnreadCause = Omit<UnreadFile, 'path'>;

export const BY_HAND = 'Check it by hand, then pass `--allow-unknown`.';

const BY_EXTENSION: readonly (readonly [RegExp, UnreadCause])[] = [
  [/\.(as[pchma]x|master|svc)$/i, { kind: 'markup', reason: 'Web Forms is not read', advice: BY_HAND }],
  [/\.(vb|vbproj|vbhtml)$/i, { kind: 'language', reason: 'Visual Basic is not read', advice: BY_HAND }],
  [/\.(fs[ix]?|fsproj)$/i, { kind: 'language', reason: 'F# is not read', advice: BY_HAND }],
  [/\.(csx|tt|ttinclude)$/i, { kind: 'language', reason: 'scripts and templates are not read', advice: BY_HAND }],
];

const MARKUP = /\.(razor|cshtml|a?xaml)$/i;
const UNITY_ASSET = /(\.(unity|prefab|asset|preset|playable|controller|signal|uxml|asmdef)|\/link\.xml)$/i;

export function takeInventory(tree: FileTree, selection: Selection, coverage: Coverage): Inventory {
  const root = selection.top;
  const { projects, otherProjects, failed } = coverage;
  const visible = new Set(filesUnder(tree, selection, root));
  const hidden = [...projects, ...otherProjects].filter(
    (path) => !visible.has(path) && /\/\./.test(path.slice(root.length)),
  );
  const files = [
    ...new Set([...visible, ...failed, ...hidden.flatMap((path) => filesUnder(tree, selection, folderOf(path)))]),
  ];
  const known = new Set(coverage.unread.map(({ path }) => path));
  const found = files.flatMap((path) => {
    const cause =
      coverage.compiled.has(path) || known.has(path) || coverage.isClaimed(path)
        ? undefined
        : causeOf(tree, root, path, coverage);
    return cause ? { path, ...cause } : [];
  });
  const absent = new Map(selection.absent.map((path) => [path, () => selection.readAbsent(path)]));
  return { files, absent, unread: [...coverage.unread, ...found, ...absentFiles(tree, selection, coverage)] };
}

export function conditionalFilesOf({ path: project, conditionalSources }: Project): UnreadFile[] {
  const reason = 'only a build under another condition compiles it';
  const advice = 'Set that condition with `--property NAME=VALUE`.';
  return conditionalSources.map((path) => ({ path, kind: 'source', project, reason, advice }));
}

function absentFiles(tree: FileTree, selection: Selection, { projects }: Coverage): UnreadFile[] {
  return selection.absent.flatMap((path): UnreadFile[] => {
    const other = BY_EXTENSION.find(([pattern]) => pattern.test(path))?.[1].kind;
    const kind = /\.cs(proj)?$/i.test(path)
      ? 'source'
      : MARKUP.test(path)
        ? 'markup'
        : UNITY_ASSET.test(path)
          ? 'asset'
          : other;
    if (kind) {
      const advice = 'Run `git sparse-checkout disable`.';
      return [
        { path, kind, reason: 'the sparse checkout leaves it out', advice, read: () => selection.readAbsent(path) },
      ];
    }
    // A project compiles the sources of a submodule in its folder.
    const isCompiled =
      tree.files.kindOf(path) === 'folder' && [...projects].some((project) => isWithin(folderOf(project), path));
    const advice = 'Run `git submodule update --init`.';
    return isCompiled ? [{ path, kind: 'source', reason: 'the submodule is not checked out', advice }] : [];
  });
}

function causeOf(
  tree: FileTree,
  root: string,
  path: string,
  { projects, failed, hasUnknownSources }: Coverage,
): UnreadCause | undefined {
  if (failed.has(path)) return { kind: 'project', reason: 'it does not load', advice: 'Fix that project file.' };
  const isSource = /\.cs$/i.test(path);
  if (!isSource && !MARKUP.test(path)) {
    return BY_EXTENSION.find(([pattern]) => pattern.test(path))?.[1];
  }
  const folders = ancestorsOf(folderOf(path));
  const kind = isSource ? 'source' : 'markup';
  const owners = folders
    .filter((at) => isWithin(root, at))
    .map((at) => tree.filesIn(at, /\.csproj$/i).filter((file) => projects.has(file)))
    .find((own) => own.length > 0);
  const project = owners?.find((file) => failed.has(file));
  if (project) return { kind, project, reason: 'its project does not load', advice: 'Fix that project file.' };
  // What its project leaves out under every condition is dead, unless a web server compiles it.
  if (owners && isSource && !/\/App_Code\//i.test(path)) {
    const reason = 'a project that could not be evaluated may compile it';
    return hasUnknownSources ? { kind: 'dependent', reason, advice: BY_HAND } : undefined;
  }
  const advice = 'Add it to a project, name it as PATH, or `--exclude` it.';
  return { kind, project: owners?.[0], reason: 'no project compiles it', advice };
}
