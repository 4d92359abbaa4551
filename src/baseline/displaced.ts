/** Old references whose symbol is still there, but out of scope: its using is gone, or the type has moved. */
import { getOrAdd, groupBy } from '../base/collections.js';
import type { FileBinder } from '../binder/binding.js';
import { callAt } from '../binder/extension-calls.js';
import { allImports } from '../binder/imports.js';
import { extensionScopesOf } from '../binder/overloads/extension-scopes.js';
import { importsAround } from '../binder/surroundings.js';
import type { OldMeaning } from '../diagnostics/collisions/decide.js';
import { symbolsNamed } from '../edit/names/full-names.js';
import { meaningOf } from '../symbols/meaning.js';
import type { MemberSymbol, NamespaceSymbol, Symbol, TypeSymbol } from '../symbols/symbol.js';
import { NodeKind } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import { isOnValue, keyOfImport, operandsAt } from './answers.js';
import type { RecordedReference } from './file-history.js';
import type { Identity } from './identity.js';
import { referentsOf, typeNameOf } from './moves/referents.js';
import type { ExtensionAnswer, RecordedFileView } from './snapshot.js';

export interface Displaced {
  readonly binder: FileBinder;
  readonly node: NodeId;
  /** The top-level type that it meant, or an extension that it called. */
  readonly symbol: TypeSymbol | MemberSymbol;
  /** Whether that has another full name now, or the code around the reference has left its namespace. */
  readonly isMoved: boolean;
  /** The snapshot knows only that this extension was among the call's candidates. */
  readonly isUncertain?: boolean;
}

/** The references in a file's built code that a conditional directive bore on, in the synthetic compilations. */
export interface UnderOtherSymbols {
  readonly displaced: readonly Displaced[];
  /** Those that mean what they did. */
  readonly held: readonly OldMeaning[];
}

const noLosses = (): Map<RecordedFileView, readonly string[]> => new Map();

export function displacedAt(
  binder: FileBinder,
  node: NodeId,
  recorded: RecordedReference,
  identity: Identity,
): Displaced[] {
  const { answer } = recorded;
  if (answer.kind === 'extension') return displacedCall(binder, node, recorded, answer);
  const [referent] = referentsOf(answer);
  if (answer.kind !== 'name' || answer.isAliased || !referent.id.startsWith('T:') || !binder.syntax.isName(node))
    return [];
  const { status, symbol: now } = binder.bind(node);
  if (status === 'found' && now && identity.means(referent, now)) return [];
  const symbol =
    identity.symbolFor(referent) ?? (referent.isFramework && binder.compilation.coreType(referent.id.slice(2)));
  if (!symbol || symbol.kind !== 'type' || symbol.container.kind !== 'namespace') return [];
  const isMoved = referent.isMoved === true;
  if (binder.syntax.kind(node) !== NodeKind.Name) return isMoved ? [{ binder, node, symbol, isMoved }] : [];
  const hasLostUsing = lostUsings(binder, recorded).includes(`N:${symbol.container.fullName}`);
  if (isInScope(binder, node, symbol) && !hasLostUsing) return [];
  // `Timer` means another class now. Only a lost using or the move is ours to undo, not a using that the author chose.
  const isChosen = status === 'found' && (isSwapped(binder, node, recorded, symbol) || (!isMoved && !hasLostUsing));
  return isChosen ? [] : [{ binder, node, symbol, isMoved: isMoved || wasInNamespace(recorded, symbol) }];
}

/** Of a simple name or a call of an extension, the old symbol, if the reference still has it. */
export function heldAt(
  binder: FileBinder,
  node: NodeId,
  { answer }: RecordedReference,
  identity: Identity,
): OldMeaning[] {
  const isCall = answer.kind === 'extension' && isOnValue(binder, node);
  const isName = answer.kind === 'name' && !answer.isOwn && binder.syntax.kind(node) === NodeKind.Name;
  const old = isCall ? answer.certain?.referent : isName && answer.referents.length === 1 && answer.referents[0];
  const symbol = old && (isCall ? callAt(binder, node).target : binder.bind(node).symbol);
  return old && symbol && identity.means(old, symbol) ? [{ binder, node, meaning: meaningOf(symbol) }] : [];
}

function displacedCall(
  binder: FileBinder,
  node: NodeId,
  recorded: RecordedReference,
  { certain, candidates }: ExtensionAnswer,
): Displaced[] {
  const isMoved = certain?.referent.isMoved === true;
  // Once `a.Ex().Ex()` is `B.Ex(a.Ex())`, the words alone may match the inner call with the old outer one.
  const isAnotherCall = (): boolean =>
    certain !== undefined && callAt(binder, node).target !== undefined && operandsAt(binder, node) !== certain.operands;
  const inScope = extensionScopesOf(binder, node).flatMap(({ members }) => members.map(({ container }) => container));
  // The using that is lost may be the one that put this extension before another, or the one of its receiver's type.
  const isOutranked = ({ container }: MemberSymbol): boolean =>
    certain !== undefined &&
    lostUsings(binder, recorded).length > 0 &&
    callAt(binder, node).target?.container !== container;
  return (certain ? [certain.referent.id] : candidates)
    .flatMap((id) => extensionNamed(binder, id))
    .filter((member) => !inScope.includes(member.container) || isOutranked(member))
    .filter(({ container }) => isMoved || !(isSwapped(binder, node, recorded, container) || isAnotherCall()))
    .map((symbol) => ({
      binder,
      node,
      symbol,
      isMoved: isMoved || (!inScope.includes(symbol.container) && wasInNamespace(recorded, symbol.container)),
      isUncertain: !certain,
    }));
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

/** A type that no directive brought was found in a namespace around the reference. */
function wasInNamespace({ view, project }: RecordedReference, type: TypeSymbol): boolean {
  const keys = [`N:${type.container.fullName}`, `T:${type.fullName}`];
  return ![...view.usings, ...project.usings].some((key) => keys.includes(key));
}

/** The keys of the directives that the file saw in the baseline, its own or global ones, and now has fewer of. */
function lostUsings(binder: FileBinder, { view, project }: RecordedReference): readonly string[] {
  const lostOf = (olds: readonly string[], isGlobal: boolean): string[] => {
    const imports = allImports(binder).filter(({ directive }) => directive.isGlobal === isGlobal);
    const news = groupBy(imports, keyOfImport);
    return [...groupBy(olds, (key) => key)].flatMap(([key, all]) =>
      all.length > (news.get(key)?.length ?? 0) ? key : [],
    );
  };
  return getOrAdd(binder.scratch(noLosses), view, () => [
    ...lostOf(view.usings, false),
    ...lostOf(project.usings, true),
  ]);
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
