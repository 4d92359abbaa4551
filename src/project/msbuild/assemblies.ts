import { compareText, uniqueBy } from '../../base/collections.js';
import type { Evaluation } from './evaluation/evaluate.js';
import { isAtLeast, NEWEST_FRAMEWORK, parseFramework } from './evaluation/frameworks.js';
import type { Framework } from './evaluation/frameworks.js';
import { baseNameOf, fullPath } from './evaluation/functions.js';
import type { Item, Items } from './evaluation/items.js';
import { isBuiltIn } from './evaluation/sdk.js';
import { assetsOf } from '../nuget/requests.js';
import { targetAliases } from './evaluation/targets.js';
import { splitList } from './evaluation/text.js';
import { compareVersions } from './evaluation/versions.js';
import { placeInElement } from '../xml.js';
import { childOf } from '../../io/paths.js';
import type { AssemblyReference, Gap, IndexedFramework, Referenced } from '../project.js';
import { comReferences } from './com.js';
import type { ProjectInstance } from './graph.js';
import type { Package } from '../nuget/package.js';
import { RESTORE_ADVICE } from '../nuget/restore.js';
import { isKnownPack, netFrameworkFolder, netStandardFacades, packAssemblies } from './packs.js';
import type { FrameworkAssemblies, PackSearch } from './packs.js';

export interface Assemblies {
  readonly assemblies: readonly AssemblyReference[];
  readonly indexedFrameworks: readonly IndexedFramework[];
  readonly gaps: readonly Gap[];
}

export interface AssemblyInput {
  readonly search: PackSearch;
  readonly instance: ProjectInstance;
  readonly evaluation: Evaluation;
  readonly packages: readonly Package[];
  /** Those that flow from referenced projects included. */
  readonly frameworkReferences: readonly string[];
  readonly referencesNetStandard: boolean;
}

/** The names that .NET Framework's own assemblies have. */
const FRAMEWORK_NAME =
  /^(mscorlib|netstandard|System|Accessibility|CustomMarshalers|Microsoft\.(CSharp|VisualBasic|VisualC|JScript|Build)|Presentation\w+|ReachFramework|UIAutomation\w+|WindowsBase|WindowsFormsIntegration)(\.|$)/i;
const CORE_LIBRARY = /\/(mscorlib|netstandard|System\.Runtime)\.dll$/i;

export function referencedBy(items: Items, item: Item): Referenced {
  const aliases = splitList(items.metadata(item, 'Aliases'), /[,;]/);
  return {
    aliases: aliases.every((alias) => alias === 'global') ? [] : aliases,
    element: isBuiltIn(item.element.path) ? undefined : placeInElement(item.element),
  };
}

/** The DLLs that the compiler gets. Where several have one name, MSBuild's conflict resolution keeps one. */
export function assembliesOf(input: AssemblyInput): Assemblies {
  const { instance, evaluation, packages } = input;
  const framework = instance.framework ?? (parseFramework(NEWEST_FRAMEWORK) as Framework);
  const { direct, named } = readReferenceItems(input);
  const newestFirst = packages.toSorted((a, b) => compareVersions(b.version, a.version) || compareText(b.id, a.id));
  const ofPackages = newestFirst.flatMap((owner) => packageAssemblies(owner, evaluation, framework));
  const fromPackages = uniqueBy(ofPackages, ({ path }) => nameKey(path));
  const com = comReferences(evaluation);
  const others = [...direct, ...com.filter((part) => 'path' in part), ...fromPackages];

  // Under `<NoStdLib>true</NoStdLib>` a project lists the framework's DLLs itself.
  const bringsOwn =
    instance.style !== 'folder' && direct.some(({ path }) => CORE_LIBRARY.test(path)) && hasNoFramework(evaluation);
  const names = ['mscorlib', 'System.Core', ...named.keys(), ...packages.flatMap((at) => at.frameworkAssemblies)];
  const own = bringsOwn ? { paths: [], indexed: [] } : frameworkOf(input, framework, names);

  const byName = new Map(own.paths.map((path) => [nameKey(path), path]));
  const provided = new Set([...byName.keys(), ...others.map(({ path }) => nameKey(path))]);
  const gaps = [...named].flatMap(([name, { gap }]) => (gap && !provided.has(name) ? gap : []));

  const aliases = targetAliases(evaluation);
  const kept = others.filter((at) => !(at.yieldsToFramework && byName.has(nameKey(at.path))));
  for (const { path } of kept) byName.delete(nameKey(path));
  const ofFramework = [...byName].map(([name, path]) => {
    const item = named.get(name);
    return { path, aliases: aliases.get(name) ?? item?.aliases ?? [], element: item?.element, isFramework: true };
  });
  return {
    assemblies: [
      ...ofFramework,
      ...kept.map((at) => ({ ...at, aliases: aliases.get(nameKey(at.path)) ?? at.aliases })),
    ],
    indexedFrameworks: own.indexed.map((pack) =>
      aliases.size > 0 ? { ...pack, aliases: Object.fromEntries(aliases) } : pack,
    ),
    gaps: [...gaps, ...com.filter((part) => 'kind' in part), ...platformGaps(input)],
  };
}

