/** Spells a symbol from a place: it tries candidates, shortest first, and asks the binder what each would mean. */
import { ATTRIBUTE_SUFFIX, escapeName, withoutAttributeSuffix } from '../../base/language.js';
import type { Binding, FileBinder, Spelling } from '../../binder/binding.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import type { MemberSymbol, NamespaceSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { baseTypesOf, outerTypeOf, selfTypeOf } from '../../symbols/types.js';
import { NodeFlag, NodeKind, Role } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import { endsNameof } from './names.js';

export type Spellable = NamespaceSymbol | TypeSymbol | MemberSymbol;

type Part = Spelling['parts'][number] & {
  /** An enclosing generic type's own parameters, which are in scope where it is spelled. */
  readonly typeParameters?: readonly string[];
};

export interface Path extends Spelling {
  readonly parts: readonly Part[];
}

/** One name in one compilation, and what it must mean there. */
export interface View {
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly wanted: Spellable;
}

/** `short`: as few names as reach it. `full`: every name. Each falls back on `global::`. */
export type Style = 'short' | 'full' | 'global';

export function isSpellable(symbol: Symbol | undefined): symbol is Spellable {
  return symbol?.kind === 'namespace' || symbol?.kind === 'type' || symbol?.kind === 'member';
}

/** The shortest text that means `symbol` in place of the dotted name that ends at `node`, type arguments aside. */
export function spellAt(binder: FileBinder, node: NodeId, symbol: Symbol): string | undefined {
  const path = isSpellable(symbol) ? spell([{ binder, node, wanted: symbol }], 'short') : undefined;
  return path && textOf(path, binder.syntax.has(node, NodeFlag.InCref));
}

/** A spelling of at least `atLeast` names that serves in every view. */
export function spell(views: readonly View[], style: Style, atLeast = 1): Path | undefined {
  const [{ binder, node, wanted }] = views;
  const { syntax } = binder;
  const parts = partsOf(wanted, binder.typeAt(syntax.scope(node)), syntax.has(node, NodeFlag.InCref));
  if (!parts || views.some(needsInstance)) return undefined;
  // `nameof(global::A)` is CS8083: there a name after `::` needs another after it.
  const needsDot = parts.length === 1 && endsNameof(syntax, node);
  return (needsDot ? [{ parts }] : candidates(binder, parts, style, atLeast))
    .flatMap((path) => (syntax.role(node) === Role.Attribute ? attributeForms(path, binder, node) : [path]))
    .find((path) => views.every((view) => reaches(view.binder.bindAs(view.node, path), view.wanted)));
}

/** A spelling of a top-level class that is valid before the expression that ends at `node`, as in a static call. */
export function spellAsHead(
  binder: FileBinder,
  node: NodeId,
  type: TypeSymbol,
  style: Style,
  member = binder.syntax.name(node),
): Path | undefined {
  return candidates(binder, partsOf(type) ?? [], style, 1).find((path) => {
    const { status, symbol } = binder.bindAs(node, {
      ...path,
      parts: [...path.parts, { name: member, arity: binder.syntax.listLength(node) }],
    });
    return status === 'found' && symbol?.kind === 'member' && symbol.container === type;
  });
}

/** The full name, or failing that one from `global::`, as the target of a directive in the given scopes. */
export function spellInUsing(
  places: readonly { binder: FileBinder; scope: ScopeId; wanted: NamespaceSymbol | TypeSymbol }[],
  style: Style = 'full',
): Path | undefined {
  const parts = partsOf(places[0].wanted);
  if (!parts || parts.some((part) => part.arity > 0)) return undefined;
  return candidates(places[0].binder, parts, style, 1).find((path) =>
    places.every(({ binder, scope, wanted }) => reaches(binder.bindInUsing(scope, path), wanted)),
  );
}

/**
 * Every name from the root down. `Box<T>.Lid` needs type arguments, so it is spelled through the type around the
 * place (`within`) that is `Box<T>` or derives from it.
 */
export function partsOf(symbol: Spellable, within?: TypeSymbol, inCref = false): Part[] | undefined {
  const parts: Part[] = [{ name: symbol.name, arity: symbol.kind === 'type' ? symbol.arity : 0 }];
  let container = containerOf(symbol);
  let around = within;
  while (container && container.fullName !== '') {
    if (container.kind === 'type' && isGeneric(container) && !inCref) {
      container = enclosingDerivedType(container, around);
      // In `class Tree<T> { class Leaf : Tree<T> { } }`, the derived type is nested in its own base.
      around = container && outerTypeOf(container);
    }
    if (!container) return undefined;
    const typeParameters = container.kind === 'type' ? container.typeParameters().map(({ name }) => name) : [];
    parts.unshift({ name: container.name, arity: typeParameters.length, typeParameters });
    container = containerOf(container);
  }
  return parts;
}

