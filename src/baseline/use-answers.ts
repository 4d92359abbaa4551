/** The overload that a use means, in the form that a snapshot keeps. */
import { getOrAdd } from '../base/collections.js';
import { usesIn } from '../binder/checker.js';
import type { Use } from '../binder/use.js';
import { isWrittenAt } from '../binder/written.js';
import { describeOverload, displayType } from '../symbols/display.js';
import { overloadMeaningOf } from '../symbols/meaning.js';
import type { MemberSymbol } from '../symbols/symbol.js';
import { referentOf } from './answers.js';
import { firstDeclarationOfOverload } from './overrides.js';
import { isCounted, spanOfAll } from './places.js';
import type { References } from './places.js';
import type { RecordedAnswer, Referent } from './snapshot.js';
import { positionAt, word } from './words.js';
import type { Words } from './words.js';

const UNRESOLVED: RecordedAnswer = { kind: 'member' };

const hashes = new WeakMap<MemberSymbol, number>();

/** A use, with the word that causes it. */
export interface PlacedUse {
  readonly use: Use;
  readonly position: number;
  /** `NAME ORDINAL`: the two indexers of `grid[1][2]` may start at one word. */
  readonly tag: string;
}

export function placedUsesOf(references: References, words: Words): PlacedUse[] {
  const { binder } = references;
  const uses = usesIn(binder, spanOfAll(references));
  const counts = new Map<string, number>();
  return uses
    .filter((use) => isCounted(references, use.span.start))
    .filter((use) => isWrittenAt(binder, use.span))
    .toSorted((a, b) => a.span.start - b.span.start || a.whole.end - b.whole.end)
    .map((use) => {
      const position = positionAt(words, use.span.start);
      const ordinal = counts.get(`${position} ${use.name}`) ?? 0;
      counts.set(`${position} ${use.name}`, ordinal + 1);
      return { use, position, tag: `${use.name} ${ordinal}` };
    });
}

export function answerOfUse(use: Use): RecordedAnswer {
  const { status, chosen, candidates } = use;
  if (status !== 'resolved' || !chosen) return UNRESOLVED;
  return {
    kind: 'use',
    referent: overloadReferentOf(firstDeclarationOfOverload(chosen.member)),
    operands: operandsOf(use),
    result: word(displayType(chosen.type)),
    candidates: [...new Set(candidates.map(({ member }) => hashOf(member)))].sort((a, b) => a - b),
    ...(chosen.takesReceiver && { isExtension: true }),
  };
}

export function overloadReferentOf(member: MemberSymbol): Referent {
  return { ...referentOf(member), ...overloadMeaningOf(member), description: describeOverload(member) };
}

export function hashOf(member: MemberSymbol): number {
  return getOrAdd(hashes, member, () => word(overloadMeaningOf(firstDeclarationOfOverload(member)).overload));
}

export function operandsOf({ receiver, arguments: given }: Use): number {
  const values = given.map(({ type, label = '', passing }) => `${label}:${passing}:${displayType(type)}`);
  return word([receiver ? displayType(receiver.type) : '', ...values].join(';'));
}
