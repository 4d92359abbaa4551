/** Gives calls their extension methods back by a directive that restores the order of the scopes. */
import { groupBy, uniqueBy } from '../../../base/collections.js';
import { callAt } from '../../../binder/extension-calls.js';
import { meaningOf } from '../../../symbols/meaning.js';
import type { MemberSymbol, TypeSymbol } from '../../../symbols/symbol.js';
import { usingContainersAround } from '../../../edit/usings/directive-places.js';
import { addDirectives, FILE } from '../../../edit/usings/editor.js';
import type { UsingContainer } from '../../../edit/usings/editor.js';
import { countLines } from '../../../edit/lines.js';
import { extensionCandidatesOf, extensionsInScope } from '../../verify/extension-groups.js';
import { allowedContainers, describeContainer, spellTarget } from '../using-containers.js';
import type { Repair, RepairSite, RepairContext } from '../repair.js';
import { wantedMethod } from './call.js';

/** The classes whose extension methods a call must find earlier, and whether they are out of scope altogether. */
interface Need {
  readonly site: RepairSite;
  readonly owners: readonly TypeSymbol[];
  readonly isLost: boolean;
}

/** `hasStaticCall` tells the sites that could as well be written as plain static calls. */
export function nearerImports(
  context: RepairContext,
  sites: readonly RepairSite[],
  hasStaticCall: (site: RepairSite) => boolean,
): Repair[] {
  const keyOf = ({ site, owners, isLost }: Need): string =>
    `${usingContainersAround(site.mismatch.comparison.after, site.mismatch.node)[0]} ${isLost} ${owners.map(({ fullName }) => fullName).join()}`;
  return [...groupBy(sites.filter(canBeImported).map(needOf), keyOf).values()].flatMap((needs) => {
    const group = needs.map(({ site }) => site);
    const canCall = group.every(hasStaticCall);
    const prefersCalls =
      !needs[0].isLost &&
      canCall &&
      (context.strategy === 'qualify' || context.strategy === 'global' || spansOneLine(context, group));
    return prefersCalls ? [] : importsFor(context, group, needs[0]);
  });
}

/** No import beats the receiver's own member, or another overload of the same class. */
function canBeImported({ mismatch: { use, wanted } }: RepairSite): boolean {
  if (!use) return true;
  const winners = use.candidates.filter(
    ({ outcome, member }) => (outcome === 'chosen' || outcome === 'ambiguous') && member !== wanted,
  );
  return (
    wanted?.extension !== undefined &&
    winners.every(({ extensionScope, member }) => extensionScope && member.container !== wanted.container)
  );
}

function spansOneLine({ text, placement }: RepairContext, sites: readonly RepairSite[]): boolean {
  const ends = sites.flatMap(({ offset, mismatch }) => [offset, mismatch.comparison.after.syntax.start(mismatch.node)]);
  return placement !== undefined || countLines(text, ends) === 1;
}

function needOf(site: RepairSite): Need {
  const { comparison, node, use } = site.mismatch;
  const { before, after, context } = comparison;
  const certain = wantedMethod(site);
  const groups: (readonly MemberSymbol[])[] =
    certain || !before ? [] : extensionCandidatesOf(callAt(before, comparison.originalOf(node)));
  const ownersOf = (group: readonly MemberSymbol[]): TypeSymbol[] =>
    uniqueBy(
      group.flatMap(({ container }) => comparison.symbolsFor(context.oldKeys.meaning(container))),
      (owner) => owner,
    ).filter((owner) => owner.kind === 'type');
  const members =
    use?.kind === 'operator' ? use.candidates.map(({ member }) => member) : extensionsInScope(after, node).flat();
  const inScope = new Set(members.map(({ container }) => container));
  const lost = (certain ? [certain.container] : ownersOf(groups.flat())).filter((owner) => !inScope.has(owner));
  if (lost.length > 0) return { site, owners: lost, isLost: true };
  return { site, owners: certain ? [certain.container] : ownersOf(groups[0] ?? []), isLost: false };
}

/** The least intrusive import that has not failed yet. One class's `using static` disturbs less than its namespace. */
function importsFor(context: RepairContext, sites: readonly RepairSite[], { owners, isLost }: Need): Repair[] {
  const { comparison, node } = sites[0].mismatch;
  const [innermost, ...outer] = usingContainersAround(comparison.after, node);
  const allowed = allowedContainers(context, sites);
  const kinds = owners.length > 1 ? (['namespace', 'static'] as const) : (['static'] as const);
  const nearer = innermost === FILE ? [] : kinds.map((kind) => [innermost, kind] as const);
  const attempts: (readonly [UsingContainer, 'namespace' | 'static'])[] = isLost
    ? [
        [allowed[0], 'namespace'],
        [innermost, 'namespace'],
        [innermost, 'static'],
      ]
    : nearer;
  // In `namespace A { namespace B { … } }`, the directive may take another call in `B`, and be right in `A`.
  attempts.push(...outer.filter((each) => each !== FILE).map((each) => [each, 'namespace'] as const));
  for (const [usingContainer, kind] of attempts.filter(([each]) => allowed.includes(each))) {
    const repairs = owners.map((owner) => importOf(context, sites, usingContainer, kind, owner));
    if (repairs.length > 0 && repairs.every((repair) => repair !== undefined)) return repairs;
  }
  return [];
}

function importOf(
  context: RepairContext,
  serves: readonly RepairSite[],
  usingContainer: UsingContainer,
  kind: 'namespace' | 'static',
  owner: TypeSymbol,
): Repair | undefined {
  const target = kind === 'static' ? owner : owner.container;
  const speculation = `extensions of ${meaningOf(target).id} ${describeContainer(context, usingContainer)}`;
  const name =
    target.fullName === '' || context.isBanned(speculation) ? undefined : spellTarget(context, usingContainer, target);
  if (!name) return undefined;
  const directive = `using ${kind === 'static' ? 'static ' : ''}${name};`;
  const edits = addDirectives(context, usingContainer, [{ kind, name, text: [directive] }]);
  const summary = `adds \`${directive}\` ${describeContainer(context, usingContainer)}`;
  return { serves, edits, speculation, sharedAs: `${context.path} ${usingContainer} ${directive}`, summary };
}
