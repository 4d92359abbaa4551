import { relative, resolve, sep } from 'node:path';

/** Paths are absolute, use `/`, and end with one only at the root of a disk. */

const slashed = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'));

export function resolvePath(folder: string, path: string): string {
  return slashed(resolve(folder, path));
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
