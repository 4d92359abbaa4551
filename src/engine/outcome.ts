/** Tells what a rewrite did and what it declined, at positions in the text that the user has. */
import { compareText, groupBy, uniqueBy } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Notice } from '../base/problems.js';
import type { Workspace } from '../project/workspace.js';
import type { Entry, Plan } from './plan.js';
import type { Declined, Proposal } from './proposal.js';
import type { LoggedRepair } from './repair/log.js';
import type { Rounds } from './rounds.js';
import { writtenPath } from '../base/paths.js';

const MAX_REASONS_FOR_A_CHANGE = 10;

export function outcomeOf(rounds: Rounds, proposal: Proposal): Omit<Plan, 'before' | 'after' | 'files'> {
  const { workspace } = rounds.before;
  const repairs = rounds.log.all();
  const own = rounds.changes
    .filter(({ edits, creates, moves }) => edits?.length || creates?.length || moves?.length)
    .flatMap((change) =>
      (change.parts ?? [change]).map(({ place, summary }) => ({ place, summary, rule: change.rule })),
    )
    .map(({ place, summary, rule }) => ({ ...entryAt(workspace, place.path, place.start, summary), rule }));
  const reasonsOf = (isOptional: boolean): Declined[] =>
    [...rounds.declined, ...rounds.changes.map((change) => [change, change.leaves ?? []] as const)]
      .filter(([change]) => Boolean(change.isOptional) === isOptional)
      .flatMap(([, reasons]) => abridge(reasons));
  const entriesOf = (reasons: readonly Declined[]): Entry[] =>
    inOrder(
      reasons.map(({ place, reason, advice }) =>
        entryAt(workspace, place.path, place.start, advice ? `${reason}. ${advice}` : reason),
      ),
    );
  const noticesOf = (level: Notice['level'], lead: string, reasons: readonly Declined[]): Notice[] =>
    entriesOf(reasons).map(({ path, line, message }) => ({ level, path, line, message: `${lead}: ${message}` }));
  return {
    done: inOrder([...own, ...repairEntries(workspace, repairs)]),
    declined: entriesOf([...(proposal.declined ?? []), ...reasonsOf(false)]),
    notices: [
      ...(proposal.notices ?? []).map((notice) =>
        notice.path ? { ...notice, path: writtenPath(notice.path) } : notice,
      ),
      ...strategyNotices(workspace, repairs),
      ...noticesOf('note', 'left as it is', reasonsOf(true)),
      ...noticesOf(
        'warning',
        'not verified',
        rounds.unverified.map(({ place, reason }) => ({ place, reason })),
      ),
    ],
    ...rounds.state.totals(),
  };
}

/** Every file that needs its owner's hand is listed. The other reasons repeat, and a few tell the story. */
function abridge(reasons: readonly Declined[]): Declined[] {
  const others = reasons.filter(({ advice }) => !advice);
  return [
    ...reasons.filter(({ advice }) => advice),
    ...uniqueBy(others, ({ reason }) => reason).slice(0, MAX_REASONS_FOR_A_CHANGE),
  ];
}

/** One entry for each repair and each reason for it, at the first name that it serves. */
function repairEntries(workspace: Workspace, repairs: readonly LoggedRepair[]): Entry[] {
  return repairs.flatMap(({ path, summary, sites }) => {
    if (sites.length === 0) return [entryAt(workspace, path, 0, summary)];
    return [...groupBy(sites, ({ intent }) => `${intent?.rule} ${intent?.decidedBy}`).values()].map((alike) => {
      const { offset, intent } = alike.reduce((first, site) => (site.offset < first.offset ? site : first));
      const names = [...new Set(alike.map(({ name }) => `\`${name}\``))].join(', ');
      const subject = alike.length > 1 ? `${names} in ${alike.length} places` : names;
      const message = intent
        ? `${summary} for ${subject}${intent.code ? ` (${intent.code})` : ''}`
        : `${summary} to keep the meaning of ${subject}`;
      return { ...entryAt(workspace, path, offset, message), rule: intent?.rule, decidedBy: intent?.decidedBy };
    });
  });
}

function strategyNotices(workspace: Workspace, repairs: readonly LoggedRepair[]): Notice[] {
  const substitutes = repairs.filter(({ insteadOf, sites }) => insteadOf && sites.length > 0);
  return uniqueBy(substitutes, ({ path, sites }) => `${path} ${sites[0].name}`).map(
    ({ path, sites, insteadOf, summary }) => {
      const { path: file, line } = entryAt(workspace, path, sites[0].offset, '');
      return {
        level: 'note',
        path: file,
        line,
        message: `--strategy ${insteadOf} cannot work for \`${sites[0].name}\` here: ${summary} instead`,
      };
    },
  );
}

function entryAt(workspace: Workspace, file: string, start: number, message: string): Entry {
  const { path, start: offset } = workspace.writtenPlace({ path: file, start, end: start });
  try {
    return { path, ...workspace.text(path).positionOf(offset), message };
  } catch (error) {
    // The file is new, or is not text.
    if (error instanceof InputError) return { path, line: 1, column: 1, message };
    throw error;
  }
}

function inOrder(entries: readonly Entry[]): Entry[] {
  return uniqueBy(entries, (entry) => JSON.stringify(entry)).sort(
    (a, b) => compareText(a.path, b.path) || a.line - b.line || a.column - b.column,
  );
}
