/** The symbols that a snapshot names. */
import { uniqueBy } from '../../base/collections.js';
import type { RecordedAnswer, Referent, Snapshot } from '../snapshot.js';

export function referentsIn({ answers }: Snapshot): Referent[] {
  return uniqueBy(answers.flatMap(referentsOf), ({ id, assembly }) => `${assembly} ${id}`);
}

export function referentsOf(answer: RecordedAnswer): readonly Referent[] {
  if (answer.kind === 'name') return answer.referents;
  if (answer.kind === 'use') return [answer.referent];
  return answer.kind === 'extension' && answer.certain ? [answer.certain.referent] : [];
}

/** The full name of a type, or of a member's type. Empty for anything else. */
export function typeNameOf({ id }: Pick<Referent, 'id'>): string {
  if (id.startsWith('T:')) return id.slice(2);
  return /^[MPFE]:/.test(id) ? id.slice(2, id.lastIndexOf('.')) : '';
}
