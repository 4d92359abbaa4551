/** Compares what one name means before and after an edit. */
import { getOrAdd } from '../../base/collections.js';
import type { Binding, FileBinder } from '../../binder/binding.js';
import { callAt } from '../../binder/calls/index.js';
import { unreadImports, UNSEEN_PART } from '../../binder/lookup/incomplete-scopes.js';
import { describe } from '../../symbols/display.js';
import { meaningOf } from '../../symbols/meaning.js';
import type { Symbol } from '../../symbols/symbol.js';
import { NodeKind, NONE, Role, Usage } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import { chainTo, endsNameof, headOf, isBroken, rootOf } from '../../edit/names/names.js';
import { isPolyfill } from '../../edit/names/occurrences.js';
import type { Intent } from '../proposal.js';
import { isGeneric, means } from '../../edit/names/speller.js';
import { callsMethod, verifyCall } from './calls.js';
import type { FileComparison } from './comparison.js';
import { ScopeChanges } from './scope-changes.js';
import { ALLOW_UNKNOWN } from './verdict.js';
import type { Fault, Mismatch, Verdict } from './verdict.js';

/** Judges the names and implicit calls that have a twin in the old text. Undefined: there is nothing to compare. */
export class NameJudge {
  private readonly around: ScopeChanges;
  private readonly after: FileBinder;
  private readonly unreadImportsByScope = new Map<ScopeId, readonly string[]>();

  constructor(
    private readonly comparison: FileComparison,
    private readonly before: FileBinder,
  ) {
    this.around = new ScopeChanges(comparison, before);
    this.after = comparison.after;
  }

  judge(old: NodeId, node: NodeId): Verdict | undefined {
    const { comparison, before, after } = this;
    const intent = comparison.intentFor(old);
    if (intent) return this.judgeIntent(intent, old, node);
    if (!after.syntax.isName(node)) return verifyCall(comparison, before, this.around, old, node);
    if (comparison.followsPolyfill(old)) return 'unknown';
    const was = before.bind(old);
    const now = after.bind(node);
    if (was.status === 'orphan' || comparison.isDropped(old)) return undefined;
    if (this.followsIntent(old)) return this.judgeFollower(was, now, node);
    const unseen = this.judgeRespelledHead(old, node);
    if (unseen) return unseen;
    switch (was.status) {
      case 'found':
        return this.judgeFound(was, now, old, node);
      case 'keyword':
        return now.status === 'keyword' ? undefined : this.fault(node, this.differenceAt(node, was, now));
      case 'of-value':
        if (this.followsItsType(old, node)) return 'unknown';
        return this.becomesStatic(now, node)
          ? this.judgeStaticCall(old, node)
          : verifyCall(comparison, before, this.around, old, node);
      default:
        return this.judgeUnanswered(was, now, old, node);
    }
  }

  private judgeIntent(intent: Intent, old: NodeId, node: NodeId): Verdict {
    const { comparison, after } = this;
    const name = after.syntax.name(node);
    const [wanted] = comparison.symbolsFor(intent.meaning);
    if (!wanted) return { ...this.fault(node, `${intent.meaning.id.slice(2)} is not in reach of \`${name}\``), intent };
    const isCall = !after.syntax.isName(node) || this.before.bind(old).status === 'of-value';
    const holds = isCall ? callsMethod(after, node, meaningOf(wanted)) : means(after.bind(node), wanted);
    const reason = `\`${name}\` should mean ${describe(wanted)}`;
    return holds ? 'holds' : { kind: isCall ? 'call' : 'name', comparison, node, isSecondary: isCall, reason, intent };
  }

  /** In `Order.Total`, `Order` may be a member that we cannot see. Then it must stay as it is written. */
  private judgeRespelledHead(old: NodeId, node: NodeId): Fault | undefined {
    const { comparison, before, after } = this;
    if (!comparison.draft || comparison.context.allowUnknown) return undefined;
    const [was, now] = [headOf(before.syntax, old), headOf(after.syntax, node)];
    const name = before.syntax.name(was);
    if (before.syntax.kind(was) !== NodeKind.Name) return undefined;
    if (after.syntax.kind(now) === NodeKind.Name && after.syntax.name(now) === name) return undefined;
    const binding = before.bind(was);
    if (binding.incompleteScopes.length === 0) return undefined;
    // No generator repeats all of `Shop.Models.Order` as nested types.
    if (binding.symbol?.kind === 'namespace' && before.syntax.role(was) !== Role.Expression) return undefined;
    const isRenamedType =
      comparison.context.oldKeys.hasRenames && binding.symbol?.kind === 'type' && !comparison.isSynthetic;
    const hasGaps = before.compilation.project.gaps.length > 0;
    const incompleteScope = this.overrulingScopes(binding).find(
      (each) => each === UNSEEN_PART || (isRenamedType && hasGaps),
    );
    if (incompleteScope === undefined) return undefined;
    return this.fault(node, `\`${name}\` may also be in ${incompleteScope}, which could not be read`);
  }

