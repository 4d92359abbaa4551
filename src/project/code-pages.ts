import { getOrAdd } from '../base/collections.js';
import { ancestorsOf, folderOf } from '../io/paths.js';
import type { CodePages } from '../io/text.js';
import type { Project } from './project.js';

export type CodePagesOf = (path: string) => CodePages | undefined;

/** A C# file that none of them compiles, as one of another configuration, goes by the nearest project above it. */
export function codePagesIn(projects: readonly Project[]): CodePagesOf {
  if (!hasCodePage(projects)) return () => undefined;
  const byPath = new Map<string, Set<number | undefined>>();
  for (const { path, style, sources, codePage } of projects) {
    for (const owned of [style === 'folder' ? path : folderOf(path), ...sources]) {
      getOrAdd(byPath, owned, () => new Set()).add(codePage);
    }
  }
  return (path) => {
    const places = [path, ...(/\.cs$/i.test(path) ? ancestorsOf(folderOf(path)) : [])];
    const codePages = places.map((place) => byPath.get(place)).find(Boolean);
    return codePages && [...codePages];
  };
}

/** UTF-8, with a byte order mark where a project's `CodePage` would apply without one. */
export function bytesOfNewFile(text: string, projects: readonly Project[]): Uint8Array {
  return Buffer.from(hasCodePage(projects) ? `\ufeff${text}` : text);
}

function hasCodePage(projects: readonly Project[]): boolean {
  return projects.some(({ codePage }) => codePage !== undefined);
}
