/** Opens what `--baseline` names: a snapshot or a git revision. */
import { uniqueBy } from '../base/collections.js';
import { abridged } from '../base/counted.js';
import { InputError } from '../base/problems.js';
import type { Notice } from '../base/problems.js';
import { Baseline } from '../baseline/baseline.js';
import { decodeSnapshot } from '../baseline/format.js';
import { olderNamesakes } from '../baseline/moves/libraries.js';
import { gapsOf, takeSnapshot } from '../baseline/record.js';
import type { Snapshot } from '../baseline/snapshot.js';
import { hasOverloads } from '../baseline/snapshot.js';
import { openSolution } from '../solution/open.js';
import type { Solution } from '../solution/solution.js';
import { BASELINE_ADVICE, unreadInBaseline, type Unread } from '../solution/unread.js';
import { diskFiles } from '../io/disk.js';
import { revisionFiles } from '../io/git/revision.js';
import { openWorkspace } from '../project/open.js';
import { ancestorsOf, relativePath, resolvePath } from '../io/paths.js';
import { spelledPath } from '../io/spelling.js';
import type { Project } from '../project/project.js';
import type { Workspace } from '../project/workspace.js';

const MOST_NAMED = 5;
const LACKS_OVERLOADS =
  'the snapshot has version 1, so overloads, constructors, indexers, operators and the members of values are not compared: a new snapshot has them';

/** `name` is a snapshot's path, if there is such a file, and else a revision of the solution's repository. */
export async function openBaseline(solution: Solution, name: string): Promise<Baseline> {
  const path = resolvePath(solution.workspace.cwd, name);
  const bytes = diskFiles().read(path);
  return bytes ? savedBaseline(solution, path, bytes) : revisionBaseline(solution, name);
}

function savedBaseline({ workspace, paths }: Solution, path: string, bytes: Uint8Array): Baseline {
  const snapshot = decodeSnapshot(path, bytes);
  const known = new Set(snapshot.files.map((file) => file.path));
  const message = 'none of the files here is in the snapshot: is it of another repository or folder?';
  const isForeign = !paths.some((each) => known.has(relativePath(workspace.root, each)));
  const messages = [...(isForeign ? [message] : []), ...(hasOverloads(snapshot) ? [] : [LACKS_OVERLOADS])];
  return new Baseline(
    snapshot,
    messages.map((each) => ({ level: 'warning', message: each, path })),
    unreadInSnapshot(snapshot, workspace),
  );
}

/** A snapshot has only the names of its gaps. Those of today are listed anyway, and a generator's makes no exit 3. */
function unreadInSnapshot(snapshot: Snapshot, { projects }: Workspace): Unread[] {
  const harmless = new Set(projects.flatMap((project) => [...gapsOf(project), ...(project.generators ?? [])]));
  const names = snapshot.projects.flatMap(({ gaps }) => gaps).filter((name) => !harmless.has(name));
  return names.map((name) => ({ kind: 'package', name, advice: BASELINE_ADVICE }));
}

async function revisionBaseline(solution: Solution, revision: string): Promise<Baseline> {
  const { workspace, options } = solution;
  const { root, cwd } = workspace;
  const files = revisionFiles(root, revision, diskFiles());
  // What is new, or has moved, was somewhere in the folders around it.
  const paths = (workspace.options.paths?.length ? workspace.options.paths : ['.']).map(
    (given) => ancestorsOf(spelledPath(workspace.files, cwd, given)).find((path) => files.kindOf(path)) ?? root,
  );
  try {
    const old = await openSolution(openWorkspace({ ...workspace.options, cwd, paths, files, msbuild: false }), options);
    const snapshot = await takeSnapshot(old);
    const whole = { ...snapshot, olderNamesakes: olderNamesakes(snapshot, old, solution) };
    return new Baseline(whole, blindSpotsOf(old.workspace, workspace, revision), unreadInBaseline(old));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`in the baseline \`${revision}\`: ${error.message}`, error.path, error.line);
  }
}

/** Git keeps no restore and no build, so a revision is known less well than a snapshot. */
function blindSpotsOf(old: Workspace, now: Workspace, revision: string): Notice[] {
  const onlyOld = (namesOf: (project: Project) => string[]): string[] => {
    const names = old.projects.flatMap((project) => {
      const current = new Set(now.projects.filter(({ path }) => path === project.path).flatMap(namesOf));
      return namesOf(project).filter((name) => !current.has(name));
    });
    return uniqueBy(names, (name) => name.toLowerCase());
  };
  const packages = onlyOld(({ assemblies }) => assemblies.flatMap((each) => each.package?.replace('/', ' ') ?? []));
  const unread = onlyOld(({ gaps }) =>
    gaps.map(({ name }) => (name.startsWith(old.root) ? relativePath(old.root, name) : name)),
  );
  const messages = [
    packages.length > 0 &&
      `the baseline \`${revision}\` has other package versions (${abridged(packages, MOST_NAMED)}), which were taken from the local cache: only a snapshot sees what they depend on`,
    unread.length > 0 &&
      `${abridged(unread, MOST_NAMED)} could not be read for the baseline \`${revision}\`, so some names have no old meaning: a snapshot taken before the change sees more`,
    now.options.msbuild &&
      `--msbuild cannot run in a revision, so the projects of \`${revision}\` were read without it`,
  ];
  return messages.flatMap((message) => (message ? [{ level: 'warning', message }] : []));
}
