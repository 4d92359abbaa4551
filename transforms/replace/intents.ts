/** What each reference to the old library is to mean in the new one, and those for which it has nothing. */
import { getOrAdd, uniqueBy } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import {
  callAt,
  describe,
  meaningOf,
  membersOf,
  NodeFlag,
  NodeKind,
  NONE,
  receiverTypesAt,
} from '../../src/binder/index.js';
import type {
  Compilation,
  FileBinder,
  MemberSymbol,
  NamespaceSymbol,
  NodeId,
  Symbol,
  TypeSymbol,
} from '../../src/binder/index.js';
import { nodesOf, symbolsNamed } from '../../src/edit/index.js';
import type { Declined, Intent, Risk } from '../../src/engine/proposal.js';
import type { Renaming } from '../rename/renaming.js';

type Old = NamespaceSymbol | TypeSymbol | MemberSymbol;

export function counterpartIntents(
  binders: readonly FileBinder[],
  renaming: Renaming,
): { intents: Intent[]; drops: Place[]; declined: Declined[]; risks: Risk[] } {
  const [intents, drops, declined, risks]: [Intent[], Place[], Declined[], Risk[]] = [[], [], [], []];
  const lacking = new Map<Compilation, ReadonlyMap<string, MemberSymbol>>();
  const [{ to }] = renaming.requested;
  for (const binder of binders) {
    const { path, syntax, compilation } = binder;
    for (const node of nodesOf(syntax, NodeKind.Name, NodeKind.Member, NodeKind.AliasMember, NodeKind.ImplicitCall)) {
      const place = { path, ...syntax.nameSpan(node) };
      const old = oldSymbolAt(binder, node, renaming);
      const counterpart = old && counterpartOf(compilation, old, renaming);
      if (counterpart && !followsItsType(binder, node, old)) {
        intents.push({ path, offset: place.start, meaning: meaningOf(counterpart), compilation: compilation.key });
        // Under `using static`, `Make()` has no qualifier to tell the verifier why its overload changes.
        if (old.kind === 'member' && syntax.kind(node) === NodeKind.Name) drops.push(place);
      } else if (old && !counterpart) {
        declined.push({ place, reason: `${describe(old)} has no counterpart in ${to}` });
      } else if (!old && isOnValue(binder, node)) {
        const member = getOrAdd(lacking, compilation, () => lackingMembers(compilation, renaming)).get(
          syntax.name(node),
        );
        if (!member || receiverTypesAt(binder, node)) continue;
        const reason = `this may be ${describe(member)}, which has no counterpart in ${to}`;
        risks.push({ place, reason, advice: 'Pass `--allow-unknown` if it is not.' });
      }
    }
  }
  const keyOf = ({ place, reason }: Declined): string => `${place.path} ${reason}`;
  return { intents, drops, declined: uniqueBy(declined, keyOf), risks: uniqueBy(risks, keyOf) };
}

/** The symbol of the old library that a name or a call means, if it means one. */
function oldSymbolAt(binder: FileBinder, node: NodeId, renaming: Renaming): Old | undefined {
  const { syntax } = binder;
  const isOld = (symbol: Symbol | undefined): symbol is Old => {
    const owner = symbol?.kind === 'member' ? symbol.container : symbol;
    return (owner?.kind === 'type' || owner?.kind === 'namespace') && renaming.newFullName(owner) !== owner.fullName;
  };
  if (isOnValue(binder, node)) {
    const { target, ownMember, groups } = callAt(binder, node);
    const extension = target ?? (ownMember === 'no' ? groups.at(0)?.candidates.at(0)?.member : undefined);
    const own = (): Symbol | undefined =>
      receiverTypesAt(binder, node)?.flatMap((type) => type.membersNamed(syntax.name(node)))[0];
    return [extension ?? own()].find(isOld);
  }
  const { status, symbol } = binder.bind(node);
  // `Sql` in `Classic.Sql.Connection` is judged by the name after it.
  const isQualifier = symbol?.kind === 'namespace' && syntax.next(node) !== NONE;
  return status === 'found' && !isQualifier && isOld(symbol) ? symbol : undefined;
}

function counterpartOf(compilation: Compilation, old: Old, renaming: Renaming): Symbol | undefined {
  if (old.kind === 'member') {
    const type = counterpartOf(compilation, old.container, renaming);
    // A `static readonly` field cannot stand in a `case` label or an attribute, as a constant can.
    const fits = (each: Symbol): boolean => each.kind === 'member' && (each.isConstant || !old.isConstant);
    return type?.kind === 'type' ? membersOf(type, old.name).find(fits) : undefined;
  }
  return symbolsNamed(compilation, renaming.newFullName(old))
    .filter(({ kind }) => kind === old.kind)
    .find((each) => each.kind === 'namespace' || each.access !== 'internal' || each.assembly.kind === 'source');
}

/** `link.Open()` follows the type of `link`, an inherited member the base class, and a constructor in a cref its class. */
function followsItsType(binder: FileBinder, node: NodeId, old: Old): boolean {
  if (!isOnValue(binder, node) && binder.bind(node).via === 'type' && old.kind !== 'namespace')
    return old.container.kind === 'type';
  if (old.kind !== 'member') return false;
  return isOnValue(binder, node) ? !old.extension : binder.syntax.has(node, NodeFlag.InCref);
}

/** By name: the old library's public members that their types' counterparts lack. */
export function lackingMembers(compilation: Compilation, renaming: Renaming): Map<string, MemberSymbol> {
  const members = renaming.types
    .flatMap(({ from }) => symbolsNamed(compilation, from))
    .filter((type) => type.kind === 'type')
    .filter((type) => type.access === 'public' && counterpartOf(compilation, type, renaming))
    .flatMap((type) => type.memberNames().flatMap((name) => type.membersNamed(name)))
    .filter(
      (member) => member.access === 'public' && !member.isStatic && !counterpartOf(compilation, member, renaming),
    );
  return new Map(members.map((member) => [member.name, member]));
}

function isOnValue(binder: FileBinder, node: NodeId): boolean {
  return !binder.syntax.isName(node) || binder.bind(node).status === 'of-value';
}
