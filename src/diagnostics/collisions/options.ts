/** Gathers what a name could mean besides, or among, the answers of its lookup. */
import { groupBy } from '../../base/collections.js';
import type { Candidate, FileBinder, Step } from '../../binder/binding.js';
import { nameErrorAt } from '../../binder/errors/names.js';
import type { Symbol } from '../../symbols/symbol.js';
import { NodeKind, NONE, Usage } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { importsAround } from '../../binder/surroundings.js';
import type { Option } from './collision.js';

/** Candidates that are one symbol count as one, and so do the overloads in one type. */
export function optionsFrom(binder: FileBinder, node: NodeId, candidates: readonly Candidate[]): Option[] {
  const groups = groupBy(candidates, ({ symbol }) => (symbol.kind === 'member' ? symbol.container : symbol));
  return [...groups.values()].map((group) => {
    const symbols = group.map((each) => each.symbol);
    const { symbol, import: directive } = group.find((each) => each.import?.directive.alias) ?? group[0];
    const overloads = symbol.kind === 'member' ? [...new Set(symbols)] : undefined;
    return { symbol, group: overloads, import: directive, bindingError: nameErrorAt(binder, node, symbols) };
  });
}

/** The given answers of a lookup, each with the directive that brought it. */
export function answersIn(steps: readonly Step[], answers: readonly Symbol[]): Candidate[] {
  const step = steps.findIndex((each) => each.candidates.some(({ symbol }) => answers.includes(symbol)));
  const met = steps.filter((each) => each.scope === steps[step]?.scope).flatMap((each) => each.candidates);
  return answers.flatMap((symbol) => {
    const ways = met.filter((each) => each.symbol === symbol);
    return ways.length > 0 ? ways : [{ symbol }];
  });
}

/** What a lookup would find if its answers were not there. Locals and instance members are left out: no qualifier names them. */
export function hiddenIn(steps: readonly Step[], answers: readonly Symbol[]): Candidate[] {
  const isReachable = (symbol: Symbol): boolean =>
    symbol.kind !== 'local' && symbol.kind !== 'type-parameter' && (symbol.kind !== 'member' || symbol.isStatic);
  return steps
    .flatMap((step) => step.candidates)
    .filter(({ symbol, skippedFor: passedBy }) => !passedBy && !answers.includes(symbol) && isReachable(symbol));
}

/** The namespaces of that name whose parents are imported: Visual Basic would find them. */
export function childrenOfImports(binder: FileBinder, node: NodeId): Candidate[] {
  const { syntax } = binder;
  if (syntax.kind(node) !== NodeKind.Name || syntax.listLength(node) > 0) return [];
  if (syntax.next(node) === NONE && syntax.usage(node) !== Usage.Using) return [];
  return importsAround(binder, syntax.scope(node)).flatMap((each) => {
    const isPlain = each.directive.kind === 'namespace' && each.target?.kind === 'namespace';
    const symbol = isPlain ? each.target.namespaceNamed(syntax.name(node)) : undefined;
    return symbol ? [{ symbol, import: each }] : [];
  });
}

/** `Mailer.Mailer`, where `Mailer` found the namespace: no using directive beside it could have reached the class. */
export function namesakeWithin(binder: FileBinder, node: NodeId, found: Symbol): Candidate[] {
  const { syntax } = binder;
  if (found.kind !== 'namespace' || found.name !== syntax.name(node)) return [];
  return found
    .typesNamed(found.name)
    .filter((type) => type.arity === 0 && !type.localTo && binder.isAccessible(type, syntax.scope(node)))
    .filter((type) => syntax.usage(node) !== Usage.UsingStatic || type.isStatic)
    .map((symbol) => ({ symbol }));
}
