import type { FileTree } from '../../msbuild/file-tree.js';
import { nearestFramework, parseFramework, type Framework } from '../../msbuild/frameworks.js';
import { sameText, splitList } from '../../msbuild/text.js';
import { descendantsOf, type XmlElement } from '../../msbuild/xml.js';
import { childOf, nameOf, relativePath } from '../../paths.js';
import { isAnalyzer, type Package } from './package.js';
import { parseAssets, without } from './requests.js';

/** Reads a package as it lies in the cache, by NuGet's conventions for folders. */

export interface Dependency {
  readonly id: string;
  readonly range: string;
  readonly included: ReadonlySet<string>;
}

/** .NET and .NET Standard projects make do with a package that is only for .NET Framework. */
const FALLBACK = parseFramework('net481') as Framework;

function nearest(framework: Framework, names: readonly string[]): string | undefined {
  const fallback = framework.family === '.NETFramework' ? undefined : nearestFramework(FALLBACK, names);
  return nearestFramework(framework, names) ?? names.find((name) => /^(any|)$/i.test(name)) ?? fallback;
}

/** The elements of the `<group>` for the nearest framework, or all of them where there are no groups. */
function nearestGroup(nuspec: XmlElement, section: string, framework: Framework): readonly XmlElement[] {
  const children = descendantsOf(nuspec, section).flatMap((element) => element.children);
  const groups = children.filter(({ name }) => name === 'group');
  if (groups.length === 0) return children;
  const names = groups.map(({ attributes }) => attributes.get('targetframework') ?? '');
  const name = nearest(framework, names);
  return name === undefined ? [] : groups[names.indexOf(name)].children;
}

export function dependenciesOf(nuspec: XmlElement, framework: Framework): Dependency[] {
  return nearestGroup(nuspec, 'dependencies', framework).map(({ attributes }) => ({
    id: attributes.get('id') ?? '',
    range: attributes.get('version') ?? '',
    included: without(
      parseAssets(attributes.get('include') ?? 'all'),
      parseAssets(`${attributes.get('exclude') ?? ''};${attributes.has('include') ? '' : 'contentfiles'}`),
    ),
  }));
}

export function readPackage(
  tree: FileTree,
  folder: string,
  nuspec: XmlElement,
  framework: Framework,
  included: ReadonlySet<string>,
): Package {
  const id = descendantsOf(nuspec, 'id').at(0)?.text ?? '';
  const subfolder = (name: string): string | undefined => {
    const home = tree.locate(childOf(folder, name));
    if (home === undefined) return undefined;
    const hasOwnFiles = tree.list(home).some(({ kind }) => kind === 'file');
    const chosen = nearest(framework, [...tree.foldersIn(home), ...(hasOwnFiles ? [''] : [])]);
    return chosen === undefined ? undefined : chosen === '' ? home : childOf(home, chosen);
  };
  const filesIn = (kind: string, at: string | undefined, pattern: RegExp): string[] =>
    at !== undefined && included.has(kind) ? tree.filesIn(at, pattern) : [];
  const below = (kind: string, at: string | undefined): string[] =>
    at !== undefined && included.has(kind) ? tree.walk(at, () => true) : [];

  const transitive = filesIn('buildtransitive', subfolder('buildTransitive'), /./);
  const imports = transitive.length > 0 ? transitive : filesIn('build', subfolder('build'), /./);
  const isForFramework = ({ attributes }: XmlElement): boolean => {
    const names = splitList(attributes.get('targetframework') ?? '', ',');
    return (
      framework.family === '.NETFramework' && (names.length === 0 || nearestFramework(framework, names) !== undefined)
    );
  };
  return {
    id,
    version: nameOf(folder),
    folder,
    assemblies: filesIn('compile', subfolder('ref') ?? subfolder('lib'), /(?<!\.resources)\.(dll|exe|winmd)$/i),
    imports: imports.filter((path) => ['props', 'targets'].some((kind) => sameText(nameOf(path), `${id}.${kind}`))),
    sources: below('contentfiles', subfolder('contentFiles/cs') ?? subfolder('contentFiles/any')).filter((path) =>
      /\.cs(\.pp)?$/i.test(path),
    ),
    analyzers: tree
      .walk(childOf(folder, 'analyzers'), () => true)
      .filter((path) => isAnalyzer(relativePath(folder, path))),
    frameworkAssemblies: descendantsOf(nuspec, 'frameworkassembly')
      .filter(isForFramework)
      .flatMap(({ attributes }) => attributes.get('assemblyname') ?? []),
    frameworkReferences: nearestGroup(nuspec, 'frameworkreferences', framework).flatMap(
      ({ attributes }) => attributes.get('name') ?? [],
    ),
    dependencies: dependenciesOf(nuspec, framework).map((dependency) => dependency.id),
  };
}
