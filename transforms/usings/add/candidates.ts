/** What each missing name could be imported from, and which of those it is to be. */
import { groupBy, uniqueBy } from '../../../src/base/index.js';
import { describe, NodeKind, Role, suppose, useAt } from '../../../src/binder/index.js';
import type { MemberSymbol, TypeSymbol } from '../../../src/binder/index.js';
import { errorsOfSupposing, preferred } from '../../../src/diagnostics/index.js';
import { allNamespaces, importedFrom } from '../../../src/edit/index.js';
import type { Sighting } from '../../../src/edit/index.js';
import type { Declined } from '../../../src/engine/proposal.js';
import type { Decided } from './imports.js';

type Candidate = TypeSymbol | MemberSymbol;

interface Missing extends Sighting {
  /** One for each namespace. */
  readonly all: readonly Candidate[];
  readonly fitting: readonly Candidate[];
}

export function decideMissing(
  sightings: readonly Sighting[],
  prefer: readonly string[],
): { decided: Decided[]; undecided: (Declined & Sighting)[] } {
  const decided: Decided[] = [];
  const undecided: (Declined & Sighting)[] = [];
  const keyOf = ({ binder: { syntax }, node }: Sighting): string =>
    `${syntax.kind(node) === NodeKind.Name} ${syntax.name(node)} ${syntax.listLength(node)}`;
  for (const group of groupBy(sightings.map(withCandidates), keyOf).values()) {
    // One using serves the whole file, so `timer.AutoReset` in one place settles every `Timer` in it.
    const fitsAll = (candidate: Candidate): boolean =>
      group.every(({ fitting }) => fitting.some((each) => homeOf(each) === homeOf(candidate)));
    for (const missing of group) {
      const { binder, node, fitting } = missing;
      const left = fitting.some(fitsAll) ? fitting.filter(fitsAll) : fitting;
      const favourite = preferred(
        missing,
        left.map((symbol) => ({ symbol })),
        prefer,
      )?.symbol;
      const symbol = left.length === 1 ? left[0] : left.find((each) => each === favourite);
      if (symbol) decided.push({ binder, node, symbol, by: left.length === 1 ? 'elimination' : '--prefer' });
      else undecided.push({ binder, node, ...describeUndecided(missing, left) });
    }
  }
  return { decided, undecided };
}

function withCandidates(sighting: Sighting): Missing {
  const { binder, node } = sighting;
  const { syntax, compilation } = binder;
  const [name, scope] = [syntax.name(node), syntax.scope(node)];
  const found = allNamespaces(compilation).map((space) => importedFrom(space, name));
  if (syntax.kind(node) === NodeKind.Name) {
    const types = found
      .flat()
      .filter((each) => each.kind === 'type')
      .filter((type) => type.name === name || syntax.role(node) === Role.Attribute)
      .filter((type) => type.arity === syntax.listLength(node) && type.localTo === undefined)
      .filter((type) => binder.isAccessible(type, scope));
    const fitting = types.filter((type) => !errorsOfSupposing([{ binder, node, symbols: [type] }])[0]);
    return { ...sighting, all: uniqueBy(types, homeOf), fitting: uniqueBy(fitting, homeOf) };
  }
  const groups = found
    .map((symbols) => symbols.filter((each) => each.kind === 'member'))
    .map((members) =>
      members.filter((each) => binder.isAccessible(each.container, scope) && binder.isAccessible(each, scope)),
    )
    .filter((members) => members.length > 0);
  const fitting = groups.flatMap((symbols) => {
    const use = useAt(suppose([{ binder, node, symbols }]).binderFor(binder), node);
    const owner = use?.chosen?.member.container.fullName;
    return use?.status === 'failed'
      ? []
      : (symbols.find(({ container }) => container.fullName === owner) ?? symbols[0]);
  });
  return { ...sighting, all: groups.map(([first]) => first), fitting };
}

function describeUndecided({ binder: { path, syntax }, node, all }: Missing, left: readonly Candidate[]): Declined {
  const place = { path, ...syntax.nameSpan(node) };
  const name = `\`${syntax.name(node)}\``;
  if (left.length > 1) {
    const advice = `Pick one, as with \`--prefer ${homeOf(left[0])}\`.`;
    return { place, reason: `${name} may be ${left.map(describe).join(' or ')}`, advice };
  }
  return all.length > 0
    ? { place, reason: `${name} does not resolve, and is not valid here as ${all.map(describe).join(' or ')}` }
    : { place, reason: `${name} does not resolve, and no import would bring it` };
}

function homeOf(candidate: Candidate): string {
  return (candidate.kind === 'member' ? candidate.container : candidate).container.fullName;
}
