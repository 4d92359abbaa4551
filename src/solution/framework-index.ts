/** The frameworks' names and signatures, for machines that have no reference pack. See data/README.md. */
import { join } from 'node:path';
import { getOrAdd } from '../base/collections.js';
import { packageRoot } from '../base/package-root.js';
import type { Notice } from '../base/problems.js';
import { diskFiles } from '../io/disk.js';
import { compareVersions, versionParts } from '../project/msbuild/evaluation/versions.js';
import type { Gap, IndexedFramework } from '../project/project.js';
import type { Assembly } from '../metadata/assembly.js';
import { IndexedPack } from '../metadata/index/decode.js';

type Pack = IndexedFramework['pack'];

export const PACK_TITLES: Readonly<Record<Pack, string>> = {
  netcore: '.NET',
  aspnetcore: 'ASP.NET Core',
  windowsdesktop: 'Windows Desktop',
  netstandard: '.NET Standard',
  netframework: '.NET Framework',
};

/** WPF and Windows Forms share a pack. These are the assemblies that its `FrameworkList.xml` keeps from each. */
const NOT_IN_PROFILE = {
  WPF: /^(System\.Windows\.Forms|Microsoft\.VisualBasic|System\.Design|System\.Drawing(\.Design)?$|WindowsFormsIntegration)/,
  WindowsForms:
    /^(Presentation|UIAutomation|ReachFramework|Windows(Base|FormsIntegration)|System\.(Printing|Xaml|Windows\.(Controls|Input|Presentation|Primitives)))/,
};

const openPacks = new Map<Pack, IndexedPack>();

interface Indexed {
  readonly assemblies: readonly Assembly[];
  /** Says so where another version stands in. */
  readonly notice?: Notice;
  readonly isLater?: boolean;
  /** Where the index is a whole release behind, and so lacks names. */
  readonly gap?: Gap;
}

/** The same assemblies every time. */
export function indexedAssemblies(framework: IndexedFramework): Indexed {
  const pack = getOrAdd(openPacks, framework.pack, () => {
    const path = indexPath(framework.pack);
    return new IndexedPack(path, diskFiles().read(path) ?? new Uint8Array());
  });
  const version = nearest(pack.versions, framework.version);
  const other = framework.profile && NOT_IN_PROFILE[framework.profile];
  const selected = select(pack.assembliesOf(version), framework.only);
  const assemblies = other ? selected.filter(({ name }) => !other.test(name)) : selected;
  if (compareVersions(version, framework.version) === 0) return { assemblies };
  const title = PACK_TITLES[framework.pack];
  const message =
    `${title} ${framework.version} has no reference pack here and is not in the built-in index, so the names of ` +
    `${title} ${version} stand in; \`dotnet restore\` brings the real ones`;
  const isBehind = versionParts(version)[0] < versionParts(framework.version)[0];
  return {
    assemblies,
    notice: { level: 'note', message },
    isLater: compareVersions(version, framework.version) > 0,
    gap: isBehind
      ? { kind: 'assembly', name: `${title} ${framework.version}`, advice: 'Run `dotnet restore`.' }
      : undefined,
  };
}

export function indexPath(pack: Pack): string {
  return join(packageRoot(), 'data', `${pack}.index`);
}

/** The next one up, since a later framework has nearly all the names of an earlier one. */
function nearest(versions: readonly string[], wanted: string): string {
  const rising = versions.toSorted(compareVersions);
  return rising.find((version) => compareVersions(version, wanted) >= 0) ?? rising[rising.length - 1];
}

/** The build adds the core library, and the facades that only forward, without being asked. */
function select(assemblies: readonly Assembly[], only: readonly string[] | undefined): readonly Assembly[] {
  if (!only) return assemblies;
  const wanted = new Set(['mscorlib', ...only.map((name) => name.toLowerCase())]);
  return assemblies.filter((it) => wanted.has(it.name.toLowerCase()) || it.namespaces().length === 0);
}
