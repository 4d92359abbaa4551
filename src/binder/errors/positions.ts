/** Where the type names of a file stand in its declarations. Built only for a file that is checked for errors. */
import { getOrAdd } from '../../base/collections.js';
import { LocalKind, NodeKind, NONE } from '../../syntax/lowered.js';
import type { MemberDeclaration, NodeId, TypeDeclaration } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';

/** A type in a member's signature. */
export interface SignaturePosition {
  readonly owner: TypeDeclaration;
  readonly member: MemberDeclaration;
  readonly position: number | 'result';
}

/** Each by the node of the whole type: `List<Order>`, not `Order`. */
export interface TypePositions {
  readonly signatures: ReadonlyMap<NodeId, SignaturePosition>;
  readonly bases: ReadonlyMap<NodeId, { readonly owner: TypeDeclaration; readonly position: number }>;
  /** `Order` in `foreach (Order each in all)`, and in the local function `Order Next() => …`. */
  readonly elements: ReadonlySet<NodeId>;
}

const known = new WeakMap<Syntax, TypePositions>();

export function typePositionsOf(syntax: Syntax): TypePositions {
  return getOrAdd(known, syntax, () => ({
    signatures: signaturesOf(syntax),
    bases: basesOf(syntax),
    elements: elementsOf(syntax),
  }));
}

/** The whole type that `node` is a part of. */
export function outermostOf(syntax: Syntax, node: NodeId): NodeId {
  let outermost = node;
  while (syntax.parent(outermost) !== NONE) outermost = syntax.parent(outermost);
  return outermost;
}

function signaturesOf(syntax: Syntax): TypePositions['signatures'] {
  const positions = new Map<NodeId, SignaturePosition>();
  for (const owner of syntax.data.types) {
    for (const member of owner.members) {
      if (member.type !== undefined) positions.set(member.type, { owner, member, position: 'result' });
      member.parameters.forEach(({ type }, position) => positions.set(type, { owner, member, position }));
    }
  }
  return positions;
}

function basesOf(syntax: Syntax): TypePositions['bases'] {
  const nameOf = (base: NodeId): NodeId => (syntax.kind(base) === NodeKind.New ? syntax.left(base) : base);
  return new Map(
    syntax.data.types.flatMap((owner) =>
      owner.bases.map((base, position) => [nameOf(base), { owner, position }] as const),
    ),
  );
}

function elementsOf(syntax: Syntax): Set<NodeId> {
  const locals = Array.from({ length: syntax.localCount }, (_, local) => local);
  return new Set(
    locals
      .filter((local) => [LocalKind.Element, LocalKind.Function].includes(syntax.localKind(local)))
      .map((local) => syntax.localType(local)),
  );
}
