/** How Unity's files are found and read. */
import { parse, type ParseError } from 'jsonc-parser';
import { InputError } from '../../base/problems.js';
import type { FileSource } from '../../io/file-source.js';
import { childOf, nameOf } from '../../io/paths.js';
import { FileTree } from '../file-tree.js';
import type { UnityHome } from '../project.js';

export type JsonObject = Readonly<Record<string, unknown>>;

/** The files below a folder that Unity imports, whether or not git ignores them. */
export function importedFiles(tree: FileTree, folder: string): string[] {
  const isImported = (path: string): boolean => !/^\.|~$|^cvs$/i.test(nameOf(path));
  return tree.walk(folder, isImported).filter(isImported);
}

/** A project's own assets and settings. */
export function unityFilesOf(files: FileSource, { root, folders }: UnityHome): string[] {
  const tree = new FileTree(files);
  return [...folders, childOf(root, 'ProjectSettings')].flatMap((folder) => importedFiles(tree, folder));
}

/** Undefined where the file is missing or is not text. */
export function textAt(tree: FileTree, path: string): string | undefined {
  try {
    return tree.text(path);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Undefined where the file is missing or holds no JSON object. */
export function jsonAt(tree: FileTree, path: string): JsonObject | undefined {
  const errors: ParseError[] = [];
  try {
    const value: unknown = parse(textAt(tree, path) ?? '', errors, { allowTrailingComma: true });
    return errors.length === 0 && objectOf(value) === value ? objectOf(value) : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function objectOf(value: unknown): JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as JsonObject) : {};
}

export function stringOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

export function stringsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.map(stringOf).filter((item) => item !== '') : [];
}
