/** Traces the C# of an edited markup file to its C# before the edits, by way of the written files' drafts. */
import { firstIndexWhere, groupBy } from '../../base/collections.js';
import type { Mapping, Projection } from '../../project/projection.js';
import { Draft } from '../draft.js';
import type { Piece } from '../draft.js';

type DraftOf = (path: string) => Draft | undefined;

/** Scaffolding has no origin. */
export function projectedDraft(before: Projection, after: Projection, draftOf: DraftOf): Draft {
  const spelled = groupBy(
    before.mappings.filter(({ isImplied }) => !isImplied).sort((a, b) => a.source.start - b.source.start),
    ({ source }) => source.path,
  );
  const implied = groupBy(
    before.mappings.filter(({ isImplied }) => isImplied),
    ({ source }) => source.start,
  );
  const pieces = after.mappings.flatMap(({ start, source, isImplied }): Piece[] => {
    const draft = draftOf(source.path);
    const kept = draft?.piecesIn(source) ?? [{ start: 0, length: source.end - source.start, origin: source.start }];
    if (!isImplied) return kept.flatMap((piece) => traced(spelled.get(source.path) ?? [], start, piece));
    // One element may have several tag helpers, which pair up in order.
    const old = kept.at(0)?.start === 0 ? implied.get(kept[0].origin)?.shift() : undefined;
    return old ? [{ start, length: 1, origin: old.start }] : [];
  });
  return Draft.pieced(before.text, after.text, pieces);
}

/** From a run of the written file to the runs of the old C# that it was copied to. */
function traced(olds: readonly Mapping[], offset: number, { start, length, origin }: Piece): Piece[] {
  const pieces: Piece[] = [];
  const first = firstIndexWhere(olds.length, (at) => olds[at].source.end > origin);
  for (let at = first; at < olds.length && olds[at].source.start < origin + length; at++) {
    const { source } = olds[at];
    const from = Math.max(origin, source.start);
    pieces.push({
      start: offset + start + from - origin,
      length: Math.min(origin + length, source.end) - from,
      origin: olds[at].start + from - source.start,
    });
  }
  return pieces;
}
