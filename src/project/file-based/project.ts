/** File-based apps: `dotnet run app.cs` builds one file, by a project that the SDK makes up from its `#:` lines. */
import { homedir } from 'node:os';
import { sha256 } from '../../base/hash.js';
import { InputError } from '../../base/problems.js';
import type { FileTree } from '../file-tree.js';
import { NEWEST_FRAMEWORK } from '../msbuild/evaluation/frameworks.js';
import { baseNameOf } from '../msbuild/evaluation/functions.js';
import type { Variables } from '../msbuild/evaluation/properties.js';
import { escapeForXml } from '../msbuild/evaluation/text.js';
import { parseXmlFile, type XmlElement } from '../xml.js';
import { folderOf, resolvePath } from '../../io/paths.js';
import type { Project } from '../project.js';
import { headerAt, type AppDirective } from './directives.js';

const DIRECTIVES = ['sdk', 'property', 'package', 'project', 'include', 'exclude'];
const ITEM_TYPES: Readonly<Record<string, string>> = { cs: 'Compile', razor: 'Content', dll: 'Reference' };

/** The defaults come before the SDK's imports and the directives after, so `Directory.Build.props` stands between. */
export function virtualProject(tree: FileTree, path: string, environment: Variables): XmlElement {
  const directives = directivesFrom(tree, path);
  const unknown = directives.find(({ kind }) => !DIRECTIVES.includes(kind));
  if (unknown) throw new InputError(`\`#:${unknown.kind}\` is no directive of the .NET 10 SDK`, path);
  const of = (kind: string): AppDirective[] => directives.filter((directive) => directive.kind === kind);
  const sdks = of('sdk').map(({ text }) => text.replace('@', '/'));
  const imports = (file: string): string[] =>
    (sdks.length > 0 ? sdks : ['Microsoft.NET.Sdk']).map((sdk) => {
      const [name, version] = sdk.split('/').map(attribute);
      return `<Import Project="${file}" Sdk="${name}" ${version ? `Version="${version}"` : ''} />`;
    });
  const properties = of('property').flatMap(({ text }) => {
    const [, name, value] = /^([A-Za-z_][\w-]*)\s*=\s*(.*)/.exec(text) ?? [];
    return name ? `<${name}>${attribute(value)}</${name}>` : [];
  });
  const packages = of('package').map(({ text }) => {
    const [id, version] = text.split('@').map((part) => attribute(part.trim()));
    return `<PackageReference Include="${id}" ${version ? `Version="${version}"` : ''} />`;
  });
  const projects = of('project').map(({ text }) => {
    const [inFolder] = text.includes('$(') ? [] : tree.filesIn(resolvePath('/', text), /\.\w+proj$/i);
    return `<ProjectReference Include="${inFolder ? escapeForXml(inFolder) : attribute(text)}" />`;
  });
  const items = directives.flatMap(({ kind, text }) => {
    const type = ITEM_TYPES[text.slice(text.lastIndexOf('.') + 1).toLowerCase()];
    const operation = { include: 'Include', exclude: 'Remove' }[kind];
    return type && operation ? `<${type} ${operation}="${attribute(text)}" />` : [];
  });
  const hasDefaultItems = sdks.some((sdk) => !/^Microsoft\.NET\.Sdk(\/|$)/i.test(sdk));
  const text = `<Project>
    <PropertyGroup>
      <BaseIntermediateOutputPath>${escapeForXml(artifactsFolder(path, environment))}/obj/</BaseIntermediateOutputPath>
      <ArtifactsPath>${escapeForXml(artifactsFolder(path, environment))}</ArtifactsPath>
      <AssemblyName>${escapeForXml(baseNameOf(path))}</AssemblyName>
      <RootNamespace>$(AssemblyName)</RootNamespace>
      <FileBasedProgram>true</FileBasedProgram>
      <EnableDefaultCompileItems>false</EnableDefaultCompileItems>
      ${hasDefaultItems ? '' : '<EnableDefaultItems>false</EnableDefaultItems>'}
      <OutputType>Exe</OutputType>
      <TargetFramework>${NEWEST_FRAMEWORK}</TargetFramework>
      <ImplicitUsings>enable</ImplicitUsings>
      <Nullable>enable</Nullable>
    </PropertyGroup>
    ${imports('Sdk.props').join('')}
    <PropertyGroup>${properties.join('')}</PropertyGroup>
    <ItemGroup>${[...items, ...packages, ...projects].join('')}<Compile Include="${escapeForXml(path)}" /></ItemGroup>
    ${imports('Sdk.targets').join('')}
  </Project>`;
  return tree.provide(parseXmlFile(virtualPath(path), text));
}

/** Nothing of the made-up project file can be shown or edited. */
export function withoutVirtualFile(project: Project): Project {
  const virtual = virtualPath(project.path);
  const isReal = (place?: { path: string }): boolean => place?.path !== virtual;
  return {
    ...project,
    isFileBased: true,
    nameProperties: project.nameProperties.filter(({ place }) => place && isReal(place)),
    assemblies: project.assemblies.map((at) => (isReal(at.element) ? at : { ...at, element: undefined })),
    projectReferences: project.projectReferences.map((at) => (isReal(at.element) ? at : { ...at, element: undefined })),
    projectFiles: project.projectFiles.filter((path) => path !== virtual),
    gaps: project.gaps.map((gap) => ({
      ...gap,
      advice: gap.advice.replace('`dotnet restore`', '`dotnet restore` with the path of the file-based app'),
    })),
  };
}

function virtualPath(path: string): string {
  return `${path}.csproj`;
}

/** With those of the files that it includes by name. Paths are made absolute, each from its own file's folder. */
function directivesFrom(tree: FileTree, app: string): AppDirective[] {
  const files = new Set([app]);
  const directives: AppDirective[] = [];
  for (const file of files) {
    for (const { kind, text } of headerAt(tree, file).directives) {
      const isPath = ['project', 'include', 'exclude'].includes(kind) && !text.startsWith('$(');
      const value = isPath ? resolvePath(folderOf(file), text.replaceAll('\\', '/')) : text;
      if (kind === 'include' && /\.cs$/i.test(value)) files.add(value);
      directives.push({ kind, text: value });
    }
  }
  return directives;
}

/** Where the SDK restores and builds it. */
function artifactsFolder(path: string, { LOCALAPPDATA, TEMP, XDG_DATA_HOME, HOME = homedir() }: Variables): string {
  const homes: Partial<Record<NodeJS.Platform, string>> = {
    win32: TEMP ?? `${LOCALAPPDATA}/Temp`,
    darwin: `${HOME}/Library/Application Support`,
  };
  const home = homes[process.platform] ?? (XDG_DATA_HOME || `${HOME}/.local/share`);
  const native = process.platform === 'win32' ? path.replaceAll('/', '\\') : path;
  return resolvePath(home, `dotnet/runfile/${baseNameOf(path)}-${sha256(native.toUpperCase())}`);
}

/** Unlike `escapeForXml`, it leaves `$(Property)` and globs to MSBuild. */
function attribute(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
