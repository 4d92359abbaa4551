import { InputError } from '../../base/problems.js';
import type { Evaluation } from './evaluation/evaluate.js';
import type { FileTree } from '../file-tree.js';
import { isWithin, nameOf } from '../../io/paths.js';
import type { MarkupFile } from '../project.js';
import { descendantsOf, markupOf, parseXmlFile } from '../xml.js';

const RAZOR_ITEMS = ['Content', 'RazorComponent', 'RazorGenerate'];
const RAZOR_FILE = /\.(razor|cshtml)$/i;
const XAML_ITEMS = [
  ...['Page', 'ApplicationDefinition', 'MauiXaml', 'AvaloniaXaml'],
  // These are loaded at run time, and name types all the same.
  ...['Resource', 'AvaloniaResource', 'EmbeddedResource', 'Content'],
];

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
  const paths = [...(isRazor ? pathsOf(RAZOR_ITEMS, RAZOR_FILE) : []), ...xaml];
  return [...new Set(paths.flatMap((path) => properties.tree.locateFile(path) ?? []))];
}

export function markupFiles(evaluation: Evaluation): MarkupFile[] {
  const { tree } = evaluation.properties;
  const links = linksOf(evaluation);
  const isClassic = evaluation.properties.get('UsingMicrosoftNETSdkRazor') === '';
  const applications = evaluation.items
    .withoutUnknowns('ApplicationDefinition')
    .map(({ path }) => tree.locateFile(path));
  return markupPaths(evaluation).map((path): MarkupFile => {
    const isApplication = applications.includes(path) || undefined;
    if (/xaml$/i.test(path)) return { path, kind: 'xaml', className: openXamlClass(tree, path), isApplication };
    return { path, kind: 'razor', link: links.get(path), isClassic };
  });
}

/** A file from elsewhere takes its namespace and its imports from the folder that it is shown in. */
function linksOf({ items, properties: { projectFolder } }: Evaluation): Map<string, string> {
  const razor = RAZOR_ITEMS.flatMap((type) => items.withoutUnknowns(type)).filter(({ path }) => RAZOR_FILE.test(path));
  return new Map(
    razor.flatMap((item) => {
      const byDefault = isWithin(projectFolder, item.path)
        ? ''
        : `${items.metadata(item, 'LinkBase')}/${item.recursiveDir ?? ''}/${nameOf(item.path)}`;
      const link = (items.metadata(item, 'Link') || byDefault).split(/[\\/]/).filter(Boolean).join('/');
      return link === '' ? [] : [[item.path, link]];
    }),
  );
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

function withoutComments(tree: FileTree, path: string): string {
  try {
    return (tree.text(path) ?? '').replace(/<!--[^]*?-->/g, '');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tree.notices.push({ level: 'warning', message: error.message, path });
    return '';
  }
}
