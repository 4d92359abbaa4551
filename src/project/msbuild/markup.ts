import { InputError } from '../../base/problems.js';
import type { Evaluation } from './evaluation/evaluate.js';
import type { FileTree } from '../file-tree.js';
import { baseNameOf } from './evaluation/functions.js';
import { ancestorsOf, childOf, folderOf, isWithin, relativePath } from '../../io/paths.js';
import type { MarkupFile } from '../project.js';
import { descendantsOf, markupOf, parseXmlFile } from '../xml.js';

const RAZOR_ITEMS = ['Content', 'RazorComponent', 'RazorGenerate'];
const XAML_ITEMS = ['Page', 'ApplicationDefinition', 'MauiXaml', 'AvaloniaXaml'];

/** The Razor and XAML files that a build would compile. */
export function markupPaths({ items, properties }: Evaluation): string[] {
  const pathsOf = (types: readonly string[], pattern: RegExp): string[] =>
    types.flatMap((type) => items.withoutUnknowns(type).map((item) => item.path)).filter((path) => pattern.test(path));
  // Avalonia's own items come with its package, which is read only after a restore.
  const lacksAvalonia =
    !items.withoutUnknowns('AvailableItemName').some(({ spec }) => spec === 'AvaloniaXaml') &&
    items.withoutUnknowns('PackageReference').some(({ spec }) => /^Avalonia(\.|$)/i.test(spec));
  const xaml = pathsOf(lacksAvalonia ? [...XAML_ITEMS, '_AvaloniaXaml'] : XAML_ITEMS, /\.a?xaml$/i);
  const isRazor = properties.get('UsingMicrosoftNETSdkRazor') !== '' || properties.get('UsingMicrosoftNETSdk') === '';
  const paths = [...(isRazor ? pathsOf(RAZOR_ITEMS, /\.(razor|cshtml)$/i) : []), ...xaml];
  return [...new Set(paths.flatMap((path) => properties.tree.locateFile(path) ?? []))];
}

export function markupFiles(evaluation: Evaluation, rootNamespace: string): MarkupFile[] {
  const { tree, projectFolder } = evaluation.properties;
  return markupPaths(evaluation).map((path): MarkupFile => {
    if (/xaml$/i.test(path)) return { path, kind: 'xaml', className: openXamlClass(tree, path) };
    // Views and pages get names that no code spells.
    if (/\.cshtml$|\/_Imports\.razor$/i.test(path)) return { path, kind: 'razor' };
    const text = withoutComments(tree, path);
    const namespace = namespaceIn(text) ?? folderNamespace(tree, projectFolder, rootNamespace, folderOf(path));
    const className = [namespace, identifier(baseNameOf(path))].filter((part) => part !== '').join('.');
    return { path, kind: 'razor', className, arity: text.match(/^\s*@typeparam\s/gm)?.length };
  });
}

/** The class of a file that cannot be read in full, for its XML or its `<x:Code>`. It may then have any member. */
function openXamlClass(tree: FileTree, path: string): string | undefined {
  const text = withoutComments(tree, path);
  try {
    if (descendantsOf(parseXmlFile(path, text), 'code').every((element) => !markupOf(element).name.startsWith('x:')))
      return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (text !== '') tree.notices.push({ level: 'warning', message: error.message, path });
  }
  return /\s\w+:Class\s*=\s*["']\s*([^"'\s]+)/.exec(text)?.[1];
}

/** The nearest `_Imports.razor` with a `@namespace`, or else the project, and then one name for each folder below. */
function folderNamespace(tree: FileTree, projectFolder: string, rootNamespace: string, folder: string): string {
  const below = (base: string, namespace: string): string =>
    [namespace, ...relativePath(base, folder).split(/[/.]/).map(identifier)].filter((part) => part !== '').join('.');
  for (const ancestor of ancestorsOf(folder).filter((at) => isWithin(projectFolder, at))) {
    const imports = tree.locateFile(childOf(ancestor, '_Imports.razor'));
    const namespace = imports && namespaceIn(withoutComments(tree, imports));
    if (namespace) return below(ancestor, namespace);
  }
  return below(projectFolder, rootNamespace.split('.').map(identifier).join('.'));
}

function namespaceIn(razor: string): string | undefined {
  return /^\s*@namespace\s+([^\s;]+)/m.exec(razor)?.[1];
}

function identifier(name: string): string {
  return name.replace(/[^\p{L}\p{N}_]/gu, '_').replace(/^(?=\p{N})/u, '_');
}

function withoutComments(tree: FileTree, path: string): string {
  try {
    return (tree.text(path) ?? '').replace(/@\*[^]*?\*@|<!--[^]*?-->/g, '');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tree.notices.push({ level: 'warning', message: error.message, path });
    return '';
  }
}
