/** The using directives that a rename cannot simply respell. */
import { uniqueBy } from '../../src/base/index.js';
import type { Span } from '../../src/base/index.js';
import { allImports, meaningOf } from '../../src/binder/index.js';
import type { FileBinder, Import, NamespaceSymbol, TypeSymbol } from '../../src/binder/index.js';
import {
  editDirectives,
  importedFrom,
  namespaceImport,
  parsedFile,
  symbolsNamed,
  usingContainerOf,
} from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Edit, Intent } from '../../src/engine/proposal.js';
import { importsAfterMoves } from './lost-imports.js';
import type { Renaming } from './renaming.js';

export interface ImportChanges {
  readonly edits: readonly Edit[];
  readonly intents: readonly Intent[];
  /** Directives that are dealt with here, and must not be respelled. */
  readonly settled: readonly Span[];
}

type NamespaceImport = Import & { readonly target: NamespaceSymbol; readonly binder: FileBinder };

export function importChanges(solution: Solution, renaming: Renaming, path: string): ImportChanges {
  const binders = solution.bindersOf(path);
  const imports = uniqueBy(binders.flatMap(namespaceImports), ({ directive }) => directive.start);
  const emptied = imports.filter(({ target }) => renaming.newName(target) === undefined && renaming.vanishes(target));
  // A namespace that a DLL shares keeps that DLL's types, so the file may need the old import, the new one, or both.
  const shared = imports.filter(
    ({ target, directive }) =>
      !directive.isGlobal && !directive.alias && renaming.newName(target) && renaming.keepsTypes(target),
  );
  const kept = shared.filter(({ target }) => uses(binders, target, (type) => !renaming.newName(type)));
  const doubled = kept.filter(({ target }) => uses(binders, target, (type) => renaming.newName(type) !== undefined));
  const added = [
    ...doubled.map(({ binder, directive, target }) => ({
      container: usingContainerOf(binder.syntax, directive.scope),
      name: renaming.newName(target) ?? '',
    })),
    ...importsAfterMoves(binders, renaming),
  ];
  if (emptied.length + kept.length + added.length === 0) return { edits: [], intents: [], settled: [] };

  const file = parsedFile(solution, path);
  const leaving = emptied.map(({ directive }) => directive);
  return {
    edits: editDirectives(
      file,
      added.map(({ container, name }) => namespaceImport(binders, container, name)),
      leaving,
    ),
    intents: kept.map(({ binder, directive, target }) => ({
      path,
      offset: binder.syntax.nameStart(directive.target),
      meaning: meaningOf(target),
    })),
    settled: [...leaving, ...kept.map(({ directive }) => directive)],
  };
}

function namespaceImports(binder: FileBinder): NamespaceImport[] {
  return allImports(binder).flatMap((each) => {
    const { path, target } = each;
    return path === binder.path && target?.kind === 'namespace' ? [{ ...each, target, binder }] : [];
  });
}

/** Whether a file names, or may call an extension of, one of a namespace's types that pass `test`. */
function uses(
  binders: readonly FileBinder[],
  { fullName }: NamespaceSymbol,
  test: (type: TypeSymbol) => boolean,
): boolean {
  return binders.some(({ compilation, syntax }) =>
    symbolsNamed(compilation, fullName).some(
      (space) =>
        space.kind === 'namespace' &&
        syntax.data.names.some((name) =>
          importedFrom(space, name).some((each) => test(each.kind === 'member' ? each.container : each)),
        ),
    ),
  );
}
