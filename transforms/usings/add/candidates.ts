/** What each missing name could be imported from, and which of those it is to be. */
import { groupBy, uniqueBy } from '../../../src/base/index.js';
import { describe, nameErrorAt, NodeKind, Role, suppose, useAt } from '../../../src/binder/index.js';
import type { FileBinder, MemberSymbol, TypeSymbol } from '../../../src/binder/index.js';
import { errorsOfSupposing, preferred } from '../../../src/diagnostics/index.js';
import { allNamespaces, extendingNamespaces, importedFrom, missingOperators } from '../../../src/edit/index.js';
import type { Declined } from '../../../src/engine/proposal.js';
import { nameOf, placeOf } from './imports.js';
import type { Decided, Site } from './imports.js';
import { isXamlType } from './missing.js';
import type { MissingName } from './missing.js';

type Candidate = TypeSymbol | MemberSymbol;

export interface Missing extends Site {
  /** One for each namespace. */
  readonly all: readonly Candidate[];
  readonly fitting: readonly Candidate[];
}

export function decideMissing(
  all: readonly Missing[],
  prefer: readonly string[],
): { decided: Decided[]; undecided: (Declined & Site)[] } {
  const decided: Decided[] = [];
  const undecided: (Declined & Site)[] = [];
  const keyOf = (missing: Missing): string => {
    const { binder, node, operator } = missing;
    return `${nameOf(missing)} ${operator ? '' : [binder.syntax.kind(node) === NodeKind.Name, binder.syntax.listLength(node)]}`;
  };
  for (const group of groupBy(all, keyOf).values()) {
    // One using serves the whole file, so `timer.AutoReset` in one place settles every `Timer` in it.
    const fitsAll = (candidate: Candidate): boolean =>
      group.every(({ fitting }) => fitting.some((each) => homeOf(each) === homeOf(candidate)));
    for (const missing of group) {
      const { fitting } = missing;
      const left = fitting.some(fitsAll) ? fitting.filter(fitsAll) : fitting;
      const favourite = preferred(
        missing,
        left.map((symbol) => ({ symbol })),
        prefer,
      )?.symbol;
      const symbol = left.length === 1 ? left[0] : left.find((each) => each === favourite);
      if (symbol) decided.push({ ...missing, symbol, by: left.length === 1 ? 'elimination' : '--prefer' });
      else undecided.push({ ...missing, ...describeUndecided(missing, left) });
    }
  }
  return { decided, undecided };
}

/** Without the names that no import fits, and that a generator may declare. */
export function withCandidates(names: readonly MissingName[]): Missing[] {
  return names
    .map((name) => {
      const isType = name.binder.syntax.kind(name.node) === NodeKind.Name || isXamlType(name);
      return { ...name, ...(isType ? typesFor(name) : extensionsFor(name)) };
    })
    .filter(({ mayBeGenerated, fitting }) => !mayBeGenerated || fitting.length > 0);
}

export function operatorsMissingIn(binder: FileBinder): Missing[] {
  return missingOperators(binder).map(({ node, fitting, ...operator }) => {
    const all = uniqueBy(fitting, homeOf);
    return { binder, node, operator, all, fitting: all };
  });
}

function typesFor(missing: MissingName): Pick<Missing, 'all' | 'fitting'> {
  const { binder, node } = missing;
  const { syntax, compilation } = binder;
  const [name, scope, isMarkup] = [syntax.name(node), syntax.scope(node), isXamlType(missing)];
  const types = allNamespaces(compilation)
    .flatMap((space) => importedFrom(space, name))
    .filter((each) => each.kind === 'type')
    .filter((type) => type.name === name || syntax.role(node) === Role.Attribute)
    .filter((type) => type.arity === syntax.listLength(node) && type.localTo === undefined)
    .filter((type) => binder.isAccessible(type, scope));
  const fitsBut = (isExcused: (member: string) => boolean): TypeSymbol[] =>
    types.filter((type) =>
      isMarkup
        ? !nameErrorAt(binder, node, [type])
        : !errorsOfSupposing(
            [{ binder, node, symbols: [type] }],
            undefined,
            ({ member }) => !member || !isExcused(member),
          )[0],
    );
  const valid = fitsBut(() => false);
  // In `new List<int>().Where(…)`, the extension may lack its using too. The next run over the result looks for that.
  const fitting = valid.length > 0 ? valid : fitsBut((member) => extendingNamespaces(compilation, member).length > 0);
  return { all: uniqueBy(types, homeOf), fitting: uniqueBy(fitting, homeOf) };
}

function extensionsFor({ binder, node, mayBeGenerated }: MissingName): Pick<Missing, 'all' | 'fitting'> {
  const { syntax, compilation } = binder;
  const [name, scope] = [syntax.name(node), syntax.scope(node)];
  const groups = extendingNamespaces(compilation, name)
    .map((space) =>
      space
        .extensionsNamed(name)
        .filter((each) => binder.isAccessible(each.container, scope) && binder.isAccessible(each, scope)),
    )
    .filter((members) => members.length > 0);
  const fitting = groups.flatMap((symbols) => {
    const use = useAt(suppose([{ binder, node, symbols }]).binderFor(binder), node);
    if (!use || use.status === 'failed' || (mayBeGenerated && !use.candidates.some(({ applies }) => applies)))
      return [];
    const owner = use.chosen?.member.container.fullName;
    return symbols.find(({ container }) => container.fullName === owner) ?? symbols[0];
  });
  return { all: groups.map(([first]) => first), fitting };
}

function describeUndecided(missing: Missing, left: readonly Candidate[]): Declined {
  const [place, name, { all }] = [placeOf(missing), `\`${nameOf(missing)}\``, missing];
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
