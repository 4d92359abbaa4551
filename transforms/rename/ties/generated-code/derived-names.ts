/**
 * A generator may name what it declares after a type, as `CarBuilder` after `Car`, and put it in that type's namespace.
 * What it would write after a rename is not known, so a rename is declined where the source uses such a name.
 */
import { getOrAdd, uniqueBy } from '../../../../src/base/index.js';
import { inheritanceOf, NONE, typeOf } from '../../../../src/binder/index.js';
import type { FileBinder, NodeId, TypeDeclaration, TypeSymbol } from '../../../../src/binder/index.js';
import { headOf, isBroken, namesOf } from '../../../../src/edit/index.js';
import type { Solution } from '../../../../src/edit/index.js';
import type { Risk } from '../../../../src/engine/proposal.js';
import { isInNamespace } from '../../renaming.js';
import type { RenamedType } from '../renamed.js';
import type { DependencyContext, NameDependency } from '../tie.js';

export const derivedNames: NameDependency = (context) => {
  const { solution, renaming } = context;
  // What is generated for the types of a renamed namespace is in that namespace too, and the verifier follows it.
  const types = context.types.filter(
    ({ from, to }) => from.name !== to.name || renaming.newNamespace(from.namespace) === undefined,
  );
  if (types.length === 0) return {};
  const generated = generatedNames(solution, types);
  const respelled = types.filter(({ from, to }) => from.name !== to.name);
  const settled = new Set([...context.edits, ...context.explains].map(({ path, start }) => `${path} ${start}`));

  const risksIn = (binder: FileBinder): Risk[] => {
    const { path, syntax } = binder;
    const originOf = (name: string): RenamedType | undefined =>
      generated.get(name) ?? respelled.find(({ from }) => name.includes(from.name));
    if (!syntax.data.names.some(originOf)) return [];
    return [...namesOf(syntax)].flatMap((node) => {
      const name = syntax.name(node);
      const origin = originOf(name);
      if (!origin || settled.has(`${path} ${syntax.nameStart(node)}`)) return [];
      const isDerived =
        (generated.has(name) && mayBeGenerated(solution, binder, node)) || mayBeUnseen(context, binder, node, origin);
      const reason = `a generator may derive \`${name}\` from ${origin.from.fullName}, and would not keep it`;
      const advice = 'Rename it by hand, with the names that are derived from it.';
      return isDerived ? { place: { path, ...syntax.nameSpan(node) }, reason, advice } : [];
    });
  };
  const risks = solution.paths
    .filter((path) => solution.workspace.protectionOf(path) !== 'build-output')
    .flatMap((path) => solution.bindersOf(path).filter(({ compilation }) => !compilation.isSynthetic))
    .flatMap(risksIn);
  return { risks: uniqueBy(risks, ({ place }) => place.path) };
};

/** The names in the generators' output that may be derived from one of `types`, each with that type. */
function generatedNames(solution: Solution, types: readonly RenamedType[]): Map<string, RenamedType> {
  const parts = generatedParts(solution);
  const isNear = (name: string): boolean => types.some(({ from }) => name.includes(from.name));
  // The helper `KnownArgs.Order` is made from the field `order`, as the property `Order` is.
  const fromMembers = new Set(
    parts.flatMap(({ owner, members }) =>
      members.map(({ name }) => name).filter((name) => isNear(name) && followsMember(solution, owner, name)),
    ),
  );
  const found = new Map<string, RenamedType>();
  for (const { owner, members, names } of parts) {
    const isOwn = owner.origins().every(({ place }) => isOutput(solution, place?.path));
    for (const type of types) {
      const { from, to } = type;
      const isNamedAfter = (name: string): boolean => from.name !== to.name && name.includes(from.name);
      const isMadeFor = isOwn && (owner.name.includes(from.name) || names.includes(from.name));
      const movesAlong =
        isMadeFor && from.namespace !== to.namespace && isInNamespace(owner.container.fullName, from.namespace);
      const isDerived = ({ name, extension }: (typeof members)[number]): boolean =>
        // `kind.ToStringFast()` never spells the class that takes it along.
        (movesAlong && extension !== undefined) ||
        (isNamedAfter(name) && !(isOwn ? fromMembers.has(name) : followsMember(solution, owner, name)));
      const own = movesAlong || (isOwn && isNamedAfter(owner.name)) ? [owner] : [];
      for (const { name } of [...own, ...members.filter(isDerived)]) getOrAdd(found, name, () => type);
    }
  }
  return found;
}

