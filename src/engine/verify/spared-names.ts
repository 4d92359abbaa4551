/**
 * The names of an edited file that the edit cannot reach. Where only its using directives changed, `count` in a method means
 * what it did unless a directive brings a `count`. `List` does too, if one namespace alone has it and is still imported.
 */
import { firstIndexWhere, getOrAdd } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import { allImports } from '../../binder/imports.js';
import { importsAround, namespacesAround } from '../../binder/surroundings.js';
import { MAX_SEARCHED_IMPORTS } from '../../binder/lookup/import-index.js';
import { brings } from '../../edit/usings/imported-names.js';
import type { ImportLike } from '../../edit/usings/imported-names.js';
import { changedNames } from '../../solution/incremental/changed-names.js';
import { EVERY_NAME } from '../../solution/incremental/declaration-summary.js';
import { hasSameTypes, outermostTypes } from '../../solution/incremental/same-types.js';
import type { Import } from '../../symbols/symbol.js';
import { NodeKind, NONE, Role } from '../../syntax/lowered.js';
import type { NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';

export interface SparedNames {
  /** 1 for each old node that stands within a type, and so is still there. */
  readonly kept: Uint8Array;
  /** 1 for each new node that surely means what it did, so long as the others do. */
  readonly spared: Uint8Array;
}

/** For an edit that is to change no meaning. Undefined where it may reach any name, or binding all costs less. */
export function sparedNames(before: FileBinder, after: FileBinder): SparedNames | undefined {
  if (after.compilation.projections.has(after.path) || !hasSameTypes(before.syntax, after.syntax)) return undefined;
  if (after.syntax.data.usings.length + before.syntax.data.usings.length > 2 * MAX_SEARCHED_IMPORTS) return undefined;
  const redeclared = changedNames(before.compilation, after.compilation);
  if (redeclared.has(EVERY_NAME)) return undefined;

  const { syntax } = after;
  const isAllRead = [before, after].every(seesEverything);
  const [oldTypes, types] = [before.syntax, syntax].map(outermostTypes);
  const owners = ownersOfNodes(syntax);
  const tests = new Map<string, NameTest>();
  const testsByType = types.map(({ scope }, at) => {
    const [was, now] = [before.syntax.scopeParent(oldTypes[at].scope), syntax.scopeParent(scope)];
    return getOrAdd(tests, `${was} ${now}`, () => keepsMeaning(before, was, after, now));
  });
  const spared = new Uint8Array(syntax.nodeCount);
  // A node comes after its `left`: the `Order` of `Models.Order` is reached if `Models` is.
  for (let node = 0; node < syntax.nodeCount; node++) {
    if (owners[node] === NONE || syntax.kind(node) > NodeKind.ImplicitCall) continue;
    const left = syntax.isName(node) ? syntax.left(node) : NONE;
    if (left !== NONE && syntax.isName(left) && !spared[left]) continue;
    if (redeclared.has(syntax.name(node)) || !testsByType[owners[node]](node)) continue;
    spared[node] = Number(isAllRead || isSettled(after, node));
  }
  const kept = new Uint8Array(ownersOfNodes(before.syntax).map((owner) => Number(owner !== NONE)));
  return { kept, spared };
}

/** For a node of the new file. */
type NameTest = (node: NodeId) => boolean;

/** Whether a lookup that leaves a type ends in the same place, from the scope around it before and after. */
function keepsMeaning(before: FileBinder, was: ScopeId, after: FileBinder, now: ScopeId): NameTest {
  const [olds, news] = [importsAround(before, was), importsAround(after, now)];
  const isOwn = ({ path, directive }: Import): boolean => path === after.path && !directive.isGlobal;
  const isOnceIn = (all: readonly Import[], { directive, target }: Import): boolean =>
    directive.kind === 'namespace' &&
    all.filter((each) => isOwn(each) && each.directive.kind === 'namespace' && isSameNamespace(each.target, target))
      .length === 1;
  const staying = news.filter((each) => isOwn(each) && isOnceIn(olds, each));
  const changing = [
    ...olds.filter((each) => isOwn(each) && !isOnceIn(news, each)),
    ...news.filter((each) => isOwn(each) && !staying.includes(each)),
  ];
  const globals = news.filter((each) => !isOwn(each));
  const enclosing = namespacesAround(after.namespaceAt(now)).map((target) => ({ directive: {}, target }));
  const test = (name: string, isAttribute: boolean): boolean => {
    const bringsIt = (each: ImportLike): boolean => brings(each, name, isAttribute);
    if (changing.some(bringsIt)) return false;
    const first = staying.findIndex(bringsIt);
    if (first < 0) return true;
    const isDeclaredAround = enclosing.some((each) => each.target.namespaceNamed(name) || bringsIt(each));
    return staying.findLastIndex(bringsIt) === first && !globals.some(bringsIt) && !isDeclaredAround;
  };
  const { syntax } = after;
  const answers: (boolean | undefined)[] = new Array(syntax.data.names.length);
  return (node) =>
    syntax.isName(node) && syntax.role(node) === Role.Attribute
      ? test(syntax.name(node), true)
      : (answers[syntax.nameId(node)] ??= test(syntax.name(node), false));
}

function isSameNamespace(a: Import['target'], b: Import['target']): boolean {
  return a?.kind === 'namespace' && b?.kind === 'namespace' && a.fullName === b.fullName;
}

function seesEverything(binder: FileBinder): boolean {
  const { compilation, syntax } = binder;
  const types = syntax.data.types.map(({ scope }) => binder.typeAt(scope));
  if (compilation.hasGaps || allImports(binder).some(({ target }) => !target)) return false;
  return types.every((type) => type && !compilation.mayInheritMore(type));
}

/** Beside something unread, only a local or a member that lookup found before it came to any directive. */
function isSettled(binder: FileBinder, node: NodeId): boolean {
  if (binder.syntax.kind(node) !== NodeKind.Name) return false;
  const { status, via, incompleteScopes } = binder.bind(node);
  return status === 'found' && (via === 'local' || via === 'type') && incompleteScopes.length === 0;
}

const ownersBySyntax = new WeakMap<Syntax, Int32Array>();

/** For each node, which of the outermost types it stands in, or NONE. */
function ownersOfNodes(syntax: Syntax): Int32Array {
  return getOrAdd(ownersBySyntax, syntax, () => {
    const types = outermostTypes(syntax);
    return new Int32Array(syntax.nodeCount).map((_, node) => {
      const start = syntax.start(node);
      const last = firstIndexWhere(types.length, (at) => types[at].start > start) - 1;
      return last >= 0 && start < types[last].end ? last : NONE;
    });
  });
}
