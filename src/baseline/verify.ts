/** Lists each reference whose meaning differs from the baseline's, even where the change was meant. */
import { compareText, groupBy, uniqueBy } from '../base/collections.js';
import type { Notice } from '../base/problems.js';
import type { CheckOptions } from '../diagnostics/check.js';
import { answersIn } from '../diagnostics/collisions/options.js';
import { detailOf } from '../diagnostics/details.js';
import type { Finding, Level } from '../diagnostics/finding.js';
import { reboundReference } from '../diagnostics/rules/rebound-reference.js';
import { isSilenced } from '../diagnostics/silence.js';
import type { Solution } from '../solution/solution.js';
import type { Workspace } from '../project/workspace.js';
import { isOnValue, referentOf } from './answers.js';
import type { Baseline } from './baseline.js';
import { referentsOf } from './moves/referents.js';
import type { Referent } from './snapshot.js';
import type { Cause, Difference } from './verdict.js';
import type { Place } from '../base/span.js';

export interface VerifyResult {
  /** Sorted by path and position. */
  readonly findings: Finding[];
  /** One for each file and extension that has come into the scope of a call that cannot be vouched for. */
  readonly notices: Notice[];
  /** Old references that mean what they did. */
  readonly verified: number;
  /** Old references whose answer depends on something that could not be read. */
  readonly unknown: number;
  /** Old calls that only overload resolution can settle. */
  readonly unvouched: number;
}

const RULE = reboundReference.name;
const OWN_MEMBER = "a member of the receiver's own type";

const CAUSES: Record<Cause, string> = {
  captured: 'the old symbol is still in scope, and is now hidden or ambiguous',
  directive: 'the using directive that brought the old symbol now means something else',
  gone: 'the old symbol is gone',
  adopted: 'the code here asks for what the old symbol does not have',
  'out-of-scope': 'the old symbol is no longer in scope: a using directive, an alias or the namespace has changed',
  'swapped-using': "the file's using directive was swapped",
  alias: 'an alias now points the name elsewhere',
  operands: 'the receiver or an argument has another type',
  declaration: 'a new local or type parameter has the name',
};

export async function verify(
  given: Solution,
  baseline: Baseline,
  { rules }: Pick<CheckOptions, 'rules'> = {},
): Promise<VerifyResult> {
  const solution = await given.withEveryBranch();
  const { workspace } = solution;
  const { counts, changes } = baseline.compare(solution);
  const differences = changes.flatMap(({ verdict }) => (verdict.kind === 'different' ? verdict : []));
  // The rule's level may soften the findings, but a gate that was asked for is never off.
  const level = rules?.[RULE] === 'warning' ? 'warning' : 'error';
  const alike = groupBy(differences, (each) => JSON.stringify([placeOf(workspace, each), messageOf(each)]));
  const findings = [...alike.values()]
    .map((group) => findingOf(workspace, group, level))
    .filter(({ path, start }) => !isSilenced(workspace.text(path), start, RULE))
    .sort((a, b) => compareText(a.path, b.path) || a.start - b.start);
  return {
    findings,
    notices: baseline.suspicions(solution),
    verified: counts.same,
    unknown: counts.unknown,
    unvouched: counts.unvouched,
  };
}

function findingOf(workspace: Workspace, group: readonly Difference[], level: Level): Finding {
  const [difference] = group;
  const { binder, node, now, lost, isAmbiguous, cause } = difference;
  const { meant, means } = meaningsOf(difference);
  const winners = uniqueBy(now, (symbol) => JSON.stringify(referentOf(symbol)));
  const steps = isOnValue(binder, node) ? [] : binder.trace(node);
  const mentions = [
    ...answersIn(steps, winners).map((option) => ({ label: isAmbiguous ? 'candidate' : 'now', ...option })),
    ...answersIn(steps, lost ? [lost] : [])
      .slice(0, 1)
      .map((option) => ({ label: 'before', ...option })),
  ];
  const projects = uniqueBy(
    group.map((each) => each.binder.compilation.project),
    ({ id }) => id,
  );
  return {
    ...placeOf(workspace, difference),
    rule: RULE,
    level,
    message: messageOf(difference),
    details: [
      ...mentions.map((mention) => detailOf(workspace, binder, mention)),
      { label: 'why', text: CAUSES[cause] },
    ],
    remedies: [
      lost && !workspace.protectionOf(binder.path)
        ? 'namesake fix, with the same --baseline'
        : `if that is meant, write the name in full, or add the comment \`// namesake-ignore ${RULE}\``,
    ],
    cause: lost ? `${means} takes the name from ${meant}` : `${meant} gave way to ${means}`,
    projects: projects.map(({ path, framework }) => ({ path, framework })),
  };
}

function placeOf(workspace: Workspace, { binder, node }: Difference): Place {
  return workspace.writtenPlace({ path: binder.path, ...binder.syntax.nameSpan(node) });
}

function messageOf(difference: Difference): string {
  const { binder, node, isAmbiguous } = difference;
  const { meant, means } = meaningsOf(difference);
  return `\`${binder.syntax.name(node)}\` meant ${meant}, and ${isAmbiguous ? 'is now ambiguous between' : 'now means'} ${means}`;
}

function meaningsOf({ binder, node, before, now, isAmbiguous }: Difference): { meant: string; means: string } {
  const [olds, news] = [referentsOf(before), now.map(referentOf)];
  // Where one full name is in two assemblies, only those tell the meanings apart.
  const textOf = ({ id, assembly, description }: Referent): string =>
    [...olds, ...news].some((other) => other.id === id && other.assembly !== assembly)
      ? `${description} of ${assembly}`
      : description;
  const listOf = (referents: readonly Referent[], word: string): string =>
    [...new Set(referents.map(textOf))].join(word);
  const meant = listOf(olds, ' or ') || (before.kind === 'keyword' ? 'the keyword' : OWN_MEMBER);
  const means = listOf(news, isAmbiguous ? ' and ' : ' or ') || (isOnValue(binder, node) ? 'no extension' : 'nothing');
  return { meant, means };
}
