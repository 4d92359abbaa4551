/**
 * Writes every namespace and type name from `global::`, for code that is compiled into other people's projects.
 *
 *     List<Uri> links;   →   global::System.Collections.Generic.List<global::System.Uri> links;
 */
import { counted, uniqueBy } from '../../src/base/index.js';
import { describe, NodeFlag, NodeKind, Role } from '../../src/binder/index.js';
import {
  aliasSpelledOut,
  editablePaths,
  endsNameof,
  isAnnotatedAt,
  isBroken,
  isCaptured,
  isPolyfill,
  isSpellable,
  namesExplicitInterface,
  needsSpellingOut,
  occurrencesIn,
  partsOf,
  replaceAlias,
  respell,
  rootOf,
  spell,
} from '../../src/edit/index.js';
import type { Occurrence, Sighting, Solution, View } from '../../src/edit/index.js';
import type { Change, Declined, Edit, Transform } from '../../src/engine/proposal.js';
import { editsFor, forked, forkedForUnbuilt } from './forks.js';
import type { Qualified, Spelled } from './forks.js';

/** Why a name stays. A harmless reason is worth a note, not a failure. */
interface Hindrance {
  readonly reason: string;
  readonly isHarmless: boolean;
}

type Outcome = Qualified | (Declined & Hindrance);

const UNSPELLED_ALIAS = 'is an alias of a type that cannot be spelled here';

export function qualify(): Transform {
  return (solution) => {
    const files = editablePaths(solution).map((path) =>
      occurrencesIn(solution, path, isUnqualifiedHead).flatMap((occurrence) => outcomeOf(solution, occurrence) ?? []),
    );
    const left = uniqueBy(
      files.flat().filter((outcome) => 'reason' in outcome),
      ({ place, reason }) => `${place.path} ${reason}`,
    );
    // Once a line is written for each configuration, an alias in it may have one spelling in each.
    const repeats =
      left.some(({ reason }) => reason.endsWith(UNSPELLED_ALIAS)) && files.flat().some((outcome) => 'fork' in outcome);
    const notes = repeats ? [] : left.filter(({ isHarmless }) => isHarmless);
    return {
      changes: [
        ...files.flatMap(
          (outcomes) =>
            changeOf(
              solution,
              outcomes.filter((outcome) => 'edits' in outcome),
              [],
            ) ?? [],
        ),
        ...notes.map((note) => ({ summary: '', place: note.place, leaves: [note], isOptional: true })),
      ],
      declined: left.filter(({ isHarmless }) => !isHarmless),
      repeats,
    };
  };
}

/** One change for a file. If the verifier objects to some names, the others are still qualified. */
function changeOf(solution: Solution, names: readonly Qualified[], leaves: readonly Declined[]): Change | undefined {
  if (names.length === 0) return undefined;
  return {
    summary: `qualifies ${counted(names.length, 'name')}`,
    place: names[0].place,
    edits: editsFor(solution.workspace.text(names[0].place.path), names),
    leaves,
    fallback: (failures) => {
      const rest = names.filter(
        ({ place }) => !failures.some(({ place: at }) => at.start <= place.end && place.start <= at.end),
      );
      return rest.length < names.length ? changeOf(solution, rest, [...leaves, ...failures]) : undefined;
    },
  };
}

/** The first name of a dotted name, where it means a namespace or a type. `IO::File` starts at `File`. */
function isUnqualifiedHead({ binder, node }: Sighting): boolean {
  const { syntax } = binder;
  const kind = syntax.kind(node);
  if (kind === NodeKind.Member || syntax.role(node) === Role.Alias) return false;
  if (kind === NodeKind.AliasMember && !(syntax.isName(syntax.left(node)) && binder.bind(syntax.left(node)).alias))
    return false;
  // The directives at the top of a file are resolved from the global namespace already.
  if (syntax.has(node, NodeFlag.InUsing) && syntax.scopeParent(syntax.scope(node)) === 0) return false;
  const { status, symbol } = binder.bind(node);
  if (status === 'unknown') return syntax.role(node) !== Role.Expression && !binder.compilation.isSynthetic;
  if (status === 'ambiguous') return true;
  if (symbol?.kind === 'namespace') return status === 'found' && symbol.rootAlias === 'global';
  return status === 'found' && (symbol?.kind === 'type' || symbol?.kind === 'other-type');
}

