/** Old references whose symbol is still there, but out of scope: its using is gone, or the type has moved. */
import type { FileBinder } from '../binder/binding.js';
import { extensionScopesOf } from '../binder/overloads/extension-scopes.js';
import { importsAround } from '../diagnostics/surroundings.js';
import { symbolsNamed } from '../edit/names/full-names.js';
import type { MemberSymbol, NamespaceSymbol, Symbol, TypeSymbol } from '../symbols/symbol.js';
import { NodeKind } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import { isOnValue, keyOfImport } from './answers.js';
import type { RecordedReference } from './file-history.js';
import type { Identity } from './identity.js';
import { referentsOf, typeNameOf } from './moves/referents.js';

export interface Displaced {
  readonly binder: FileBinder;
  readonly node: NodeId;
  /** The top-level type that it meant, or an extension that it called. */
  readonly symbol: TypeSymbol | MemberSymbol;
  /** Whether that has another full name now. */
  readonly isMoved: boolean;
}

export function displacedAt(
  binder: FileBinder,
  node: NodeId,
  recorded: RecordedReference,
  identity: Identity,
): Displaced[] {
  const { answer } = recorded;
  const [referent] = referentsOf(answer);
  const isMoved = referent?.isMoved === true;
  if (answer.kind === 'extension') {
    const members = (answer.certain ? [referent.id] : answer.candidates).flatMap((id) => extensionNamed(binder, id));
    const inScope = extensionScopesOf(binder, node).flatMap((scope) => scope.members.map(({ container }) => container));
    return members
      .filter(
        ({ container }) => !inScope.includes(container) && (isMoved || !isSwapped(binder, node, recorded, container)),
      )
      .map((symbol) => ({ binder, node, symbol, isMoved }));
  }
  if (answer.kind !== 'name' || answer.isAliased || !referent.id.startsWith('T:') || !binder.syntax.isName(node))
    return [];
  const { status, symbol: now } = binder.bind(node);
  if (status === 'found' && now && identity.means(referent, now)) return [];
  const symbol =
    identity.symbolFor(referent) ?? (referent.isFramework && binder.compilation.coreType(referent.id.slice(2)));
  if (!symbol || symbol.kind !== 'type' || symbol.container.kind !== 'namespace') return [];
  const isSimple = binder.syntax.kind(node) === NodeKind.Name;
  if (!isMoved && (!isSimple || isInScope(binder, node, symbol))) return [];
  // `Timer` means another class now. Only a lost using or the move is ours to undo, not a using that the author chose.
  const isChosen =
    status === 'found' && (isSwapped(binder, node, recorded, symbol) || (!isMoved && !hasLost(recorded, symbol)));
  return isChosen || (isSimple && isInScope(binder, node, symbol)) ? [] : [{ binder, node, symbol, isMoved }];
}

function extensionNamed({ compilation }: FileBinder, id: string): MemberSymbol[] {
  return symbolsNamed(compilation, typeNameOf({ id }))
    .flatMap((type) => (type.kind === 'type' ? type.membersNamed(id.slice(id.lastIndexOf('.') + 1)) : []))
    .slice(0, 1);
}

/** A symbol that is only hidden or ambiguous is for `fix`. */
function isInScope(binder: FileBinder, node: NodeId, symbol: Symbol): boolean {
  return binder.trace(node).some(({ candidates }) => candidates.some((each) => each.symbol === symbol));
}

function hasLost({ view, project }: RecordedReference, { container }: TypeSymbol): boolean {
  return [view, project].some(({ usings }) => usings.includes(`N:${container.fullName}`));
}

/** Whether a directive that is new since the snapshot brings something else of that name. */
function isSwapped(binder: FileBinder, node: NodeId, { view, project }: RecordedReference, old: TypeSymbol): boolean {
  const name = binder.syntax.name(node);
  const declares = (target: NamespaceSymbol | TypeSymbol): boolean =>
    target.kind === 'namespace' && isOnValue(binder, node)
      ? target.extensionsNamed(name).length > 0
      : target.typesNamed(name).length > 0;
  return importsAround(binder, binder.syntax.scope(node))
    .filter((each) => ![view, project].some(({ usings }) => usings.includes(keyOfImport(each))))
    .some(({ directive: { alias }, target }) =>
      alias
        ? alias.name === name
        : target && target.kind !== 'other-type' && target !== old.container && declares(target),
    );
}