export function isGeneric(type: TypeSymbol): boolean {
  return type.arity > 0 || (type.container.kind === 'type' && isGeneric(type.container));
}

/** The text before the last identifier, and that identifier. */
export function splitText({ root, parts }: Path, inCref = false): [qualifier: string, identifier: string] {
  const [open, close] = inCref ? '{}' : '<>';
  const words = parts.map(({ name, isVerbatim, typeParameters = [] }) => {
    const list = typeParameters.length > 0 ? open + typeParameters.map(escapeName).join(', ') + close : '';
    return (isVerbatim ? `@${name}` : escapeName(name)) + list;
  });
  const qualifier = words.slice(0, -1).reduce((text, word) => `${text}${word}.`, root ? `${root}::` : '');
  return [qualifier, words[words.length - 1]];
}

export function textOf(path: Path, inCref = false): string {
  return splitText(path, inCref).join('');
}

function containerOf(symbol: Spellable): NamespaceSymbol | TypeSymbol | undefined {
  return symbol.kind === 'namespace' ? symbol.parent : symbol.container;
}

function enclosingDerivedType(ancestor: TypeSymbol, within: TypeSymbol | undefined): TypeSymbol | undefined {
  for (let type: NamespaceSymbol | TypeSymbol | undefined = within; type?.kind === 'type'; type = type.container) {
    if (inherits(type, ancestor)) return type;
  }
  return undefined;
}

function inherits(type: TypeSymbol, ancestor: TypeSymbol): boolean {
  return (
    type === ancestor || baseTypesOf(selfTypeOf(type)).some((base) => base.kind === 'named' && base.symbol === ancestor)
  );
}

function candidates({ syntax }: FileBinder, parts: readonly Part[], style: Style, atLeast: number): Path[] {
  const paths: Path[] = [];
  const shortest = style === 'short' ? Math.min(atLeast, parts.length) : parts.length;
  if (style !== 'global') for (let n = shortest; n <= parts.length; n++) paths.push({ parts: parts.slice(-n) });
  const roots = ['global', ...syntax.data.externAliases.map(({ name }) => name)];
  return [...paths, ...roots.map((root) => ({ root, parts }))];
}

/** With and without the suffix, the author's form first; then with `@`, which alone settles `[Audit]` against `AuditAttribute`. */
function attributeForms(path: Path, { syntax }: FileBinder, node: NodeId): Path[] {
  const last = path.parts[path.parts.length - 1];
  const verbatim = { ...last, isVerbatim: true };
  const forms: Part[] = syntax.has(node, NodeFlag.Verbatim) ? [verbatim] : [last, verbatim];
  const short = withoutAttributeSuffix(last.name);
  // `[XmlAttribute]` is short for `XmlAttributeAttribute`.
  const isShort = syntax.name(node) === short || !syntax.name(node).endsWith(ATTRIBUTE_SUFFIX);
  if (short !== last.name && isShort) forms.unshift({ ...last, name: short });
  return forms.map((form) => ({ ...path, parts: [...path.parts.slice(0, -1), form] }));
}

/** Whether a binding has no other meaning. A method group may also hold the overloads that its type inherits. */
export function means({ status, symbols }: Binding, wanted: Symbol): boolean {
  if (status !== 'found' || !sameMeaning(meaningOf(symbols[0]), meaningOf(wanted))) return false;
  return wanted.kind !== 'member' || symbols.every((symbol) => isOf(symbol, wanted));
}

function reaches(binding: Binding, wanted: Spellable): boolean {
  return means(binding, wanted) && binding.incompleteScopes.length === 0;
}

/** Outside crefs and `nameof`, a type's name is no way to an instance member. */
function needsInstance({ binder, node, wanted }: View): boolean {
  const { syntax } = binder;
  if (wanted.kind !== 'member' || syntax.has(node, NodeFlag.InCref | NodeFlag.InNameof)) return false;
  const overloads = wanted.container.membersNamed(wanted.name);
  if (syntax.kind(node) === NodeKind.Name && overloads.every(({ isStatic }) => !isStatic)) return true;
  const within = binder.typeAt(syntax.scope(node));
  return overloads.some(({ isStatic }) => !isStatic) && enclosingDerivedType(wanted.container, within) !== undefined;
}

function isOf(symbol: Symbol, { container }: MemberSymbol): boolean {
  return symbol.kind === 'member' && inherits(container, symbol.container);
}
