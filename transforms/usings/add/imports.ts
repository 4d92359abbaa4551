/** The edits that bring some types and extensions into the scope of a file. */
import { counted, escapeName, groupBy, uniqueBy, withoutAttributeSuffix } from '../../../src/base/index.js';
import type { Place, Span } from '../../../src/base/index.js';
import { findNamespace, markupLookupOf, meaningOf, NodeKind, Role } from '../../../src/binder/index.js';
import type { FileBinder, Meaning, MemberSymbol, TypeSymbol } from '../../../src/binder/index.js';
import {
  conditionForNamespace,
  editDirectives,
  FILE,
  importedFrom,
  keepsUsingsInside,
  namespaceImport,
  negated,
  parsedFile,
  partsOf,
  respell,
  scopesOf,
  usingContainersAround,
  usingScopesAround,
} from '../../../src/edit/index.js';
import type { Addition, ParsedFile, Sighting, Solution } from '../../../src/edit/index.js';
import type { Change, Edit, Intent, Risk } from '../../../src/engine/proposal.js';
import { isXaml } from '../../rename/proposal.js';
import { isInNamespace } from '../../rename/renaming.js';

/** A name, a call or an operator. */
export interface Site extends Sighting {
  /** An operator has no node, so `node` only tells its scope. */
  readonly operator?: Span & { readonly sign: string };
  readonly mayBeGenerated?: boolean;
}

/** A site, and what it is to mean. */
export interface Decided extends Site {
  /** A top-level type, or an extension. */
  readonly symbol: TypeSymbol | MemberSymbol;
  readonly by: string;
  /** The call need only have that extension in scope again. */
  readonly isUncertain?: boolean;
}

interface Held extends Sighting {
  readonly meaning: Meaning;
}

interface NeededImport {
  readonly addition: Addition;
  readonly serves: readonly Decided[];
}

const RULE = 'missing-using';

/** `undecided` are the file's names that must not get a meaning by the way, and `held` must keep theirs. */
export function importChange(
  solution: Solution,
  decided: readonly Decided[],
  undecided: readonly Site[] = [],
  held: readonly Held[] = [],
): Change | undefined {
  if (decided.length === 0) return undefined;
  const file = parsedFile(solution, decided[0].binder.path);
  const imports = importsFor(solution, file, decided).filter(({ addition }) =>
    undecided.every(({ binder, node, operator }) => {
      const space = findNamespace(binder.compilation.global, addition.name);
      if (operator) return !space?.extensionNames().some((name) => name.startsWith('op_'));
      return importedFrom(space, binder.syntax.name(node)).length === 0;
    }),
  );
  return changeOf(file, decided, held, imports);
}

/** Where the usings fail, the engine is left to reach each type by an alias or a qualifier. */
function changeOf(
  file: ParsedFile,
  decided: readonly Decided[],
  held: readonly Held[],
  imports: readonly NeededImport[],
): Change {
  const loose = decided.filter(isOnlyImported);
  const intended = decided.filter((each) => !isOnlyImported(each));
  const types = intended.filter(({ symbol }) => symbol.kind === 'type');
  const imported = new Set(imports.flatMap(({ serves }) => serves));
  const served = new Set(loose.filter((each) => imported.has(each) && !hasRival(each, imports)));
  const respelled = uniqueBy(types, (each) => placeOf(each).start).flatMap((each) => {
    // A tag is spelled in the markup's own way, which the engine's repairs know.
    const edits = isXaml(file.path) || markupLookupOf(each.binder, each.node) ? [] : newSpelling(file.text, each);
    const summary = `follows \`${each.binder.syntax.name(each.node)}\` to ${meaningOf(each.symbol).id.slice(2)}`;
    return edits.length > 0 ? { place: placeOf(each), summary, edits } : [];
  });
  const unserved = loose.filter((each) => !served.has(each));
  // The verifier searches these for every name.
  const drops = [...[...served].map(placeOf), ...types.map(qualifierOf)].filter(({ start, end }) => end > start);
  return {
    summary: `imports ${counted(imports.length, 'namespace')}`,
    place: placeOf(decided[0]),
    rule: RULE,
    parts: [...imports.map(describeImport), ...respelled],
    edits: [
      ...editDirectives(
        file,
        imports.map(({ addition }) => addition),
      ),
      ...respelled.flatMap(({ edits }) => edits),
    ],
    intents: [
      ...intended.map((each) => intentOf({ ...each, meaning: meaningOf(each.symbol) }, each.by)),
      ...held.map((each) => intentOf(each, 'baseline')),
    ],
    risks: uniqueBy(decided.flatMap(generatorRisk), ({ reason }) => reason),
    drops: uniqueBy(drops, ({ start, end }) => `${start} ${end}`),
    leaves: unserved.map((each) => ({
      place: placeOf(each),
      reason: `\`${nameOf(each)}\` needs ${namespaceOf(each)}, which cannot be imported safely here`,
    })),
    fallback: () => (imports.length > 0 ? changeOf(file, decided, held, []) : undefined),
  };
}

