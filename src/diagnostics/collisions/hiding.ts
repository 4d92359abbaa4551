import type { Binding, FileBinder } from '../../binder/binding.js';
import { nameErrorAt } from '../../binder/errors/names.js';
import { NodeFlag, Role } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { isValid } from './collision.js';
import type { Hidden, Option, Shadow, Unimported } from './collision.js';
import { dependsOnGenerators, isUnmistakable } from './generators.js';
import { answersIn, childrenOfImports, hiddenIn, namesakeWithin, optionsFrom } from './options.js';

const UNRESOLVED_CREF = 'CS1574';

/** For a simple name with one answer. Elimination then tells whether it is a collision. */
export function hidingAt(binder: FileBinder, node: NodeId, { symbols }: Binding): Hidden | undefined {
  const { syntax } = binder;
  const [symbol] = symbols;
  const certain = nameErrorAt(binder, node, symbols);
  const isPresumed = !certain && symbol.kind === 'namespace' && dependsOnGenerators(binder, syntax.next(node));
  const bindingError = isPresumed
    ? { code: 'CS0234', reason: `has no \`${syntax.name(syntax.next(node))}\`` }
    : certain;
  const steps = binder.trace(node);
  let hidden = optionsFrom(binder, node, hiddenIn(steps, symbols));
  if (bindingError?.code && !hidden.some(isValid)) {
    const nearby = [...namesakeWithin(binder, node, symbol), ...childrenOfImports(binder, node)];
    hidden = [...hidden, ...optionsFrom(binder, node, nearby).filter(isValid)];
  }
  if (isPresumed) hidden = hidden.filter((each) => isUnmistakable(binder, node, each));
  if (!hidden.some(isValid)) return undefined;
  const found: Option = { symbol, import: answersIn(steps, [symbol])[0].import, bindingError };
  return { kind: 'hidden', binder, node, found, hidden };
}

export function codeOfHiding({ binder, node }: Hidden, code: string): string {
  return binder.syntax.has(node, NodeFlag.InCref) ? UNRESOLVED_CREF : code;
}

/** For a simple name with no answer. */
export function unimportedAt(binder: FileBinder, node: NodeId): Unimported | undefined {
  const { syntax } = binder;
  const isCertain = binder.bind(node).status === 'unresolved';
  const hidden = optionsFrom(binder, node, childrenOfImports(binder, node)).filter(
    (each) => isCertain || isUnmistakable(binder, node, each),
  );
  if (!hidden.some(isValid)) return undefined;
  const code = syntax.role(node) === Role.Expression ? 'CS0103' : 'CS0246';
  return { kind: 'unimported', binder, node, code: syntax.has(node, NodeFlag.InCref) ? UNRESOLVED_CREF : code, hidden };
}

/** For a simple name that an enclosing namespace answers, and that compiles. */
export function shadowAt(binder: FileBinder, node: NodeId, { symbols }: Binding): Shadow | undefined {
  const hidden = optionsFrom(binder, node, hiddenIn(binder.trace(node), symbols)).filter(isValid);
  return hidden.length > 0 ? { node, found: { symbol: symbols[0] }, hidden } : undefined;
}
