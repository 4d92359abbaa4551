/** Removes `using Blue;` where it brings the extensions that compete with the wanted one. */
import type { FileBinder } from '../../../binder/binding.js';
import { usesIn } from '../../../binder/checker.js';
import { nodesOf } from '../../../edit/names/names.js';
import { removeDirectives } from '../../../edit/usings/editor.js';
import { allImports } from '../../../binder/imports.js';
import type { Import, Symbol } from '../../../symbols/symbol.js';
import { NodeKind } from '../../../syntax/lowered.js';
import type { Repair } from '../repair.js';
import type { Call } from './call.js';

/** With `evenIfUsed`, the names that need the directive are left for later repairs to qualify. */
export function removeLosingUsing(call: Call, evenIfUsed: boolean): Repair | undefined {
  const { context, binder, use, wanted, site } = call;
  const losers = (use?.candidates ?? []).filter(
    ({ outcome, member }) => (outcome === 'ambiguous' || outcome === 'chosen') && member !== wanted,
  );
  const losing = allImports(binder).find(
    (each) =>
      !each.directive.isGlobal &&
      !brings(each, wanted) &&
      losers.some(({ member, extensionScope }) => extensionScope && brings(each, member)),
  );
  if (!losing || losers.some(({ member }) => !brings(losing, member)) || !site.mismatch.intent) return undefined;
  const written = context.text.slice(losing.directive.start, losing.directive.end);
  const speculation = `removed ${written}`;
  if (context.isBanned(speculation) || (!evenIfUsed && isUsedOtherwise(binder, losing, call))) return undefined;
  const edits = removeDirectives(context, [losing.directive]);
  return {
    serves: [site],
    edits,
    speculation,
    sharedAs: `${context.path} ${speculation}`,
    summary: `removes \`${written}\``,
  };
}

function isUsedOtherwise(binder: FileBinder, losing: Import, { wanted }: Call): boolean {
  const isNamed = [...nodesOf(binder.syntax, NodeKind.Name)].some((node) => {
    const { via, symbols } = binder.bind(node);
    return via === 'import' && symbols.some((symbol) => brings(losing, symbol));
  });
  return (
    isNamed ||
    usesIn(binder).some(
      ({ name, chosen }) => name !== wanted.name && chosen?.member.extension && brings(losing, chosen.member),
    )
  );
}

function brings({ directive, target }: Import, symbol: Symbol): boolean {
  if (directive.alias || (symbol.kind !== 'type' && symbol.kind !== 'member')) return false;
  const home =
    symbol.kind === 'member' && directive.kind === 'namespace' ? symbol.container.container : symbol.container;
  return target !== undefined && target.kind === home.kind && target.fullName === home.fullName;
}
