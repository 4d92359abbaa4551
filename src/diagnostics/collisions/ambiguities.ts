import type { Binding, FileBinder, Ambiguity } from '../../binder/binding.js';
import { applicability, typeOf } from '../../binder/checker.js';
import { ambiguousExtensionsAt } from '../../binder/extension-calls.js';
import { hasSameSignatures } from '../../binder/overloads/same-signatures.js';
import type { AssemblySymbol, MemberSymbol, NamespaceSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { sameType } from '../../symbols/types.js';
import { NodeFlag, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { importedBy, importsAround } from '../surroundings.js';
import type { AmbiguousName } from './collision.js';
import { answersIn, hiddenIn, optionsFrom } from './options.js';
import { markupLookupOf } from '../../binder/written.js';

/** For a name whose lookup is ambiguous. */
export function ambiguityAt(
  binder: FileBinder,
  node: NodeId,
  { symbols, ambiguity = 'imports', incompleteScopes }: Binding,
): AmbiguousName | undefined {
  const { syntax } = binder;
  // The compiler complains of the declarations (CS0101), and not again of each use.
  if (ambiguity === 'assemblies' && symbols.every((each) => isDeclaredIn(binder.compilation.assembly, each)))
    return undefined;
  const steps = binder.trace(node);
  // An unread import beside the candidates can only add one more. An unread scope nearer to the name may hide them all.
  const answering = steps.findIndex((step) => step.candidates.some(({ symbol }) => symbols.includes(symbol)));
  const isSettled =
    answering >= 0 &&
    ambiguity === 'imports' &&
    steps.slice(0, answering).every((step) => step.incompleteScopes.length === 0);
  if (incompleteScopes.length > 0 && !isSettled) return undefined;
  return {
    kind: 'ambiguous',
    binder,
    node,
    ambiguity,
    code: syntax.has(node, NodeFlag.InCref)
      ? 'CS0419'
      : (markupLookupOf(binder, node)?.ambiguityCode ?? codeOf(ambiguity, symbols)),
    candidates: optionsFrom(binder, node, answersIn(steps, symbols)),
    hidden: optionsFrom(binder, node, hiddenIn(steps, symbols)),
  };
}

/** For a name after a value. */
export function extensionAmbiguityAt(binder: FileBinder, node: NodeId): AmbiguousName | undefined {
  const candidates = ambiguousExtensionsAt(binder, node);
  if (!candidates) return undefined;
  const imports = importsAround(binder, binder.syntax.scope(node));
  const options = candidates.map((symbol) => ({
    symbol,
    import: imports.find((each) => importedBy([each]).some((home) => isOrHolds(home, symbol.container))),
  }));
  return { kind: 'ambiguous', binder, node, ambiguity: 'extensions', code: 'CS0121', candidates: options, hidden: [] };
}

/** For a call of methods that several `using static` directives bring. */
export function overloadAmbiguityAt(binder: FileBinder, node: NodeId, { symbols }: Binding): AmbiguousName | undefined {
  const { syntax } = binder;
  const call = syntax.callOf(node);
  const methods = symbols.filter((each) => each.kind === 'member');
  if (call === NONE || methods.every((each) => each.container === methods[0].container)) return undefined;
  const given = Array.from(syntax.list(call), (argument) => typeOf(binder, syntax.left(argument)));
  const applicable = methods.filter((each) => applicability(binder, each, call) !== 'no');
  const exact = applicable.filter(
    ({ parameters }) =>
      parameters.length === given.length && parameters.every(({ type }, at) => sameType(type, given[at])),
  );
  const [best, ...others] = exact.length > 0 ? exact : applicable;
  const isEqual = (other: MemberSymbol): boolean =>
    hasSameSignatures([best, other]) && applicability(binder, other, call) === 'yes';
  if (others.length === 0 || !others.every(isEqual) || applicability(binder, best, call) !== 'yes') return undefined;
  const candidates = optionsFrom(binder, node, answersIn(binder.trace(node), [best, ...others]));
  return { kind: 'ambiguous', binder, node, ambiguity: 'members', code: 'CS0121', candidates, hidden: [] };
}

function isOrHolds(home: NamespaceSymbol | TypeSymbol, type: TypeSymbol): boolean {
  return home === type || (home.kind === 'namespace' && home.typesNamed(type.name).includes(type));
}

function isDeclaredIn(assembly: AssemblySymbol, symbol: Symbol): boolean {
  return 'origins' in symbol && symbol.origins().some((origin) => origin.assembly === assembly);
}

function codeOf(ambiguity: Ambiguity, candidates: readonly Symbol[]): string {
  const areTypes = candidates.every((each) => each.kind === 'type');
  switch (ambiguity) {
    case 'alias-and-member':
      return 'CS0576';
    case 'attribute-spellings':
      return 'CS1614';
    case 'assemblies':
      return areTypes ? 'CS0433' : 'CS0434';
    case 'aliases':
      return 'CS0104';
    default:
      return areTypes ? 'CS0104' : 'CS0229';
  }
}
