/**
 * A Web Forms page is compiled only when it is served, so no build notices a name that it has lost. Its directives, the
 * tags of its controls and its code follow a rename, and so do the imports and tag prefixes of `Web.config`.
 */
import { posix } from 'node:path';
import { findNamespace } from '../../../../src/binder/index.js';
import type { Compilation } from '../../../../src/binder/index.js';
import { searchableText, symbolsNamed } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import type { DependencyContext, NameDependency } from '../tie.js';
import { typeNameEdits } from '../type-names.js';
import { codeEdits } from './code.js';
import { readPage, tagsIn } from './page.js';
import type { Page, Tag, Word } from './page.js';

const PAGE = /\.(as[pchma]x|master|svc|skin)$/i;
const TYPE_ATTRIBUTE = /^(inherits|class|service|factory|interface|codefilebaseclass|itemtype|\w*typename)$/;

/** Those of the machine's own `Web.config`. */
const DEFAULT_IMPORTS = [
  ...['', '.Collections', '.Collections.Generic', '.Collections.Specialized', '.Configuration', '.Linq', '.Text'],
  ...['.ComponentModel.DataAnnotations', '.Text.RegularExpressions', '.Xml.Linq', '.Web', '.Web.Caching'],
  ...['.Web.DynamicData', '.Web.SessionState', '.Web.Security', '.Web.Profile', '.Web.UI', '.Web.UI.WebControls'],
  ...['.Web.UI.WebControls.WebParts', '.Web.UI.HtmlControls'],
].map((rest) => `System${rest}`);

/** `<%@ Import %>`, `<%@ Register %>`, or an `<add>` that does the same for a whole folder. */
interface Mapping {
  readonly path: string;
  readonly tag: Tag;
  readonly namespace: Word;
  readonly prefix?: string;
}

export const webForms: NameDependency = (context) => {
  const { workspace, compilations } = context.solution;
  const { files } = workspace.inventory();
  const pages = files.filter((path) => PAGE.test(path));
  const ownerOf = (path: string): Compilation | undefined =>
    compilations
      .filter(({ project, isSynthetic }) => !isSynthetic && isBelow(project.path, path))
      .sort((a, b) => b.project.path.split('/').length - a.project.path.split('/').length)
      .at(0);
  const shared = files
    .filter((path) => /\/web\.config$/i.test(path))
    .flatMap((path) => {
      const text = (searchableText(workspace, path) ?? '').replace(/<!--[^]*?-->/g, (comment) =>
        ' '.repeat(comment.length),
      );
      return mappingsIn(
        path,
        tagsIn(text).filter(({ name }) => name.text === 'add'),
      );
    });
  const edits = shared.flatMap((mapping) => mappingEdits(context, ownerOf(mapping.path), mapping));
  const risks: Risk[] = [];
  const follows: string[] = [];
  for (const path of pages) {
    const [text, compilation] = [searchableText(workspace, path), ownerOf(path)];
    if (text === undefined || !compilation) continue;
    const page = readPage(text);
    const own = mappingsIn(path, page.directives);
    const mappings = [...shared.filter((mapping) => isBelow(mapping.path, path)), ...own];
    edits.push(
      ...own.flatMap((mapping) => mappingEdits(context, compilation, mapping)),
      ...typeAttributeEdits(context, path, page),
      ...controlEdits(context, compilation, path, page, mappings),
    );
    if (!isAllRead(path, text, page)) continue;
    const imports = [
      ...DEFAULT_IMPORTS,
      ...mappings.filter(({ prefix }) => !prefix).map(({ namespace }) => namespace.text),
    ];
    const newImports = imports.map((name) => newNamespace(context, compilation, name) ?? name);
    const inherits = page.directives.flatMap(({ attributes }) => attributes.get('inherits')?.text.split(',')[0] ?? []);
    const base = symbolsNamed(compilation, inherits.at(0) ?? 'System.Web.UI.Page').find((each) => each.kind === 'type');
    const code = codeEdits(context, { path, compilation, base, imports, newImports }, page.code);
    edits.push(...code.edits);
    risks.push(...code.risks);
    follows.push(path);
  }
  return { edits, risks, follows };
};

