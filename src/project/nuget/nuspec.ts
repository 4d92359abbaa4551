import { getOrAdd } from '../../base/collections.js';
import type { FileTree } from '../file-tree.js';
import { nearestFramework, parseFramework, type Framework } from '../msbuild/evaluation/frameworks.js';
import { sameText, splitList } from '../msbuild/evaluation/text.js';
import { descendantsOf, type XmlElement } from '../xml.js';
import { childOf, folderOf, nameOf } from '../../io/paths.js';
import { isAnalyzer, type Package } from './package.js';
import { parseAssets, without } from './requests.js';

export interface Dependency {
  readonly id: string;
  readonly range: string;
  readonly included: ReadonlySet<string>;
}

/** .NET and .NET Standard projects make do with a package that is only for .NET Framework. */
const FALLBACK = parseFramework('net481') as Framework;

/** A package as it lies in the cache, read for one framework by NuGet's conventions for folders. */
export class CachedPackage {
  readonly dependencies: readonly Dependency[];
  private readonly folder: string;
  private readonly byKinds = new Map<string, Package>();

  constructor(
    private readonly tree: FileTree,
    private readonly nuspec: XmlElement,
    private readonly framework: Framework,
  ) {
    this.folder = folderOf(nuspec.path);
    this.dependencies = this.nearestGroup('dependencies').map(({ attributes }) => {
      const included = parseAssets(attributes.get('include') ?? 'compile;build;buildtransitive;analyzers');
      return {
        id: attributes.get('id') ?? '',
        range: attributes.get('version') ?? '',
        included: without(included, parseAssets(attributes.get('exclude') ?? '')),
      };
    });
  }

  /** What a project gets that includes these kinds of its files. */
  giving(kinds: ReadonlySet<string>): Package {
    return getOrAdd(this.byKinds, [...kinds].sort().join(), () => {
      const { folder } = this;
      const id = descendantsOf(this.nuspec, 'id').at(0)?.text ?? '';
      const isImported = (path: string): boolean => sameText(nameOf(path).replace(/\.(props|targets)$/i, ''), id);
      const filesOf = (kind: string, ...homes: string[]): string[] => (kinds.has(kind) ? this.nearestFiles(homes) : []);
      const transitive = filesOf('buildtransitive', 'buildTransitive');
      return {
        id,
        version: nameOf(folder),
        folder,
        assemblies: filesOf('compile', 'ref', 'lib').filter((path) => /(?<!\.resources)\.(dll|exe|winmd)$/i.test(path)),
        imports: (transitive.length > 0 ? transitive : filesOf('build', 'build')).filter(isImported),
        sources: filesOf('contentfiles', 'contentFiles/cs', 'contentFiles/any').filter((at) =>
          /\.cs(\.pp)?$/i.test(at),
        ),
        analyzers: this.tree
          .walk(childOf(folder, 'analyzers'), (at) => !/\/cs\/[^/]*$/.test(at))
          .filter((path) => isAnalyzer(path.slice(folder.length + 1))),
        frameworkAssemblies: this.frameworkAssemblies(),
        frameworkReferences: this.nearestGroup('frameworkreferences').flatMap((at) => at.attributes.get('name') ?? []),
        dependencies: this.dependencies.map((dependency) => dependency.id),
      };
    });
  }

  /** From the first of `homes` that has something for the framework. Only content files lie in subfolders. */
  private nearestFiles(homes: readonly string[]): string[] {
    for (const name of homes) {
      const home = this.tree.locate(childOf(this.folder, name));
      if (home === undefined) continue;
      const own = this.tree.filesIn(home, /./).length > 0 ? [''] : [];
      const chosen = this.nearest([...this.tree.foldersIn(home), ...own]);
      if (chosen !== undefined)
        return this.tree.walk(chosen ? childOf(home, chosen) : home, () => name.startsWith('content'));
    }
    return [];
  }

  private frameworkAssemblies(): string[] {
    if (this.framework.family !== '.NETFramework') return [];
    return descendantsOf(this.nuspec, 'frameworkassembly').flatMap(({ attributes }) => {
      const names = splitList(attributes.get('targetframework') ?? '', ',');
      return names.length === 0 || this.nearest(names) !== undefined ? (attributes.get('assemblyname') ?? []) : [];
    });
  }

  /** The elements of the `<group>` for the nearest framework, or all of them where there are no groups. */
  private nearestGroup(section: string): readonly XmlElement[] {
    const children = descendantsOf(this.nuspec, section).flatMap((element) => element.children);
    const groups = children.filter(({ name }) => name === 'group');
    if (groups.length === 0) return children;
    const names = groups.map(({ attributes }) => attributes.get('targetframework') ?? '');
    const name = this.nearest(names);
    return name === undefined ? [] : groups[names.indexOf(name)].children;
  }

  private nearest(names: readonly string[]): string | undefined {
    return (
      nearestFramework(this.framework, names) ??
      names.find((name) => /^(any|)$/i.test(name)) ??
      (this.framework.family === '.NETFramework' ? undefined : nearestFramework(FALLBACK, names))
    );
  }
}
