/**
 * Writes every namespace and type name from `global::`, for code that is compiled into other people's projects.
 *
 *     List<Uri> links;   →   global::System.Collections.Generic.List<global::System.Uri> links;
 */
import { counted } from '../src/base/counted.js';
import type { Place } from '../src/base/span.js';
import type { Solution } from '../src/solution/solution.js';
import { editablePaths, isCaptured, occurrencesIn } from '../src/rewrite/occurrences.js';
import type { Occurrence, Sighting } from '../src/rewrite/occurrences.js';
import { isBroken, namesExplicitInterface, rootOf } from '../src/rewrite/names.js';
import type { Change, Declined, Edit, Transform } from '../src/rewrite/proposal.js';
import { respell } from '../src/rewrite/respell.js';
import { isSpellable, spell } from '../src/rewrite/speller.js';
import { aliasSpelledOut, needsSpellingOut, replaceAlias } from '../src/rewrite/spelling-out.js';
import { NodeFlag, NodeKind, NONE, Role } from '../src/syntax/lowered.js';

/** The edits for one name, or why it stays. */
type Outcome =
  { readonly place: Place; readonly edits: readonly Edit[] } | (Declined & { readonly isHarmless: boolean });

export function qualify(): Transform {
  return (solution) => {
    const files = editablePaths(solution).map((path) =>
      occurrencesIn(solution, path, isUnqualifiedHead).flatMap((occurrence) => outcomeOf(solution, occurrence) ?? []),
    );
    const left = files.flat().filter((outcome) => 'reason' in outcome);
    const notes = left.filter(({ isHarmless }) => isHarmless);
    return {
      changes: [
        ...files.flatMap(
          (outcomes) =>
            changeOf(
              outcomes.filter((outcome) => 'edits' in outcome),
              [],
            ) ?? [],
        ),
        ...notes.map((note) => ({ summary: '', place: note.place, leaves: [note], isOptional: true })),
      ],
      declined: left.filter(({ isHarmless }) => !isHarmless),
    };
  };
}

/** One change for a file. If the verifier objects to some names, the others are still qualified. */
function changeOf(
  names: readonly Extract<Outcome, { edits: unknown }>[],
  leaves: readonly Declined[],
): Change | undefined {
  if (names.length === 0) return undefined;
  return {
    summary: `qualifies ${counted(names.length, 'name')}`,
    place: names[0].place,
    edits: names.flatMap(({ edits }) => edits),
    leaves,
    fallback: (failures) => {
      const rest = names.filter(
        ({ place }) => !failures.some(({ place: at }) => at.start <= place.end && place.start <= at.end),
      );
      return rest.length < names.length ? changeOf(rest, [...leaves, ...failures]) : undefined;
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
  if (status === 'unknown') return syntax.role(node) !== Role.Expression && !binder.compilation.isInvented;
  if (symbol?.kind === 'namespace') return status === 'found' && symbol.rootAlias === 'global';
  return status === 'found' && (symbol?.kind === 'type' || symbol?.kind === 'other-type');
}

function outcomeOf(solution: Solution, occurrence: Occurrence): Outcome | undefined {
  const sightings = occurrence.filter(({ binder, node }) => !binder.compilation.isInvented || !isBroken(binder, node));
  if (sightings.length === 0) return undefined;
  const [{ binder, node }] = sightings;
  const { path, syntax } = binder;
  const name = syntax.name(node);
  const place = { path, start: syntax.start(node), end: syntax.nameEnd(node) };
  const stay = (reason: string, isHarmless: boolean): Outcome => ({
    place,
    reason: `\`${name}\` ${reason}`,
    isHarmless,
  });
  const { status, symbol } = binder.bind(node);
  if (status === 'unknown') return stay('is not in anything that could be read', false);
  if (sightings.some((each) => isBroken(each.binder, each.node))) {
    return stay('does not compile as it is: run `namesake fix` first', syntax.has(node, NodeFlag.InCref));
  }
  if (sightings.some(isCaptured)) return stay('is in an argument whose text the method receives', true);
  if (
    syntax.has(node, NodeFlag.InNameof) &&
    syntax.next(node) === NONE &&
    (symbol?.name !== name || symbol.kind === 'other-type')
  ) {
    return stay('is an alias, whose own name `nameof` gives', true);
  }
  const { text } = solution.workspace.text(path);
  if (needsSpellingOut(binder.bind(node))) {
    const edits = spellOut(solution, text, sightings);
    return edits ? { place, edits } : stay('is an alias of a type that cannot be spelled here', true);
  }
  const views = sightings.flatMap((each) => {
    const wanted = each.binder.bind(each.node).symbol;
    return isSpellable(wanted) ? [{ ...each, wanted }] : [];
  });
  if (views.length === 0) return undefined;
  const isExplicit = namesExplicitInterface(syntax, node);
  const spelling = spell(views, isExplicit ? 'full' : 'global');
  if (isExplicit && (spelling?.root || spelling?.parts.length === 1 || rootOf(syntax, node))) {
    return stay('names an interface before a member, where `global::` would change the compiled name', true);
  }
  if (!spelling) return stay('has no one full name that every project, framework and #if branch agrees on', false);
  return { place, edits: respell(binder, text, node, spelling) };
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
