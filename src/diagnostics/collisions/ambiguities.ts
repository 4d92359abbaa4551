import type { Binding, FileBinder, Ambiguity } from '../../binder/binding.js';
import type { AssemblySymbol, Symbol } from '../../symbols/symbol.js';
import { NodeFlag } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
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
