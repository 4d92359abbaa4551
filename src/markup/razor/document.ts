/** A Razor file in its project: the directives that it inherits, and the name of the class that it becomes. */
import { posix } from 'node:path';
import { getOrAdd } from '../../base/collections.js';
import { isReservedWord } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import type { SourceText } from '../../io/file-source.js';
import { folderOf, relativePath } from '../../io/paths.js';
import type { MarkupFile } from '../../project/project.js';
import type { ImpliedNaming } from '../../project/projection.js';
import type { MarkupContext } from '../language.js';
import type { WrittenFile } from '../writer.js';
import { directiveInsertion } from './directive-edits.js';
import { scanRazor } from './scan/index.js';
import type { Dialect, Directive, RazorTree } from './scan/nodes.js';

export interface RazorFile extends WrittenFile {
  readonly dialect: Dialect;
  readonly newline: string;
  readonly tree: RazorTree;
  /** The folders from the project down, and then the file's name, once any planned move is made. */
  readonly segments: readonly string[];
}

/** A directive with the file that has it. */
export interface PlacedDirective extends Directive {
  readonly file: WrittenFile;
  /** The text of `argument`. */
  readonly value: string;
}

const IMPORTS_FILES: Readonly<Record<Dialect, string>> = {
  component: '_imports.razor',
  view: '_viewimports.cshtml',
  classic: '',
};

/** The directives that say something of one file alone. */
const NOT_INHERITED = new Set(['page', 'code', 'functions', 'helper', 'typeparam', 'rendermode']);

const trees = new WeakMap<SourceText, Map<Dialect, RazorTree>>();

export function readRazorFile({ path, link, isClassic }: MarkupFile, context: MarkupContext): RazorFile | undefined {
  const source = context.text(path);
  if (!source) return undefined;
  const dialect = /\.razor$/i.test(path) ? 'component' : isClassic ? 'classic' : 'view';
  const { text, newline } = source;
  const tree = getOrAdd(
    getOrAdd(trees, source, () => new Map()),
    dialect,
    () => scanRazor(text, dialect),
  );
  const final = context.finalPath(path);
  const linked = link?.replace(posix.basename(path), () => posix.basename(final));
  const segments = (linked ?? relativePath(folderOf(context.project.path), final)).split('/');
  return { path, text, newline, dialect, tree, segments };
}

export function isImportsFile({ segments, dialect }: RazorFile): boolean {
  return segments[segments.length - 1].toLowerCase() === IMPORTS_FILES[dialect];
}

export class RazorDocument {
  /** The inherited ones first, from the project's folder down. */
  readonly directives: readonly PlacedDirective[];
  readonly className: string;
  readonly namespace: string;
  readonly naming: ImpliedNaming;

  /** `importsFiles` are all of the project's. */
  constructor(
    readonly file: RazorFile,
    importsFiles: readonly RazorFile[],
    rootNamespace: string,
  ) {
    const { dialect, segments } = file;
    const imports = importsFiles
      .filter((other) => reaches(other, file))
      .sort((a, b) => a.segments.length - b.segments.length);
    this.directives = [
      ...imports.flatMap(directivesOf).filter(({ name }) => !NOT_INHERITED.has(name)),
      ...directivesOf(file),
    ];
    const names = [...segments.slice(0, -1), posix.parse(segments[segments.length - 1]).name];
    this.className = identifier(dialect === 'component' ? names[names.length - 1] : names.join('_'));

    const suffixFrom = (depth: number): string =>
      segments
        .slice(depth, -1)
        .map((folder) => `.${identifier(folder)}`)
        .join('');
    const sources = [file, ...imports.toReversed()].map((each) => ({
      path: each.path,
      name: directivesOf(each).findLast(({ name, value }) => name === 'namespace' && value !== '')?.value,
      suffix: suffixFrom(each.segments.length - 1),
    }));
    const setter = sources.find(({ name }) => name !== undefined);
    const rootSuffix = dialect === 'component' ? suffixFrom(0) : undefined;
    const root = rootNamespace === '' ? 'ASP' : rootNamespace.split('.').map(identifier).join('.');
    const fallback = dialect === 'view' ? 'AspNetCoreGeneratedDocument' : 'ASP';
    this.namespace = setter ? setter.name + setter.suffix : rootSuffix === undefined ? fallback : root + rootSuffix;
    this.naming = {
      isNamedByFile: dialect === 'component',
      namespaceSources: sources.map(({ path, name, suffix }) => ({ path, isSet: name !== undefined, suffix })),
      rootSuffix,
      setNamespace: (fullName) => directiveInsertion(file, `@namespace ${fullName}`, ['page']),
    };
  }

  all(name: string): PlacedDirective[] {
    return this.directives.filter((each) => each.name === name && (each.value !== '' || each.body));
  }

  /** The one in force, for a directive that the nearest file decides. */
  nearest(name: string): PlacedDirective | undefined {
    return this.all(name).at(-1);
  }
}

/** An `_Imports.razor` serves the components in and below its folder. */
function reaches(imports: RazorFile, file: RazorFile): boolean {
  const folders = imports.segments.slice(0, -1);
  return (
    imports !== file &&
    imports.dialect === file.dialect &&
    folders.length < file.segments.length &&
    folders.every((folder, at) => folder === file.segments[at])
  );
}

function directivesOf(file: RazorFile): PlacedDirective[] {
  return file.tree.directives.map((directive) => ({ ...directive, file, value: textAt(file, directive.argument) }));
}

export function textAt({ text }: WrittenFile, { start, end }: Span): string {
  return text.slice(start, end);
}

/** `my-page` becomes `my_page`, and `404` becomes `_404`. */
function identifier(name: string): string {
  const word = name.replace(/[^\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]/gu, '_').replace(/^(?=\p{Nd})|^$/u, '_');
  return isReservedWord(word) ? `@${word}` : word;
}
