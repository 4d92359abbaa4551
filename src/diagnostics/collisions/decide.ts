/** What a broken name was meant to mean. It never guesses. */
import type { FileBinder } from '../../binder/binding.js';
import type { Solution } from '../../solution/solution.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import type { Meaning } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import { isValid, optionsOf } from './collision.js';
import type { Collision, Option } from './collision.js';
import { preferred } from './prefer.js';

export interface OldMeaning {
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly meaning: Meaning;
}

/** What the names of a solution meant in a baseline. */
export interface OldMeanings {
  /** Undefined for a new reference, and where the author changed its meaning on purpose. */
  meaningAt(binder: FileBinder, node: NodeId): Meaning | undefined;
  /** The names that have an answer, but whose old one is now hidden. */
  rebound(solution: Solution): readonly OldMeaning[];
}

export interface Hints {
  /** Types, namespaces and assemblies that win ambiguities. The first wins. */
  readonly prefer?: readonly string[];
  readonly baseline?: OldMeanings;
}

export interface Decision {
  readonly option: Option;
  readonly by: 'baseline' | 'elimination' | '--prefer' | 'alias';
}

export function decide(collision: Collision, { prefer = [], baseline }: Hints): Decision | undefined {
  const remembered = collision.kind === 'rebound' ? collision.hidden[0] : recall(collision, baseline);
  if (remembered) return { option: remembered, by: 'baseline' };
  const left = contendersOf(collision);
  if (left.length === 1) return { option: left[0], by: 'elimination' };
  const favourite = preferred(collision, left, prefer);
  if (favourite) return { option: favourite, by: '--prefer' };
  const aliased = left.filter((each) => each.import?.directive.kind === 'alias');
  const isSpelling = collision.kind === 'ambiguous' && collision.ambiguity === 'attribute-spellings';
  return aliased.length === 1 && !isSpelling ? { option: aliased[0], by: 'alias' } : undefined;
}

/** The options that elimination leaves. What an ambiguity hides counts only where none of its candidates is valid. */
export function contendersOf(collision: Collision): readonly Option[] {
  if (collision.kind !== 'ambiguous') return collision.hidden.filter(isValid);
  const { ambiguity, candidates, hidden } = collision;
  // `using static Box<int>; using static Box<string>;` bring one symbol twice, and no name tells the two apart.
  if (candidates.length === 1) return ambiguity === 'imports' || ambiguity === 'members' ? [] : candidates;
  return (candidates.some(isValid) ? candidates : hidden).filter(isValid);
}

/** The option with a meaning, which may name the assembly that a type has since been forwarded from. */
export function optionMeaning(collision: Collision, meaning: Meaning): Option | undefined {
  const meanings = [meaning, ...collision.binder.compilation.symbolsFor(meaning).map(meaningOf)];
  return optionsOf(collision).find(({ symbol }) => meanings.some((each) => sameMeaning(each, meaningOf(symbol))));
}

function recall(collision: Collision, baseline: OldMeanings | undefined): Option | undefined {
  const meaning = baseline?.meaningAt(collision.binder, collision.node);
  return meaning && optionMeaning(collision, meaning);
}
