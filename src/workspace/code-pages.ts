import { getOrAdd } from '../base/collections.js';
import type { Project } from './project.js';

/** The `CodePage` of each project that compiles a file. Undefined stands for a project that sets none. */
export type CodePages = readonly (number | undefined)[];

/** By path. Empty where no project sets `CodePage`. */
export function codePagesByFile(projects: readonly Project[]): ReadonlyMap<string, CodePages> {
  const byFile = new Map<string, (number | undefined)[]>();
  for (const { sources, codePage } of hasCodePage(projects) ? projects : []) {
    for (const path of sources) {
      const codePages = getOrAdd(byFile, path, () => []);
      if (!codePages.includes(codePage)) codePages.push(codePage);
    }
  }
  return byFile;
}

/** UTF-8, with a byte order mark where a project's `CodePage` would apply without one. */
export function bytesOfNewFile(text: string, projects: readonly Project[]): Uint8Array {
  return Buffer.from(hasCodePage(projects) ? `\ufeff${text}` : text);
}

function hasCodePage(projects: readonly Project[]): boolean {
  return projects.some(({ codePage }) => codePage !== undefined);
}
