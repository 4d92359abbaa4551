/** The using directives that a rename cannot simply respell. */
import { uniqueBy } from '../../src/base/index.js';
import type { Span } from '../../src/base/index.js';
import { allImports, meaningOf, NodeFlag, NodeKind } from '../../src/binder/index.js';
import type { FileBinder, Import, NamespaceSymbol, TypeSymbol } from '../../src/binder/index.js';
import {
  addDirectives,
  FILE,
  nodesOf,
  parsedFile,
  removeDirectives,
  scopesOf,
  symbolsNamed,
  usingContainerOf,
  usingContainersAround,
} from '../../src/edit/index.js';
import type { Solution, UsingContainer } from '../../src/edit/index.js';
import type { Edit, Intent } from '../../src/engine/proposal.js';
import { isInNamespace, parentOf, spelled } from './renaming.js';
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
    ({ target, directive }) => !directive.isGlobal && renaming.newName(target) && renaming.keepsTypes(target),
  );
  const kept = shared.filter(({ target }) => uses(binders, target, (type) => !renaming.newName(type)));
  const doubled = kept.filter(({ target }) => uses(binders, target, (type) => renaming.newName(type) !== undefined));
  const added = [
    ...doubled.map(({ binder, directive, target }) => ({
      holder: usingContainerOf(binder.syntax, directive.scope),
      name: renaming.newName(target) ?? '',
    })),
    ...importOfMovedType(binders, renaming, imports),
  ];
  if (emptied.length + kept.length + added.length === 0) return { edits: [], intents: [], settled: [] };

  const file = parsedFile(solution, path);
  const leaving = emptied.map(({ directive }) => directive);
  return {
    edits: [
      ...removeDirectives(file, leaving),
      ...added.flatMap(({ holder, name }) =>
        addDirectives(
          file,
          holder,
          [
            {
              kind: 'namespace',
              name,
              text: [`using ${isCapturedAt(binders, holder, name) ? 'global::' : ''}${spelled(name)};`],
            },
          ],
          leaving,
        ),
      ),
    ],
    intents: kept.map(({ binder, directive, target }) => ({
      path,
      offset: binder.syntax.nameStart(directive.target),
      meaning: meaningOf(target),
    })),
    settled: [...leaving, ...kept.map(({ directive }) => directive)],
  };
}

/** Whether something nearer than the global namespace has the first name of a directive's target. */
function isCapturedAt(binders: readonly FileBinder[], holder: UsingContainer, fullName: string): boolean {
  const [name] = fullName.split('.');
  return scopesOf(binders, holder).some(({ binder, scope }) => {
    const { symbol } = binder.bindInUsing(scope, { parts: [{ name, arity: 0 }] });
    return symbol !== undefined && symbol !== binder.compilation.global.namespaceNamed(name);
  });
}

function namespaceImports(binder: FileBinder): NamespaceImport[] {
  return allImports(binder).flatMap((each) => {
    const { path, directive, target } = each;
    return path === binder.path && directive.kind === 'namespace' && target?.kind === 'namespace'
      ? [{ ...each, target, binder }]
      : [];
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
        syntax.data.names.some((name) => {
          const owners = space.extensionsNamed(name).map(({ container }) => container);
          return [...space.typesNamed(name), ...space.typesNamed(`${name}Attribute`), ...owners].some(test);
        }),
    ),
  );
}

/** A file that names a moved type by its simple name gets a using for the new namespace, as its author would add. */
function importOfMovedType(
  binders: readonly FileBinder[],
  renaming: Renaming,
  imports: readonly NamespaceImport[],
): { holder: UsingContainer; name: string }[] {
  const name = parentOf(renaming.to);
  if (renaming.kind !== 'type' || name === '' || name === parentOf(renaming.from)) return [];
  const isEverywhere = binders.every(({ compilation }) => symbolsNamed(compilation, renaming.from).length > 0);
  const isImported = binders
    .flatMap(allImports)
    .some(
      ({ directive, target }) =>
        directive.kind === 'namespace' &&
        target?.kind === 'namespace' &&
        (renaming.newName(target) ?? target.fullName) === name,
    );
  if (!isEverywhere || isImported) return [];
  for (const binder of binders) {
    const { syntax } = binder;
    for (const node of nodesOf(syntax, NodeKind.Name)) {
      const { symbol, alias } = renaming.oldName.startsWith(syntax.name(node))
        ? binder.bind(node)
        : { symbol: undefined, alias: undefined };
      if (alias || symbol?.kind !== 'type' || !renaming.newName(symbol) || syntax.has(node, NodeFlag.InUsing)) continue;
      const scope = syntax.scope(node);
      if (isInNamespace(binder.namespaceAt(scope).fullName, name) || isInside(symbol, binder.typeAt(scope))) continue;
      const keepsInside = imports.length > 0 && imports.every(({ directive }) => directive.scope !== 0);
      // The declaring file's namespace may be about to be split in several.
      if (keepsInside && symbol.origins().some(({ place }) => place?.path === binder.path)) return [];
      return [{ holder: keepsInside ? usingContainersAround(binder, node)[0] : FILE, name }];
    }
  }
  return [];
}

function isInside(outer: TypeSymbol, type: TypeSymbol | undefined): boolean {
  return type !== undefined && isInNamespace(type.fullName, outer.fullName);
}
