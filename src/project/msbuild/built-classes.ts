import { InputError } from '../../base/problems.js';
import type { Evaluation } from './evaluation/evaluate.js';
import { isAtLeast } from './evaluation/frameworks.js';
import { baseNameOf, fullPath } from './evaluation/functions.js';
import type { Item } from './evaluation/items.js';
import { sameText, splitList } from './evaluation/text.js';
import type { XmlElement } from '../xml.js';

import type { FileTree } from '../file-tree.js';
import type { BuiltClass, BuiltProperty } from '../project.js';
import type { ProjectInstance } from './graph.js';
import { linkedPath, manifestFolderOf } from './resources.js';

/** The classes that a build makes and whose names follow from the project file alone. */

export function builtClassesOf(
  instance: ProjectInstance,
  evaluation: Evaluation,
  sources: readonly string[],
): BuiltClass[] {
  const resources = evaluation.items.withoutUnknowns('EmbeddedResource', asksForClass);
  return [
    ...resources.flatMap((item) => resourceClass(evaluation, item, sources) ?? []),
    ...aspireClasses(instance, evaluation),
  ];
}

/** Whether the generator of Windows Forms runs, which declares `ApplicationConfiguration` where that is called. */
export function hasApplicationConfiguration({ framework }: ProjectInstance, { properties }: Evaluation): boolean {
  const isModern = framework?.family === '.NETCoreApp' && isAtLeast(framework, '6.0');
  return isModern && sameText(properties.get('UseWindowsForms'), 'true') && /exe$/i.test(properties.get('OutputType'));
}

/** A target whose classes are all among those that are declared here. */
export function isAccountedFor({ attributes }: XmlElement): boolean {
  return /^_CSharpWrite(Host)?ProjectMetadataSources$/.test(attributes.get('name') ?? '');
}

function asksForClass({ attributes, children }: XmlElement): boolean {
  return [...attributes.keys(), ...children.map(({ name }) => name)].some((name) =>
    /^(stronglytypedlanguage|generatesource)$/.test(name),
  );
}

function resourceClass(evaluation: Evaluation, item: Item, sources: readonly string[]): BuiltClass | undefined {
  const { items, properties } = evaluation;
  const metadata = (name: string): string => items.metadata(item, name);
  const isOn = (name: string): boolean => sameText(metadata(name), 'true');
  const isStronglyTyped = metadata('StronglyTypedLanguage') !== '';
  if (!isStronglyTyped && !isOn('GenerateSource')) return undefined;
  const path = properties.tree.locateFile(item.path);
  if (path === undefined) return undefined;
  const manifestName = (): string => metadata('ManifestResourceName') || manifestNameOf(evaluation, item);
  // The convention of Arcade and of the generators that follow it.
  if (!isStronglyTyped) return { path, className: metadata('ClassName') || manifestName(), isPublic: isOn('Public') };

  const output = properties.tree.locateFile(fullPath(properties.projectFolder, metadata('StronglyTypedFileName')));
  if (output !== undefined && sources.includes(output)) return undefined;
  const name = identifier(metadata('StronglyTypedClassName') || manifestName());
  const className = [...splitList(metadata('StronglyTypedNamespace'), '.').map(identifier), name].join('.');
  return { path, className, isPublic: isOn('PublicClass'), properties: resourceProperties(properties.tree, path) };
}

/** `<data name="Not.Found">` gives `static string Not_Found { get; }`. Only a text's type is plain from the file. */
function resourceProperties(tree: FileTree, path: string): BuiltProperty[] {
  const texts = entriesOf(tree, path).filter(
    ({ name, attributes }) => name === 'data' && !attributes.has('type') && !attributes.has('mimetype'),
  );
  const keys = texts.map(({ attributes }) => attributes.get('name') ?? '').filter((key) => /^[\p{L}\p{N}_]/u.test(key));
  return [
    { name: 'ResourceManager', type: 'System.Resources.ResourceManager' },
    { name: 'Culture', type: 'System.Globalization.CultureInfo', hasSetter: true },
    ...keys.map((key) => ({ name: identifier(key), type: 'System.String' })),
  ];
}

function entriesOf(tree: FileTree, path: string): readonly XmlElement[] {
  try {
    return /\.resx$/i.test(path) ? tree.xml(path).children : [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tree.notices.push({ level: 'warning', message: error.message, path, line: error.line });
    return [];
  }
}

/** `Shop.My_Texts.Errors`, for `My Texts/Errors.resx`. */
function manifestNameOf(evaluation: Evaluation, item: Item): string {
  return [...manifestFolderOf(evaluation, item), baseNameOf(linkedPath(evaluation, item))].join('.');
}

/** An Aspire host gets `Projects.Shop_Api` for each project that it starts, and one such class for itself. */
function aspireClasses({ path }: ProjectInstance, { items, properties }: Evaluation): BuiltClass[] {
  if (!sameText(properties.get('IsAspireHost'), 'true')) return [];
  const names = items
    .of('ProjectReference')
    .filter((item) => sameText(items.metadata(item, 'IsAspireProjectResource'), 'true'))
    .map((item) => items.metadata(item, 'AspireProjectMetadataTypeName') || baseNameOf(item.path));
  const isPublic = !sameText(properties.get('AspireGeneratedClassesVisibility'), 'internal');
  return [...names, baseNameOf(path)].map((name) => {
    return { path, className: `Projects.${identifier(name.replace(/\.(?=\d)/g, '._'))}`, isPublic };
  });
}

function identifier(name: string): string {
  return name.replace(/[^\p{L}\p{N}_]/gu, '_').replace(/^(?=\p{N})/u, '_');
}
