/** `--prefer`: a type, a namespace (not its children) or an assembly that wins ambiguities. */
import { posix } from 'node:path';
import type { FileBinder } from '../../binder/binding.js';
import { assemblyOf } from '../../symbols/meaning.js';
import type { AssemblySymbol, Symbol } from '../../symbols/symbol.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Option } from './collision.js';

/** How well a preference names a symbol: itself beats what holds it. */
enum Match {
  None,
  UsingContainer,
  ShortAttribute,
  Itself,
}

/** Narrows the options by each preference in turn, until one is left. */
export function preferred(
  { binder, node }: { binder: FileBinder; node: NodeId },
  options: readonly Option[],
  preferences: readonly string[],
): Option | undefined {
  let left = options;
  for (const preference of preferences.map(withoutArity)) {
    const matches = left.map(({ symbol }) =>
      Math.max(...reachedFrom(binder, node, symbol).map((each) => matchOf(each, preference))),
    );
    const best = Math.max(...matches);
    if (best !== Match.None) left = left.filter((_, at) => matches[at] === best);
    if (best !== Match.None && left.length === 1) return left[0];
  }
  return undefined;
}

/** The value of `--prefer` that picks `option` among the candidates. */
export function preferenceFor(option: Option, candidates: readonly Option[]): string {
  const nameOf = ({ symbol }: Option): string =>
    fullNameOf(symbol.kind === 'member' && symbol.extension ? symbol.container : symbol);
  const assembly = assemblyOf(option.symbol);
  const isShared = candidates.some((each) => each !== option && nameOf(each) === nameOf(option));
  return isShared && assembly ? `${assembly.name}.dll` : nameOf(option);
}

/** A full name as a user types it: without `global::`, type parameters or arity. */
export function withoutArity(name: string): string {
  return name.replace(/^global::|`+\d+|<[^<>]*>/g, '');
}

/** In `Text.Glyph`, `--prefer Corp.Text.Glyph` also picks the namespace `Corp.Text` for the first name. */
function reachedFrom(binder: FileBinder, node: NodeId, symbol: Symbol): readonly Symbol[] {
  if (symbol.kind !== 'namespace') return [symbol];
  const next = binder.syntax.next(node);
  const inner = next !== NONE ? binder.bindIn(symbol, next).symbol : undefined;
  return inner ? [symbol, ...reachedFrom(binder, next, inner)] : [symbol];
}

function matchOf(symbol: Symbol, preference: string): Match {
  const name = fullNameOf(symbol);
  if (name === preference) return Match.Itself;
  if (name === `${preference}Attribute`) return Match.ShortAttribute;
  const assembly = assemblyOf(symbol);
  if (assembly && namesOf(assembly).includes(preference.toLowerCase())) return Match.UsingContainer;
  for (let held = symbol; held.kind === 'type' || held.kind === 'member'; held = held.container) {
    if (fullNameOf(held.container) === preference) return Match.UsingContainer;
  }
  return Match.None;
}

function namesOf({ name, path, kind }: AssemblySymbol): readonly string[] {
  const file = path && kind !== 'source' ? [posix.basename(path)] : [];
  return [`${name}.dll`, ...file].map((each) => each.toLowerCase());
}

function fullNameOf(symbol: Symbol): string {
  if (symbol.kind === 'member') return `${fullNameOf(symbol.container)}.${symbol.name}`;
  return symbol.kind === 'type' || symbol.kind === 'namespace' ? withoutArity(symbol.fullName) : symbol.name;
}
