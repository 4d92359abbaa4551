import { relative, resolve, sep } from 'node:path';

/**
 * Paths are absolute, use `/`, and end with one only at the root of a disk. The first `/` ends that root, so
 * `path.posix` can work on them: `/src`, `C:/src`, `\\server\share/src`.
 */

export const IS_WINDOWS = sep === '\\';

const slashed = (path: string): string => (IS_WINDOWS ? path.replaceAll(sep, '/') : path);

export function resolvePath(folder: string, path: string): string {
  const resolved = resolve(folder, path);
  if (!IS_WINDOWS) return resolved;
  const plain = resolved.replace(/^\\\\\?\\(?=[a-z]:)/i, '').replace(/^\\\\\?\\UNC\\/i, '\\\\');
  // No listing tells how a root is spelled, so it gets one spelling here.
  const [, root = '', rest = plain] = /^([a-z]:|\\\\[^\\]+\\[^\\]+)(.*)$/is.exec(plain) ?? [];
  return (isOnShare(root) ? root.toLowerCase() : root.toUpperCase()) + (slashed(rest) || '/');
}

/** Whether it is a UNC path. */
export function isOnShare(path: string): boolean {
  return path.startsWith('\\\\');
}

export function relativePath(folder: string, path: string): string {
  return slashed(relative(folder, path));
}

/** The root of a disk is its own folder. */
export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return path.slice(0, slash === path.indexOf('/') ? slash + 1 : slash);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function childOf(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** True of the folder itself too. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childOf(folder, ''));
}

/** The folder, then each one above it. */
export function ancestorsOf(folder: string): string[] {
  const parent = folderOf(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}
