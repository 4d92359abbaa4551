/** The crefs that `<include file="docs.xml" path="…"/>` brings are bound where that tag stands. */
import { posix } from 'node:path';
import { resolvePath, searchableText } from '../../../src/edit/index.js';
import type { Workspace } from '../../../src/edit/index.js';

const INCLUDE = /<include\s[^<>]*?\bfile\s*=\s*(["'])(.*?)\1/g;
const DOC_COMMENT = /^[ \t]*\/\/\/.*(?:\r?\n[ \t]*\/\/\/.*)*|\/\*\*[^]*?\*\//gm;
/** `cref="T:System.Uri"` is an ID, which is not looked up. */
const CREF = /\bcref\s*=\s*(["'])(?!\w:(?!:))([^]*?)\1/g;
const FIRST_NAME = /(?<![.&\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*/gu;

export interface IncludedCrefs {
  /** The first name of each dotted name. All of a file counts, whatever `path` selects of it. */
  readonly names: ReadonlySet<string>;
  /** A file that is not there, as one that the build writes. */
  readonly unread?: string;
}

export function includedCrefs(workspace: Workspace, path: string, projects: readonly string[]): IncludedCrefs {
  const { text } = workspace.text(path);
  const comments = text.includes('<include') ? (text.match(DOC_COMMENT) ?? []).join('\n') : '';
  const texts = new Map([[path, comments]]);
  const names = new Set<string>();
  let unread: string | undefined;
  for (const [from, xml] of texts) {
    for (const { 2: file } of xml.matchAll(INCLUDE)) {
      // The compiler tries the folder of the file with the tag, and then the project's.
      const found = [from, ...projects]
        .map((each) => resolvePath(posix.dirname(each), file.replaceAll('\\', '/')))
        .find((each) => workspace.files.kindOf(each) === 'file');
      const included = found && searchableText(workspace, found);
      if (found === undefined || included === undefined) unread ??= file;
      else if (!texts.has(found)) texts.set(found, included);
    }
    const crefs = from === path ? [] : [...xml.matchAll(CREF)];
    for (const name of crefs.flatMap(({ 2: cref }) => cref.match(FIRST_NAME) ?? [])) names.add(name);
  }
  return { names, unread };
}
