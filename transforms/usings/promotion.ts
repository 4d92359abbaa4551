/** The edits that make directives global, and the retreat where they cannot be proved safe. */
import { groupBy, uniqueBy } from '../../src/base/collections.js';
import { Cut } from '../../src/rewrite/cut.js';
import { addGlobalUsings } from '../../src/rewrite/global-usings.js';
import { FILE } from '../../src/rewrite/layout.js';
import type { NewDirective } from '../../src/rewrite/layout.js';
import type { Change, Declined } from '../../src/rewrite/proposal.js';
import type { Solution } from '../../src/solution/solution.js';
import type { Statement } from './census.js';
import { bringsOperators, mayBring, usingsCount } from './directives.js';
import type { Directive, SourceFile } from './directives.js';
import { reaches } from './projects.js';
import type { Unit } from './projects.js';
import { failureAt, leftInPlace, namesAt, suspectsOf } from './suspects.js';

/** One directive that is to be global in one project. */
export interface Promotion {
  readonly unit: Unit;
  readonly statement: Statement;
  /** Those that it makes needless in that project. */
  readonly directives: readonly Directive[];
  /** The file that gets it; absent where it is global already. */
  readonly addedTo?: string;
}

type FileAt = (path: string) => SourceFile;

type Comment = ReturnType<Cut['comments']>[number];

export function promotionChange(
  solution: Solution,
  fileAt: FileAt,
  promotions: readonly Promotion[],
  kept: ReadonlyMap<Directive, Declined> = new Map(),
  refusals: readonly Declined[] = [],
): Change {
  const dropped = needless(solution, promotions).filter((directive) => !kept.has(directive));
  const added = promotions.filter(({ addedTo }) => addedTo);
  const comments = new Map<Promotion, Comment[]>(added.map((promotion) => [promotion, []]));
  const removals = [...groupBy(dropped, ({ path }) => path)].flatMap(([path, own]) => {
    const heirOf = (start: number): Promotion | undefined =>
      added.find(({ directives }) =>
        directives.some((directive) => directive.path === path && directive.start === start),
      );
    const cut = new Cut(fileAt(path), own, own.every(({ start }) => heirOf(start)) ? 'drop' : 'leave');
    for (const comment of cut.comments()) comments.get(heirOf(comment.directive.start) ?? added[0])?.push(comment);
    return cut.edits();
  });
  const additions = [...groupBy(added, ({ addedTo }) => addedTo).values()].map((own) => {
    const directives = uniqueBy(own, ({ statement }) => statement.text).map((promotion) =>
      globalDirective(promotion, comments.get(promotion) ?? []),
    );
    return addGlobalUsings(solution, own[0].unit.frameworks[0], directives);
  });
  const leaves = [...refusals, ...kept.values()];
  const texts = uniqueBy(promotions, ({ statement }) => statement.text).map(
    ({ statement }) => `\`${statement.text.slice(6, -1)}\``,
  );
  return {
    summary: `makes ${texts.join(', ')} global, and removes ${usingsCount(dropped.length)} from ${filesCount(dropped)}`,
    place:
      promotions.length > 0
        ? { path: promotions[0].addedTo ?? promotions[0].unit.path, start: 0, end: 0 }
        : leaves[0].place,
    edits: [...additions.flatMap(({ edits = [] }) => edits), ...removals],
    creates: additions.flatMap(({ creates = [] }) => creates),
    leaves,
    fallback(failures) {
      const keeping = new Map(kept);
      const demoted = new Map<Promotion, Declined>();
      for (const failure of failures.toReversed()) {
        const inner = suspectsOf(
          solution,
          dropped.filter(({ path, holder }) => path === failure.place.path && holder !== FILE),
          failure,
        );
        for (const directive of inner)
          keeping.set(directive, leftInPlace(solution, fileAt(directive.path), directive, failure));
        for (const promotion of inner.length > 0 ? [] : culpritsOf(solution, added, failure))
          demoted.set(promotion, demotion(solution, promotion, failure));
      }
      if (keeping.size === kept.size && demoted.size === 0) return undefined;
      const rest = promotions.filter((promotion) => !demoted.has(promotion));
      return promotionChange(solution, fileAt, rest, keeping, [...refusals, ...demoted.values()]);
    },
  };
}

/** A directive goes only if every project in which it is live has it globally. */
function needless({ workspace }: Solution, promotions: readonly Promotion[]): Directive[] {
  const claims = promotions.flatMap(({ unit, directives }) => directives.map((directive) => ({ unit, directive })));
  return [...groupBy(claims, ({ directive }) => directive)]
    .filter(([{ path, views }, own]) => {
      const isCovered = views.every(({ binder }) =>
        own.some(({ unit }) => unit.path === binder.compilation.project.path),
      );
      return isCovered && !workspace.protectionOf(path) && !promotions.some(({ addedTo }) => addedTo === path);
    })
    .map(([directive]) => directive);
}

function globalDirective(
  { statement: { kind, alias, target, text } }: Promotion,
  comments: readonly Comment[],
): NewDirective {
  const distinct = uniqueBy(comments, ({ comment }) => comment);
  const trailing = distinct.find(({ isTrailing }) => isTrailing);
  return {
    kind,
    isGlobal: true,
    name: alias ?? target,
    comments: distinct.filter((each) => each !== trailing).map(({ comment }) => comment),
    text: [`global ${text}${trailing ? ` ${trailing.comment}` : ''}`],
  };
}

/** Those that bring the name at fault; where the new directive itself fails, those that do not resolve. */
function culpritsOf(solution: Solution, promotions: readonly Promotion[], { place }: Declined): Promotion[] {
  const names = namesAt(solution, place);
  const near = promotions.filter(({ unit, addedTo }) => reaches(unit, place.path) || addedTo === place.path);
  return near.filter(
    ({ statement, directives }) =>
      !statement.meaning ||
      (names.length > 0 ? names.some((name) => mayBring(directives[0], name)) : bringsOperators(directives[0])),
  );
}

function demotion(solution: Solution, { statement, directives }: Promotion, failure: Declined): Declined {
  return {
    place: directives[0],
    reason: `\`${statement.text}\` is not made global: ${failureAt(solution, directives[0], failure)}`,
  };
}

function filesCount(directives: readonly Directive[]): string {
  const { size } = new Set(directives.map(({ path }) => path));
  return size === 1 ? '1 file' : `${size} files`;
}
