/** Turns the trace of a lookup into the scopes and candidates that `explain` shows. */
import { uniqueBy } from '../../base/collections.js';
import type { Binding, Candidate, FileBinder, Step, Ambiguity } from '../../binder/binding.js';
import { useAt } from '../../binder/checker.js';
import type { Use } from '../../binder/use.js';
import type { ExplainedCandidate, ExplainedScope, Explanation } from '../../report/explanation.js';
import { spellAt } from '../../edit/names/speller.js';
import { describe } from '../../symbols/display.js';
import { meaningOf } from '../../symbols/meaning.js';
import { NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Workspace } from '../../project/workspace.js';
import { explainOverloads } from './overloads.js';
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
  const summary = `\`${name}\` ${verdictOn(binding)}`;
  const use = useAround(binder, node);
  if (!use) return { summary, scopes };
  const overloads = explainOverloads(workspace, binder, use);
  const all = [...scopes, ...overloads.scopes];
  return { summary: use.kind === 'creation' ? summary : `\`${name}\` ${overloads.summary}`, scopes: all };
}

/** Where overload resolution has a say: after a value, in a call of a method, and for the type in `new Timer(5)`. */
export function useAround(binder: FileBinder, node: NodeId): Use | undefined {
  const { syntax } = binder;
  const { status, symbol } = binder.bind(node);
  const parent = syntax.parent(node);
  if (symbol?.kind === 'type' && status === 'found') {
    const isCreated = parent !== NONE && syntax.kind(parent) === NodeKind.New && syntax.left(parent) === node;
    return isCreated ? useAt(binder, parent) : undefined;
  }
  const isMethod = status === 'found' && symbol?.kind === 'member' && symbol.memberKind === 'method';
  return status === 'of-value' || isMethod ? useAt(binder, node) : undefined;
}

function verdictOn({ status, symbol, ambiguity = 'imports', incompleteScopes, alias }: Binding): string {
  switch (status) {
    case 'found': {
      const unless =
        incompleteScopes.length > 0 ? `, unless something unread has that name: ${incompleteScopes.join(', ')}` : '';
      return `means ${symbol && describe(symbol)}${alias ? ', through an alias' : ''}${unless}`;
    }
    case 'ambiguous':
      return `is ambiguous: ${AMBIGUITIES[ambiguity]}`;
    case 'unresolved':
      return 'is not found';
    case 'unknown':
      return alias ? 'is an alias whose target does not resolve' : 'is not found in what could be read';
    case 'keyword':
      return 'is a keyword here, since no scope declares that name';
    case 'of-value':
      return 'is a member of the value before it';
    default:
      return 'is not looked up, since the name before it has no meaning';
  }
}

function outcomeOf(binding: Binding, step: Step, { symbol, skippedFor }: Candidate): ExplainedCandidate['outcome'] {
  if (!binding.symbols.includes(symbol)) return skippedFor ? 'passed' : 'hidden';
  if (binding.status === 'ambiguous') return 'tied';
  return step.scope === binding.scope && step.via === binding.via ? 'found' : 'hidden';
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