  /** A name after one that changes on purpose changes with it, but must not break. */
  private judgeFollower(was: Binding, now: Binding, node: NodeId): Verdict | undefined {
    const breaks =
      was.status === 'found' && now.status === 'unresolved' && isBroken(this.after, this.after.syntax.left(node));
    return breaks && !this.comparison.isSynthetic ? this.fault(node, this.differenceAt(node, was, now)) : undefined;
  }

  private judgeFound(was: Binding, now: Binding, old: NodeId, node: NodeId): Verdict | undefined {
    const { comparison, before, after } = this;
    if (was.symbol?.kind === 'namespace' && this.isJudgedByNext(old, node)) return undefined;
    const { oldKeys, newKeys } = comparison.context;
    const isSame = now.status === 'found' && oldKeys.symbols(was.symbols) === newKeys.symbols(now.symbols);
    if (!isSame) {
      if (isBroken(before, old)) return this.judgeChangeOfBroken(was, now, node);
      if (this.becomesItsType(was, now, old)) return 'unknown';
      const isInherited = startsInType(before, old) || startsInType(after, node);
      if (isInherited && this.around.hasNewBaseTypes(old, node)) return 'unknown';
      const isSecondary =
        isInherited || now.status === 'orphan' || (was.via === 'qualifier' && was.symbol?.kind === 'member');
      return this.mismatch(node, this.differenceAt(node, was, now), isSecondary);
    }
    const name = before.syntax.name(old);
    if (was.symbol?.kind === 'local' && !this.isSameLocal(was, now)) {
      return this.fault(node, `\`${name}\` would mean another local of that name`);
    }
    if (
      this.hasImpliedArguments(was, now, old) &&
      oldKeys.type(before.resolveType(old)) !== newKeys.type(after.resolveType(node))
    ) {
      return this.mismatch(node, `\`${name}\` would get other type arguments`, true);
    }
    if (isNativeInteger(before, was) && !isNativeInteger(after, now)) {
      return this.mismatch(
        node,
        `\`${name}\` is a native integer, which ${meaningText(now)} is not before .NET 7`,
        true,
      );
    }
    if (
      name !== after.syntax.name(node) &&
      endsNameof(before.syntax, old) &&
      (was.alias || name === now.symbol?.name)
    ) {
      return this.fault(node, `nameof would no longer give "${name}"`);
    }
    if (after.syntax.kind(node) === NodeKind.AliasMember && endsNameof(after.syntax, node)) {
      return this.mismatch(node, `\`nameof\` takes no name that ends after \`::\` (CS8083)`, false);
    }
    if (this.renamesMember(old, node)) {
      return this.fault(
        node,
        `a \`::\` before \`${name}\` is part of the compiled name of the member that it implements`,
      );
    }
    return was.incompleteScopes.length + now.incompleteScopes.length === 0
      ? 'holds'
      : this.judgeIncompleteScopes(was, now, old, node);
  }

  /** The answer is the same, but a scope that we cannot read may overrule it on one side only. */
  private judgeIncompleteScopes(was: Binding, now: Binding, old: NodeId, node: NodeId): Verdict {
    const overruling = this.overrulingScopes(was);
    const lost = overruling.find((incompleteScope) => !now.incompleteScopes.includes(incompleteScope));
    const gained = now.incompleteScopes.find((incompleteScope) => !was.incompleteScopes.includes(incompleteScope));
    const { allowUnknown, policy } = this.comparison.context;
    if (allowUnknown || (lost === undefined && gained === undefined)) return 'unknown';
    if (this.around.fixesUsing || this.around.hasNewBaseTypes(old, node)) return 'unknown';
    if (
      policy.allowsRenamedIncompleteScopes &&
      was.incompleteScopes.length === now.incompleteScopes.length &&
      this.around.areSame(old, node)
    )
      return 'unknown';
    const reason = `\`${this.after.syntax.name(node)}\` may also be in ${lost ?? gained}, which could not be read`;
    return overruling.length === 0
      ? this.mismatch(node, reason, true)
      : this.fault(node, `${reason}: ${ALLOW_UNKNOWN}`);
  }

