/** What a broken name was meant to mean. It never guesses. */
import type { FileBinder } from '../../binder/binding.js';
import type { Use } from '../../binder/use.js';
import type { Solution } from '../../solution/solution.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import type { Meaning } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Finding, Level } from '../finding.js';
import { isValid, meaningOfOption, optionsOf } from './collision.js';
import type { Collision, Hint, Option } from './collision.js';
import { preferred } from './prefer.js';

export interface OldMeaning {
  readonly binder: FileBinder;
  readonly node: NodeId;
  /** Set where the overload differs. */
  readonly use?: Use;
  readonly meaning: Meaning;
}

/** What the names of a solution meant in a baseline. */
export interface OldMeanings {
  /** Undefined for a new reference, and where the author changed its meaning on purpose. */
  meaningAt(binder: FileBinder, node: NodeId, use?: Use): Meaning | undefined;
  /** The names that have an answer, but whose old one is now hidden. */
  rebound(solution: Solution): readonly OldMeaning[];
  /** The references that lost their meaning silently, and that no edit of theirs gives it back. */
  stranded(solution: Solution, level: Level): readonly Finding[];
}

export interface Hints {
  /** Types, namespaces and assemblies that win ambiguities. The first wins. */
  readonly prefer?: readonly string[];
  readonly baseline?: OldMeanings;
}

export interface Decision {
  readonly option: Option;
  readonly by: Hint | 'elimination';
}

/** `left` are the options that compile, where the collision does not say so yet. */
export function decide(
  collision: Collision,
  { prefer = [], baseline }: Hints,
  left?: readonly Option[],
): Decision | undefined {
  const old = remembered(collision, baseline);
  if (old && (left ? left.includes(old) : isValid(old))) return { option: old, by: 'baseline' };
  const contenders = left ?? contendersOf(collision);
  if (contenders.length === 1) {
    const options = [...optionsOf(collision), ...(collision.kind === 'hidden' ? [collision.found] : [])];
    return { option: contenders[0], by: options.find((each) => each.decidedBy)?.decidedBy ?? 'elimination' };
  }
  const favourite = preferred(collision, contenders, prefer);
  if (favourite) return { option: favourite, by: '--prefer' };
  const aliased = contenders.filter((each) => each.import?.directive.kind === 'alias');
  const isSpelling = collision.kind === 'ambiguous' && collision.ambiguity === 'attribute-spellings';
  return aliased.length === 1 && !isSpelling ? { option: aliased[0], by: 'alias' } : undefined;
}

/** The options that elimination leaves. What an ambiguity hides counts only where none of its candidates is valid. */
export function contendersOf(collision: Collision): readonly Option[] {
  if (collision.kind === 'hidden' && collision.isContested)
    return [collision.found, ...collision.hidden.filter(isValid)];
  if (collision.kind !== 'ambiguous') return collision.hidden.filter(isValid);
  const { ambiguity, candidates, hidden } = collision;
  // `using static Box<int>; using static Box<string>;` bring one symbol twice, and no name tells the two apart.
  if (candidates.length === 1) return ambiguity === 'imports' || ambiguity === 'members' ? [] : candidates;
  return (candidates.some(isValid) ? candidates : hidden).filter(isValid);
}

/** The one option with a meaning, which may name the assembly that a type has since been forwarded from. */
export function optionMeaning(collision: Collision, meaning: Meaning): Option | undefined {
  const meanings = [meaning, ...collision.binder.compilation.symbolsFor(meaning).map(meaningOf)];
  const options = optionsOf(collision).filter((option) => {
    const own = meaningOfOption(collision, option);
    const isOverload = !own.overload || !meaning.overload || own.overload === meaning.overload;
    return isOverload && meanings.some((each) => sameMeaning(each, own));
  });
  return collision.use && options.length > 1 ? undefined : options.at(0);
}

/** The option that the name meant in the baseline. */
export function remembered(collision: Collision, baseline: OldMeanings | undefined): Option | undefined {
  if (collision.kind === 'rebound') return collision.hidden[0];
  const meaning = baseline?.meaningAt(collision.binder, collision.node, collision.use);
  return meaning && optionMeaning(collision, meaning);
}
