import type { Binding, FileBinder, Tie } from '../../binder/binding.js';
import { callAt } from '../../binder/calls/index.js';
import type { AssemblySymbol, Symbol } from '../../symbols/symbol.js';
import { NodeFlag } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { extensionsIn, importedBy, importsAround } from '../surroundings.js';
import type { Tied } from './collision.js';
import { answersIn, hiddenIn, weigh } from './options.js';

/** For a name whose lookup is ambiguous. */
export function tieAt(binder: FileBinder, node: NodeId, { symbols, tie = 'imports', doubts }: Binding): Tied | undefined {
  const { syntax } = binder;
  // The compiler complains of the declarations (CS0101), and not again of each use.
  if (tie === 'assemblies' && symbols.every((each) => isDeclaredIn(binder.compilation.assembly, each))) return undefined;
  const steps = binder.trace(node);
  // What could not be read beside the rivals can only add to them; what stands before them may settle it.
  const answering = steps.findIndex((step) => step.candidates.some(({ symbol }) => symbols.includes(symbol)));
  const isSettled = answering >= 0 && tie === 'imports' && steps.slice(0, answering).every((step) => step.doubts.length === 0);
  if (doubts.length > 0 && !isSettled) return undefined;
  return {
    kind: 'tied',
    binder,
    node,
    tie,
    code: syntax.has(node, NodeFlag.InCref) ? 'CS0419' : codeOf(tie, symbols),
    rivals: weigh(binder, node, answersIn(steps, symbols)),
    hidden: weigh(binder, node, hiddenIn(steps, symbols)),
  };
}

/** For a name after a value. */
export function extensionTieAt(binder: FileBinder, node: NodeId): Tied | undefined {
  const { rivals } = callAt(binder, node);
  if (!rivals) return undefined;
  const imports = importsAround(binder, binder.syntax.scope(node));
  const options = rivals.map((symbol) => ({
    symbol,
    import: imports.find((each) => importedBy([each]).some((home) => extensionsIn(home, symbol.name).includes(symbol))),
  }));
  return { kind: 'tied', binder, node, tie: 'extensions', code: 'CS0121', rivals: options, hidden: [] };
}

function isDeclaredIn(assembly: AssemblySymbol, symbol: Symbol): boolean {
  return 'origins' in symbol && symbol.origins().some((origin) => origin.assembly === assembly);
}

function codeOf(tie: Tie, rivals: readonly Symbol[]): string {
  const areTypes = rivals.every((each) => each.kind === 'type');
  switch (tie) {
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
