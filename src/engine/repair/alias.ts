/** `using Timer = System.Timers.Timer;`, at the top of the file or inside a namespace. */
import { groupBy } from '../../base/collections.js';
import { escapeName, ATTRIBUTE_SUFFIX } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import type { NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { NodeKind, NONE, Role } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { aliasClashes, usingContainersAround } from '../../edit/usings/directive-places.js';
import { addDirectives, FILE, scopeOf } from '../../edit/usings/editor.js';
import type { UsingContainer } from '../../edit/usings/editor.js';
import { countLines } from '../../edit/lines.js';
import { isBroken, nodesOf, usingScopesAround } from '../../edit/names/names.js';
import { isGeneric, means } from '../../edit/names/speller.js';
import { targetOf } from '../../edit/names/spelling-out.js';
import { allowedContainers, describeContainer, spellTarget } from './using-containers.js';
import { lostAlias } from './qualifier.js';
import { siteName } from './repair.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';

export type AliasTarget = NamespaceSymbol | TypeSymbol;

export interface AliasRepair extends Repair {
  readonly name: string;
  readonly container: UsingContainer;
  /** How many fewer lines change than with qualifiers. */
  readonly saving: number;
}

/** What else is being repaired in the file, and so need not be kept from an alias. */
export interface Neighbours {
  readonly offsets: ReadonlySet<number>;
  /** `container name` of the aliases that are being added. */
  readonly taken: Set<string>;
  readonly leaving: readonly Span[];
}

/** The best alias for sites that have one name and want one thing. */
export function aliasRepair(
  context: RepairContext,
  sites: readonly RepairSite[],
  neighbours: Neighbours,
): AliasRepair | undefined {
  const target = aliasTarget(sites[0]);
  if (!target) return undefined;
  const name = aliasName(sites[0], target);
  const candidates = allowedContainers(context, sites).flatMap((container): AliasRepair[] => {
    const speculation = `alias ${name} ${container === FILE ? 'outside' : 'inside'}`;
    if (
      context.isBanned(speculation) ||
      neighbours.taken.has(`${container} ${name}`) ||
      aliasClashes(context.binders, container, name)
    )
      return [];
    const serves = sites.filter((site) => isServed(site, container));
    const text = serves.length > 0 ? spellTarget(context, container, target) : undefined;
    const captured = text && capturedBy(context, container, name, target, sites, neighbours);
    if (!captured) return [];
    const directive = `using ${escapeName(name)} = ${text};`;
    const edits = addDirectives(context, container, [{ kind: 'alias', name, text: [directive] }], neighbours.leaving);
    const saving =
      countLines(
        context.text,
        serves.map(({ offset }) => offset),
      ) -
      countLines(context.text, captured) -
      1;
    return [
      {
        name,
        container,
        saving,
        serves,
        edits,
        speculation,
        summary: `adds \`${directive}\` ${describeContainer(context, container)}`,
      },
    ];
  });
  return candidates.reduce<AliasRepair | undefined>(
    (best, candidate) => (best && best.saving >= candidate.saving ? best : candidate),
    undefined,
  );
}

/** Repeats a hidden `using Point = (int, int);` inside the namespace, as such a type has no name to qualify. */
export function repeatedAlias(context: RepairContext, sites: readonly RepairSite[]): Repair | undefined {
  const { comparison, node } = sites[0].mismatch;
  const [container] = usingContainersAround(comparison.after, node);
  const name = siteName(sites[0]);
  const speculation = `repeated alias ${name}`;
  const isPossible =
    allowedContainers(context, sites).includes(container) && !aliasClashes(context.binders, container, name);
  const source = isPossible && !context.isBanned(speculation) ? lostAlias(context, sites[0]) : undefined;
  const target = source && targetOf(source);
  const serves = sites.filter((site) => isServed(site, container));
  if (!target || serves.length === 0) return undefined;
  const directive = `using ${escapeName(name)} = ${target};`;
  const edits = addDirectives(context, container, [{ kind: 'alias', name, text: [directive] }]);
  return { serves, edits, speculation, summary: `adds \`${directive}\` ${describeContainer(context, container)}` };
}

/** Whether an alias declared in `container` would be met before what the name finds now, wherever that is wrong. */
export function isServed({ mismatch, views }: RepairSite, container: UsingContainer): boolean {
  const wrong = views.filter(({ binder, node, wanted }) => !means(binder.bind(node), wanted));
  const places = [{ binder: mismatch.comparison.after, node: mismatch.node }, ...wrong];
  return places.every(({ binder, node }) => wouldWin(binder, node, container));
}

function wouldWin(binder: FileBinder, node: NodeId, container: UsingContainer): boolean {
  const { syntax } = binder;
  const scope = scopeOf(syntax, container);
  // Scopes are numbered from the outside in.
  return usingScopesAround(syntax, syntax.scope(node)).includes(scope) && binder.bind(node).scope <= scope;
}

export function aliasTarget({ mismatch: { comparison, node } }: RepairSite): AliasTarget | undefined {
  const wanted = comparison.wantedAt(node);
  if (comparison.after.bind(node).ambiguity === 'attribute-spellings' || comparison.after.syntax.listLength(node) > 0)
    return undefined;
  return wanted?.kind === 'namespace' || (wanted?.kind === 'type' && !isGeneric(wanted)) ? wanted : undefined;
}

/** `[Audit]` finds an alias `AuditAttribute`, and one named `Audit` would be ambiguous with the class itself. */
export function aliasName(site: RepairSite, target: AliasTarget): string {
  const name = siteName(site);
  const { comparison, node } = site.mismatch;
  return comparison.after.syntax.role(node) === Role.Attribute && target.name === `${name}Attribute`
    ? target.name
    : name;
}

/** The other names that the alias would take, and that then need a qualifier. Undefined if it would guess for one. */
function capturedBy(
  context: RepairContext,
  container: UsingContainer,
  name: string,
  target: AliasTarget,
  sites: readonly RepairSite[],
  neighbours: Neighbours,
): number[] | undefined {
  const appliesToAllBranches =
    sites.some(({ mismatch }) => mismatch.intent?.appliesToAllBranches) || context.strategy === 'alias';
  const captured: number[] = [];
  for (const { after, isSynthetic } of context.comparisons) {
    const { syntax } = after;
    if (!isSynthetic && syntax.data.problems.some(({ start, end }) => context.text.slice(start, end).includes(name)))
      return undefined;
    for (const node of namesTakenBy(after, container, name, target)) {
      if (neighbours.offsets.has(syntax.nameStart(node))) continue;
      if (after.bind(node).status === 'found' && !isBroken(after, node)) captured.push(syntax.nameStart(node));
      else if (!isSynthetic || !appliesToAllBranches || !hasNextName(after, node, target)) return undefined;
    }
  }
  return captured;
}

/** Whether `target` has the `Start` of `Timer.Start`. If not, that `#if` branch means some other `Timer`. */
function hasNextName(binder: FileBinder, node: NodeId, target: AliasTarget): boolean {
  const next = binder.syntax.next(node);
  return next === NONE || binder.bindIn(target, next).status === 'found';
}

function simpleNamesOf({ syntax }: FileBinder): Map<string, NodeId[]> {
  return groupBy(nodesOf(syntax, NodeKind.Name), (node) => syntax.name(node));
}

/** The names that an alias in `container` would give another meaning. */
export function namesTakenBy(
  binder: FileBinder,
  container: UsingContainer,
  name: string,
  target: AliasTarget,
): NodeId[] {
  const { syntax } = binder;
  const byName = binder.scratch(simpleNamesOf);
  const short = name.endsWith(ATTRIBUTE_SUFFIX) ? byName.get(name.slice(0, -ATTRIBUTE_SUFFIX.length)) : undefined;
  const attributes = short?.filter((node) => syntax.role(node) === Role.Attribute) ?? [];
  return [...(byName.get(name) ?? []), ...attributes]
    .sort((a, b) => a - b)
    .filter(
      (node) => syntax.listLength(node) === 0 && wouldWin(binder, node, container) && !means(binder.bind(node), target),
    );
}
