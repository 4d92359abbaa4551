/** A tag that names no component is plain HTML, and compiles. So an edit can turn one into the other with no error. */
import { markupLookupOf, originOfName } from '../../../binder/written.js';
import { mappingAt } from '../../../project/projection.js';
import type { NodeId } from '../../../syntax/lowered.js';
import type { FileComparison } from '../comparison.js';
import type { Fault } from '../verdict.js';
import { describeBinding, fault } from './name-pair.js';
import type { NamePair } from './name-pair.js';
import { writtenPath } from '../../../base/paths.js';

/** `<Banner>` named nothing, and the edit gives a component that name. */
export function capturedTagFault(pair: NamePair): Fault | undefined {
  const { comparison, after, node } = pair;
  if (comparison.isSynthetic || !markupLookupOf(after, node)) return undefined;
  const now = after.bind(node);
  if (now.status === 'orphan') return undefined;
  const result = now.status === 'ambiguous' ? 'become ambiguous' : `come to mean ${describeBinding(now)}`;
  return fault(pair, `the tag \`${after.syntax.name(node)}\` names no type, and would ${result}`);
}

/** Rejects an edit that makes a class apply to unchanged markup: one renamed to `EmailTagHelper` captures each `<email>`. */
export function newlyImpliedFaults(comparison: FileComparison, newNames: readonly NodeId[]): Fault[] {
  const { after, context } = comparison;
  const projection = after.compilation.projections.get(after.path);
  if (!projection || context.policy.allowsNewImpliedNames) return [];
  return newNames.flatMap((node) => {
    const source = mappingAt(projection, after.syntax.nameStart(node))?.source;
    if (!source || originOfName(after, node) !== 'implied') return [];
    const draft = context.draftOf(source.path);
    if (draft && draft.originOf(source.start) === undefined) return [];
    return {
      place: comparison.placeOf(node),
      reason: `\`${after.syntax.name(node)}\` would come to apply to this markup`,
    };
  });
}

/** A broken block of markup is left out of the C#, so it shows as no syntax error there. */
export function brokenMarkupFaults({ before, after, context }: FileComparison): Fault[] {
  const [known, now] = [before, after].map((binder) =>
    (binder?.compilation.projections.get(binder.path)?.unread ?? []).filter(({ isForLibrary }) => !isForLibrary),
  );
  const draft = context.draftOf(writtenPath(after.path));
  const added = now.find(({ start }) => !known.some((old) => old.start === (draft?.nearestOrigin(start) ?? start)));
  if (!added || now.length <= known.length) return [];
  return [{ place: { path: after.path, start: 0, end: 0 }, reason: `after the edit, ${added.reason}` }];
}
