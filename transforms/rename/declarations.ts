/** Rewrites the declarations of the renamed namespace or type. */
import { escapeName, uniqueBy } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import type { FileBinder, NamespaceDeclaration } from '../../src/binder/index.js';
import { parsedFile, symbolsNamed } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Edit } from '../../src/engine/proposal.js';
import { relocate, renameDeclaration } from './relocation.js';
import type { Relocation } from './split.js';
import { isInNamespace, parentOf, renamed } from './renaming.js';
import type { Renamed, Renaming } from './renaming.js';

/** Where the renamed thing is declared. */
export function declaredPlaces({ compilations }: Solution, { from }: Renamed): Place[] {
  const origins = compilations
    .flatMap((compilation) => symbolsNamed(compilation, from))
    .flatMap((symbol) => symbol.origins());
  const places = origins.flatMap(({ place }) => place ?? []);
  return places.length > 0 ? places : [{ path: compilations[0].project.path, start: 0, end: 0 }];
}

/** The file's edits: `others`, and those of its declarations, which may move text that `others` are in. */
export function declarationEdits(
  solution: Solution,
  renaming: Renaming,
  path: string,
  others: readonly Edit[],
): Edit[] {
  const binders = renaming.isReplacement ? [] : solution.bindersOf(path);
  const isOfNamespace = renaming.requested.some(({ kind }) => kind === 'namespace');
  // A Razor file gets its namespace from `markupClassChanges`.
  const isImplied = solution.workspace.projectionOf(path)?.naming !== undefined;
  const parts = binders
    .flatMap((binder) => (isOfNamespace ? namespaceParts : typeParts)(binder, renaming))
    .filter((part) => !isImplied || (!isOfNamespace && !('into' in part && part.member === part.syntax.data.types[0])));
  const edits = [
    ...others,
    ...uniqueBy(
      parts.filter((part) => 'insert' in part),
      ({ start }) => start,
    ),
  ];
  const relocations = uniqueBy(
    parts.filter((part) => 'into' in part),
    ({ member }) => member.start,
  );
  return relocations.length === 0 ? edits : relocate(solution, parsedFile(solution, path), relocations, edits);
}

function namespaceParts(binder: FileBinder, renaming: Renaming): (Edit | Relocation)[] {
  const { path, syntax } = binder;
  return syntax.data.namespaces.flatMap((declaration: NamespaceDeclaration) => {
    const own = binder.namespaceAt(declaration.scope).fullName;
    const outer = binder.namespaceAt(syntax.scopeParent(declaration.scope)).fullName;
    const [newName, newOuter] = [renaming.newNamespace(own) ?? own, renaming.newNamespace(outer) ?? outer];
    if (newName === (outer === '' ? own : newOuter + own.slice(outer.length))) return [];
    const staysInside = isInNamespace(newName, newOuter) && newName !== newOuter;
    if (staysInside)
      return [renameDeclaration(path, declaration, newName.slice(newOuter === '' ? 0 : newOuter.length + 1))];
    return [renameDeclaration(path, declaration, newName), { syntax, member: declaration, into: '' }];
  });
}

function typeParts(binder: FileBinder, renaming: Renaming): (Edit | Relocation)[] {
  const { path, syntax } = binder;
  return syntax.data.types.flatMap((member) => {
    const type = renaming.words.has(member.identifier.name) ? binder.typeAt(member.scope) : undefined;
    const newName = type && renaming.newNameIn(path, type);
    if (!type || newName === undefined) return [];
    const { from, to, oldName, newSimpleName } = renamed('type', type.fullName, newName);
    const spans = oldName === newSimpleName ? [] : [member.identifier, ...member.nameRepeats];
    const edits = spans.map(({ start, end }) => ({ path, start, end, insert: escapeName(newSimpleName) }));
    return parentOf(from) === parentOf(to) ? edits : [...edits, { syntax, member, into: parentOf(to) }];
  });
}
