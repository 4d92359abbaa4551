/** Spells out a type that has no name of its own (a constructed generic, a tuple, an array) from its directive. */
import type { Binding, FileBinder } from '../../binder/binding.js';
import type { Solution } from '../../solution/solution.js';
import type { Import } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE, Role, Usage } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import { Draft } from '../draft.js';
import { namesExplicitInterface, nodesOf } from './names.js';
import { isAnnotatedAt, isTargetAnnotated } from './nullable-context.js';
import type { Sighting } from './occurrences.js';
import type { Edit, Fragment } from '../edit.js';
import { replaceName } from './respell.js';
import { isGeneric, partsOf, textOf } from './speller.js';
import type { Path } from './speller.js';

/** Where any type may be written as it is. After `new`, in a pattern or before a dot, a tuple or array may not. */
const TAKES_ANY_TYPE: readonly Usage[] = [Usage.Variable, Usage.TypeArgument, Usage.Typeof];

/** A directive, where it is bound, and whether each full name in its target needs `global::` where it is going. */
export interface Source {
  readonly solution: Solution;
  readonly binder: FileBinder;
  readonly directive: Import;
  needsGlobal(parts: Path['parts']): boolean;
}

export function needsSpellingOut({ alias, symbol }: Binding): boolean {
  return alias !== undefined && (symbol?.kind === 'other-type' || (symbol?.kind === 'type' && isGeneric(symbol)));
}

/** The text that can stand for an alias at a name, if there is one. */
export function aliasSpelledOut(source: Source, sighting: Sighting): string | undefined {
  const { binder, node } = sighting;
  const { syntax } = binder;
  const { target } = source.directive;
  if (!fitsAt(syntax, node, source.directive) || namesExplicitInterface(syntax, node)) return undefined;
  if (!syntax.has(node, NodeFlag.InCref)) return targetAt(source, sighting);
  if (target?.kind !== 'type' || syntax.next(node) !== NONE) return undefined;
  if (syntax.role(node) !== Role.Cref) {
    const text = targetOf(source);
    return text && /[(?]/.test(text) ? undefined : text?.replaceAll('<', '{').replaceAll('>', '}');
  }
  // A cref cannot name a constructed type, only its definition.
  const parts = syntax.has(node, NodeFlag.CrefParameters) ? undefined : partsOf(target, undefined, true);
  const parameters = target.typeParameters().map(({ name }) => name);
  return parts && rooted(source, parts) + (parameters.length > 0 ? `{${parameters.join(', ')}}` : '');
}

/** Replaces a use of an alias. A named type's last identifier takes the alias's place in the verifier's eyes. */
export function replaceAlias({ binder, node }: Sighting, text: string, alias: Import, spelling: string): Edit[] {
  const last = lastNameIn(spelling);
  const identifier = { text: spelling.slice(last.start, last.end), replaces: binder.syntax.nameStart(node) };
  const insert: Fragment[] =
    alias.target?.kind === 'type' ? [spelling.slice(0, last.start), identifier, spelling.slice(last.end)] : [spelling];
  return replaceName(binder, text, node, insert, spelling.includes('::'));
}

/** A directive's target as it is valid in code, unless its nullable annotations would be others there. */
export function targetAt(source: Source, { binder, node }: Sighting): string | undefined {
  const isAnnotated = isTargetAnnotated(source.binder, source.directive);
  return isAnnotated === !isAnnotatedAt(binder, binder.syntax.start(node)) ? undefined : targetOf(source);
}

/** The text of a directive's target, with each name in it written in full. */
export function targetOf(source: Source): string | undefined {
  const { path, directive } = source.directive;
  const binder = source.binder.compilation.binderOf(path);
  const { syntax } = binder;
  const [start, end] = [syntax.start(directive.target), syntax.end(directive.target)];
  const edits: Edit[] = [];
  for (const node of nodesOf(syntax, NodeKind.Name)) {
    if (syntax.start(node) < start || syntax.start(node) >= end) continue;
    const insert = headOf(source, binder, node);
    if (insert === undefined) return undefined;
    edits.push({ path, start: syntax.nameStart(node) - start, end: syntax.nameEnd(node) - start, insert });
  }
  const { text } = Draft.of(source.solution.workspace.text(path).text.slice(start, end)).edited(edits);
  return text.replace(/\/\*.*?\*\//g, '');
}

/** `Row[]` with `Row = int[,]` is `int[][,]`, and `Maybe?` would be `int??`: such a place takes only a named type. */
function fitsAt(syntax: Syntax, node: NodeId, { target }: Import): boolean {
  if (target?.kind !== 'other-type') return true;
  const parent = syntax.parent(node);
  const isElement = parent !== NONE && syntax.left(parent) === node && syntax.kind(parent) !== NodeKind.Typed;
  return TAKES_ANY_TYPE.includes(syntax.usage(node)) && !(isElement && target.type.kind !== 'named');
}

function headOf(source: Source, binder: FileBinder, node: NodeId): string | undefined {
  const binding = binder.bind(node);
  const { status, symbol, alias } = binding;
  if (status === 'keyword') return binder.syntax.name(node);
  if (binder.syntax.role(node) === Role.Alias) return undefined;
  if (alias && needsSpellingOut(binding)) {
    return fitsAt(binder.syntax, node, alias) ? targetOf({ ...source, directive: alias }) : undefined;
  }
  const parts = symbol?.kind === 'namespace' || symbol?.kind === 'type' ? partsOf(symbol) : undefined;
  return parts && rooted(source, parts);
}

function rooted({ needsGlobal }: Source, parts: Path['parts']): string {
  return textOf({ root: needsGlobal(parts) ? 'global' : undefined, parts }, true);
}

/** The last identifier outside all type arguments. */
function lastNameIn(spelling: string): { start: number; end: number } {
  let masked = spelling;
  for (let shorter = ''; shorter !== masked;) {
    shorter = masked;
    masked = masked.replace(/[<{][^<>{}]*[>}]/g, (list) => ' '.repeat(list.length));
  }
  return { start: Math.max(masked.lastIndexOf('.'), masked.lastIndexOf(':')) + 1, end: masked.trimEnd().length };
}
