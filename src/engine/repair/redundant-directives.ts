/** Repairs that take a directive away. */
import { groupBy, uniqueBy } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import { NodeKind } from '../../syntax/lowered.js';
import { removeDirectives } from '../../edit/usings/editor.js';
import { nodesOf } from '../../edit/names/names.js';
import { doubledImports } from '../verify/directives.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';

export interface DirectiveRemoval extends Repair {
  readonly directive: Span;
}

/**
 * An alias that clashes with a member of its namespace (CS0576) goes once every use of it is being repaired. That
 * alone serves the sites that want the member.
 */
export function clashingAliases(context: RepairContext, sites: readonly RepairSite[]): DirectiveRemoval[] {
  const aliasOf = ({ mismatch }: RepairSite) => mismatch.comparison.after.bind(mismatch.node).alias;
  const clashing = sites.filter(
    (site) => site.mismatch.comparison.after.bind(site.mismatch.node).ambiguity === 'alias-and-member',
  );
  return [...groupBy(clashing, (site) => aliasOf(site)?.directive.start).values()].flatMap((uses) => {
    const alias = aliasOf(uses[0]);
    if (alias?.path !== context.path || alias.directive.isGlobal) return [];
    const { directive } = alias;
    const speculation = `removed alias ${directive.alias?.name}`;
    if (context.isBanned(speculation) || hasOtherUse(context, directive, uses)) return [];
    const summary = `removes \`${context.text.slice(directive.start, directive.end)}\``;
    return [
      {
        directive,
        speculation,
        summary,
        serves: uses.filter(wantsMember),
        edits: removeDirectives(context, [directive]),
      },
    ];
  });
}

/** Removes the second `using System;`, if it is a duplicate under every set of `#if` symbols. */
export function doubledUsings(context: RepairContext): Repair | undefined {
  const parses = context.comparisons.map(({ after, context }) => ({
    after,
    sets: doubledImports(after, context.newKeys),
  }));
  const candidates = uniqueBy(
    parses.flatMap(({ sets }) => sets.flat().map(({ directive }) => directive)),
    ({ start }) => start,
  );
  const dropped: Span[] = [];
  const isLeft = ({ start }: Span): boolean => !dropped.some((span) => span.start === start);
  for (const candidate of candidates.toSorted((a, b) => Number(a.isGlobal) - Number(b.isGlobal) || b.start - a.start)) {
    const isIt = ({ start }: Span): boolean => start === candidate.start;
    const isSpare = parses.every(({ after, sets }) => {
      const same = sets.map((set) => set.map(({ directive }) => directive)).find((set) => set.some(isIt)) ?? [];
      return !after.syntax.data.usings.some(isIt) || same.filter(isLeft).length > 1;
    });
    if (isSpare) dropped.push(candidate);
  }
  if (dropped.length === 0) return undefined;
  const summary = `removes the doubled ${dropped.map(({ start, end }) => `\`${context.text.slice(start, end)}\``).join(', ')}`;
  return { serves: [], summary, edits: removeDirectives(context, dropped) };
}

function wantsMember({ mismatch: { comparison, node } }: RepairSite): boolean {
  const { symbols, alias } = comparison.after.bind(node);
  const wanted = comparison.wantedAt(node);
  const member = symbols.find((symbol) => symbol !== alias?.target) ?? symbols[0];
  return wanted !== undefined && sameMeaning(meaningOf(wanted), meaningOf(member));
}

function hasOtherUse({ comparisons, path }: RepairContext, directive: Span, uses: readonly RepairSite[]): boolean {
  return comparisons.some(({ after }) =>
    [...nodesOf(after.syntax, NodeKind.Name)].some((node) => {
      const { alias } = after.bind(node);
      const isUse = alias?.path === path && alias.directive.start === directive.start;
      return isUse && !uses.some(({ offset }) => offset === after.syntax.nameStart(node));
    }),
  );
}