/** Each type declaration in the output, with the names that its file uses. */
function generatedParts(
  solution: Solution,
): { owner: TypeSymbol; members: TypeDeclaration['members']; names: readonly string[] }[] {
  return solution.compilations
    .filter(({ isSynthetic }) => !isSynthetic)
    .flatMap((compilation) =>
      (compilation.project.generatedSources ?? []).flatMap((path) => {
        const { types = [], names = [] } = compilation.files.get(path)?.data ?? {};
        return types.flatMap(({ scope, members }) => {
          const owner = compilation.binderOf(path).typeAt(scope);
          return owner ? { owner, members, names } : [];
        });
      }),
    );
}

/**
 * Whether the name is made from a member that people wrote, and only shares a word with a type: `Order` from
 * `[ObservableProperty] Order _order`, `SaveOrderCommand` from `SaveOrderAsync()`, the body of a partial method.
 */
function followsMember(solution: Solution, owner: TypeSymbol, name: string): boolean {
  const stemOf = (each: string): string =>
    each.replace(/^(m?_+|On(?=\p{Lu}))|(Async|(Cancel)?Command|Property|Changed|Changing)$/gu, '').toLowerCase();
  return inheritanceOf(owner).types.some(
    (type) =>
      type.assembly.kind === 'source' &&
      type
        .memberNames()
        .filter((each) => stemOf(each) === stemOf(name))
        .flatMap((each) => type.membersNamed(each))
        .some(({ place }) => !isOutput(solution, place?.path)),
  );
}

/** For a name that the output declares: whether this use may mean that declaration. */
function mayBeGenerated(solution: Solution, binder: FileBinder, node: NodeId): boolean {
  const { status, symbol } = binder.bind(node);
  if (status === 'of-value') {
    const members = receiverOf(binder, node)?.flatMap((type) => type.membersNamed(binder.syntax.name(node))) ?? [];
    return members.every(({ place }) => isOutput(solution, place?.path));
  }
  if (symbol?.kind === 'member') return isOutput(solution, symbol.place?.path);
  return symbol?.kind === 'type' && symbol.origins().every(({ place }) => isOutput(solution, place?.path));
}

/** Whether a generator whose output we lack may declare the name, and make it from the type's. */
function mayBeUnseen(
  { solution }: DependencyContext,
  binder: FileBinder,
  node: NodeId,
  { from, to }: RenamedType,
): boolean {
  const { syntax, compilation } = binder;
  const name = syntax.name(node);
  const { status, symbol, incompleteScopes } = binder.bind(node);
  // In `return Car;` no class will do, so the code means a member that is not seen.
  const needsMember =
    symbol?.kind === 'type' && incompleteScopes.length > 0 && syntax.next(node) === NONE && isBroken(binder, node);
  if (status === 'keyword' || (status === 'found' && !needsMember) || from.name === to.name) return false;
  const left = syntax.left(node);
  const before = left !== NONE && syntax.isName(left) ? binder.bind(left).symbol : undefined;
  const owner = left === NONE ? binder.typeAt(syntax.scope(node)) : before?.kind === 'type' ? before : undefined;
  const owners = status === 'of-value' ? receiverOf(binder, node) : owner && inheritanceOf(owner).types;
  if (owners?.some((type) => followsMember(solution, type, name))) return false;
  if (status === 'of-value' && owners) {
    return (
      owners.some(({ mayHaveMore }) => mayHaveMore) && owners.every((type) => type.membersNamed(name).length === 0)
    );
  }
  const head = binder.bind(headOf(syntax, node));
  const isOpen = head.symbol?.kind === 'type' && head.symbol.mayHaveMore;
  const isGenerating = compilation.project.gaps.some(({ kind }) => kind === 'generator' || kind === 'source');
  return isOpen || (isGenerating && (status === 'unknown' || head.status === 'unknown'));
}

/** The type before the dot, with its bases. */
function receiverOf(binder: FileBinder, node: NodeId): readonly TypeSymbol[] | undefined {
  const type = typeOf(binder, binder.syntax.left(node));
  return type.kind === 'named' ? inheritanceOf(type.symbol).types : undefined;
}

function isOutput({ workspace }: Solution, path: string | undefined): boolean {
  return path !== undefined && workspace.protectionOf(path) === 'build-output';
}
