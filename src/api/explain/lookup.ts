/** Turns the trace of a lookup into the scopes and candidates that `explain` shows. */
import { uniqueBy } from '../../base/collections.js';
import type { Binding, Candidate, FileBinder, Step, Ambiguity } from '../../binder/binding.js';
import { callAt } from '../../binder/extension-calls.js';
import type { ExplainedCandidate, ExplainedScope, Explanation } from '../../report/explanation.js';
import { spellAt } from '../../edit/names/speller.js';
import { describe } from '../../symbols/display.js';
import { meaningOf } from '../../symbols/meaning.js';
import { NodeKind } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Workspace } from '../../project/workspace.js';
import { declarationPlace, importPlace, scopeTitle } from './places.js';

type ExplainedLookup = Pick<Explanation, 'summary' | 'scopes'>;

const REASONS: Record<NonNullable<Candidate['skippedFor']>, string> = {
  arity: 'which takes another number of type arguments',
  inaccessible: 'which is not accessible here',
  'not-a-type': 'which is no type',
  'not-callable': 'which cannot be called',
  'not-an-attribute': 'which is no attribute class',
};

const AMBIGUITIES: Record<Ambiguity, string> = {
  imports: 'several usings bring it',
  members: 'several members have that name',
  'alias-and-member': 'an alias and a member of the same namespace have that name',
  aliases: 'two aliases have that name',
  'attribute-spellings': 'it names an attribute both with and without the suffix `Attribute`',
  assemblies: 'its full name is declared more than once',
};

export function explainLookup(workspace: Workspace, binder: FileBinder, node: NodeId): ExplainedLookup {
  const binding = binder.bind(node);
  const steps = binder.trace(node);
  const name = binder.syntax.name(node);
  const scopes = steps.flatMap((step): ExplainedScope[] => {
    const candidates = withoutOverloads(step.candidates).map((candidate) => {
      const outcome = outcomeOf(binding, step, candidate);
      const { symbol, skippedFor } = candidate;
      const isLoser = outcome !== 'found' && !skippedFor && !(outcome === 'hidden' && binding.symbols.includes(symbol));
      const reason = skippedFor && REASONS[skippedFor];
      const spelling = isLoser ? spellAt(binder, node, symbol) : undefined;
      return { ...explainCandidate(workspace, candidate, outcome), reason, spelling };
    });
    const isSilent = step.via === 'local' && candidates.length + step.incompleteScopes.length === 0;
    return isSilent ? [] : [{ scope: scopeTitle(binder, step), candidates, unread: step.incompleteScopes }];
  });
  if (binding.status !== 'of-value' || binder.syntax.kind(node) !== NodeKind.Member) {
    return { summary: `\`${name}\` ${verdictOn(binding)}`, scopes };
  }
  const call = explainCall(workspace, binder, node);
  return { summary: `\`${name}\` ${call.summary}`, scopes: [...scopes, ...call.scopes] };
}

function verdictOn({ status, symbol, ambiguity: tie = 'imports', incompleteScopes, alias }: Binding): string {
  switch (status) {
    case 'found': {
      const unless =
        incompleteScopes.length > 0 ? `, unless something unread has that name: ${incompleteScopes.join(', ')}` : '';
      return `means ${symbol && describe(symbol)}${alias ? ', through an alias' : ''}${unless}`;
    }
    case 'ambiguous':
      return `is ambiguous: ${AMBIGUITIES[tie]}`;
    case 'unresolved':
      return 'is not found';
    case 'unknown':
      return alias ? 'is an alias whose target does not resolve' : 'is not found in what could be read';
    case 'keyword':
      return 'is a keyword here, since no scope declares that name';
    default:
      return 'is not looked up, since the name before it has no meaning';
  }
}

function outcomeOf(binding: Binding, step: Step, { symbol, skippedFor }: Candidate): ExplainedCandidate['outcome'] {
  if (!binding.symbols.includes(symbol)) return skippedFor ? 'passed' : 'hidden';
  if (binding.status === 'ambiguous') return 'tied';
  return step.scope === binding.scope && step.via === binding.via ? 'found' : 'hidden';
}

function explainCall(workspace: Workspace, binder: FileBinder, node: NodeId): ExplainedLookup {
  const { ownMember, groups, target, rivals = [] } = callAt(binder, node);
  const scopes = groups.map(({ scope, via, candidates }): ExplainedScope => {
    const title =
      via === 'import' ? scopeTitle(binder, { scope, via, container: binder.namespaceAt(scope) }) : undefined;
    const members = withoutOverloads(candidates.map(({ member }) => ({ symbol: member })));
    return {
      scope: `extensions in ${title ?? describe(candidates[0].member.container.container)}`,
      candidates: members.map((candidate) => {
        const { container } = candidate.symbol;
        const isAmbiguous = rivals.some((rival) => rival.container === container);
        const outcome = isAmbiguous ? 'tied' : container === target?.container ? 'found' : 'possible';
        return explainCandidate(workspace, candidate, outcome);
      }),
      unread: [],
    };
  });
  if (rivals.length > 0) return { summary: 'is ambiguous: extensions from several classes fit equally well', scopes };
  if (target) return { summary: `means the extension ${describe(target)}`, scopes };
  if (groups.length === 0)
    return { summary: 'is a member of the value before it: no extension takes its place', scopes };
  const own = ownMember === 'maybe' ? "the value's own member, if it has one that fits, else " : '';
  return { summary: `means ${own}the first of these extensions that fits, which takes type inference to tell`, scopes };
}

function explainCandidate(
  workspace: Workspace,
  { symbol, import: from }: Candidate,
  outcome: ExplainedCandidate['outcome'],
): ExplainedCandidate {
  return {
    outcome,
    symbol: describe(symbol),
    id: meaningOf(symbol).id,
    declaredIn: declarationPlace(workspace, symbol),
    importedAt: from && importPlace(workspace, from),
  };
}

function withoutOverloads<T extends Candidate>(candidates: readonly T[]): T[] {
  return uniqueBy(candidates, ({ symbol, skippedFor }) =>
    symbol.kind === 'member' ? JSON.stringify([meaningOf(symbol), skippedFor]) : symbol,
  );
}
