import { uniqueBy } from '../../base/collections.js';
import { covers } from '../../base/span.js';
import type { Place } from '../../base/span.js';
import { fullPath } from './evaluation/functions.js';
import { escape, sameText, splitList, unescape } from './evaluation/text.js';
import { descendantsOf, literalPlace, markupOf, parseXmlFile } from '../xml.js';
import type { XmlElement } from '../xml.js';
import { folderOf, nameOf, relativePath } from '../../io/paths.js';
import type { AssemblyReference, Project, ProjectReference } from '../project.js';
import type { Workspace } from '../workspace.js';

/** Edits of project files that keep their layout. A loose folder and a Unity assembly have none, and get no edit. */

export interface ProjectEdit extends Place {
  readonly insert: string;
}

/** Sets a property for every configuration: in place where its last definition in the project file has no condition. */
export function setProperty(workspace: Workspace, project: Project, name: string, value: string): ProjectEdit[] {
  if (!hasProjectFile(project)) return [];
  const root = parse(workspace, project.path);
  const line = `<${name}>${xmlText(value)}</${name}>`;
  const groups = plainGroups(root, 'propertygroup');
  const last = descendantsOf(root, 'propertygroup')
    .flatMap((group) => group.children.map((element) => ({ group, element })))
    .findLast(({ element }) => sameText(element.name, name));
  if (last && groups.includes(last.group) && !last.element.attributes.has('condition')) {
    const { content } = markupOf(last.element);
    return [content ? { ...content, insert: xmlText(value) } : replace(last.element, line)];
  }
  const group = groups.find((candidate) => !last || candidate.end > last.element.start);
  return [group ? append(group, [line]) : appendGroup(root, 'PropertyGroup', line)];
}

/**
 * Gives a reference exactly these extern aliases; name `global` among them to keep it in the global namespace too.
 * A reference that is transitive, or stands in a shared file, gets an item in the project's own file. Empty where
 * that cannot be done, as for the framework's assemblies.
 */
export function addAliases(
  workspace: Workspace,
  project: Project,
  reference: AssemblyReference | ProjectReference,
  aliases: readonly string[],
): ProjectEdit[] {
  return setReferenceMetadata(workspace, project, reference, 'Aliases', aliases.join(','));
}

/** Keeps a package for the run, and takes it from the compiler. Empty where its item excludes assets already. */
export function excludeFromCompilation(
  workspace: Workspace,
  project: Project,
  reference: AssemblyReference,
): ProjectEdit[] {
  const { element: place } = reference;
  const element = place && elementAt(parse(workspace, place.path), place.start);
  const isSet =
    element?.attributes.has('excludeassets') || element?.children.some(({ name }) => sameText(name, 'ExcludeAssets'));
  if (isSet || project.style !== 'sdk' || reference.package === undefined) return [];
  return setReferenceMetadata(workspace, project, reference, 'ExcludeAssets', 'compile');
}

function setReferenceMetadata(
  workspace: Workspace,
  project: Project,
  reference: AssemblyReference | ProjectReference,
  name: string,
  text: string,
): ProjectEdit[] {
  if (!hasProjectFile(project)) return [];
  const root = parse(workspace, project.path);
  const value = xmlText(text);
  const { element: place } = reference;
  const element = place && elementAt(parse(workspace, place.path), place.start);
  const include = element?.attributes.get('include') ?? '';
  if (element?.path === project.path && splitList(include).length === 1 && !/[*@]/.test(include)) {
    return [setMetadata(element, name, value, project.style === 'legacy')];
  }
  const item = project.style === 'sdk' ? identityOf(workspace, project, reference, include) : undefined;
  if (!item) return [];
  const attributes = element
    ? `Update="${xmlText(item.spec)}"`
    : `Include="${xmlText(item.spec)}"${item.version ?? ''}`;
  return [addItem(root, item.type, `${attributes} ${name}="${value}"`)];
}