const nameKey = (path: string): string => baseNameOf(path).toLowerCase();

function hasNoFramework({ properties }: Evaluation): boolean {
  return ['NoStdLib', 'NoStandardLibraries', 'DisableImplicitFrameworkReferences'].some((name) =>
    /^true$/i.test(properties.get(name)),
  );
}

interface ReferenceItems {
  readonly direct: AssemblyReference[];
  /** By lower-case name, those without a file: the framework may have them, and else there is a gap. */
  readonly named: Map<string, Referenced & { readonly gap?: Gap }>;
}

function readReferenceItems({ search, evaluation }: AssemblyInput): ReferenceItems {
  const { items, properties } = evaluation;
  const direct = new Map<string, AssemblyReference>();
  const named: ReferenceItems['named'] = new Map();
  const searchFolders = splitList(`${properties.get('ReferencePath')};${properties.get('AssemblySearchPaths')}`);
  for (const item of items.of('Reference')) {
    const isPath = /\.(dll|exe|winmd)$/i.test(item.spec);
    const name = isPath ? baseNameOf(item.path) : item.spec.split(',')[0].trim();
    const hint = items.metadata(item, 'HintPath');
    const hinted = hint === '' ? [] : [fullPath(properties.projectFolder, hint)];
    const candidates = [
      ...hinted,
      ...hinted.flatMap((path) => inPackageCache(search, path)),
      ...(isPath
        ? [item.path]
        : searchFolders.map((folder) => fullPath(properties.projectFolder, folder, `${name}.dll`))),
    ];
    const path = candidates.map((candidate) => search.tree.locateFile(candidate)).find(Boolean);
    const referenced = referencedBy(items, item);
    if (path === undefined) named.set(name.toLowerCase(), { ...referenced, gap: gapFor(name, hinted.at(0)) });
    else
      direct.set(path, { ...referenced, path, isFramework: false, aliases: joinAliases(direct.get(path), referenced) });
  }
  return { direct: [...direct.values()], named };
}

/** One DLL that is referenced twice has the aliases of both. */
function joinAliases(first: Referenced | undefined, second: Referenced): readonly string[] {
  if (!first) return second.aliases;
  const all = new Set([first, second].flatMap(({ aliases }) => (aliases.length === 0 ? ['global'] : aliases)));
  return all.size === 1 && all.has('global') ? [] : [...all];
}

const PACKAGES_CONFIG_PATH = /\/packages\/([^/]+?)\.(\d+(?:\.\d+)+(?:-[^/]+)?)\/(lib\/.*)$/i;

