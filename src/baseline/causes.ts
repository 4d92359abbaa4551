/** Tells a capture from a change that was meant: the old symbol must still be in scope, and only hidden or ambiguous. */
import type { Binding, Candidate } from '../binder/binding.js';
import { inheritanceOf, ownMembersOf } from '../binder/lookup/members.js';
import { importsAround } from '../binder/surroundings.js';
import { meaningOf } from '../symbols/meaning.js';
import type { Import, Symbol } from '../symbols/symbol.js';
import { NodeFlag } from '../syntax/lowered.js';
import { keyOfImport } from './answers.js';
import type { NameAnswer, Referent } from './snapshot.js';
import type { DifferenceCause, OldReference } from './verdict.js';

export function explainName(reference: OldReference, was: NameAnswer, binding: Binding): DifferenceCause {
  const { symbols, symbol: winner } = binding;
  const [referent] = was.referents;
  const candidates = candidatesAt(reference);
  const ways = candidates.filter(({ symbol }) => reference.identity.means(referent, symbol));
  const lost = ways.at(0)?.symbol;
  if (!lost) return explainLoss(reference, referent);
  if (isRedirectedByAlias(reference, was, binding, ways)) return explainLoss(reference, referent, 'alias');
  // `@field` reaches an instance member too.
  if (
    lost.kind === 'member' &&
    reference.binder.syntax.has(reference.node, NodeFlag.FieldKeyword) &&
    winner?.kind === 'local'
  ) {
    return { cause: 'captured', lost };
  }
  if (winner?.kind === 'type-parameter' || (winner?.kind === 'local' && lost.kind === 'member')) {
    return { cause: 'declaration' };
  }
  if (isSwapped(reference, lost, symbols)) return { cause: 'swapped-using' };
  const canBeSpelled = lost.kind === 'namespace' || lost.kind === 'type' || (lost.kind === 'member' && lost.isStatic);
  return { cause: 'captured', lost: canBeSpelled && was.referents.length === 1 ? lost : undefined };
}

/** For an old symbol that is no longer in scope. Only a captured directive can be fixed to bring it back. */
export function explainLoss(
  reference: OldReference,
  referent: Referent,
  otherwise: 'out-of-scope' | 'alias' = 'out-of-scope',
): DifferenceCause {
  const { binder, node, identity } = reference;
  const lost = identity.symbolFor(referent);
  if (!lost) return { cause: 'gone' };
  const brought = (from: Import): boolean => {
    const { alias } = from.directive;
    if (alias && alias.name !== binder.syntax.name(node)) return false;
    const id = reference.oldTargetOf(from)?.id;
    return id !== undefined && (alias ? id === referent.id : importedThrough(lost).includes(id));
  };
  const isInUsing = binder.syntax.has(node, NodeFlag.InUsing);
  return !isInUsing && importsAt(reference).some(brought) ? { cause: 'directive', lost } : { cause: otherwise };
}

/**
 * The author replaced the file's using of the old symbol by one of the new, and the old symbol is in scope only
 * through a global using that was there all along.
 */
export function isSwapped(reference: OldReference, lost: Symbol, now: readonly Symbol[]): boolean {
  const { view, project } = reference.recorded;
  const own = new Set(
    importsAt(reference)
      .filter(({ directive }) => !directive.isGlobal)
      .map(keyOfImport),
  );
  const wasDropped = (key: string): boolean =>
    view.usings.includes(key) && !own.has(key) && project.usings.includes(key);
  const wasAdded = (key: string): boolean => own.has(key) && !view.usings.includes(key);
  return importedThrough(lost).some(wasDropped) && now.flatMap(importedThrough).some(wasAdded);
}

/**
 * The author repointed the alias of that name, or wrote one in this file that only old references use. One that new
 * references use too may have been written for those alone.
 */
function isRedirectedByAlias(
  reference: OldReference,
  was: NameAnswer,
  { alias }: Binding,
  ways: readonly Candidate[],
): boolean {
  const { binder, history, recorded } = reference;
  if (!alias) return false;
  if (was.isAliased && !ways.some((way) => way.import?.directive.alias)) return true;
  const isNew = !alias.directive.isGlobal && !recorded.view.usings.includes(keyOfImport(alias));
  if (
    !isNew ||
    ways.some((way) => way.import?.directive.alias && way.import.directive.scope === alias.directive.scope)
  ) {
    return false;
  }
  for (let node = 0; node < binder.syntax.nodeCount; node++) {
    if (binder.bind(node).alias?.directive === alias.directive && !history.recall(node)) return false;
  }
  return true;
}

/** The candidates of every scope around the name, and two kinds that a trace omits: a doubled alias, and a base's hidden members. */
export function candidatesAt(reference: OldReference): Candidate[] {
  const { binder, node } = reference;
  const { syntax } = binder;
  const name = syntax.name(node);
  const steps = binder.trace(node);
  const isQualified = steps.at(0)?.via === 'qualifier';
  const aliases = (isQualified ? [] : importsAt(reference)).flatMap((from) =>
    from.directive.alias?.name === name && from.target ? [{ symbol: from.target, import: from }] : [],
  );
  const inherited = steps
    .flatMap(({ container, via }) =>
      container?.kind === 'type' && via !== 'local' ? inheritanceOf(container).types : [],
    )
    .flatMap((type) => ownMembersOf(type, name))
    .filter((symbol) => binder.isAccessible(symbol, syntax.scope(node)));
  const met = steps.flatMap(({ candidates }) => candidates).filter(({ skippedFor }) => !skippedFor);
  return [...met, ...aliases, ...inherited.map((symbol) => ({ symbol }))];
}

function importsAt({ binder, node }: OldReference): readonly Import[] {
  return importsAround(binder, binder.syntax.scope(node));
}

/** The keys of the directives that would import a symbol. */
function importedThrough(symbol: Symbol): string[] {
  if (symbol.kind !== 'type' && symbol.kind !== 'member') return [];
  const own = meaningOf(symbol.container).id;
  return symbol.kind === 'member' && symbol.extension ? [own, meaningOf(symbol.container.container).id] : [own];
}
