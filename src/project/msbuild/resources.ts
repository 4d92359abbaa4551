/** The names under which a build embeds files, by the rules of MSBuild's `CreateCSharpManifestResourceName`. */
import { once } from '../../base/collections.js';
import { folderOf, isWithin, nameOf, relativePath } from '../../io/paths.js';
import type { Resource } from '../project.js';
import type { Evaluation } from './evaluation/evaluate.js';
import { isAtLeast } from './evaluation/frameworks.js';
import { fullPath } from './evaluation/functions.js';
import type { Item } from './evaluation/items.js';
import { sameText, splitList } from './evaluation/text.js';
import type { ProjectInstance } from './graph.js';

const languages = once(() => new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }));

export function resourcesOf({ framework }: ProjectInstance, evaluation: Evaluation): Resource[] {
  const { items, properties } = evaluation;
  const since = { '.NETCoreApp': '3.0', '.NETStandard': '2.1' }[String(framework?.family)];
  const convention = properties.get('EmbeddedResourceUseDependentUponConvention');
  const hasConvention = convention ? sameText(convention, 'true') : framework && since && isAtLeast(framework, since);
  return items.withoutUnknowns('EmbeddedResource').flatMap((item) => {
    const path = properties.tree.locateFile(item.path);
    if (path === undefined) return [];
    const metadata = (name: string): string => items.metadata(item, name);
    const isResx = /\.(resx|restext)$/i.test(path) && !sameText(metadata('Type'), 'Non-Resx');
    const culture = sameText(metadata('WithCulture'), 'false') ? undefined : cultureOf(path);
    const bare = (file: string): string => {
      const stem = file.replace(/\.[^./]*$/, '');
      return (culture ? stem.replace(/\.[^./]*$/, '') : stem) + (isResx ? '' : file.slice(stem.length));
    };
    const given = metadata('LogicalName') || metadata('ManifestResourceName');
    if (given) {
      const name = isResx ? withoutEnd(withoutEnd(given, '.resources'), `.${culture}`) : given;
      return { path, name, isResx, culture, isNamed: true };
    }
    const parent = metadata('DependentUpon');
    const codeFile = parent ? fullPath(folderOf(path), parent) : isResx && hasConvention ? `${bare(path)}.cs` : '';
    const name = [...manifestFolderOf(evaluation, item), bare(nameOf(linkedPath(evaluation, item)))].join('.');
    return { path, name, isResx, culture, codeFile: /\.cs$/i.test(codeFile) ? codeFile : undefined };
  });
}

/** `Shop` and `My_Texts`, for `My Texts/Errors.resx`. */
export function manifestFolderOf(evaluation: Evaluation, item: Item): string[] {
  const { properties } = evaluation;
  const { projectFolder } = properties;
  const path = linkedPath(evaluation, item);
  const folders = isWithin(projectFolder, path) ? splitList(relativePath(projectFolder, folderOf(path)), /[/.]/) : [];
  const identifiers = folders.map((name) => name.replace(/[^\p{L}\p{N}_]/gu, '_').replace(/^(?=\p{N})/u, '_'));
  return [...splitList(properties.get('RootNamespace'), '.'), ...identifiers];
}

export function linkedPath({ items, properties }: Evaluation, item: Item): string {
  const link = items.metadata(item, 'Link');
  return link ? fullPath(properties.projectFolder, link) : item.path;
}

/** `de-CH` in `Texts.de-CH.resx`, but not `sql` in `seed.sql.txt`. */
function cultureOf(path: string): string | undefined {
  const match = /\.(([a-z]{2,3})(?:-\w+)*)\.[^./]+$/i.exec(path);
  return match && languages().of(match[2]) ? match[1] : undefined;
}

function withoutEnd(text: string, end: string): string {
  return text.endsWith(end) ? text.slice(0, -end.length) : text;
}