  /** An unread import beside the one that brought a type has no such type, or the code would not have compiled. */
  private overrulingScopes({ incompleteScopes, via, symbol, scope }: Binding): readonly string[] {
    if (via !== 'import' || symbol?.kind !== 'type') return incompleteScopes;
    const { compilation } = this.before;
    const beside = getOrAdd(this.unreadImportsByScope, scope, () =>
      unreadImports(compilation, this.before.importsOf(scope)),
    );
    return incompleteScopes.filter((incompleteScope) => !beside.includes(incompleteScope));
  }

  /** A name that is ambiguous, unresolved or unknown has no meaning to keep, but must not get one by chance. */
  private judgeUnanswered(was: Binding, now: Binding, old: NodeId, node: NodeId): Verdict | undefined {
    const { comparison, before, around } = this;
    const isSimple = before.syntax.kind(old) === NodeKind.Name;
    const call = isSimple ? undefined : verifyCall(comparison, before, around, old, node);
    if (call) return call;
    if (was.status !== 'unknown') {
      return now.status === 'found' ? this.judgeChangeOfBroken(was, now, node) : undefined;
    }
    if (comparison.context.allowUnknown || around.fixesUsing) return 'unknown';
    if (was.valueOrType) return this.judgeValueOrType(was.valueOrType, now, node);
    if (now.status === 'unknown' && (isSimple ? around.areSame(old, node) : !this.followsRenamed(old)))
      return 'unknown';
    if (
      around.hasNewBaseTypes(old, node) ||
      (now.status === 'unknown' && isPolyfill({ binder: before, node: old }, comparison.siblings))
    )
      return 'unknown';
    const name = before.syntax.name(old);
    return this.fault(
      node,
      `\`${name}\` is not in anything that could be read, and the edit changes where it is looked up: ${ALLOW_UNKNOWN}`,
    );
  }

  /** Whichever of the two it is, it stays so while both are the same. */
  private judgeValueOrType(type: Symbol, { valueOrType }: Binding, node: NodeId): Verdict {
    const { oldKeys, newKeys } = this.comparison.context;
    if (valueOrType && oldKeys.symbol(type) === newKeys.symbol(valueOrType)) return 'unknown';
    const name = this.after.syntax.name(node);
    return this.fault(node, `\`${name}\` may be a value or ${describe(type)}, which the name would no longer reach`);
  }

  private judgeChangeOfBroken(was: Binding, now: Binding, node: NodeId): Verdict | undefined {
    const { context, isSynthetic } = this.comparison;
    if (isSynthetic || context.policy.allowsBrokenNamesToResolve || this.around.fixesUsing) return undefined;
    if (was.status !== 'ambiguous' && (context.intents.size === 0 || now.via === 'type' || now.via === 'qualifier'))
      return undefined;
    const name = this.after.syntax.name(node);
    return this.fault(node, `nothing says what \`${name}\` should mean, and it would come to mean ${meaningText(now)}`);
  }

  /** Under some symbols, the class that a repair wrote before the name may not resolve. */
  private becomesStatic({ status }: Binding, node: NodeId): boolean {
    if (status === 'found' || status === 'of-value') return status === 'found';
    const left = this.after.syntax.left(node);
    return left !== NONE && this.after.syntax.isName(left) && this.comparison.originalOf(left) === NONE;
  }

  /** An extension call that a repair turned into a static one. */
  private judgeStaticCall(old: NodeId, node: NodeId): Verdict {
    const { target } = callAt(this.before, old);
    if (target && callsMethod(this.after, node, this.comparison.context.oldKeys.meaning(target))) return 'holds';
    const now = meaningText(this.after.bind(node));
    return this.fault(node, `a static call would go to ${now}, and it is not certain that this call does`);
  }

  /** `Timer Timer`: once an intent settles the value's type, the name may stand for that type before a dot. */
  private becomesItsType({ symbol: value }: Binding, now: Binding, old: NodeId): boolean {
    if (
      !this.comparison.context.policy.allowsValueToBecomeType ||
      now.symbol?.kind !== 'type' ||
      now.via === 'qualifier'
    )
      return false;
    if (this.before.syntax.next(old) === NONE || (value?.kind !== 'member' && value?.kind !== 'local')) return false;
    const type = value.kind === 'member' ? value.type : value.declaredType();
    return type?.kind === 'unknown';
  }

  /** The member after such a name becomes a static one. */
  private followsItsType(old: NodeId, node: NodeId): boolean {
    const { before, after, comparison } = this;
    if (!comparison.context.policy.allowsValueToBecomeType) return false;
    const [oldLeft, left] = [before.syntax.left(old), after.syntax.left(node)];
    const isKept = left !== NONE && after.syntax.isName(left) && comparison.originalOf(left) === oldLeft;
    return isKept && this.becomesItsType(before.bind(oldLeft), after.bind(left), oldLeft);
  }