function outcomeOf(solution: Solution, occurrence: Occurrence): Outcome | undefined {
  const binders = occurrence.map(({ binder }) => binder);
  const sightings = occurrence.filter((each) => !isPolyfill(each, binders) && !hasNoSay(each));
  if (!sightings.some(isUnqualifiedHead)) return undefined;
  const [{ binder, node }] = sightings;
  const { path, syntax } = binder;
  const place = { path, start: syntax.start(node), end: syntax.nameEnd(node) };
  const result = hindranceAt(sightings) ?? qualified(solution, sightings, occurrence);
  return 'reason' in result
    ? { ...result, place, reason: `\`${syntax.name(node)}\` ${result.reason}` }
    : { place, ...result };
}

/** A synthetic configuration need not compile, and a cref may name what some frameworks lack. */
function hasNoSay({ binder, node }: Sighting): boolean {
  if (binder.compilation.isSynthetic) return isBroken(binder, node);
  return binder.syntax.has(node, NodeFlag.InCref) && binder.bind(node).status === 'unresolved';
}

/** What keeps a name as it is, however it might be spelled. */
function hindranceAt(sightings: Occurrence): Hindrance | undefined {
  const [{ binder, node }] = sightings;
  const { syntax } = binder;
  const { status, symbol } = binder.bind(node);
  if (status === 'unknown') return { reason: 'is not in anything that could be read', isHarmless: false };
  if (sightings.some((each) => isBroken(each.binder, each.node))) {
    return {
      reason: 'does not compile as it is: run `namesake fix` first',
      isHarmless: syntax.has(node, NodeFlag.InCref),
    };
  }
  if (sightings.some(isCaptured))
    return { reason: 'is in an argument whose text the method receives', isHarmless: true };
  if (!endsNameof(syntax, node)) return undefined;
  if (symbol?.name !== syntax.name(node) || symbol.kind === 'other-type') {
    return { reason: 'is an alias, whose own name `nameof` gives', isHarmless: true };
  }
  const isTopmost = isSpellable(symbol) && partsOf(symbol)?.length === 1;
  return isTopmost
    ? { reason: 'is all that `nameof` gets, and cannot start with `global::` there', isHarmless: true }
    : undefined;
}

/** `all` also has the sightings that have no say. */
function qualified(solution: Solution, sightings: Occurrence, all: Occurrence): Spelled | Hindrance {
  const [{ binder, node }] = sightings;
  const { text } = solution.workspace.text(binder.path);
  if (needsSpellingOut(binder.bind(node))) {
    const edits = spellOut(solution, text, sightings);
    return edits ? { edits } : { reason: UNSPELLED_ALIAS, isHarmless: true };
  }
  const views = sightings.flatMap((each) => {
    const wanted = each.binder.bind(each.node).symbol;
    return isSpellable(wanted) ? [{ ...each, wanted }] : [];
  });
  const isExplicit = namesExplicitInterface(binder.syntax, node);
  const fork = isExplicit ? undefined : forkedForUnbuilt(solution, views, all);
  if (fork) return fork;
  const spelling = views.length > 0 ? spell(views, isExplicit ? 'full' : 'global') : undefined;
  if (isExplicit && (spelling?.root || spelling?.parts.length === 1 || rootOf(binder.syntax, node))) {
    return {
      reason: 'names an interface before a member, where `global::` would change the compiled name',
      isHarmless: true,
    };
  }
  if (!spelling)
    return (!isExplicit && forked(solution, views)) || { reason: whyUnspellable(views), isHarmless: false };
  // A type parameter that is implied has no nullable annotation, and one that is written has.
  if (spelling.parts.some(({ typeParameters }) => typeParameters?.length) && sightings.some(isAnnotated)) {
    return { reason: 'is nested in a generic type, and would get other nullable annotations', isHarmless: true };
  }
  return { edits: respell(binder, text, node, spelling) };
}

function isAnnotated({ binder, node }: Sighting): boolean {
  return isAnnotatedAt(binder, binder.syntax.start(node));
}

function whyUnspellable(views: readonly View[]): string {
  const meanings = [...new Set(views.map(({ wanted }) => describe(wanted)))];
  return meanings.length > 1
    ? `has no one full name: it means ${meanings.join(' or ')}, by project, framework or #if branch`
    : 'has no full name that can be written here';
}

function spellOut(solution: Solution, text: string, sightings: Occurrence): Edit[] | undefined {
  const [first, ...others] = sightings.map((sighting) => {
    const { binder, node } = sighting;
    const { alias } = binder.bind(node);
    const spelling =
      alias && aliasSpelledOut({ solution, binder, directive: alias, needsGlobal: () => true }, sighting);
    return spelling === undefined || !alias ? undefined : { alias, spelling };
  });
  if (!first || others.some((other) => other?.spelling !== first.spelling)) return undefined;
  return replaceAlias(sightings[0], text, first.alias, first.spelling);
}