/** An intent may have a name respelled, and `Texts.Size(this)` would pass over a `Size` that a generator adds. */
function isOnlyImported({ binder, symbol, isUncertain, operator, mayBeGenerated }: Decided): boolean {
  const mayBeMember = symbol.kind === 'member' || binder.compilation.project.gaps.length === 0;
  return isUncertain === true || operator !== undefined || (mayBeGenerated === true && mayBeMember);
}

/** Whether another of the new usings has a type of that name too. */
function hasRival(decided: Decided, imports: readonly NeededImport[]): boolean {
  const { binder, symbol } = decided;
  return (
    symbol.kind === 'type' &&
    imports
      .filter(({ addition }) => addition.name !== namespaceOf(decided))
      .flatMap(({ addition }) => importedFrom(findNamespace(binder.compilation.global, addition.name), symbol.name))
      .some((each) => each.kind === 'type' && each.arity === symbol.arity)
  );
}

function importsFor(solution: Solution, file: ParsedFile, decided: readonly Decided[]): NeededImport[] {
  const binders = solution.bindersOf(file.path);
  const isInside = keepsUsingsInside(solution, file);
  // `using Names = List<string>;` at the top of a file sees no other directive, so it has no container.
  const containerOf = ({ binder, node }: Sighting): number => {
    const [innermost] = usingContainersAround(binder, node);
    return isInside || innermost === undefined ? innermost : FILE;
  };
  const needy = decided.filter((each) => isLookedUp(each) && !isImported(each) && containerOf(each) !== undefined);
  const imports = [...groupBy(needy, (each) => `${containerOf(each)} ${namespaceOf(each)}`).values()].flatMap(
    (serves): NeededImport | [] => {
      const [container, name] = [containerOf(serves[0]), namespaceOf(serves[0])];
      const addition = namespaceImport(binders, container, name);
      const live = scopesOf(binders, container).map(({ binder }) => binder);
      if (live.every(({ compilation }) => findNamespace(compilation.global, name))) return { addition, serves };
      const condition = conditionForNamespace(solution, name, live);
      return condition ? { addition: { ...addition, condition }, serves } : [];
    },
  );
  return imports.map((each) => {
    const live = scopesOf(binders, containerOf(each.serves[0])).map(({ binder }) => binder);
    const condition = imports.find((other) => isPolyfillOf(other, each, live))?.addition.condition;
    return condition ? { ...each, addition: { ...each.addition, condition: negated(condition) } } : each;
  });
}

