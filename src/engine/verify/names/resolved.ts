/** A name that resolved must resolve to the same symbol, and all else that depends on its spelling must stay. */
import type { Binding, FileBinder } from '../../../binder/binding.js';
import { chainTo, endsNameof, isBroken, rootOf } from '../../../edit/names/names.js';
import { isGeneric } from '../../../edit/names/speller.js';
import { leansOnOptionalImport } from '../../../edit/usings/optional-imports.js';
import { NodeKind, NONE, Role, Usage } from '../../../syntax/lowered.js';
import type { NodeId } from '../../../syntax/lowered.js';
import type { Verdict } from '../verdict.js';
import { valueBecomesType } from './color-color.js';
import { verifyIncompleteScopes } from './incomplete-scopes.js';
import { describeBinding, describeChange, fault, mismatch } from './name-pair.js';
import type { NamePair } from './name-pair.js';
import { verifyFormerError } from './unresolved.js';
import { textOriginAt } from '../../../project/projection.js';

export function verifyResolved(pair: NamePair, was: Binding, now: Binding): Verdict | undefined {
  if (was.symbol?.kind === 'namespace' && isVerifiedByNext(pair)) return undefined;
  const { oldKeys, newKeys } = pair.comparison.context;
  const isSame = now.status === 'found' && oldKeys.symbols(was.symbols) === newKeys.symbols(now.symbols);
  if (!isSame) return verifyOtherSymbol(pair, was, now);
  const isComplete = was.incompleteScopes.length + now.incompleteScopes.length === 0;
  return hiddenDifference(pair, was, now) ?? (isComplete ? 'holds' : verifyIncompleteScopes(pair, was, now));
}

function verifyOtherSymbol(pair: NamePair, was: Binding, now: Binding): Verdict | undefined {
  const { scopes, before, after, old, node } = pair;
  if (isBroken(before, old)) return verifyFormerError(pair, was, now);
  if (valueBecomesType(pair, was, now)) return 'unknown';
  const isInherited = startsWithMember(before, old) || startsWithMember(after, node);
  if (isInherited && scopes.hasNewBaseTypes(old, node)) return 'unknown';
  const isSecondary =
    isInherited || now.status === 'orphan' || (was.via === 'qualifier' && was.symbol?.kind === 'member');
  return mismatch(pair, describeChange(pair, was, now), isSecondary);
}

/** What can change although the name has the same symbol key on both sides. */
function hiddenDifference(pair: NamePair, was: Binding, now: Binding): Verdict | undefined {
  const { before, after, old, node } = pair;
  const name = before.syntax.name(old);
  if (was.symbol?.kind === 'local' && !isSameLocal(pair, was, now)) {
    return fault(pair, `\`${name}\` would mean another local of that name`);
  }
  if (changesImpliedArguments(pair, was, now)) {
    return mismatch(pair, `\`${name}\` would get other type arguments`, true);
  }
  if (isNativeInteger(before, was) && !isNativeInteger(after, now)) {
    const reason = `\`${name}\` is a native integer, which ${describeBinding(now)} is not before .NET 7`;
    return mismatch(pair, reason, true);
  }
  // With `using Clock = Timer;`, `nameof(Clock)` is "Clock", and `nameof(Timer)` would be another string.
  if (name !== after.syntax.name(node) && endsNameof(before.syntax, old) && (was.alias || name === now.symbol?.name)) {
    return fault(pair, `nameof would no longer give "${name}"`);
  }
  if (after.syntax.kind(node) === NodeKind.AliasMember && endsNameof(after.syntax, node)) {
    return mismatch(pair, `\`nameof\` takes no name that ends after \`::\` (CS8083)`, false);
  }
  if (
    leansOnOptionalImport(after, node, after.syntax.name(node), () => now) &&
    !leansOnOptionalImport(before, old, name, () => was)
  ) {
    return mismatch(pair, `\`${name}\` would need a global using that only some builds have`, false);
  }
  if (renamesExplicitImplementation(pair)) {
    return fault(pair, `a \`::\` before \`${name}\` is part of the compiled name of the member that it implements`);
  }
  return undefined;
}

/** In `Models.Order`, it does not matter which namespace `Models` is, so long as `Order` is the same class. */
function isVerifiedByNext({ comparison, before, after, old, node }: NamePair): boolean {
  const [oldNext, next] = [before.syntax.next(old), after.syntax.next(node)];
  if (oldNext === NONE || next === NONE || comparison.originalOf(next) !== oldNext) return false;
  return before.bind(oldNext).status === 'found' || comparison.intentFor(oldNext) !== undefined;
}

/** Whether the first name of a dotted name, `Options` in `Options.Default`, is a member of an enclosing type. */
function startsWithMember(binder: FileBinder, node: NodeId): boolean {
  return binder.bind(chainTo(binder.syntax, node)[0]).via === 'type';
}

/** All locals have one symbol key, so two are told apart by where they are declared. */
function isSameLocal({ comparison, after }: NamePair, { symbol: was }: Binding, { symbol: now }: Binding): boolean {
  if (was?.kind !== 'local' || now?.kind !== 'local') return false;
  // `args`, `value` and `field` are declared implicitly, so there is no identifier to trace to the old text.
  const isWritten = comparison.draft?.text.startsWith(now.name, now.place.start) ?? true;
  // So is the `context` of a Razor template.
  const projection = after.compilation.projections.get(after.path);
  const isScaffolding = projection && textOriginAt(projection, now.place.start) === 'scaffolding';
  if (!isWritten || isScaffolding || now.place.path !== after.path) return was.name === now.name;
  return comparison.originOf(now.place.start) === was.place.start;
}

/** With `using Ids = List<int>;`, `Ids` has the same symbol as it would have with `using Ids = List<long>;`. */
function changesImpliedArguments(pair: NamePair, was: Binding, now: Binding): boolean {
  const { comparison, before, after, old, node } = pair;
  // `<see cref="List{T}"/>` names the generic type itself, with no arguments.
  if ((!impliesArguments(was) && !impliesArguments(now)) || before.syntax.role(old) === Role.Cref) return false;
  const { oldKeys, newKeys } = comparison.context;
  return oldKeys.type(before.resolveType(old)) !== newKeys.type(after.resolveType(node));
}

/** An alias supplies type arguments that the name does not spell. So does the base in `class A : Tree<int> { Node n; }`. */
function impliesArguments({ symbol, alias, via }: Binding): boolean {
  if (symbol?.kind !== 'type' || via === 'qualifier') return false;
  return alias ? isGeneric(symbol) : symbol.container.kind === 'type' && isGeneric(symbol.container);
}

/** With `using Size = nint;`, a `Size` has operators that `System.IntPtr` lacks before .NET 7. */
function isNativeInteger({ compilation }: FileBinder, { alias, symbol }: Binding): boolean {
  if (!alias || symbol?.kind !== 'type' || !/^System\.U?IntPtr$/.test(symbol.fullName)) return false;
  const features = compilation.coreType('System.Runtime.CompilerServices.RuntimeFeature');
  if (features?.membersNamed('NumericIntPtr').length) return false;
  return compilation.binderOf(alias.path).bind(alias.directive.target).status === 'keyword';
}

/** `void global::Shop.IJob.Run()` compiles to a method whose name starts with "global::", which reflection can see. */
function renamesExplicitImplementation({ comparison, before, after, old, node }: NamePair): boolean {
  if (before.syntax.usage(old) !== Usage.ExplicitInterface) return false;
  if (comparison.context.policy.allowsRenamedExplicitImplementations) return false;
  return rootOf(before.syntax, old) !== rootOf(after.syntax, node);
}