/** A page in Visual Basic, and a handler that is one C# file, are left to the search of unread files. */
function isAllRead(path: string, text: string, { directives, code }: Page): boolean {
  const languages = [...text.matchAll(/<(?:%\s*@|script\b(?=[^>]*runat))[^>]*\blanguage\s*=\s*["']?([\w#]+)/gi)];
  if (code.trim() !== '' && languages.some((match) => !/^(c#|cs|csharp)$/i.test(match[1]))) return false;
  return !/\.(as[hm]x|svc)$/i.test(path) || text.slice(directives.at(-1)?.end).trim() === '';
}

function isBelow(file: string, path: string): boolean {
  return path.startsWith(`${posix.dirname(file)}/`);
}

function mappingsIn(path: string, tags: readonly Tag[]): Mapping[] {
  return tags.flatMap((tag) => {
    const namespace = tag.attributes.get('namespace');
    return namespace ? { path, tag, namespace, prefix: tag.attributes.get('tagprefix')?.text } : [];
  });
}

function newNamespace({ renaming }: DependencyContext, compilation: Compilation, name: string): string | undefined {
  const space = findNamespace(compilation.global, name);
  return space && renaming.newName(space);
}

function mappingEdits(context: DependencyContext, compilation: Compilation | undefined, mapping: Mapping): Edit[] {
  const { path, tag, namespace, prefix } = mapping;
  const space = compilation && findNamespace(compilation.global, namespace.text);
  if (!space) return [];
  const insert = context.renaming.newName(space);
  if (insert !== undefined) return [{ path, start: namespace.start, end: namespace.end, insert }];
  // An import of a namespace that is gone does not compile.
  return !prefix && context.renaming.vanishes(space) ? [{ path, start: tag.start, end: tag.end, insert: '' }] : [];
}

function typeAttributeEdits(context: DependencyContext, path: string, { directives, tags }: Page): Edit[] {
  const controls = tags.filter(({ name }) => name.text.includes(':') || name.text === 'object');
  return [...directives, ...controls].flatMap((tag) =>
    [...tag.attributes]
      .filter(([name]) => TYPE_ATTRIBUTE.test(name) && (name !== 'class' || !tag.name.text.includes(':')))
      .flatMap(([, { start, text }]) => typeNameEdits(context, path, start, text)),
  );
}

/** `<my:Dial>` finds its class, in any letter case, in each namespace that is registered for `my`. */
function controlEdits(
  context: DependencyContext,
  compilation: Compilation,
  path: string,
  { directives, tags }: Page,
  mappings: readonly Mapping[],
): Edit[] {
  const edits: Edit[] = [];
  const registrations = new Set<string>();
  for (const { name } of tags) {
    const [prefix, control] = name.text.toLowerCase().split(':');
    const own = mappings.filter((mapping) => mapping.prefix?.toLowerCase() === prefix);
    const type = context.types.find(
      ({ from, isSplit }) =>
        !isSplit &&
        own.some(({ namespace }) => `${namespace.text}.${control}`.toLowerCase() === from.reflectionName.toLowerCase()),
    );
    if (!type) continue;
    const { from, to, symbol } = type;
    if (from.name !== to.name) edits.push({ path, start: name.end - control.length, end: name.end, insert: to.name });
    if (own.some(({ namespace: { text } }) => (newNamespace(context, compilation, text) ?? text) === to.namespace))
      continue;
    registrations.add(
      `<%@ Register TagPrefix="${own[0].prefix}" Namespace="${to.namespace}" Assembly="${symbol.assembly.name}" %>`,
    );
  }
  const at = directives.at(-1)?.end ?? 0;
  const insert = [...registrations].map((line) => context.solution.workspace.text(path).newline + line).join('');
  return insert ? [...edits, { path, start: at, end: at, insert }] : edits;
}
