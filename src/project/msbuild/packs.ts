import type { FileTree } from '../file-tree.js';
import { isAtLeast, type Framework } from './evaluation/frameworks.js';
import { baseNameOf } from './evaluation/functions.js';
import { comparePackageVersions } from './evaluation/versions.js';
import { descendantsOf } from '../xml.js';
import { childOf, folderOf } from '../../io/paths.js';
import type { IndexedFramework } from '../project.js';
import type { Installation } from './installation.js';

/** The framework's assemblies: from the reference packs that are installed, and else from the built-in index. */
export interface FrameworkAssemblies {
  readonly paths: readonly string[];
  readonly indexed: readonly IndexedFramework[];
}

export interface PackSearch {
  readonly tree: FileTree;
  readonly installation: Installation;
  readonly packageFolders: readonly string[];
}

const DLL = /\.dll$/i;

/** Whether `packAssemblies` knows the pack of a `<FrameworkReference>`. */
export function isKnownPack(name: string): boolean {
  return /^(NETStandard\.Library|Microsoft\.(NETCore|AspNetCore)\.App|Microsoft\.WindowsDesktop\.App(\.(WPF|WindowsForms))?)$/i.test(
    name,
  );
}

/** For .NET and .NET Standard. `references` are the names of `<FrameworkReference>` items. */
export function packAssemblies(
  search: PackSearch,
  framework: Framework,
  references: readonly string[],
): FrameworkAssemblies {
  const { version } = framework;
  const has = (name: string): boolean => references.some((reference) => reference.toLowerCase() === name.toLowerCase());
  const paths: string[] = [];
  const indexed: IndexedFramework[] = [];
  const add = (
    pack: IndexedFramework['pack'],
    id: string,
    prefix: string,
    folder: string,
    profile?: IndexedFramework['profile'],
  ): void => {
    const found = findPack(search, id, prefix, folder);
    if (found === undefined) indexed.push({ pack, version, ...(profile && { profile }) });
    else paths.push(...(profile ? profileOf(search.tree, found, profile) : search.tree.filesIn(found, DLL)));
  };

  if (framework.family === '.NETStandard') {
    if (isAtLeast(framework, '2.1')) add('netstandard', 'NETStandard.Library.Ref', '2.1', 'ref/netstandard2.1');
    else add('netstandard', 'NETStandard.Library', version, `build/netstandard${version}/ref`);
    return { paths, indexed };
  }
  const folder = `ref/${isAtLeast(framework, '5.0') ? 'net' : 'netcoreapp'}${version}`;
  add('netcore', isAtLeast(framework, '3.0') ? 'Microsoft.NETCore.App.Ref' : 'Microsoft.NETCore.App', version, folder);
  if (has('Microsoft.AspNetCore.App')) add('aspnetcore', 'Microsoft.AspNetCore.App.Ref', version, folder);
  const profiles = (['WPF', 'WindowsForms'] as const).filter((profile) =>
    has(`Microsoft.WindowsDesktop.App.${profile}`),
  );
  const isWhole = has('Microsoft.WindowsDesktop.App') || profiles.length > 1;
  if (isWhole || profiles.length > 0) {
    add('windowsdesktop', 'Microsoft.WindowsDesktop.App.Ref', version, folder, isWhole ? undefined : profiles[0]);
  }
  return { paths, indexed };
}

/** The folder of .NET Framework's reference assemblies, if they are installed. */
export function netFrameworkFolder(search: PackSearch, { version }: Framework): string | undefined {
  const folder = `.NETFramework/v${version}`;
  const id = `Microsoft.NETFramework.ReferenceAssemblies.net${version.replaceAll('.', '')}`;
  const root = search.installation.netFrameworkRoot();
  const mscorlib = root && search.tree.locateFile(childOf(root, `${folder}/mscorlib.dll`));
  return mscorlib ? folderOf(mscorlib) : findPack(search, id, '1', `build/${folder}`);
}

/** .NET Framework 4.6.1 to 4.7.1 can use .NET Standard 2.0 only with facades that the SDK brings. Later ones win. */
export function netStandardFacades({ tree, installation }: PackSearch, framework: Framework): string[] {
  const [home] = installation.dotnetRoots().flatMap((root) =>
    tree
      .foldersIn(childOf(root, 'sdk'))
      .toSorted(comparePackageVersions)
      .slice(-1)
      .map((sdk) => `${root}/sdk/${sdk}`),
  );
  if (home === undefined || isAtLeast(framework, '4.7.2')) return [];
  return (isAtLeast(framework, '4.7.1') ? ['4.7.1'] : ['4.6.1', '4.6.2', '4.7'])
    .filter((version) => isAtLeast(framework, version))
    .flatMap((version) =>
      tree.filesIn(`${home}/Microsoft/Microsoft.NET.Build.Extensions/net${version.replaceAll('.', '')}/lib`, DLL),
    );
}

/** `folder` in the newest version of a pack that starts with `prefix`. */
function findPack(
  { tree, installation, packageFolders }: PackSearch,
  id: string,
  prefix: string,
  folder: string,
): string | undefined {
  const homes = [
    ...installation.dotnetRoots().map((root) => childOf(root, `packs/${id}`)),
    ...packageFolders.map((cache) => childOf(cache, id.toLowerCase())),
  ];
  return homes
    .flatMap((home) =>
      tree
        .foldersIn(home)
        .filter((version) => version.startsWith(`${prefix}.`))
        .sort((a, b) => comparePackageVersions(b, a))
        .map((version) => `${home}/${version}/${folder}`),
    )
    .find((path) => tree.list(path).length > 0);
}

/** WPF and Windows Forms share a pack, and a project sees only its own half. */
function profileOf(tree: FileTree, folder: string, profile: string): string[] {
  const list = tree.locateFile(childOf(folderOf(folderOf(folder)), 'data/FrameworkList.xml'));
  const all = tree.filesIn(folder, DLL);
  if (list === undefined) return all;
  const names = descendantsOf(tree.xml(list), 'file')
    .filter(({ attributes }) => attributes.get('profile')?.split(';').includes(profile))
    .map(({ attributes }) => attributes.get('assemblyname'));
  return all.filter((path) => names.includes(baseNameOf(path)));
}
