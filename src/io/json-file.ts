/** JSON as people write it: with comments, trailing commas, a BOM or in UTF-16. */
import type { ParseError } from 'jsonc-parser';
import { InputError } from '../base/problems.js';
import { diskFiles } from './disk.js';
import { causeOf } from './system-error.js';
import { decode } from './text.js';
import { entryAt, putInPlace, stage, targetWithin } from './write/files.js';

export interface JsonFile {
  /** Undefined where the file holds only comments. */
  readonly value: unknown;
  /** An error that names this file, and the line of the value at `keys`. */
  errorAt(keys: readonly (string | number)[], message: string): InputError;
}

const MAX_DEPTH = 100;

export async function readJsonFile(path: string): Promise<JsonFile> {
  const bytes = diskFiles().read(path);
  if (!bytes) throw new InputError('there is no such file', path);
  const source = decode(path, bytes);
  const errorAtOffset = (offset: number, message: string): InputError =>
    new InputError(message, path, source.positionOf(offset).line);

  const jsonc = await import('jsonc-parser');
  const refuseDepth = (
    offset: number,
    _length: number,
    _line: number,
    _column: number,
    keys: () => unknown[],
  ): void => {
    if (keys().length > MAX_DEPTH) throw errorAtOffset(offset, `the JSON nests deeper than ${MAX_DEPTH} levels`);
  };
  jsonc.visit(source.text, { onArrayBegin: refuseDepth, onObjectBegin: refuseDepth });
  const errors: ParseError[] = [];
  const tree = jsonc.parseTree(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    const cause = jsonc.printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    throw errorAtOffset(errors[0].offset, `this is not valid JSON: ${cause.toLowerCase()}`);
  }
  return {
    value: tree && jsonc.getNodeValue(tree),
    errorAt: (keys, message) =>
      errorAtOffset((tree && jsonc.findNodeAtLocation(tree, [...keys]))?.offset ?? 0, message),
  };
}

/** Adds to the array under `key`, and keeps the file's comments, layout and encoding. The file need not exist. */
export async function appendToJsonList(
  root: string,
  path: string,
  key: string,
  items: readonly string[],
): Promise<void> {
  const jsonc = await import('jsonc-parser');
  const target = targetWithin(root, path);
  const source = decode(path, diskFiles().read(target) ?? new Uint8Array());
  const indent = /^[ \t]+(?=")/m.exec(source.text)?.[0] ?? '  ';
  const formattingOptions = { eol: source.newline, insertSpaces: indent[0] === ' ', tabSize: indent.length };
  const comments = source.text.replace(/[^\n]$/, `$&${source.newline}`);
  let text = jsonc.parseTree(source.text) ? source.text : `${comments}{}${source.newline}`;
  for (const item of items) {
    text = jsonc.applyEdits(text, jsonc.modify(text, [key, -1], item, { formattingOptions }));
  }
  const bytes = source.encode(text);
  if (!bytes) throw new InputError(`the file's encoding cannot hold ${items.join(', ')}: save it as UTF-8`, path);
  try {
    stage(target, bytes, entryAt(target), { flush: true });
    putInPlace(target);
  } catch (error) {
    throw new InputError(`cannot write: ${causeOf(error)}`, path);
  }
}
