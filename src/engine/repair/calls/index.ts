/**
 * Gives calls their overloads back. Each call has a ladder of repairs, the least intrusive first. The verifier binds
 * the result, and a repair that does not reach the overload is taken back for the next.
 */
import { escapeName } from '../../../base/language.js';
import type { FileBinder } from '../../../binder/binding.js';
import { usesIn } from '../../../binder/checker.js';
import type { Use } from '../../../binder/use.js';
import { placeOfMismatch } from '../../verify/verdict.js';
import { externAlias } from '../extern-alias.js';
import { unserved } from '../names.js';
import type { Repair, RepairSite, RepairContext } from '../repair.js';
import { callOf, wantedMethod } from './call.js';
import type { Call, Rewrite } from './call.js';
import { castArguments, castReceiver, nameReceiver } from './casts.js';
import { conditionalLinkOf } from './conditional-call.js';
import { nearerImports } from './imports.js';
import { lambdaFor } from './lambda.js';
import { removeLosingUsing } from './losing-using.js';
import { ownerOf, staticCall } from './static-call.js';
import { NONE } from '../../../syntax/lowered.js';

type Rung = readonly [name: string, rewrite: (call: Call) => Rewrite | undefined];

const STATIC_CALL: Rung = ['static call', (call) => (isPlain(call) ? staticCall(call) : undefined)];

/** All that a refactoring may write. One that would need more is declined, so that it leaves the code as readable as it was. */
const STATIC_CALLS: readonly Rung[] = [
  ['static call with a cast', (call) => (call.wanted.memberKind === 'method' ? staticCall(call, true) : undefined)],
];

const REWRITES: readonly Rung[] = [
  ['receiver', nameReceiver],
  ['some casts', (call) => (needsOtherType(call) ? undefined : castArguments(call, 'differing'))],
  ['receiver cast', castReceiver],
  ['static call', staticCall],
  ['static call with a cast', (call) => staticCall(call, true)],
  ['static call with some casts', (call) => both(staticCall(call), castArguments(call, 'differing'))],
  ['all casts', (call) => castArguments(call, 'all')],
  ['receiver with all casts', (call) => both(nameReceiver(call) ?? castReceiver(call), castArguments(call, 'all'))],
  [
    'static call with all casts',
    (call) => both(staticCall(call, true) ?? staticCall(call), castArguments(call, 'all')),
  ],
  ['lambda', lambdaFor],
];

export function repairCalls(context: RepairContext, sites: readonly RepairSite[]): Repair[] {
  // Of the insertions at one offset, the outer call's comes first.
  const outerFirst = sites
    .filter((site) => !hasOtherNewMeaning(context, site))
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  const newName = namer(context.text);
  const calls = new Map(outerFirst.map((site) => [site, callOf(context, site, newName)]));
  const plain = new Map([...calls].map(([site, call]) => [site, call && climb(call, [STATIC_CALL])]));
  const imports = nearerImports(context, outerFirst, (site) => plain.get(site) !== undefined);
  const rest = unserved(outerFirst, imports).flatMap((site) => {
    const call = calls.get(site);
    if (!call) return [];
    const keepsUsings = context.strategy === 'qualify' || context.strategy === 'global';
    return (
      plain.get(site) ??
      (keepsUsings ? undefined : removeLosingUsing(call, false)) ??
      climb(call, site.mismatch.intent && !context.keepsCode ? REWRITES : STATIC_CALLS) ??
      removeLosingUsing(call, true) ??
      (call.wanted.extension && !ownerOf(call) ? externAlias(context, site, call.wanted.container) : undefined) ??
      []
    );
  });
  return [...imports, ...rest];
}

/**
 * Under `LEGACY`, `text.Count()` did not compile, and the edit gave it a method other than the one to keep here. A repair
 * would move that call too, and the verifier has no old meaning there by which to notice.
 */
function hasOtherNewMeaning({ comparisons }: RepairContext, site: RepairSite): boolean {
  const { comparison, node, intent } = site.mismatch;
  const [old, wanted] = [comparison.originalOf(node), wantedMethod(site)];
  if (intent || !wanted || old === NONE || !comparison.before) return false;
  const { syntax } = comparison.before;
  const { newKeys } = comparison.context;
  const useIn = (binder: FileBinder | undefined, offset: number): Use | undefined =>
    binder &&
    usesIn(binder, { start: offset, end: offset + 1 }).find(
      ({ span, name }) => span.start === offset && name === wanted.name,
    );
  return comparisons.some(({ before, after }) => {
    const now = useIn(before, syntax.nameStart(old))?.status === 'failed' ? useIn(after, site.offset) : undefined;
    return now?.chosen !== undefined && newKeys.symbol(now.chosen.member) !== newKeys.symbol(wanted);
  });
}

function climb(call: Call, rungs: readonly Rung[]): Repair | undefined {
  const { context, site, use } = call;
  for (const [name, rewriteOf] of rungs) {
    const speculation = `${name} at ${placeOfMismatch(site.mismatch).start}`;
    const rewrite = context.isBanned(speculation) ? undefined : rewriteOf(call);
    if (rewrite) return { ...rewrite, serves: [site], speculation: use && speculation };
  }
  return undefined;
}

/** A call of an extension method with no `?.`, to which its class has no better overload. */
function isPlain({ binder, node, wanted, use }: Call): boolean {
  const losesInItsClass = use?.candidates.some(
    ({ member, outcome }) =>
      member !== wanted && member.container === wanted.container && (outcome === 'chosen' || outcome === 'ambiguous'),
  );
  return wanted.memberKind === 'method' && !losesInItsClass && conditionalLinkOf(binder.syntax, node) === NONE;
}

/** No cast of an argument helps a method that is not even tried, as a base class's or an outer extension. */
function needsOtherType({ use, wanted }: Call): boolean {
  return (use?.candidates ?? []).every(
    ({ member, outcome }) => member !== wanted || outcome === 'hidden' || outcome === 'outer-scope',
  );
}

function both(first: Rewrite | undefined, second: Rewrite | undefined): Rewrite | undefined {
  return (
    first && second && { edits: [...first.edits, ...second.edits], summary: `${first.summary} and ${second.summary}` }
  );
}

function lengthOf({ mismatch: { comparison, node, use } }: RepairSite): number {
  const { syntax } = comparison.after;
  return use ? use.whole.end - use.whole.start : syntax.end(node) - syntax.start(node);
}

function namer(text: string): Call['newName'] {
  let taken: Set<string> | undefined;
  return (hint) => {
    taken ??= new Set(text.match(/[\p{L}\p{N}_]+/gu));
    const stem = hint.replace(/^_+/, '').replace(/^./u, (first) => first.toLowerCase()) || 'value';
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
    taken.add(name);
    return escapeName(name);
  };
}
