/** Rewrites the names that spell the renamed thing. A name that only loses sight of it is left to the engine. */
import { ATTRIBUTE_SUFFIX, escapeName, withoutAttributeSuffix } from '../../src/base/index.js';
import { NodeKind, NONE, Role } from '../../src/binder/index.js';
import type { NamespaceSymbol } from '../../src/binder/index.js';
import { chainTo, isBroken, occurrencesIn } from '../../src/edit/index.js';
import type { Sighting, Solution } from '../../src/edit/index.js';
import type { Edit } from '../../src/engine/proposal.js';
import { isInNamespace, parentOf, spelled } from './renaming.js';
import type { Renamed, Renaming } from './renaming.js';

export function referenceEdits(solution: Solution, renaming: Renaming, path: string): Edit[] {
  const respelled = renaming.requested.find(
    ({ kind, oldName, newSimpleName }) => kind === 'type' && oldName !== newSimpleName,
  );
  const editAt = (sighting: Sighting): Edit | undefined =>
    namespaceEdit(renaming, sighting) ?? (respelled && typeEdit(renaming, respelled, sighting));
  const { words } = renaming;
  const mentions = solution.bindersOf(path).some(({ syntax }) => syntax.data.names.some((name) => words.has(name)));
  if (!mentions) return [];
  const edits = occurrencesIn(solution, path, (sighting) => editAt(sighting) !== undefined).flatMap((occurrence) =>
    occurrence.flatMap((sighting) => editAt(sighting) ?? []).slice(0, 1),
  );
  // A dotted name may resolve further in one compilation than in another. The longest rewrite, the last, serves all.
  return [...new Map(edits.map((edit) => [edit.start, edit])).values()];
}

/** The identifier of the renamed type, or of its constructor in a cref. An attribute stays short if it can. */
function typeEdit(
  renaming: Renaming,
  { oldName, newSimpleName }: Renamed,
  { binder, node }: Sighting,
): Edit | undefined {
  const { path, syntax } = binder;
  const written = syntax.name(node);
  const isShort = syntax.role(node) === Role.Attribute && written + ATTRIBUTE_SUFFIX === oldName;
  if (written !== oldName && !isShort) return undefined;
  const { status, symbol, alias } = binder.bind(node);
  const type = symbol?.kind === 'member' && symbol.memberKind === 'constructor' ? symbol.container : symbol;
  if (status !== 'found' || alias || type?.kind !== 'type' || renaming.newName(type) === undefined) return undefined;
  // The name of a type that only hides the one that was meant is cured by the rename, not renamed.
  if (syntax.kind(node) === NodeKind.Name && !binder.compilation.isSynthetic && isBroken(binder, node))
    return undefined;
  const text = escapeName(isShort ? withoutAttributeSuffix(newSimpleName) : newSimpleName);
  return { path, ...syntax.nameSpan(node), insert: [{ text, replaces: syntax.nameStart(node) }] };
}

/** The namespaces at the head of a dotted name, rewritten at the last of them. */
function namespaceEdit(renaming: Renaming, { binder, node }: Sighting): Edit | undefined {
  const { path, syntax } = binder;
  const { status, symbol: space } = binder.bind(node);
  if (status !== 'found' || space?.kind !== 'namespace') return undefined;
  const target = destinationOf(renaming, { binder, node }, space);
  if (target === undefined || target === space.fullName) return undefined;

  const chain = chainTo(syntax, node);
  const head = binder.bind(chain[0]);
  const headName = head.symbol?.kind === 'namespace' ? head.symbol.fullName : '';
  // What an alias or the enclosing namespace stands for may move along, and then the rest is right as it is.
  const implied = head.alias ? headName : parentOf(headName);
  const aliased = head.alias && head.symbol?.kind === 'namespace' ? renaming.newName(head.symbol) : undefined;
  const newImplied = renaming.newNamespace(implied) ?? aliased ?? implied;
  if (implied !== '' && newImplied + space.fullName.slice(implied.length) === target) return undefined;
  const isRelative =
    !head.alias && implied !== '' && newImplied === implied && isInNamespace(target, implied) && target !== implied;
  const text = spelled(isRelative ? target.slice(implied.length + 1) : target);

  const first = head.alias?.directive.alias === undefined && syntax.role(chain[0]) === Role.Alias ? chain[1] : chain[0];
  const start = syntax.nameStart(first ?? node);
  if (text === '') return { path, start, end: syntax.nameStart(syntax.next(node)), insert: '' };
  const dot = text.lastIndexOf('.') + 1;
  const insert = [text.slice(0, dot), { text: text.slice(dot), replaces: syntax.nameStart(node) }];
  // Only an alias can stand before the `::` of `Legacy::Order`.
  if (syntax.role(node) === Role.Alias)
    return { path, start, end: syntax.nameStart(syntax.next(node)), insert: [...insert, '.'] };
  return { path, start, end: syntax.nameEnd(node), insert };
}

/** The namespace that must stand here afterwards: that of the type after the dot, or the namespace's own new name. */
function destinationOf(renaming: Renaming, { binder, node }: Sighting, space: NamespaceSymbol): string | undefined {
  const next = binder.syntax.next(node);
  if (next === NONE) return isBroken(binder, node) ? undefined : renaming.newName(space);
  const { status, symbol } = binder.bind(next);
  if (status === 'found' && symbol?.kind === 'type') {
    const newName = renaming.newName(symbol);
    return newName === undefined ? undefined : parentOf(newName);
  }
  const isUnseen = status === 'unknown' || (status === 'unresolved' && binder.compilation.isSynthetic);
  return isUnseen && renaming.newNamespace(space.fullName) ? renaming.newName(space) : undefined;
}
