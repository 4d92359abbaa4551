/** What an edit can break besides the names that it keeps: the syntax, the names that it adds or removes, declarations. */
import { contains } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { CALL_KINDS, capturedSpans } from '../../binder/captured-text.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Draft } from '../../edit/draft.js';
import { isBroken, nodesOf } from '../../edit/names/names.js';
import type { SymbolKeys } from './symbol-keys.js';
import type { FileComparison } from './comparison.js';
import { ALLOW_UNKNOWN } from './verdict.js';
import type { Fault } from './verdict.js';
import { originOfName } from '../../binder/written.js';

/** An edit must add no syntax error. An old one declines it too, as the names in that text cannot be compared. */
export function syntaxFaults({ before, after, draft, context }: FileComparison): Fault[] {
  const { path } = after;
  const [known, problems] = [before?.syntax.data.problems ?? [], after.syntax.data.problems];
  const at = (offset: number): Fault['place'] => {
    const start = draft?.nearestOrigin(offset) ?? offset;
    return { path, start, end: start + 1 };
  };
  if (problems.length > known.length) {
    const problem = problems.find(({ start }) => !known.some((old) => old.start === at(start).start)) ?? problems[0];
    return [{ place: at(problem.start), reason: `the edited text would not parse: ${problem.message}` }];
  }
  if (
    problems.length === 0 ||
    // A file that is too long to parse is searched for the names, as any unread one is.
    after.syntax.data.isRefused ||
    context.allowUnknown ||
    context.policy.allowsUnparsedText ||
    after.compilation.isSynthetic
  )
    return [];
  // A rename leaves the old name in such text, so there `--allow-unknown` would break the build.
  const advice = context.oldKeys.hasRenames ? 'fix its syntax first' : ALLOW_UNKNOWN;
  const reason = `the names in text that does not parse cannot be verified: ${advice}`;
  return [{ place: at(problems[0].start), reason }];
}

/** A new name must resolve. A removed `Timer` needs a new name with its meaning, or a place in the change's `drops`. */
export function unmatchedFaults(comparison: FileComparison, newNames: readonly NodeId[], kept: Uint8Array): Fault[] {
  const { before, after } = comparison;
  const written = newNames.filter((node) => !leadsTo(after, node, (next) => comparison.originalOf(next) !== NONE));
  // A new qualifier is judged by the old name after it, unless that is dropped.
  const isCompared = (next: NodeId): boolean => {
    const old = comparison.originalOf(next);
    return old !== NONE && (comparison.isSynthetic || !comparison.isDropped(old));
  };
  const faults = newNames
    .filter((node) => !leadsTo(after, node, isCompared) && isBroken(after, node))
    .map((node) => ({
      place: comparison.placeOf(node),
      reason: `the new name \`${after.syntax.name(node)}\` would not resolve`,
    }));
  if (!before) return faults;

  const successors = written.filter((node) => !after.syntax.has(node, NodeFlag.InUsing));
  for (let old = 0; old < kept.length; old++) {
    if (kept[old] || !before.syntax.isName(old) || before.syntax.has(old, NodeFlag.InUsing)) continue;
    const origin = originOfName(before, old);
    // Markup implies a name that does not resolve only to have it reported.
    if (origin === 'scaffolding' || (origin === 'implied' && before.bind(old).status !== 'found')) continue;
    const span = before.syntax.nameSpan(old);
    // The `A` of `A.B` does not go without a trace where it was to get another meaning, and `B` with it.
    const isIdle = isOnlyQualifier(before, old) && !changesMeaning(comparison, before, old);
    if (comparison.isDropped(old) || isIdle || isSpelledOut(comparison, before, old)) continue;
    const derived = successors.findIndex((node) => isReplacement(comparison, before, old, node));
    if (derived >= 0) successors.splice(0, derived + 1);
    else
      faults.push({
        place: { path: before.path, ...span },
        reason:
          origin === 'implied'
            ? `\`${before.syntax.name(old)}\` would no longer apply to this markup`
            : `the edit removes \`${before.syntax.name(old)}\`, and writes no name with its meaning`,
      });
  }
  return faults;
}