/** Takes one value out of an item's `Include="A;B"`, and the item itself where that is its only one. */
export function removeItem(workspace: Workspace, value: Place): ProjectEdit[] {
  const { text } = workspace.text(value.path);
  const item = descendantsOf(parse(workspace, value.path), 'itemgroup')
    .flatMap(({ children }) => children)
    .find((each) => covers(each, value));
  if (!item) return [];
  if (splitList(item.attributes.get('include') ?? '').length === 1)
    return [replace({ ...item, start: text.slice(0, item.start).trimEnd().length }, '')];
  return [replace({ ...value, end: value.end + (/^\s*;/.exec(text.slice(value.end))?.[0].length ?? 0) }, '')];
}

/** Sets one metadata for each of some files: on the item that names it alone, or else in a new `Update` item. */
export function setItemMetadata(
  workspace: Workspace,
  project: Project,
  type: string,
  name: string,
  values: ReadonlyMap<string, string>,
): ProjectEdit[] {
  if (project.style === 'folder' || project.isFileBased) return [];
  const root = parse(workspace, project.path);
  const folder = folderOf(project.path);
  const items = plainGroups(root, 'itemgroup')
    .flatMap(({ children }) => children)
    .filter((item) => sameText(item.name, type));
  const edits: ProjectEdit[] = [];
  const lines: string[] = [];
  for (const [path, value] of values) {
    const text = xmlText(escape(value));
    const item = items.findLast(({ attributes }) =>
      sameText(fullPath(folder, unescape(attributes.get('include') ?? attributes.get('update') ?? '')), path),
    );
    if (item) edits.push(setMetadata(item, name, text, project.style === 'legacy'));
    else lines.push(`<${type} Update="${xmlText(escape(relativePath(folder, path)))}" ${name}="${text}" />`);
  }
  return lines.length > 0 ? [...edits, appendGroup(root, 'ItemGroup', ...lines)] : edits;
}

/** Makes the items that name a file by its path follow when it gets another name in the same folder. */
export function renameItems(workspace: Workspace, from: string, to: string): ProjectEdit[] {
  const edits = workspace.projects.flatMap((project) =>
    project.projectFiles.flatMap((file) =>
      descendantsOf(parse(workspace, file), 'itemgroup')
        .flatMap(({ children }) => children)
        .flatMap((item) => mentionsOf(item, folderOf(project.path), from)),
    ),
  );
  const insert = xmlText(escape(nameOf(to)));
  return uniqueBy(edits, ({ path, start }) => `${start} ${path}`).map((place) => ({ ...place, insert }));
}

/** The places of a file's name in the item's own paths, in its `Link`, and in `DependentUpon` and `LastGenOutput`. */
function mentionsOf(item: XmlElement, projectFolder: string, file: string): Place[] {
  const leadsTo = (folder: string, written: string): boolean => {
    const path = written
      .replace(/\$\(MSBuildThisFileDirectory\)/i, `${folderOf(item.path)}/`)
      .replace(/\$\(MSBuildProjectDirectory\)/i, projectFolder);
    return sameText(fullPath(folder, unescape(path)), file);
  };
  const places = ['include', 'update', 'remove', 'exclude'].flatMap((attribute) =>
    splitList(item.attributes.get(attribute) ?? '')
      .filter((written) => leadsTo(projectFolder, written))
      .flatMap((written) => literalPlace(item, written, attribute) ?? []),
  );
  const metadata = (name: string, isMeant: (written: string) => boolean): Place[] => {
    const child = item.children.find((candidate) => candidate.name === name);
    const written = child?.text ?? item.attributes.get(name);
    const place = written && isMeant(written) && literalPlace(child ?? item, written, child ? undefined : name);
    return place ? [place] : [];
  };
  const ownFolder = folderOf(
    fullPath(projectFolder, item.attributes.get('include') ?? item.attributes.get('update') ?? ''),
  );
  const name = nameOf(file);
  return [
    ...places,
    ...metadata('link', (written) => places.length > 0 && nameOf(written.replaceAll('\\', '/')) === name),
    ...['dependentupon', 'lastgenoutput'].flatMap((key) => metadata(key, (written) => leadsTo(ownFolder, written))),
  ].map((place) => ({
    ...place,
    start: place.start + item.file.text.slice(place.start, place.end).search(/[^\\/)]*$/),
  }));
}

