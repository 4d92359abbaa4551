/** The shortest way to write one qualified name: without some of its qualifiers, or through an alias. */
import { escapeName } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import { markupLookupOf, NodeFlag, NodeKind, NONE, Role } from '../../src/binder/index.js';
import type { Binding, Import, NodeId, Spelling, Syntax } from '../../src/binder/index.js';
import {
  chainTo,
  endsNameof,
  importedFrom,
  isBroken,
  isCaptured,
  isPolyfill,
  leansOnOptionalImport,
  namesExplicitInterface,
  occurrencesIn,
  rootOf,
  textOriginAt,
  usingScopesAround,
} from '../../src/edit/index.js';
import type { Addition, Occurrence, Sighting, Solution } from '../../src/edit/index.js';
import type { Drop, Edit } from '../../src/engine/proposal.js';
import { aliasesFor } from './aliases.js';
import { isArtifact } from './artifacts.js';

export interface Shortening {
  readonly place: Place;
  readonly summary: string;
  readonly edit: Edit;
  /** In characters. */
  readonly saving: number;
  /** The name that it starts with afterwards. */
  readonly head: Sighting;
  /** The type arguments that an alias makes needless. */
  readonly drop?: Place;
  /** The name, in each synthetic configuration in which it gets an error that no build can have. */
  readonly excused?: readonly Drop[];
  /** The using without which it does not hold. */
  readonly needs?: Addition;
}

/** A type of such a name is read as a keyword in some places, unless a qualifier comes first. */
const CONTEXTUAL_KEYWORDS =
  /^(?:_|and|async|await|dynamic|extension|field|file|from|nameof|not|notnull|or|partial|record|required|scoped|unmanaged|var|when|yield)$/;

/** The last namespace or type of each qualified name, in the compilations that have a say in how it is written. */
export function qualifiedNames(solution: Solution, path: string): Occurrence[] {
  const projection = solution.workspace.projectionOf(path);
  return occurrencesIn(solution, path, endsQualifiedName).flatMap((occurrence) => {
    const [{ binder, node }] = occurrence;
    // A tag or a XAML element is found by the markup's own rules, and its qualifier is only in the projection.
    const isSpelled = !projection || textOriginAt(projection, binder.syntax.start(node)) === 'own';
    if (!isSpelled || markupLookupOf(binder, node) || (projection && !projection.addUsing)) return [];
    const binders = occurrence.map(({ binder }) => binder);
    const sightings = occurrence.filter((each) => !isPolyfill(each, binders) && !hasNoSay(each));
    return sightings.length > 0 && sightings.every(endsQualifiedName) && !sightings.some(isCaptured) ? [sightings] : [];
  });
}

export function shortest(solution: Solution, text: string, name: Occurrence): Shortening | undefined {
  const [{ binder, node }] = name;
  const { syntax } = binder;
  const links = linksOf(syntax, node);
  const forms = links.flatMap((link, at) => {
    if (!canStartAt(text, name[0], link)) return [];
    const rest = links.length - at - 1;
    const own = link !== chainTo(syntax, node)[0] || rootOf(syntax, node) !== '' ? [undefined] : [];
    const aliases = rest === 0 && endsNameof(syntax, node) ? [] : aliasesFor(solution, name, rest);
    return [...own, ...aliases].flatMap((alias) => {
      if (name.some((each) => !each.binder.compilation.isSynthetic && !reaches(each, rest, alias))) return [];
      const failing = name.filter((each) => each.binder.compilation.isSynthetic && !reaches(each, rest, alias));
      if (failing.length > 0 && (alias || !areArtifacts(solution, name, failing, rest))) return [];
      const form = startingAt(text, name[0], link, alias);
      return { ...form, excused: failing.map((each) => ({ ...form.place, compilation: each.binder.compilation.key })) };
    });
  });
  return forms.filter(({ saving }) => saving > 0).sort((a, b) => b.saving - a.saving)[0];
}

/** Whether the last `rest` names and the one before them are `failing` only where no build can. */
function areArtifacts(solution: Solution, name: Occurrence, failing: readonly Sighting[], rest: number): boolean {
  const linkOf = ({ binder, node }: Sighting): Sighting => ({
    binder,
    node: linksOf(binder.syntax, node).slice(-rest - 1)[0],
  });
  const imports = name.filter((each) => !failing.includes(each)).flatMap((each) => importsOf(linkOf(each)));
  return failing.every((each) => isArtifact(solution, linkOf(each), alone(linkOf(each)), imports));
}

/** The directives in scope that bring what a name means. */
function importsOf({ binder, node }: Sighting): Import[] {
  const { syntax } = binder;
  const { symbol } = binder.bind(node);
  return usingScopesAround(syntax, syntax.scope(node))
    .flatMap((scope) => binder.importsOf(scope))
    .filter(
      ({ directive, target }) =>
        !directive.alias && importedFrom(target, syntax.name(node)).some((each) => each === symbol),
    );
}

