/** Turns overload resolution into the candidates that `explain` shows, each with why it lost. */
import { groupBy, uniqueBy } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import type { OverloadCandidate, Rejection, Use } from '../../binder/use.js';
import type { Workspace } from '../../project/workspace.js';
import type { ExplainedCandidate, ExplainedScope, Explanation } from '../../report/explanation.js';
import { describe, describeOverload, displaySignature, displayType } from '../../symbols/display.js';
import { overloadMeaningOf } from '../../symbols/meaning.js';
import { declarationPlace, scopeTitle } from './places.js';

const REJECTIONS: Record<Rejection, string> = {
  inaccessible: 'is not accessible here',
  'type-argument-count': 'takes another number of type arguments',
  'too-many-arguments': 'takes fewer arguments',
  'missing-argument': 'takes more arguments',
  'argument-name': 'has no parameter of that name',
  inference: 'gets no type arguments from these arguments',
  constraint: 'has a constraint that its type arguments do not meet',
  receiver: 'extends another type',
  'argument-passing': 'takes an argument with another `ref`, `out` or `in`',
  'argument-type': 'does not take these arguments',
  'lambda-body': "gives the lambda's parameters types with which its body does not compile",
  'return-type': 'returns what the delegate does not',
  'needs-instance': 'needs an instance',
  'needs-type': 'is static',
  hidden: 'is hidden by a member of a derived type that applies',
  priority: 'has a lower `[OverloadResolutionPriority]`',
  worse: 'applies, but less well',
  'outer-scope': 'is not tried, since a nearer one applies',
};

export function explainOverloads(
  workspace: Workspace,
  binder: FileBinder,
  use: Use,
): Pick<Explanation, 'summary' | 'scopes'> {
  const candidates = uniqueBy(use.candidates, ({ member }) => member);
  const scopes = [...groupBy(candidates, (each) => titleOf(binder, use, each))].map(
    ([scope, group]): ExplainedScope => ({
      scope,
      candidates: group.map((each) => explainCandidate(workspace, use, each)),
      unread: [],
    }),
  );
  return { summary: summaryOf(use), scopes };
}

function summaryOf({ status, chosen, candidates, isComplete }: Use): string {
  if (status === 'resolved' && chosen) {
    const unless = isComplete ? '' : ', unless something unread has a better candidate';
    return `means ${chosen.takesReceiver ? 'the extension ' : ''}${describeOverload(chosen.member)}${unless}`;
  }
  if (status === 'ambiguous') return 'is ambiguous: several candidates fit equally well';
  if (status === 'failed') return candidates.length > 0 ? 'has no candidate that fits' : 'is not found';
  return status === 'dynamic' ? 'is bound at run time' : 'depends on something that could not be read';
}

function titleOf(binder: FileBinder, { kind, receiver }: Use, { member, extensionScope }: OverloadCandidate): string {
  if (extensionScope?.via === 'namespace') return `extensions in ${describe(member.container.container)}`;
  if (extensionScope)
    return `extensions in ${scopeTitle(binder, { ...extensionScope, container: binder.namespaceAt(extensionScope.scope) })}`;
  if (kind === 'creation') return `the constructors of ${describe(member.container)}`;
  return receiver ? `the members of ${displayType(receiver.type)}` : 'the overloads';
}

function explainCandidate(workspace: Workspace, use: Use, candidate: OverloadCandidate): ExplainedCandidate {
  const { member, outcome } = candidate;
  const shared = {
    symbol: describeOverload(member),
    id: overloadMeaningOf(member).overload,
    declaredIn: declarationPlace(workspace, member),
  };
  if (outcome === 'chosen') return { outcome: 'found', ...shared };
  if (outcome === 'ambiguous') return { outcome: 'tied', ...shared };
  if (outcome === 'possible') return { outcome, ...shared };
  const isHidden = outcome === 'hidden' || outcome === 'outer-scope';
  return { outcome: isHidden ? 'hidden' : 'passed', ...shared, reason: `which ${reasonOf(use, candidate, outcome)}` };
}

function reasonOf(use: Use, { argument, lostTo }: OverloadCandidate, outcome: Rejection): string {
  if (outcome === 'worse' && lostTo) return `applies, but less well than ${displaySignature(lostTo)}`;
  const given =
    outcome === 'argument-type' && argument !== undefined && argument >= 0 ? use.arguments.at(argument) : undefined;
  if (!given) return REJECTIONS[outcome];
  return `does not take ${given.type.kind === 'unknown' ? '' : `${displayType(given.type)} as `}argument ${use.arguments.indexOf(given) + 1}`;
}
