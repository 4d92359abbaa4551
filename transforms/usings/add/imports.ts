/** The edits that bring some types and extensions into the scope of a file. */
import { counted, escapeName, groupBy, uniqueBy, withoutAttributeSuffix } from '../../../src/base/index.js';
import type { Place } from '../../../src/base/index.js';
import { findNamespace, meaningOf, NodeKind, Role } from '../../../src/binder/index.js';
import type { MemberSymbol, TypeSymbol } from '../../../src/binder/index.js';
import {
  conditionForNamespace,
  editDirectives,
  FILE,
  importedFrom,
  keepsUsingsInside,
  namespaceImport,
  parsedFile,
  partsOf,
  respell,
  scopesOf,
  usingContainersAround,
  usingScopesAround,
} from '../../../src/edit/index.js';
import type { Addition, ParsedFile, Sighting, Solution } from '../../../src/edit/index.js';
import type { Change, Edit, Intent } from '../../../src/engine/proposal.js';
import { isInNamespace } from '../../rename/renaming.js';

/** A name or a call, and what it is to mean. */
export interface Decided extends Sighting {
  /** A top-level type, or an extension. */
  readonly symbol: TypeSymbol | MemberSymbol;
  readonly by: string;
  /** The call need only have that extension in scope again. */
  readonly isUncertain?: boolean;
}

interface NeededImport {
  readonly addition: Addition;
  readonly serves: readonly Decided[];
}

const RULE = 'missing-using';

/** `undecided` are the file's names that must not get a meaning by the way. */
export function importChange(
  solution: Solution,
  decided: readonly Decided[],
  undecided: readonly Sighting[] = [],
): Change | undefined {
  if (decided.length === 0) return undefined;
  const file = parsedFile(solution, decided[0].binder.path);
  const imports = importsFor(solution, file, decided).filter(({ addition }) =>
    undecided.every(({ binder, node }) => {
      const space = findNamespace(binder.compilation.global, addition.name);
      return importedFrom(space, binder.syntax.name(node)).length === 0;
    }),
  );
  return changeOf(file, decided, imports);
}

/** Where the usings fail, the engine is left to reach each type by an alias or a qualifier. */
function changeOf(file: ParsedFile, decided: readonly Decided[], imports: readonly NeededImport[]): Change {
  const types = decided.filter(({ symbol }) => symbol.kind === 'type');
  const served = imports.flatMap(({ serves }) => serves);
  const calls = decided.filter(({ isUncertain }) => isUncertain);
  const respelled = uniqueBy(types, (each) => placeOf(each).start).flatMap((each) => {
    const edits = newSpelling(file.text, each);
    const summary = `follows \`${each.binder.syntax.name(each.node)}\` to ${meaningOf(each.symbol).id.slice(2)}`;
    return edits.length > 0 ? { place: placeOf(each), summary, edits } : [];
  });
  const unserved = calls.filter((call) => !served.includes(call));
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
    intents: decided.filter(({ isUncertain }) => !isUncertain).map(intentOf),
    drops: [...calls.filter((call) => served.includes(call)).map(placeOf), ...types.map(qualifierOf)],
    leaves: unserved.map((call) => ({
      place: placeOf(call),
      reason: `\`${call.symbol.name}\` needs ${namespaceOf(call)}, which cannot be imported safely here`,
    })),
    fallback: () => (imports.length > 0 ? changeOf(file, decided, []) : undefined),
  };
}

function importsFor(solution: Solution, file: ParsedFile, decided: readonly Decided[]): NeededImport[] {
  const binders = solution.bindersOf(file.path);
  const isInside = keepsUsingsInside(solution, file);
  const containerOf = ({ binder, node }: Sighting): number =>
    isInside ? usingContainersAround(binder, node)[0] : FILE;
  const needy = decided.filter((each) => isLookedUp(each) && !isImported(each) && containerOf(each) !== undefined);
  return [...groupBy(needy, (each) => `${containerOf(each)} ${namespaceOf(each)}`).values()].flatMap((serves) => {
    const [container, name] = [containerOf(serves[0]), namespaceOf(serves[0])];
    const addition = namespaceImport(binders, container, name);
    const live = scopesOf(binders, container).map(({ binder }) => binder);
    if (live.every(({ compilation }) => findNamespace(compilation.global, name))) return { addition, serves };
    const condition = conditionForNamespace(solution, name, live);
    return condition ? { addition: { ...addition, condition }, serves } : [];
  });
}

/** `Shop.Helpers.Basket` gets the namespace that its class has now, and `Helpers.Tax()` the class's new name. */
function newSpelling(text: string, { binder, node, symbol }: Decided): Edit[] {
  const { syntax, path } = binder;
  const isShort = syntax.role(node) === Role.Attribute && !syntax.name(node).endsWith('Attribute');
  const name = isShort ? withoutAttributeSuffix(symbol.name) : symbol.name;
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
  const names = [...new Set(serves.map(({ binder, node }) => `\`${binder.syntax.name(node)}\``))];
  return { place: placeOf(serves[0]), summary: `adds \`using ${addition.name};\` for ${names.join(', ')}` };
}

function intentOf({ binder, node, symbol, by }: Decided): Intent {
  const { path, syntax, compilation } = binder;
  const meaning = meaningOf(symbol);
  return { path, offset: syntax.nameStart(node), meaning, compilation: compilation.key, rule: RULE, decidedBy: by };
}

function namespaceOf({ symbol }: Decided): string {
  return (symbol.kind === 'member' ? symbol.container : symbol).container.fullName;
}

function placeOf({ binder: { path, syntax }, node }: Sighting): Place {
  return { path, ...syntax.nameSpan(node) };
}

function qualifierOf({ binder: { path, syntax }, node }: Sighting): Place {
  return { path, start: syntax.start(node), end: syntax.nameStart(node) };
}
