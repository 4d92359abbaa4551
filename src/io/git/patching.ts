/** What `git apply` expects of a patch in one repository. */
import iconv from 'iconv-lite';
import { InputError } from '../../base/problems.js';
import { asBuffer } from '../encodings.js';
import { git, offlineIn, recordsOf } from './run.js';

export interface PatchRules {
  /** The hash of a binary patch's object IDs. */
  readonly hash: string;
  /** A file's bytes as git compares them. The path is from the top of the work tree. */
  contentOf(path: string, bytes: Uint8Array): Uint8Array;
}

export const PLAIN_PATCH: PatchRules = { hash: 'sha1', contentOf: (_, bytes) => bytes };

/** The plain rules where git gives no answer, as outside a repository. */
export function patchRulesOf(top: string, paths: readonly string[]): PatchRules {
  const env = offlineIn(top);
  try {
    const format = git(top, ['rev-parse', '--show-object-format'], { env }).toString().trim();
    const input = paths.map((path) => `${path}\0`).join('');
    // Three records for each path: itself, the attribute and its value.
    const records = recordsOf(git(top, ['check-attr', '-z', '--stdin', 'working-tree-encoding'], { input, env }));
    const encodings = new Map(paths.map((path, index) => [path, records[index * 3 + 2]]));
    return {
      hash: format === 'sha256' ? format : PLAIN_PATCH.hash,
      contentOf: (path, bytes) => inUtf8(asBuffer(bytes), encodings.get(path) ?? ''),
    };
  } catch (error) {
    if (error instanceof InputError) return PLAIN_PATCH;
    throw error;
  }
}

/** Under `*.cs working-tree-encoding=UTF-16LE-BOM`, git patches the file as UTF-8, and converts it back. */
function inUtf8(bytes: Buffer, attribute: string): Uint8Array {
  const encoding = attribute.replace(/-BOM$/i, '');
  // A new file is UTF-8 already.
  const isWide = /^(utf-?(16|32)|ucs)/i.test(encoding);
  if (/^utf-?8$/i.test(encoding) || !iconv.encodingExists(encoding) || (isWide && !bytes.includes(0))) return bytes;
  return Buffer.from(iconv.decode(bytes, encoding));
}
