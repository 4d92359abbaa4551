/** The names that stand in a file's signatures and base lists, where other members can depend on them. */
import { getOrAdd, groupBy } from '../base/collections.js';
import { NodeKind, NONE } from './lowered.js';
import type { MemberDeclaration, NodeId, TypeDeclaration } from './lowered.js';
import type { Syntax } from './syntax.js';

export interface Declaration {
  readonly owner: TypeDeclaration;
  /** Absent for the type's own bases, constraints and primary constructor. */
  readonly member?: MemberDeclaration;
}

interface Index {
  readonly byNode: ReadonlyMap<NodeId, readonly Declaration[]>;
  readonly byName: ReadonlyMap<string, readonly { readonly declaration: Declaration }[]>;
}

const indexes = new WeakMap<Syntax, Index>();

/** Empty for a name in a body, an initializer or an attribute. `Timer` in `Timer a, b;` is in two. */
export function declarationsAround(syntax: Syntax, node: NodeId): readonly Declaration[] {
  return indexOf(syntax).byNode.get(node) ?? [];
}

export function isSeenByOtherMembers(syntax: Syntax, node: NodeId): boolean {
  return declarationsAround(syntax, node).length > 0;
}

/** By the name of a type, the declarations whose signatures have it. */
export function declarationsByName(syntax: Syntax): Index['byName'] {
  return indexOf(syntax).byName;
}

/** `Box` for `Crate`, in `class Box : Crate` and in `class Box : List<Crate>`. */
export function typesDerivingFrom(syntax: Syntax, typeName: string): TypeDeclaration[] {
  if (!syntax.data.names.includes(typeName)) return [];
  return syntax.data.types.filter(({ bases }) =>
    bases.some((base) => namesIn(syntax, base).some((node) => syntax.name(node) === typeName)),
  );
}

function indexOf(syntax: Syntax): Index {
  return getOrAdd(indexes, syntax, () => {
    const entries = syntax.data.types
      .flatMap((owner): Declaration[] => [{ owner }, ...owner.members.map((member) => ({ owner, member }))])
      .flatMap((declaration) =>
        typesIn(declaration)
          .flatMap((type) => namesIn(syntax, type))
          .map((node) => ({ node, declaration })),
      );
    const byNode = [...groupBy(entries, ({ node }) => node)].map(
      ([node, group]) => [node, group.map(({ declaration }) => declaration)] as const,
    );
    return { byNode: new Map(byNode), byName: groupBy(entries, ({ node }) => syntax.name(node)) };
  });
}

function typesIn({ owner, member }: Declaration): NodeId[] {
  const constraints = (member ?? owner).typeParameters.flatMap((each) => each.constraints);
  if (!member) return [...owner.bases, ...constraints, ...(owner.primaryParameters ?? []).map(({ type }) => type)];
  const { type = NONE, explicitInterface = NONE, extension, parameters } = member;
  const receiver = typeof extension === 'object' ? extension.receiver.type : NONE;
  return [type, explicitInterface, receiver, ...constraints, ...parameters.map((each) => each.type)];
}

export function namesIn(syntax: Syntax, node: NodeId): NodeId[] {
  if (node === NONE) return [];
  // The arguments of `class Job() : Base(1)` are no part of the base type.
  const parts = syntax.kind(node) === NodeKind.New ? [] : syntax.list(node);
  const inner = [syntax.left(node), ...parts].flatMap((each) => namesIn(syntax, each));
  return syntax.isName(node) ? [node, ...inner] : inner;
}