/** Each `class Order` must still be declared: it may be used from outside, where no name that we compare would show it. */
export function declarationFaults({ before, after, context }: FileComparison): Fault[] {
  if (!before) return [];
  const keysOf = (binder: FileBinder, keys: SymbolKeys): (string | undefined)[] =>
    binder.syntax.data.types.map(({ scope }) => binder.typeAt(scope)).map((type) => type && keys.symbol(type));
  const declared = new Set(keysOf(after, context.newKeys));
  const drops = context.drops.get(before.path) ?? [];
  return keysOf(before, context.oldKeys).flatMap((key, at) => {
    const { name, start, end } = before.syntax.data.types[at].identifier;
    if (declared.has(key) || drops.some((drop) => contains(drop, start))) return [];
    return [{ place: { path: before.path, start, end }, reason: `the edit removes or renames the type \`${name}\`` }];
  });
}

/** `ThrowIfNull(Order.Current)` passes the string "Order.Current" by `CallerArgumentExpression`, so that text must stay. */
export function capturedTextFaults({ context }: FileComparison, before: FileBinder, draft: Draft): Fault[] {
  if (context.policy.allowsChangedCapturedText) return [];
  const { path, syntax } = before;
  const intents = [...(context.intents.get(path)?.keys() ?? [])];
  return [...nodesOf(syntax, ...CALL_KINDS)]
    .filter((call) => !draft.keeps({ start: syntax.start(call), end: syntax.end(call) }))
    .flatMap((call) => capturedSpans(before, call))
    .filter(
      (span) =>
        !draft.keeps({ start: span.start - 1, end: span.end }) && !intents.some((offset) => contains(span, offset)),
    )
    .map((span) => ({
      place: { path, ...span },
      reason: 'the method receives the text of this argument, which the edit would change',
    }));
}

function leadsTo({ syntax }: FileBinder, node: NodeId, test: (next: NodeId) => boolean): boolean {
  for (let next = syntax.next(node); next !== NONE; next = syntax.next(next)) if (test(next)) return true;
  return false;
}

/** `System` in `System.Console` may be removed, since `Console` is compared itself. */
function isOnlyQualifier(before: FileBinder, old: NodeId): boolean {
  const { symbol } = before.bind(old);
  const isPlainType = symbol?.kind === 'type' && before.syntax.listLength(old) === 0;
  return before.syntax.next(old) !== NONE && (symbol?.kind === 'namespace' || isPlainType);
}

/** With `using Point = (int, int);`, whether the edit wrote `(int, int)` in place of `Point`. */
function isSpelledOut(comparison: FileComparison, before: FileBinder, old: NodeId): boolean {
  const { symbol } = before.bind(old);
  if (symbol?.kind !== 'other-type') return false;
  const { after, context } = comparison;
  const { Name, TupleType, ArrayType, NullableType, PointerType, FunctionPointerType } = NodeKind;
  return [...nodesOf(after.syntax, Name, TupleType, ArrayType, NullableType, PointerType, FunctionPointerType)].some(
    (node) =>
      comparison.originOf(after.syntax.start(node)) === undefined &&
      context.newKeys.type(after.resolveType(node)) === context.oldKeys.type(symbol.type),
  );
}

function isReplacement({ after, context }: FileComparison, before: FileBinder, old: NodeId, node: NodeId): boolean {
  const [was, now] = [before.bind(old), after.bind(node)];
  if (was.status !== now.status) return false;
  const isTextual = was.status !== 'found' || was.symbol?.kind === 'local' || before.syntax.has(old, NodeFlag.InNameof);
  if (isTextual && before.syntax.name(old) !== after.syntax.name(node)) return false;
  const { oldKeys, newKeys } = context;
  if (was.symbol?.kind === 'type')
    return oldKeys.type(before.resolveType(old)) === newKeys.type(after.resolveType(node));
  return oldKeys.symbols(was.symbols) === newKeys.symbols(now.symbols);
}

function changesMeaning(comparison: FileComparison, before: FileBinder, old: NodeId): boolean {
  const [intent, { symbol }] = [comparison.intentFor(old), before.bind(old)];
  return intent !== undefined && !(symbol && sameMeaning(meaningOf(symbol), intent.meaning));
}
