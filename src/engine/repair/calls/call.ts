/** A use that must go to another overload, with all that its rewrites share. */
import type { FileBinder } from '../../../binder/binding.js';
import { callAt } from '../../../binder/extension-calls.js';
import { suppose, useAt } from '../../../binder/checker.js';
import type { ConstructedMember, Use } from '../../../binder/use.js';
import { candidateFor } from '../../../binder/uses.js';
import type { MemberSymbol } from '../../../symbols/symbol.js';
import { NONE } from '../../../syntax/lowered.js';
import type { NodeId } from '../../../syntax/lowered.js';
import type { Edit } from '../../proposal.js';
import type { RepairContext, RepairSite } from '../repair.js';

export interface Call {
  readonly context: RepairContext;
  readonly site: RepairSite;
  readonly binder: FileBinder;
  /** The use's own node, or for an operator one beside it. */
  readonly node: NodeId;
  readonly wanted: MemberSymbol;
  /** Absent, with `constructed`, where only the class of the method is known. */
  readonly use?: Use;
  readonly constructed?: ConstructedMember;
  /** A name for a new variable, which nothing else in the file has. */
  newName(hint: string): string;
}

/** Another way to write a call. The verifier then says whether it goes to the wanted overload. */
export interface Rewrite {
  readonly edits: readonly Edit[];
  readonly summary: string;
}

/** The method that a call must go to, where that is certain. */
export function wantedMethod({
  mismatch: { comparison, node, intent, use, wanted },
}: RepairSite): MemberSymbol | undefined {
  if (use) return wanted;
  const { before, context } = comparison;
  const old = before && !intent ? callAt(before, comparison.originalOf(node)).target : undefined;
  const meaning = intent?.meaning ?? (old && context.oldKeys.meaning(old));
  const [method] = meaning ? comparison.symbolsFor(meaning) : [];
  return method?.kind === 'member' ? method : undefined;
}

export function callOf(context: RepairContext, site: RepairSite, newName: Call['newName']): Call | undefined {
  const { comparison, node, use } = site.mismatch;
  const wanted = wantedMethod(site);
  if (!wanted) return undefined;
  const call = { context, site, binder: comparison.after, node, wanted, newName };
  if (!use) return call;
  const listed = candidateFor(use, wanted);
  const constructed = listed?.applies ? listed.constructed : undefined;
  return {
    ...call,
    use,
    constructed: constructed ?? (use.node === NONE ? undefined : useAt(supposedBinder(call), node)?.chosen),
  };
}

/** The file as it would be if the call went where it should. */
export function supposedBinder({ binder, node, wanted }: Pick<Call, 'binder' | 'node' | 'wanted'>): FileBinder {
  return suppose([{ binder, node, symbols: [wanted] }]).binderFor(binder);
}