function alone({ binder, node }: Sighting): Binding {
  return binder.bindAs(node, { parts: [partOf(binder.syntax, node)] });
}

function partOf(syntax: Syntax, link: NodeId): Spelling['parts'][number] {
  return { name: syntax.name(link), arity: syntax.listLength(link), isVerbatim: syntax.has(link, NodeFlag.Verbatim) };
}

/** The name from `link` on. With `alias`, that takes the place of `link` too. */
export function startingAt(text: string, { binder, node }: Sighting, link: NodeId, alias?: string): Shortening {
  const { path, syntax } = binder;
  const [start, replaces] = [syntax.start(node), syntax.nameStart(link)];
  const end = alias ? syntax.end(link) : replaces;
  const written = alias ? escapeName(alias) : '';
  const place = { path, start, end: Math.max(end, syntax.nameEnd(node)) };
  const [was, now] = [text.slice(start, place.end), written + text.slice(end, place.end)];
  return {
    place,
    summary: `writes \`${now}\` for \`${was}\``.replace(/\s+/g, ' '),
    edit: { path, start, end, insert: alias ? [{ text: written, replaces }] : '' },
    saving: end - start - written.length,
    head: { binder, node: link },
    drop: end > syntax.nameEnd(link) ? { path, start: syntax.nameEnd(link), end } : undefined,
  };
}

/** The names of a dotted name, without the alias before a `::`. */
export function linksOf(syntax: Syntax, node: NodeId): NodeId[] {
  return chainTo(syntax, node).filter((link) => syntax.role(link) !== Role.Alias);
}

/** Whether what stands before `link` can go, whatever the names mean. */
export function canStartAt(text: string, { binder: { syntax }, node }: Sighting, link: NodeId): boolean {
  const start = syntax.start(node);
  // A comment, an `#if` or the type arguments of `Box<int>.Lid` would be lost.
  if (/[/#<{]/.test(text.slice(start, syntax.nameStart(link)))) return false;
  if (CONTEXTUAL_KEYWORDS.test(text.slice(syntax.nameStart(link), syntax.nameEnd(link)))) return false;
  // `using Billing;` for `using Shop.Billing;` would break when the directive or its file moves.
  const isTarget = syntax.data.usings.some(({ target }) => target === node);
  if (isTarget && link !== linksOf(syntax, node)[0]) return false;
  if (rootOf(syntax, node) === '') return true;
  // `(global::A)-n` casts, and `(A)-n` subtracts.
  const isCast =
    /(?<!\b(?:typeof|nameof|sizeof|default)\s*)\(\s*$/.test(text.slice(Math.max(start - 80, 0), start)) &&
    /^\s*\)\s*[-+*&^[]/.test(text.slice(syntax.end(node), syntax.end(node) + 80));
  return !isCast && !namesExplicitInterface(syntax, node);
}

/** Whether the last `rest` names, after `alias` or after the name before them, mean what the whole does. */
function reaches({ binder, node }: Sighting, rest: number, alias: string | undefined): boolean {
  const { syntax } = binder;
  const parts = linksOf(syntax, node)
    .slice(-rest - 1)
    .map((link) => partOf(syntax, link));
  if (alias) parts[0] = { name: alias, arity: 0 };
  const found = binder.bindAs(node, { parts });
  const isThroughAlias = rest > 0 || !alias || found.alias !== undefined;
  return (
    found.status === 'found' &&
    found.symbol === binder.bind(node).symbol &&
    found.incompleteScopes.length === 0 &&
    isThroughAlias &&
    !leansOnOptionalImport(binder, node, parts[0].name, () => binder.bindAs(node, { parts: [parts[0]] }))
  );
}

function endsQualifiedName({ binder, node }: Sighting): boolean {
  const { syntax } = binder;
  const isNamed = (link: NodeId): boolean => {
    const { status, symbol } = binder.bind(link);
    return status === 'found' && (symbol?.kind === 'namespace' || symbol?.kind === 'type');
  };
  if (syntax.kind(node) === NodeKind.Name || !isNamed(node)) return false;
  // Under other `#if` symbols the type may lack the member after it. It must still be the same type there.
  if (!binder.compilation.isSynthetic && isBroken(binder, node)) return false;
  const next = syntax.next(node);
  return (next === NONE || !isNamed(next)) && linksOf(syntax, node).every(isNamed);
}

/** A synthetic configuration need not compile, and a cref may name what some frameworks lack. */
function hasNoSay({ binder, node }: Sighting): boolean {
  const isLenient = binder.compilation.isSynthetic || binder.syntax.has(node, NodeFlag.InCref);
  return isLenient && chainTo(binder.syntax, node).some((link) => binder.bind(link).status === 'unresolved');
}
