/** Calls, operators and members of values that are ambiguous between several types. */
import type { FileBinder } from '../../binder/binding.js';
import { extensionOperatorsAt } from '../../binder/overloads/extension-scopes.js';
import { errorsIn, useAt, usesIn, usesOf } from '../../binder/checker.js';
import { allImports } from '../../binder/imports.js';
import type { Use } from '../../binder/use.js';
import { isWrittenAt } from '../../binder/written.js';
import type { MemberSymbol, NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import { importedBy, importsAround } from '../../binder/surroundings.js';
import type { AmbiguousName, Option } from './collision.js';
import { inheritedTwiceIn } from './inherited-twice.js';
import { mayHaveRivalExtensions } from './rival-extensions.js';

/** Only a name with candidates in several types is resolved, since that takes the types of the code around it. */
export function ambiguousUsesIn(binder: FileBinder): AmbiguousName[] {
  const { syntax } = binder;
  const inherited = inheritedTwiceIn(binder);
  const uses: Use[] = hasCompetingOperators(binder) ? usesIn(binder).filter(({ kind }) => kind === 'operator') : [];
  if (inherited.has('this[]')) uses.push(...usesIn(binder).filter(({ kind }) => kind === 'index'));
  const contested: NodeId[] = [];
  for (let node = 0; node < syntax.nodeCount; node++) {
    if (syntax.kind(node) > NodeKind.ImplicitCall || syntax.has(node, NodeFlag.Broken | NodeFlag.InCref)) continue;
    if (hasCompetingTypes(binder, node, inherited)) contested.push(node);
  }
  for (const { status, node } of usesOf(binder, contested)) {
    const use = status === 'ambiguous' && useAt(binder, node);
    if (use) uses.push(use);
  }
  return [...new Set(uses)]
    .filter((use) => use.status === 'ambiguous' && isWrittenAt(binder, use.span) && spansTypes(ambiguousMembersOf(use)))
    .map((use) => ambiguityOfUse(binder, use));
}

/** `old` is what it meant in a baseline. */
export function ambiguityOfUse(binder: FileBinder, use: Use, old?: MemberSymbol): AmbiguousName {
  const members = ambiguousMembersOf(use);
  const { node, span } = use;
  const imports = node === NONE ? allImports(binder) : importsAround(binder, binder.syntax.scope(node));
  const optionOf = (symbol: MemberSymbol): Option => ({
    symbol,
    import: imports.find((each) => importedBy([each]).some((home) => brings(home, symbol, use))),
  });
  const error = errorsIn(binder, span).find(
    (each) => each.use?.name === use.name && each.use.span.start === span.start,
  );
  return {
    kind: 'ambiguous',
    binder,
    node,
    use,
    ambiguity: use.candidates.some((each) => each.outcome === 'ambiguous' && each.extensionScope)
      ? 'extensions'
      : 'members',
    code: error?.code ?? 'CS0121',
    candidates: members.map(optionOf),
    hidden: old && !members.includes(old) ? [optionOf(old)] : [],
  };
}

export function ambiguousMembersOf({ candidates }: Use): MemberSymbol[] {
  return [...new Set(candidates.filter(({ outcome }) => outcome === 'ambiguous').map(({ member }) => member))];
}

function hasCompetingTypes(binder: FileBinder, node: NodeId, inherited: ReadonlySet<string>): boolean {
  const { syntax } = binder;
  const { status, symbols } = binder.bind(node);
  // `Sqrt(x)` under two `using static` directives, and `Close()` in an interface with two bases.
  if (status === 'found' && symbols.length > 1) {
    const members = symbols.filter((each) => each.kind === 'member');
    if (binder.bind(node).via === 'import' ? spansTypes(members) : inherited.has(syntax.name(node))) return true;
  }
  if (syntax.kind(node) === NodeKind.Name || (status !== 'of-value' && symbols[0]?.kind !== 'member')) return false;
  if (status === 'of-value' && inherited.has(syntax.name(node))) return true;
  return mayHaveRivalExtensions(binder, node);
}

function hasCompetingOperators(binder: FileBinder): boolean {
  const { namespaces } = binder.syntax.data;
  const competes = (scope: ScopeId): boolean =>
    extensionOperatorsAt(binder, scope).some(({ candidates }) => spansTypes(candidates.map(({ member }) => member)));
  return competes(0) || namespaces.some(({ scope }) => competes(scope));
}

function spansTypes(members: readonly MemberSymbol[]): boolean {
  return members.some(({ container }) => container !== members[0].container);
}

function brings(
  home: NamespaceSymbol | TypeSymbol,
  { container, extension }: MemberSymbol,
  { receiver }: Use,
): boolean {
  if (home.kind === 'type') return home === container && (extension !== undefined || !receiver);
  return extension !== undefined && home.typesNamed(container.name).includes(container);
}
