/** `Timer` becomes `System.Timers.Timer`. */
import type { FileBinder } from '../../binder/binding.js';
import type { Import } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { chainTo, rootOf, usingScopesAround } from '../names.js';
import type { Fragment } from '../proposal.js';
import { replaceName, respell } from '../respell.js';
import { spell, textOf } from '../speller.js';
import type { Style } from '../speller.js';
import { nameOf } from './repair.js';
import type { Repair, Site, Workbench } from './repair.js';

export interface Qualifier extends Repair {
  readonly hasColons: boolean;
}

export function qualifier(bench: Workbench, site: Site): Qualifier | undefined {
  const { pairing, node } = site.mismatch;
  const { syntax } = pairing.after;
  const chain = chainTo(syntax, node);
  if (chain.slice(0, -1).some((link) => syntax.listLength(link) > 0)) return undefined;
  const wanted = pairing.wantedAt(node);
  const hasOwnArguments = wanted?.kind !== 'type' || wanted.arity === syntax.listLength(node);
  const hasView = site.views.some(({ binder }) => binder === pairing.after);
  const path =
    hasView && hasOwnArguments ? spell(site.views, styleAt(bench, pairing.after, node), chain.length) : undefined;
  if (!path) return spelledByDirective(bench, site);
  const summary = `writes \`${textOf(path, syntax.has(node, NodeFlag.InCref))}\``;
  return {
    serves: [site],
    summary,
    hasColons: path.root !== undefined,
    edits: respell(pairing.after, bench.text, node, path),
  };
}

/** The alias of this file that the site used to go through, and that something now hides. */
export function hiddenAlias({ mismatch: { pairing, node } }: Site): Import | undefined {
  const old = pairing.before?.bind(pairing.twinOf(node)).alias;
  return (
    old &&
    ownImports(pairing.after, node).find(
      ({ directive }) => pairing.originOf(directive.alias?.start ?? -1) === old.directive.alias?.start,
    )
  );
}

function styleAt({ strategy }: Workbench, { syntax }: FileBinder, node: NodeId): Style {
  if (strategy === 'global' || rootOf(syntax, node) === 'global') return 'global';
  return syntax.has(node, NodeFlag.InUsing) ? 'full' : 'short';
}

/** A generic type with arguments has no name of its own: they are taken from the alias or the `using static`. */
function spelledByDirective(bench: Workbench, site: Site): Qualifier | undefined {
  const { pairing, node } = site.mismatch;
  const { after } = pairing;
  const { syntax } = after;
  const wanted = pairing.wantedAt(node);
  if (syntax.kind(node) !== NodeKind.Name || syntax.has(node, NodeFlag.InCref)) return undefined;
  const alias = wanted?.kind === 'type' ? hiddenAlias(site) : undefined;
  const container = wanted?.kind === 'type' || wanted?.kind === 'member' ? wanted.container : undefined;
  const source =
    alias ??
    ownImports(after, node).find(({ directive, target }) => directive.kind === 'static' && target === container);
  if (!source || !syntax.isName(source.directive.target)) return undefined;
  const { target } = source.directive;
  const copy = (start: number, end: number): Fragment => ({ copy: { start, end } });
  const [start, name, end] = [syntax.start(target), syntax.nameSpan(target), syntax.end(target)];
  const insert = alias
    ? [
        copy(start, name.start),
        { text: bench.text.slice(name.start, name.end), replaces: site.offset },
        copy(name.end, end),
      ]
    : [copy(start, end), '.', { copy: syntax.nameSpan(node) }];
  const text = bench.text.slice(start, end);
  const summary = `writes \`${alias ? text : `${text}.${nameOf(site)}`}\``;
  const hasColons = text.includes('::');
  return { serves: [site], summary, hasColons, edits: replaceName(after, bench.text, node, insert, hasColons) };
}

function ownImports(binder: FileBinder, node: NodeId): Import[] {
  return usingScopesAround(binder.syntax, binder.syntax.scope(node))
    .flatMap((scope) => binder.importsOf(scope))
    .filter(({ path }) => path === binder.path);
}