/** What `packages.config` would put in `packages/Id.1.0.0/` may be in the cache that all projects share. */
function inPackageCache({ packageFolders }: PackSearch, hint: string): string[] {
  const [, id, version, rest] = PACKAGES_CONFIG_PATH.exec(hint) ?? [];
  return id ? packageFolders.map((folder) => childOf(folder, `${id}/${version}/${rest}`)) : [];
}

function gapFor(name: string, hint: string | undefined): Gap | undefined {
  const id = PACKAGES_CONFIG_PATH.exec(hint ?? '')?.[1];
  if (id) return { kind: 'package', name: id, advice: RESTORE_ADVICE.packagesConfig };
  if (FRAMEWORK_NAME.test(name) && (hint === undefined || CORE_LIBRARY.test(hint))) return undefined;
  return {
    kind: 'assembly',
    name,
    advice: 'Put each DLL where the project file looks for it, or pass it with `--reference`.',
  };
}

function frameworkOf(input: AssemblyInput, framework: Framework, names: readonly string[]): FrameworkAssemblies {
  const { search, frameworkReferences } = input;
  if (framework.family !== '.NETFramework') return packAssemblies(search, framework, frameworkReferences);
  const folder = netFrameworkFolder(search, framework);
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  if (folder === undefined) {
    return { paths: [], indexed: [{ pack: 'netframework', version: framework.version, only: [...wanted] }] };
  }
  const { tree } = search;
  const paths = tree.filesIn(folder, /\.dll$/i).filter((path) => wanted.has(nameKey(path)));
  const facades = tree.filesIn(childOf(folder, 'Facades'), /\.dll$/i);
  const usesNetStandard =
    input.referencesNetStandard ||
    input.packages.some(({ assemblies }) => assemblies.some((path) => /\/netstandard(1\.[56]|2\.0)\//.test(path)));
  return {
    paths: [...paths, ...facades, ...(usesNetStandard ? netStandardFacades(search, framework) : [])],
    indexed: [],
  };
}

function packageAssemblies(owner: Package, { items }: Evaluation, framework: Framework): AssemblyReference[] {
  if (owner.assemblies.length === 0) return [];
  const item = items.of('PackageReference').find(({ spec }) => spec.toLowerCase() === owner.id.toLowerCase());
  // The assets file may be older than this `ExcludeAssets="compile"`.
  if (item && !assetsOf(items, item).included.has('compile')) return [];
  return owner.assemblies.map((path) => ({
    ...(item ? referencedBy(items, item) : { aliases: [] }),
    path,
    isFramework: false,
    package: `${owner.id}/${owner.version}`,
    yieldsToFramework: !isNewerThan(owner.version, framework),
  }));
}

/** Microsoft numbers a package that the framework also ships after that framework; before .NET 5, 4.x went with it. */
function isNewerThan(packageVersion: string, framework: Framework): boolean {
  if (framework.family === '.NETFramework') return true;
  if (framework.family === '.NETStandard') return false;
  return compareVersions(packageVersion, isAtLeast(framework, '5.0') ? `${framework.version}.999` : '4.999') > 0;
}

/** What a workload, or a pack that we do not know, gives to the project. */
function platformGaps({ instance, evaluation, packages, frameworkReferences }: AssemblyInput): Gap[] {
  const { framework, frameworkName } = instance;
  const isCovered =
    framework &&
    (/^(|browser)$/.test(framework.platform) ||
      (framework.platform === 'windows' && !framework.platformVersion.startsWith('10')));
  const usesMaui = ['UseMaui', 'UseMauiCore', 'UseMauiEssentials'].some((name) =>
    /^true$/i.test(evaluation.properties.get(name)),
  );
  const names = [
    ...(isCovered ? [] : [frameworkName]),
    ...(usesMaui && !packages.some(({ id }) => /^Microsoft\.Maui\./i.test(id)) ? ['Microsoft.Maui'] : []),
    ...frameworkReferences.filter((name) => !isKnownPack(name)),
  ];
  return names.map((name) => ({
    kind: 'assembly',
    name,
    advice: 'Pass `--msbuild` to read the assemblies of that platform.',
  }));
}
