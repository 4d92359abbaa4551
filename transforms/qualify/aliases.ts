/** Spells out an alias of a type that has no name of its own: a constructed generic, a tuple, an array. */
import type { Place } from '../../src/base/span.js';
import type { Binding, FileBinder } from '../../src/binder/binding.js';
import { Draft } from '../../src/rewrite/draft.js';
import { namesExplicitInterface, namesOf } from '../../src/rewrite/names.js';
import type { Occurrence, Sighting } from '../../src/rewrite/occurrences.js';
import type { Edit, Fragment } from '../../src/rewrite/proposal.js';
import { replaceName } from '../../src/rewrite/respell.js';
import { isGeneric, partsOf, splitText, textOf } from '../../src/rewrite/speller.js';
import type { Solution } from '../../src/solution/solution.js';
import type { Import } from '../../src/symbols/symbol.js';
import { NodeFlag, NodeKind, NONE, Role, Usage } from '../../src/syntax/lowered.js';
import type { NodeId } from '../../src/syntax/lowered.js';
import { isProjectUsingsPath, projectUsingsText } from '../../src/workspace/project-usings.js';

/** Where any type may be written as it is. After `new`, in a pattern or before a dot, a tuple or array may not. */
const TAKES_ANY_TYPE: readonly Usage[] = [Usage.Variable, Usage.TypeArgument, Usage.Typeof];

export function needsSpellingOut({ alias, symbol }: Binding): boolean {
  return alias !== undefined && (symbol?.kind === 'other-type' || (symbol?.kind === 'type' && isGeneric(symbol)));
}

export function spellOutAlias(
  solution: Solution,
  text: string,
  sightings: Occurrence,
): { edits: Edit[]; drops?: Place[] } | undefined {
  const [{ binder, node }] = sightings;
  const { path, syntax } = binder;
  const [spelling, ...others] = sightings.map((sighting) => spellingAt(solution, sighting));
  if (spelling === undefined || others.some((other) => other !== spelling)) return undefined;
  const { symbol } = binder.bind(node);
  const replace = (insert: Fragment[]): Edit[] => replaceName(binder, text, node, insert, true);
  if (symbol?.kind !== 'type') return { edits: replace([spelling]), drops: [{ path, ...syntax.nameSpan(node) }] };
  const last = lastNameIn(spelling);
  const identifier = { text: spelling.slice(last.start, last.end), replaces: syntax.nameStart(node) };
  return { edits: replace([spelling.slice(0, last.start), identifier, spelling.slice(last.end)]) };
}

function spellingAt(solution: Solution, { binder, node }: Sighting): string | undefined {
  const { syntax } = binder;
  const { alias, symbol } = binder.bind(node);
  if (!alias || !fitsAt(binder, node) || namesExplicitInterface(syntax, node)) return undefined;
  if (!syntax.has(node, NodeFlag.InCref)) return targetOf(solution, binder, alias);
  if (symbol?.kind !== 'type' || syntax.next(node) !== NONE) return undefined;
  if (syntax.role(node) !== Role.Cref) {
    const target = targetOf(solution, binder, alias);
    return target && /[(?]/.test(target) ? undefined : target?.replaceAll('<', '{').replaceAll('>', '}');
  }
  // A cref cannot name a constructed type, only its definition.
  const parts = syntax.has(node, NodeFlag.CrefParameters) ? undefined : partsOf(symbol, undefined, true);
  const parameters = symbol.typeParameters().map(({ name }) => name);
  return parts && textOf({ root: 'global', parts }, true) + (parameters.length > 0 ? `{${parameters.join(', ')}}` : '');
}

/** `Row[]` with `Row = int[,]` is `int[][,]`, and `Maybe?` would be `int??`: such a place takes only a named type. */
function fitsAt(binder: FileBinder, node: NodeId): boolean {
  const { syntax } = binder;
  const { symbol } = binder.bind(node);
  if (symbol?.kind !== 'other-type') return true;
  const parent = syntax.parent(node);
  const isElement = parent !== NONE && syntax.left(parent) === node && syntax.kind(parent) !== NodeKind.Typed;
  return TAKES_ANY_TYPE.includes(syntax.usage(node)) && !(isElement && symbol.type.kind !== 'named');
}

/** The text of an alias's target, with each name in it from `global::`. */
function targetOf(solution: Solution, { compilation }: FileBinder, { path, directive }: Import): string | undefined {
  const binder = compilation.binderOf(path);
  const { syntax } = binder;
  const text = isProjectUsingsPath(path) ? projectUsingsText(compilation.project) : solution.workspace.text(path).text;
  const [start, end] = [syntax.start(directive.target), syntax.end(directive.target)];
  const edits: Edit[] = [];
  for (const node of namesOf(syntax)) {
    if (syntax.start(node) < start || syntax.start(node) >= end || syntax.kind(node) !== NodeKind.Name) continue;
    const insert = headOf(solution, binder, node);
    if (insert === undefined) return undefined;
    edits.push({ path, start: syntax.nameStart(node) - start, end: syntax.nameEnd(node) - start, insert });
  }
  return Draft.of(text.slice(start, end))
    .edited(edits)
    .text.replace(/\/\*.*?\*\//g, '');
}

function headOf(solution: Solution, binder: FileBinder, node: NodeId): string | undefined {
  const binding = binder.bind(node);
  const { status, symbol, alias } = binding;
  if (status === 'keyword') return binder.syntax.name(node);
  if (binder.syntax.role(node) === Role.Alias || !fitsAt(binder, node)) return undefined;
  if (alias && needsSpellingOut(binding)) return targetOf(solution, binder, alias);
  const parts = symbol?.kind === 'namespace' || symbol?.kind === 'type' ? partsOf(symbol) : undefined;
  return parts && splitText({ root: 'global', parts }).join('');
}

/** The last identifier outside all type arguments. */
function lastNameIn(spelling: string): { start: number; end: number } {
  let masked = spelling;
  for (let shorter = ''; shorter !== masked;) {
    shorter = masked;
    masked = masked.replace(/[<{][^<>{}]*[>}]/g, (list) => ' '.repeat(list.length));
  }
  const end = masked.trimEnd().length;
  return { start: Math.max(masked.lastIndexOf('.'), masked.lastIndexOf(':')) + 1, end };
}
