/** Lists each reference whose meaning differs from the baseline's, even where the change was meant. */
import { compareText, groupBy, uniqueBy } from '../base/collections.js';
import type { Notice } from '../base/problems.js';
import type { CheckOptions } from '../diagnostics/check.js';
import { decide } from '../diagnostics/collisions/decide.js';
import { answersIn } from '../diagnostics/collisions/options.js';
import { detailOf } from '../diagnostics/details.js';
import { diagnose } from '../diagnostics/diagnose.js';
import type { Finding, Level } from '../diagnostics/finding.js';
import { collisionsOf } from '../diagnostics/remedies.js';
import { reboundReference } from '../diagnostics/rules/rebound-reference.js';
import { isSilenced } from '../diagnostics/silence.js';
import type { Solution } from '../solution/solution.js';
import type { Symbol } from '../symbols/symbol.js';
import { NONE } from '../syntax/lowered.js';
import type { Workspace } from '../project/workspace.js';
import { isOnValue, referentOf } from './answers.js';
import type { Baseline } from './baseline.js';
import { referentsOf } from './moves/referents.js';
import type { Referent } from './snapshot.js';
import { overloadReferentOf } from './use-answers.js';
import { isLostTag } from './verdict.js';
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
  /** Old calls whose overload the snapshot does not have. */
  readonly unvouched: number;
}

const RULE = reboundReference.name;
const OWN_MEMBER = "a member of the receiver's own type";

const BUILT_IN = 'the built-in operator';

const CAUSES: Record<Cause, string> = {
  captured: 'the old symbol is still in scope, and is now hidden or ambiguous',
  directive: 'the using directive that brought the old symbol now means something else',
  gone: 'the old symbol is gone',
  adopted: 'the code no longer compiles with the old symbol',
  'out-of-scope': 'the old symbol is out of reach: a using directive, an alias or the namespace has changed',
  'swapped-using': "the file's using directive was swapped",
  alias: 'an alias now points the name elsewhere',
  operands: 'the receiver or an argument has another type',
  'new-operator': 'an operand has gained a user-defined operator, or has another type',
  implementation: "another member now implements the interface's",
  unbuilt: 'the new member is in an `#if` branch that no project builds, and takes the call once that is live',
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
  const found = changes.flatMap(({ verdict }) => (verdict.kind === 'different' ? verdict : []));
  const differences = withAdopted(solution, baseline, withoutConsequences(found));
  // The rule's level may soften the findings, but a gate that was asked for is never off.
  const level = rules?.[RULE] === 'warning' ? 'warning' : 'error';
  return {
    findings: findingsOf(workspace, differences, level),
    notices: baseline.suspicions(solution),
    verified: counts.same,
    unknown: counts.unknown,
    unvouched: counts.unvouched,
  };
}

export function findingsOf(workspace: Workspace, differences: readonly Difference[], level: Level): Finding[] {
  const alike = groupBy(differences, (each) => JSON.stringify([placeOf(workspace, each), messageOf(each)]));
  return [...alike.values()]
    .map((group) => findingOf(workspace, group, level))
    .filter(({ path, start }) => !isSilenced(workspace.text(path), start, RULE))
    .sort((a, b) => compareText(a.path, b.path) || a.start - b.start);
}

/** Once `Random` means another class, so does the `Next` in `dice.Next()`. */
function withoutConsequences(differences: readonly Difference[]): Difference[] {
  const types = new Set(
    differences.flatMap(({ before }) => (before.kind === 'name' ? before.referents[0].id.slice(2) : [])),
  );
  return differences.filter(
    ({ cause, before }) =>
      cause !== 'operands' || before.kind !== 'use' || !types.has(before.referent.id.slice(2).replace(/\.[^.]*$/, '')),
  );
}

/** Elimination says which old meanings would still compile. */
function withAdopted(
  solution: Solution,
  baseline: Baseline,
  differences: readonly Difference[],
): readonly Difference[] {
  if (!differences.some(({ lost }) => lost)) return differences;
  const restorable = new Set(
    diagnose(solution, { baseline }).problems.flatMap((problem) =>
      collisionsOf(problem).some((each) => decide(each, { baseline })?.by === 'baseline')
        ? `${problem.binder.path} ${problem.span.start}`
        : [],
    ),
  );
  return differences.map((each) =>
    each.lost && !restorable.has(`${each.binder.path} ${each.span.start}`)
      ? { ...each, cause: 'adopted', lost: undefined }
      : each,
  );
}

function findingOf(workspace: Workspace, group: readonly Difference[], level: Level): Finding {
  const [difference] = group;
  const { binder, node, now, lost, isAmbiguous, cause } = difference;
  const { meant, means } = meaningsOf(difference);
  const winners = uniqueBy(now, (symbol) => JSON.stringify(referentIn(difference, symbol)));
  const steps = isOfUse(difference) || isOnValue(binder, node) ? [] : binder.trace(node);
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
        : isLostTag(difference)
          ? `import the component with \`@using\`, or if plain HTML is meant, add \`@* namesake-ignore ${RULE} *@\``
          : node === NONE || cause === 'unbuilt'
            ? `if that is meant, add the comment \`// namesake-ignore ${RULE}\``
            : `if that is meant, write the name in full, or add the comment \`// namesake-ignore ${RULE}\``,
    ],
    cause: lost ? `${means} takes the name from ${meant}` : `${meant} gave way to ${means}`,
    projects: projects.map(({ path, framework }) => ({ path, framework })),
  };
}

function placeOf(workspace: Workspace, { binder, span }: Difference): Place {
  return workspace.writtenPlace({ path: binder.path, ...span });
}

function messageOf(difference: Difference): string {
  const { name, isAmbiguous } = difference;
  const { meant, means } = meaningsOf(difference);
  return `\`${name}\` meant ${meant}, and ${isAmbiguous ? 'is now ambiguous between' : 'now means'} ${means}`;
}

function meaningsOf(difference: Difference): { meant: string; means: string } {
  const { binder, node, use, before, now, isAmbiguous } = difference;
  const [olds, news] = [referentsOf(before), now.map((symbol) => referentIn(difference, symbol))];
  const textOf = ({ id, assembly, overload, description }: Referent): string => {
    const namesakes = [...olds, ...news].filter((other) => other.id === id);
    // The parameters and the assembly are named only where nothing else tells the meanings apart.
    const text = namesakes.some((other) => other.overload !== overload)
      ? description
      : description.replace(/(<[^<>]*>)?[([].*/, overload ? '' : '$&');
    return namesakes.some((other) => other.assembly !== assembly) ? `${text} of ${assembly}` : text;
  };
  const listOf = (referents: readonly Referent[], word: string): string =>
    [...new Set(referents.map(textOf))].join(word);
  const unnamed = isOfUse(difference) ? BUILT_IN : before.kind === 'keyword' ? 'the keyword' : OWN_MEMBER;
  const nothing = isOfUse(difference)
    ? use
      ? 'nothing'
      : BUILT_IN
    : isOnValue(binder, node)
      ? 'no extension'
      : 'nothing';
  return { meant: listOf(olds, ' or ') || unnamed, means: listOf(news, isAmbiguous ? ' and ' : ' or ') || nothing };
}

function isOfUse({ use, node }: Difference): boolean {
  return use !== undefined || node === NONE;
}

function referentIn(difference: Difference, symbol: Symbol): Referent {
  return isOfUse(difference) && symbol.kind === 'member' ? overloadReferentOf(symbol) : referentOf(symbol);
}