function identityOf(
  workspace: Workspace,
  project: Project,
  reference: AssemblyReference | ProjectReference,
  include: string,
): { type: string; spec: string; version?: string } | undefined {
  if ('projectId' in reference) {
    const target = workspace.projects.find(({ id }) => id === reference.projectId);
    return target && { type: 'ProjectReference', spec: relativePath(folderOf(project.path), target.path) };
  }
  if (reference.package === undefined) {
    return splitList(include).length === 1 && !/[*@$]/.test(include) ? { type: 'Reference', spec: include } : undefined;
  }
  const [spec, version] = reference.package.split('/');
  const isCentral = project.projectFiles.some((path) => /\/Directory\.Packages\.props$/i.test(path));
  return { type: 'PackageReference', spec, version: ` ${isCentral ? 'VersionOverride' : 'Version'}="${version}"` };
}

function parse(workspace: Workspace, path: string): XmlElement {
  return parseXmlFile(path, workspace.text(path).text);
}

function elementAt(element: XmlElement, start: number): XmlElement | undefined {
  if (element.start === start) return element;
  const child = element.children.find((candidate) => candidate.start <= start && start < candidate.end);
  return child && elementAt(child, start);
}

function plainGroups(root: XmlElement, name: string): XmlElement[] {
  return root.children.filter((child) => child.name === name && !child.attributes.has('condition'));
}

function addItem(root: XmlElement, type: string, attributes: string): ProjectEdit {
  const line = `<${type} ${attributes} />`;
  const last = descendantsOf(root, 'itemgroup').findLast(({ children }) =>
    children.some(({ name }) => sameText(name, type)),
  );
  return last && plainGroups(root, 'itemgroup').includes(last)
    ? append(last, [line])
    : appendGroup(root, 'ItemGroup', line);
}

/** Old versions of Visual Studio read metadata only as elements. */
function setMetadata(element: XmlElement, name: string, value: string, asElement: boolean): ProjectEdit {
  const { values, attributesEnd } = markupOf(element);
  const child = element.children.findLast((candidate) => sameText(candidate.name, name));
  const line = `<${name}>${value}</${name}>`;
  if (child) return replace(child, line);
  const attribute = values.get(name.toLowerCase());
  if (attribute) return { ...attribute, insert: value };
  if (asElement || element.children.length > 0) return append(element, [line]);
  return { path: element.path, start: attributesEnd, end: attributesEnd, insert: ` ${name}="${value}"` };
}

function appendGroup(root: XmlElement, name: string, ...lines: string[]): ProjectEdit {
  const isSpaced = /\n[ \t]*\r?\n[ \t]*<\/\w+>\s*$/.test(root.file.text);
  return append(root, [
    ...(isSpaced ? [''] : []),
    `<${name}>`,
    ...lines.map((line) => indentUnit(root) + line),
    `</${name}>`,
  ]);
}

/** Adds lines after an element's last child, or on its one line where it has only one. */
function append(parent: XmlElement, lines: readonly string[]): ProjectEdit {
  const { path, text } = parent.file;
  const { name, content, attributesEnd } = markupOf(parent);
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const outer = indentOf(parent) ?? '';
  const last = parent.children.at(-1);
  const inner = (last && indentOf(last)) ?? outer + indentUnit(parent);
  const block = lines.map((line) => newline + (line && inner + line)).join('');
  if (!content) return { path, start: attributesEnd, end: parent.end, insert: `>${block}${newline}${outer}</${name}>` };
  const inside = text.slice(content.start, content.end);
  const at = content.start + inside.trimEnd().length;
  return {
    path,
    start: at,
    end: at,
    insert: /[\r\n]/.test(inside) ? block : lines.map((line) => line.trim()).join(''),
  };
}

/** Undefined where something else comes first on its line. */
function indentOf({ file, start }: XmlElement): string | undefined {
  return /(?:^|[\r\n])([ \t]*)$/.exec(file.text.slice(Math.max(0, start - 200), start))?.[1];
}

function indentUnit({ file }: XmlElement): string {
  return /^[ \t]+(?=<)/m.exec(file.text)?.[0] ?? '  ';
}

function replace({ path, start, end }: Place, insert: string): ProjectEdit {
  return { path, start, end, insert };
}

function xmlText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}

function hasProjectFile({ style }: Project): boolean {
  return style === 'sdk' || style === 'legacy';
}
