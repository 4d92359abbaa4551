/** Plans one round of repairs for one file. */
import { groupBy, uniqueBy } from '../../base/collections.js';
import { NodeFlag, NONE } from '../../syntax/lowered.js';
import { overlapping } from '../../edit/draft.js';
import { chainTo, nameAt } from '../../edit/names/names.js';
import { isSpellable } from '../../edit/names/speller.js';
import type { View } from '../../edit/names/speller.js';
import { DOUBLED_USING } from '../verify/directives.js';
import { faultOf } from '../verify/verdict.js';
import type { Fault, FileVerdict, Mismatch } from '../verify/verdict.js';
import { aliasTarget } from './alias.js';
import { repairCalls } from './calls/index.js';
import { repairNames, unserved } from './names.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';
import { clashingAliases, doubledUsings } from './redundant-directives.js';

/** A mismatch may only follow from one of an earlier stage, here or in another file, so stages go in order. */
export enum Stage {
  GlobalUsings,
  Usings,
  Names,
  SecondaryNames,
  Calls,
  Nothing,
}

export function stageOf({ mismatches, faults }: FileVerdict): Stage {
  const first = faults.some(({ reason }) => reason === DOUBLED_USING) ? Stage.Names : Stage.Nothing;
  return mismatches.reduce<Stage>((stage, mismatch) => Math.min(stage, stageOfMismatch(mismatch)), first);
}

/** Those of the file's earliest stage. */
export function dueMismatches(verdict: FileVerdict): Mismatch[] {
  const stage = stageOf(verdict);
  return verdict.mismatches.filter((mismatch) => stageOfMismatch(mismatch) === stage);
}

/** Repairs the file's earliest stage. The faults are the mismatches for which there is no repair. */
export function repairFile(context: RepairContext, verdict: FileVerdict): { repairs: Repair[]; faults: Fault[] } {
  const stage = stageOf(verdict);
  const sites = sitesOf(context, dueMismatches(verdict));
  if (!context.mayEdit(context.path)) {
    const why = context.solution.workspace.isGenerated(context.path)
      ? 'the file is generated'
      : 'the file is not among those to edit';
    return { repairs: [], faults: sites.map(({ mismatch }) => faultOf(mismatch, why)) };
  }
  const isDoubled = stage === Stage.Names && verdict.faults.some(({ reason }) => reason === DOUBLED_USING);
  const doubled = isDoubled ? doubledUsings(context) : undefined;
  if (doubled) return { repairs: [doubled], faults: [] };
  // A clashing alias spoils the spellings that start with its name, so it goes first unless a repair must copy its target.
  const clashes = stage === Stage.Calls ? [] : clashingAliases(context, sites);
  if (clashes.length > 0 && unserved(sites, clashes).every(aliasTarget)) return { repairs: clashes, faults: [] };
  const repairs = stage === Stage.Calls ? repairCalls(context, sites) : repairNames(context, sites, clashes);
  const why =
    stage === Stage.Calls
      ? 'no using, static call or cast surely keeps it'
      : 'no spelling reaches that in every configuration';
  return {
    repairs: withoutOverlaps(repairs),
    faults: unserved(sites, repairs).map(({ mismatch }) => faultOf(mismatch, why)),
  };
}

/** A repair whose edits meet another's waits for the next round. */
function withoutOverlaps(repairs: readonly Repair[]): Repair[] {
  const made = uniqueBy(repairs, (repair) => repair.sharedAs ?? repair);
  const byPath = groupBy(
    made.flatMap(({ edits = [] }) => edits),
    ({ path }) => path,
  );
  const waiting = new Set([...byPath.values()].flatMap(overlapping));
  return repairs.filter(({ edits = [] }) => !edits.some((edit) => waiting.has(edit)));
}

function stageOfMismatch({ kind, comparison, node, isSecondary }: Mismatch): Stage {
  const { syntax } = comparison.after;
  if (kind === 'call') return Stage.Calls;
  if (!syntax.has(node, NodeFlag.InUsing)) return isSecondary ? Stage.SecondaryNames : Stage.Names;
  const offset = syntax.nameStart(node);
  const isGlobal = syntax.data.usings.some(({ isGlobal, start, end }) => isGlobal && start <= offset && offset < end);
  return isGlobal ? Stage.GlobalUsings : Stage.Usings;
}

/** One site for each identifier, and of a dotted name only the first that is wrong. */
function sitesOf({ comparisons }: RepairContext, mismatches: readonly Mismatch[]): RepairSite[] {
  const offsetOf = ({ comparison, node, use }: Mismatch): number =>
    use?.span.start ?? comparison.after.syntax.nameStart(node);
  const byOffset = groupBy(mismatches, offsetOf);
  const followsAnother = ({ kind, comparison: { after }, node }: Mismatch): boolean =>
    kind === 'name' &&
    chainTo(after.syntax, node).some((link) => link !== node && byOffset.has(after.syntax.nameStart(link)));
  return [...byOffset]
    .filter(([, [mismatch]]) => !followsAnother(mismatch))
    .map(([offset, [mismatch]]) => ({
      offset,
      mismatch,
      views: (mismatch.kind === 'call' ? [] : comparisons).flatMap((comparison): View[] => {
        const node = nameAt(comparison.after.syntax, offset);
        const wanted = node === NONE ? undefined : comparison.wantedAt(node);
        return isSpellable(wanted) ? [{ binder: comparison.after, node, wanted }] : [];
      }),
    }));
}