  /** A name that we cannot see may or may not move with its namespace. */
  private followsRenamed(old: NodeId): boolean {
    const left = this.before.syntax.left(old);
    const space = this.before.syntax.isName(left) ? this.before.bind(left).symbol : undefined;
    return space?.kind === 'namespace' && this.comparison.context.oldKeys.fullName(space) !== space.fullName;
  }

  private followsIntent(old: NodeId): boolean {
    const { syntax } = this.before;
    if (!this.comparison.context.intents.has(this.before.path)) return false;
    for (let link = syntax.left(old); link !== NONE && syntax.isName(link); link = syntax.left(link)) {
      if (this.comparison.intentFor(link)) return true;
    }
    return false;
  }

  /** Which namespace a qualifier means does not matter, so long as the name after it means the same. */
  private isJudgedByNext(old: NodeId, node: NodeId): boolean {
    const [oldNext, next] = [this.before.syntax.next(old), this.after.syntax.next(node)];
    if (oldNext === NONE || next === NONE || this.comparison.originalOf(next) !== oldNext) return false;
    return this.before.bind(oldNext).status === 'found' || this.comparison.intentFor(oldNext) !== undefined;
  }

  private isSameLocal({ symbol: was }: Binding, { symbol: now }: Binding): boolean {
    if (was?.kind !== 'local' || now?.kind !== 'local') return false;
    // `args`, `value` and `field` are declared by no identifier that could be followed.
    const isWritten = this.comparison.draft?.text.startsWith(now.name, now.place.start) ?? true;
    if (!isWritten || now.place.path !== this.after.path) return was.name === now.name;
    return this.comparison.originOf(now.place.start) === was.place.start;
  }

  /** A cref names a generic type, never its arguments. */
  private hasImpliedArguments(was: Binding, now: Binding, old: NodeId): boolean {
    return (impliesArguments(was) || impliesArguments(now)) && this.before.syntax.role(old) !== Role.Cref;
  }

  private renamesMember(old: NodeId, node: NodeId): boolean {
    const { before, after, comparison } = this;
    if (
      before.syntax.usage(old) !== Usage.ExplicitInterface ||
      comparison.context.policy.allowsRenamedExplicitImplementations
    )
      return false;
    return rootOf(before.syntax, old) !== rootOf(after.syntax, node);
  }

  private differenceAt(node: NodeId, was: Binding, now: Binding): string {
    const fate = now.status === 'ambiguous' ? 'become ambiguous' : `come to mean ${meaningText(now)}`;
    return `\`${this.after.syntax.name(node)}\` means ${meaningText(was)}, and would ${fate}`;
  }

  private mismatch(node: NodeId, reason: string, isSecondary: boolean): Mismatch {
    return { kind: 'name', comparison: this.comparison, node, isSecondary, reason };
  }

  private fault(node: NodeId, reason: string): Fault {
    return { place: this.comparison.placeOf(node), reason };
  }
}

/** Whether the first name of a dotted name is a member of a type around it. */
function startsInType(binder: FileBinder, node: NodeId): boolean {
  return binder.bind(chainTo(binder.syntax, node)[0]).via === 'type';
}

function meaningText({ status, symbol }: Binding): string {
  if (status === 'keyword') return 'a keyword';
  if (status === 'of-value') return 'a member of a value';
  return symbol && status === 'found' ? describe(symbol) : 'nothing';
}

/** An alias of `nint` or `nuint`, on a runtime where those have operators that `IntPtr` and `UIntPtr` lack. */
function isNativeInteger({ compilation }: FileBinder, { alias, symbol }: Binding): boolean {
  if (!alias || symbol?.kind !== 'type' || !/^System\.U?IntPtr$/.test(symbol.fullName)) return false;
  const features = compilation.coreType('System.Runtime.CompilerServices.RuntimeFeature');
  if (features?.membersNamed('NumericIntPtr').length) return false;
  return compilation.binderOf(alias.path).bind(alias.directive.target).status === 'keyword';
}

/** An alias or an enclosing generic type supplies type arguments that the name does not spell. */
function impliesArguments({ symbol, alias, via }: Binding): boolean {
  if (symbol?.kind !== 'type' || via === 'qualifier') return false;
  return alias ? isGeneric(symbol) : symbol.container.kind === 'type' && isGeneric(symbol.container);
}
