import { uniqueBy } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import type { Solution } from '../../solution/solution.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { annotationFaults } from './annotations.js';
import { clashFaults } from './clashes.js';
import { directiveFaults } from './directives.js';
import { verifyName } from './names/index.js';
import { sparedNames } from './spared-names.js';
import { ScopeChanges } from './scope-changes.js';
import { hasSameLookups } from '../../solution/incremental/same-lookups.js';
import { operatorFaults } from './operators.js';
import { FileComparison } from './comparison.js';
import type { VerificationContext } from './comparison.js';
import { capturedTextFaults, declarationFaults, syntaxFaults, unmatchedFaults } from './text.js';
import { changedNames } from '../../solution/incremental/changed-names.js';
import { verifyUses } from './uses.js';
import { hasLastingFault } from './verdict.js';
import type { Fault, FileVerdict, Mismatch } from './verdict.js';
import { originOfName } from '../../binder/written.js';
import { brokenMarkupFaults, newlyImpliedFaults } from './names/markup.js';

const NO_NAMES: ReadonlySet<string> = new Set();
const UNNAMED_MEMBER = /^(\.ctor$|this\[|op_)/;

/** Compares every name of a file, in every compilation that has it. */
export function verifyFile(before: Solution, after: Solution, path: string, context: VerificationContext): FileVerdict {
  const olds = before.bindersOf(path);
  const binderBefore = ({ compilation }: FileBinder): FileBinder | undefined =>
    olds.find((old) => old.compilation.key === compilation.key);
  const comparisons = after
    .bindersOf(path)
    .map((binder) => new FileComparison(context, binderBefore(binder), binder, olds));
  const verdict: FileVerdict = { comparisons, mismatches: [], faults: [], verified: 0, unknown: 0 };
  const verified: FileComparison[] = [];
  for (const comparison of comparisons) {
    // A file with a fault is verified again or not written. Only a decline lists the faults of all real compilations.
    if (hasLastingFault(verdict) && (comparison.isSynthetic || verdict.mismatches.length > 0)) break;
    if (comparison.isSynthetic && verified.some((other) => coversTheSame(other, comparison))) continue;
    verifyNames(comparison, verdict);
    verified.push(comparison);
    if (verdict.faults.some(({ isFinal }) => isFinal) && !verdict.mismatches.some(isInUsing)) {
      // The other faults may only follow from a name that is now left unrepaired.
      const faults = verdict.faults.filter(({ isFinal }) => isFinal || verdict.mismatches.length === 0);
      return { ...verdict, mismatches: [], faults: uniqueBy(faults, keyOf) };
    }
  }
  if (comparisons.filter((comparison) => comparison.before).length < olds.length) {
    verdict.faults.push({ place: { path, start: 0, end: 0 }, reason: 'a project would no longer compile this file' });
  }
  // A file that is built for `net8.0` and `net10.0` mostly has the same faults in both.
  return { ...verdict, faults: uniqueBy(verdict.faults, keyOf) };
}

function isInUsing({ comparison, node }: Mismatch): boolean {
  return comparison.after.syntax.has(node, NodeFlag.InUsing);
}

function keyOf(fault: Fault): unknown {
  const { place, reason, intent } = fault;
  return intent ? fault : `${place.path} ${place.start} ${place.end} ${reason}`;
}

/** Whether `other` can be skipped: its `#if` symbols change neither this file nor anything that the file names. */
function coversTheSame(verified: FileComparison, other: FileComparison): boolean {
  // `items[0]` uses an indexer that the edit changed under these symbols alone, and does not name it.
  if (verified.dependsOnTypes || hasUnnamedMember(redeclaredNames(other))) return false;
  if (!verified.before || !other.before || !hasSameLookups(verified.before, other.before)) return false;
  // Where only usings move, the two differ afterwards as they did before.
  const isSteady = keepsMeanings(other) && [verified, other].every((each) => redeclaredNames(each).size === 0);
  const like = isSteady ? ([verified.before.compilation, other.before.compilation] as const) : undefined;
  return hasSameLookups(verified.after, other.after, like);
}

function keepsMeanings({ context }: FileComparison): boolean {
  return context.intents.size === 0 && !context.oldKeys.hasRenames;
}

/** A user's transform may add an overload. A rename keeps each signature as it was, but for its names. */
function redeclaredNames({ before, after, context }: FileComparison): ReadonlySet<string> {
  return before && !context.oldKeys.hasRenames ? changedNames(before.compilation, after.compilation) : NO_NAMES;
}

function hasUnnamedMember(names: ReadonlySet<string>): boolean {
  return [...names].some((name) => UNNAMED_MEMBER.test(name));
}

function verifyNames(comparison: FileComparison, verdict: FileVerdict): void {
  const { before, after, draft } = comparison;
  const { syntax } = after;
  const scopes = before && new ScopeChanges(comparison, before);
  const shortcut = before && draft && keepsMeanings(comparison) ? sparedNames(before, after) : undefined;
  const kept = shortcut?.kept ?? new Uint8Array(before?.syntax.nodeCount ?? 0);
  const newNames: NodeId[] = [];
  let isLost = false;
  const redeclared = redeclaredNames(comparison);
  comparison.questionsAll ||= hasUnnamedMember(redeclared);
  for (let node = 0; node < syntax.nodeCount; node++) {
    if (syntax.kind(node) > NodeKind.ImplicitCall || originOfName(after, node) === 'scaffolding') continue;
    if (shortcut?.spared[node]) {
      if (!comparison.isSynthetic && syntax.kind(node) === NodeKind.Name && syntax.name(node) !== 'var')
        verdict.verified++;
      continue;
    }
    const old = comparison.originalOf(node);
    if (old === NONE || !before || !scopes) {
      if (syntax.isName(node)) newNames.push(node);
      continue;
    }
    kept[old] = 1;
    // The edit is declined whatever `a.B()` calls, and to ask would check the types of the whole member.
    if (isLost && syntax.kind(node) !== NodeKind.Name && !syntax.has(node, NodeFlag.InUsing)) continue;
    if (redeclared.has(syntax.name(node)) && isOfMember(after, node)) comparison.questioned.set(node, old);
    const result = verifyName({ comparison, scopes, before, after, old, node });
    if (result === undefined) continue;
    if (typeof result === 'object') {
      if ('node' in result) verdict.mismatches.push(result);
      else verdict.faults.push(result);
      isLost ||= 'isFinal' in result && result.isFinal === true;
    } else if (!comparison.isSynthetic) verdict[result === 'holds' ? 'verified' : 'unknown']++;
  }
  verdict.faults.push(...operatorFaults(comparison), ...directiveFaults(comparison), ...annotationFaults(comparison));
  for (const result of before ? verifyUses(comparison, before) : []) {
    if ('node' in result) verdict.mismatches.push(result);
    else verdict.faults.push(result);
  }
  verdict.faults.unshift(...syntaxFaults(comparison), ...brokenMarkupFaults(comparison));
  if (before?.syntax === syntax) return;
  verdict.faults.push(...unmatchedFaults(comparison, newNames, kept), ...declarationFaults(comparison));
  verdict.faults.push(...clashFaults(comparison), ...newlyImpliedFaults(comparison, newNames));
  if (before && draft) verdict.faults.push(...capturedTextFaults(comparison, before, draft));
}

function isOfMember(binder: FileBinder, node: NodeId): boolean {
  const { status, symbol } = binder.bind(node);
  return status === 'of-value' || symbol?.kind === 'member';
}
