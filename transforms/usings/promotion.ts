/** The edits that make directives global, and how to backtrack where they cannot be proved safe. */
import { counted, getOrAdd, groupBy, uniqueBy } from '../../src/base/index.js';
import { addGlobalUsings, FILE, takeDirectives } from '../../src/edit/index.js';
import type { Comment, NewDirective, Solution } from '../../src/edit/index.js';
import type { Change, Declined } from '../../src/engine/proposal.js';
import type { Statement } from './census.js';
import { bringsOperators, mayBringName } from './directives.js';
import type { FileUsing, FileWithUsings } from './directives.js';
import { reaches } from './projects.js';
import type { Unit } from './projects.js';
import { failureAt, leftInPlace, namesAt, suspectsOf } from './suspects.js';

/** One directive that is to be global in one project. */
export interface Promotion {
  readonly unit: Unit;
  readonly statement: Statement;
  /** Those that it makes needless in that project. */
  readonly directives: readonly FileUsing[];
  /** The file that gets it; absent where it is global already. */
  readonly addedTo?: string;
}

type FileAt = (path: string) => FileWithUsings;

/** What earlier attempts showed cannot be done. */
interface Setbacks {
  /** Directives that must stay inside their namespace, where they beat an outer type of the same name. */
  readonly kept: ReadonlyMap<FileUsing, Declined>;
  readonly demotions: readonly Declined[];
}

export function promotionChange(
  solution: Solution,
  fileAt: FileAt,
  promotions: readonly Promotion[],
  { kept, demotions }: Setbacks = { kept: new Map(), demotions: [] },
): Change {
  const removed = needless(solution, promotions).filter((directive) => !kept.has(directive));
  const added = promotions.filter(({ addedTo }) => addedTo);
  const leaves = [...demotions, ...kept.values()];
  const texts = new Set(promotions.map(({ statement }) => `\`${statement.text}\``));
  const first = promotions.at(0);
  return {
    summary: `makes ${[...texts].join(', ')} global, and removes ${counted(removed.length, 'using')} from ${counted(new Set(removed.map(({ path }) => path)).size, 'file')}`,
    place: first ? { path: first.addedTo ?? first.unit.path, start: 0, end: 0 } : leaves[0].place,
    ...editsOf(solution, fileAt, added, removed),
    leaves,
    fallback(failures) {
      const inner = groupBy(
        removed.filter(({ container }) => container !== FILE),
        ({ path }) => path,
      );
      const keeping = new Map(kept);
      const demoted = new Map<Promotion, Declined>();
      for (const failure of failures.toReversed()) {
        const suspects = suspectsOf(solution, inner.get(failure.place.path) ?? [], failure);
        const culprits = suspects.length > 0 ? [] : culpritsOf(solution, added, failure);
        for (const each of suspects) keeping.set(each, leftInPlace(solution, fileAt(each.path), each, failure));
        for (const each of culprits) demoted.set(each, demotion(solution, each, failure));
      }
      if (keeping.size === kept.size && demoted.size === 0) return undefined;
      const rest = promotions.filter((promotion) => !demoted.has(promotion));
      return promotionChange(solution, fileAt, rest, { kept: keeping, demotions: [...demotions, ...demoted.values()] });
    },
  };
}

/** A directive hands its comments to the new global one. Where there is none, they stay. */
function editsOf(
  solution: Solution,
  fileAt: FileAt,
  added: readonly Promotion[],
  removed: readonly FileUsing[],
): Pick<Change, 'edits' | 'creates'> {
  const promotionOf = new Map(
    added.flatMap((promotion) => promotion.directives.map((directive) => [directive, promotion])),
  );
  const comments = new Map<Promotion | undefined, Comment[]>();
  const removals = [...groupBy(removed, ({ path }) => path)].flatMap(([path, own]) => {
    const taken = takeDirectives(fileAt(path), {
      carried: own.filter((each) => promotionOf.has(each)),
      dropped: own.filter((each) => !promotionOf.has(each)),
    });
    for (const comment of taken.comments) {
      const [directive] = own.filter(({ start }) => start === comment.directive.start);
      getOrAdd(comments, promotionOf.get(directive), () => []).push(comment);
    }
    return taken.edits;
  });
  const additions = [...groupBy(added, ({ addedTo }) => addedTo).values()].map((own) => {
    const directives = [...groupBy(own, ({ statement }) => statement.text).values()].map((alike) =>
      globalDirective(
        alike[0].statement,
        alike.flatMap((promotion) => comments.get(promotion) ?? []),
      ),
    );
    return addGlobalUsings(solution, own[0].unit.frameworks[0], directives);
  });
  return {
    edits: [...additions.flatMap(({ edits = [] }) => edits), ...removals],
    creates: additions.flatMap(({ creates = [] }) => creates),
  };
}

/** A directive goes only if every project in which it is live has it globally. */
function needless({ workspace }: Solution, promotions: readonly Promotion[]): FileUsing[] {
  const receivers = new Set(promotions.map(({ addedTo }) => addedTo));
  const claims = promotions.flatMap(({ unit, directives }) => directives.map((directive) => ({ unit, directive })));
  return [...groupBy(claims, ({ directive }) => directive)]
    .filter(([{ path, views }, own]) => {
      const isCovered = views.every(({ binder }) =>
        own.some(({ unit }) => unit.path === binder.compilation.project.path),
      );
      return isCovered && !workspace.protectionOf(path) && !receivers.has(path);
    })
    .map(([directive]) => directive);
}

function globalDirective({ kind, alias, target, text }: Statement, comments: readonly Comment[]): NewDirective {
  const distinct = uniqueBy(comments, (comment) => comment.text);
  const trailing = distinct.find(({ isTrailing }) => isTrailing);
  return {
    kind,
    isGlobal: true,
    name: alias ?? target,
    comments: distinct.filter((each) => each !== trailing).map((comment) => comment.text),
    text: [`global ${text}${trailing ? ` ${trailing.text}` : ''}`],
  };
}

/** If `Timer` became ambiguous, the promotions that bring a `Timer`, and those that do not resolve and so may. */
function culpritsOf(solution: Solution, promotions: readonly Promotion[], { place }: Declined): Promotion[] {
  const isAtFault = (directive: FileUsing): boolean => directive.path === place.path && directive.start === place.start;
  const owner = promotions.find(({ directives }) => directives.some(isAtFault));
  if (owner) return [owner];
  const names = namesAt(solution, place);
  const near = promotions.filter(({ unit, addedTo }) => reaches(unit, place.path) || addedTo === place.path);
  return near.filter(
    ({ statement, directives }) =>
      !statement.meaning ||
      (names.length > 0 ? names.some((name) => mayBringName(directives[0], name)) : bringsOperators(directives[0])),
  );
}

function demotion(solution: Solution, { statement, directives }: Promotion, failure: Declined): Declined {
  return {
    place: directives[0],
    reason: `\`${statement.text}\` is not made global: ${failureAt(solution, directives[0], failure)}`,
  };
}