/** Whether the project's `Compat` serves the names of a library's `System.Linq` where that is not used: no build may get both. */
function isPolyfillOf(polyfill: NeededImport, library: NeededImport, binders: readonly FileBinder[]): boolean {
  const has = ({ compilation }: FileBinder, { addition }: NeededImport): boolean =>
    findNamespace(compilation.global, addition.name) !== undefined;
  const isOwn = ({ symbol }: Decided): boolean =>
    (symbol.kind === 'member' ? symbol.container : symbol).assembly.kind === 'source';
  if (!polyfill.addition.condition || !polyfill.serves.every(isOwn) || library.serves.some(isOwn)) return false;
  const offsets = new Set(polyfill.serves.map((each) => placeOf(each).start));
  return (
    library.serves.some((each) => offsets.has(placeOf(each).start)) &&
    library.serves.every(({ binder }) => !has(binder, polyfill)) &&
    binders.every((binder) => has(binder, polyfill) || has(binder, library))
  );
}

/** `Shop.Helpers.Basket` gets the namespace that its class has now, and `Helpers.Tax()` the class's new name. */
function newSpelling(text: string, { binder, node, symbol }: Decided): Edit[] {
  const { syntax, path } = binder;
  const short = withoutAttributeSuffix(symbol.name);
  const isShort = syntax.name(node) === short || !syntax.name(node).endsWith('Attribute');
  const name = syntax.role(node) === Role.Attribute && isShort ? short : symbol.name;
  const parts = syntax.kind(node) === NodeKind.Name ? undefined : partsOf(symbol);
  if (parts) return respell(binder, text, node, { parts: [...parts.slice(0, -1), { name, arity: 0 }] });
  const insert = [{ text: escapeName(name), replaces: syntax.nameStart(node) }];
  return name === syntax.name(node) ? [] : [{ path, ...syntax.nameSpan(node), insert }];
}

function isLookedUp({ binder, node, symbol }: Decided): boolean {
  return symbol.kind === 'member' || binder.syntax.kind(node) === NodeKind.Name;
}

function isImported(decided: Decided): boolean {
  const { binder, node } = decided;
  const [scope, name] = [binder.syntax.scope(node), namespaceOf(decided)];
  return (
    isInNamespace(binder.namespaceAt(scope).fullName, name) ||
    usingScopesAround(binder.syntax, scope)
      .flatMap((each) => binder.importsOf(each))
      .some(({ directive, target }) => !directive.alias && target?.kind === 'namespace' && target.fullName === name)
  );
}

function describeImport({ addition, serves }: NeededImport): { place: Place; summary: string } {
  const names = [...new Set(serves.map((each) => `\`${nameOf(each)}\``))];
  return { place: placeOf(serves[0]), summary: `adds \`using ${addition.name};\` for ${names.join(', ')}` };
}

function intentOf({ binder, node, meaning }: Held, by: string): Intent {
  const { path, syntax, compilation } = binder;
  return { path, offset: syntax.nameStart(node), meaning, compilation: compilation.key, rule: RULE, decidedBy: by };
}

export function namespaceOf({ symbol }: Decided): string {
  return (symbol.kind === 'member' ? symbol.container : symbol).container.fullName;
}

/**
 * A member that a generator adds to a partial class hides any import, so there a using can do no harm. A type that it
 * adds to a namespace may become ambiguous.
 */
function generatorRisk(decided: Decided): Risk | [] {
  const { gaps } = decided.binder.compilation.project;
  if (!decided.mayBeGenerated || gaps.length === 0) return [];
  const generators = gaps.map(({ name }) => name).join(' or ');
  return {
    place: placeOf(decided),
    reason: `\`${nameOf(decided)}\` needs ${namespaceOf(decided)}, unless it is in the output of ${generators}, which could not be read`,
    advice: 'Pass `--allow-unknown` if it is not.',
  };
}

export function nameOf({ binder, node, operator }: Site): string {
  return operator?.sign ?? binder.syntax.name(node);
}

export function placeOf({ binder: { path, syntax }, node, operator }: Site): Place {
  const { start, end } = operator ?? syntax.nameSpan(node);
  return { path, start, end };
}

function qualifierOf({ binder: { path, syntax }, node }: Sighting): Place {
  return { path, start: syntax.start(node), end: syntax.nameStart(node) };
}
