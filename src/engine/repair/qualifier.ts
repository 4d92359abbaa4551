/** `Timer` becomes `System.Timers.Timer`. */
import type { FileBinder } from '../../binder/binding.js';
import type { Import } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { chainTo, rootOf, usingScopesAround } from '../../edit/names/names.js';
import type { Edit } from '../proposal.js';
import { replaceName, respell } from '../../edit/names/respell.js';
import { spell, textOf } from '../../edit/names/speller.js';
import type { Style } from '../../edit/names/speller.js';
import { aliasSpelledOut, replaceAlias, targetAt } from '../../edit/names/spelling-out.js';
import type { Source } from '../../edit/names/spelling-out.js';
import { siteName } from './repair.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';
import { markupLookupOf } from '../../binder/written.js';

export interface Qualifier extends Repair {
  readonly hasColons: boolean;
}

export function qualifier(context: RepairContext, site: RepairSite): Qualifier | undefined {
  const { comparison, node } = site.mismatch;
  const { syntax } = comparison.after;
  const chain = chainTo(syntax, node);
  if (chain.slice(0, -1).some((link) => syntax.listLength(link) > 0)) return undefined;
  const wanted = comparison.wantedAt(node);
  const hasOwnArguments = wanted?.kind !== 'type' || wanted.arity === syntax.listLength(node);
  const hasView = site.views.some(({ binder }) => binder === comparison.after);
  const path =
    hasView && hasOwnArguments ? spell(site.views, styleAt(context, comparison.after, node), chain.length) : undefined;
  if (!path) return spelledByDirective(context, site);
  const written = markupLookupOf(comparison.after, node)?.spell(textOf({ parts: path.parts }))?.text;
  const summary = `writes \`${written ?? textOf(path, syntax.has(node, NodeFlag.InCref))}\``;
  return {
    serves: [site],
    summary,
    hasColons: path.root !== undefined,
    edits: respell(comparison.after, context.text, node, path),
  };
}

/** The alias that a name should go through, though something now hides it or it is gone. */
export function lostAlias(context: RepairContext, site: RepairSite): Source | undefined {
  const { comparison, node, intent } = site.mismatch;
  const { before, after } = comparison;
  const wanted = comparison.wantedAt(node);
  const old = intent ? undefined : before?.bind(comparison.originalOf(node)).alias;
  const isIt = ({ path, directive, target }: Import): boolean =>
    old
      ? path === old.path && (path !== after.path || comparison.originOf(directive.start) === old.directive.start)
      : intent !== undefined && target === wanted;
  const hidden = importsInScope(after, node).find(
    (each) => each.directive.alias?.name === siteName(site) && isIt(each),
  );
  if (hidden) return sourceOf(context, site, hidden);
  return old && before && { ...sourceOf(context, site, old), solution: context.original, binder: before };
}

function styleAt({ strategy }: RepairContext, binder: FileBinder, node: NodeId): Style {
  const { syntax } = binder;
  if (strategy === 'global' || markupLookupOf(binder, node) || rootOf(syntax, node) === 'global') return 'global';
  return syntax.has(node, NodeFlag.InUsing) ? 'full' : 'short';
}

/** A generic type with arguments has no name of its own: they are taken from the alias or the `using static`. */
function spelledByDirective(context: RepairContext, site: RepairSite): Qualifier | undefined {
  const { comparison, node } = site.mismatch;
  const { after } = comparison;
  const { syntax } = after;
  if (syntax.kind(node) !== NodeKind.Name) return undefined;
  const repair = (text: string, edits: Edit[]): Qualifier => ({
    serves: [site],
    summary: `writes \`${text}\``,
    hasColons: text.includes('::'),
    edits,
  });
  const alias = lostAlias(context, site);
  if (alias) {
    const occurrence = { binder: after, node };
    const text = aliasSpelledOut(alias, occurrence);
    return text === undefined ? undefined : repair(text, replaceAlias(occurrence, context.text, alias.directive, text));
  }
  const wanted = comparison.wantedAt(node);
  const container = wanted?.kind === 'type' || wanted?.kind === 'member' ? wanted.container : undefined;
  const imported = importsInScope(after, node).find(
    ({ directive, target }) => directive.kind === 'static' && target === container,
  );
  const owner =
    imported && !syntax.has(node, NodeFlag.InCref)
      ? targetAt(sourceOf(context, site, imported), { binder: after, node })
      : undefined;
  if (owner === undefined) return undefined;
  const insert = [`${owner}.`, { copy: syntax.nameSpan(node) }];
  return repair(`${owner}.${siteName(site)}`, replaceName(after, context.text, node, insert, owner.includes('::')));
}

function sourceOf(
  { solution, strategy }: RepairContext,
  { mismatch: { comparison, node } }: RepairSite,
  directive: Import,
): Source {
  const binder = comparison.after;
  const needsGlobal: Source['needsGlobal'] = ([head]) => {
    const meant = (root?: string): unknown => binder.bindAs(node, { root, parts: [head] }).symbol;
    return strategy === 'global' || meant() !== meant('global');
  };
  return { solution, binder, directive, needsGlobal };
}

function importsInScope(binder: FileBinder, node: NodeId): Import[] {
  return usingScopesAround(binder.syntax, binder.syntax.scope(node)).flatMap((scope) => binder.importsOf(scope));
}
