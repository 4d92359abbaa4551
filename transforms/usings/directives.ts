/** A file's using directives across all of its parses, and the names that each can bring. */
import { getOrAdd } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import { extensionOperatorsAt, sameType } from '../../src/binder/index.js';
import type { ExtensionGroup, FileBinder, Import, UsingDirective } from '../../src/binder/index.js';
import { editablePaths, mayBring, parsedFile, usingContainerOf } from '../../src/edit/index.js';
import type { ParsedFile, Solution, UsingContainer } from '../../src/edit/index.js';

/** A directive in one compilation. */
export interface BoundUsing {
  readonly binder: FileBinder;
  readonly using: UsingDirective;
}

export interface FileUsing extends Place, Pick<UsingDirective, 'kind' | 'isGlobal' | 'alias'> {
  readonly container: UsingContainer;
  /** Each compilation in which it is live. */
  readonly views: readonly BoundUsing[];
}

export interface FileWithUsings extends ParsedFile {
  readonly binders: readonly FileBinder[];
  /** In text order. */
  readonly directives: readonly FileUsing[];
}

export function sourceFile(solution: Solution, path: string): FileWithUsings {
  const binders = solution.bindersOf(path);
  const directives = new Map<number, FileUsing & { views: BoundUsing[] }>();
  for (const binder of binders) {
    for (const using of binder.syntax.data.usings) {
      const { start, end, kind, isGlobal, alias, scope } = using;
      const container = usingContainerOf(binder.syntax, scope);
      getOrAdd(directives, start, () => ({ path, start, end, kind, isGlobal, alias, container, views: [] })).views.push(
        { binder, using },
      );
    }
  }
  return {
    ...parsedFile(solution, path),
    binders,
    directives: [...directives.values()].sort((a, b) => a.start - b.start),
  };
}

/** Markup has one place for its directives, so it is left out. */
export function editableFiles(solution: Solution): FileWithUsings[] {
  return solution.paths
    .filter((path) => !solution.workspace.protectionOf(path) && !solution.workspace.projectionOf(path))
    .map((path) => sourceFile(solution, path));
}

/** Markup too, with the directives that it writes itself, and not those that it has from `_Imports.razor`. */
export function editableDocuments(solution: Solution): FileWithUsings[] {
  const { workspace } = solution;
  return editablePaths(solution).map((path) => {
    const [file, projection] = [sourceFile(solution, path), workspace.projectionOf(path)];
    const isOwn = ({ start }: FileUsing): boolean =>
      projection?.usings?.some((using) => using.start === start) === true;
    return projection ? { ...file, directives: file.directives.filter(isOwn) } : file;
  });
}

export function importsOfUsing({ views }: FileUsing): Import[] {
  return views.flatMap((view) => importIn(view) ?? []);
}

export function importIn({ binder, using }: BoundUsing): Import | undefined {
  return binder
    .importsOf(using.scope)
    .find(({ path, directive }) => path === binder.path && directive.start === using.start);
}

/** In any of its compilations. */
export function mayBringName(directive: FileUsing, name: string): boolean {
  return importsOfUsing(directive).some((each) => mayBring(each, name));
}

/** Whether the directive imports one of the candidates. */
export function supplies(view: BoundUsing, groups: readonly ExtensionGroup[]): boolean {
  const imported = groups.filter(({ via }) => via === 'import').flatMap(({ candidates }) => candidates);
  const target = view.using.alias ? undefined : importIn(view)?.target;
  return imported.some(({ member: { container } }) => container === target || container.container === target);
}

/** `"_" * 20` spells no name, so a directive that brings an extension operator may be in use anywhere. */
export function bringsOperators({ views }: FileUsing): boolean {
  return views.some((view) => supplies(view, extensionOperatorsAt(view.binder, view.using.scope)));
}

/** Whether two directives of one compilation say the same. */
export function isSameImport(a: Import, b: Import): boolean {
  if (a.directive.kind !== b.directive.kind || a.directive.alias?.name !== b.directive.alias?.name) return false;
  return a.type && b.type ? sameType(a.type, b.type) : a.target !== undefined && a.target === b.target;
}

export function quoted({ text }: ParsedFile, { start, end }: Place): string {
  return `\`${text.slice(start, end).replace(/\s+/g, ' ')}\``;
}
