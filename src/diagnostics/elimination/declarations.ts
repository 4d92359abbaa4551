/** What the type names of a file declare. Built only for files that have a suspicious name. */
import { getOrAdd } from '../../base/collections.js';
import { LocalKind, NodeKind, NONE } from '../../syntax/lowered.js';
import type { LocalId, MemberDeclaration, NodeId, TypeDeclaration } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';

/** A local, a parameter, a field or a property. */
export interface Variable {
  readonly name: string;
  readonly nameStart: number;
  readonly type: NodeId;
  /** Its initializer, or NONE. */
  readonly value: NodeId;
  /** Declared by `foreach`. */
  readonly isElement?: boolean;
}

/** A type in a member's signature. */
export interface SignaturePosition {
  readonly owner: TypeDeclaration;
  readonly member: MemberDeclaration;
  readonly position: number | 'result';
}

export interface Declarations {
  /** By the node of their type, and by that of their initializer. */
  readonly variables: ReadonlyMap<NodeId, readonly Variable[]>;
  readonly slots: ReadonlyMap<NodeId, SignaturePosition>;
  readonly bases: ReadonlyMap<NodeId, { readonly owner: TypeDeclaration; readonly position: number }>;
  /** The names that a dot follows. */
  readonly qualifiers: ReadonlyMap<string, readonly NodeId[]>;
}

const known = new WeakMap<Syntax, Declarations>();

export function declarationsOf(syntax: Syntax): Declarations {
  return getOrAdd(known, syntax, () => ({
    variables: variablesOf(syntax),
    slots: slotsOf(syntax),
    bases: basesOf(syntax),
    qualifiers: qualifiersOf(syntax),
  }));
}

function variablesOf(syntax: Syntax): Declarations['variables'] {
  const variables = new Map<NodeId, Variable[]>();
  const add = (variable: Variable): void => {
    for (const node of [variable.type, variable.value])
      if (node !== NONE) getOrAdd(variables, node, () => []).push(variable);
  };
  for (let local = 0; local < syntax.localCount; local++) {
    const kind = syntax.localKind(local);
    if (kind === LocalKind.Function || syntax.localType(local) === NONE) continue;
    add({
      name: syntax.data.names[syntax.localNameId(local)],
      nameStart: syntax.localStart(local),
      type: syntax.localType(local),
      isElement: kind === LocalKind.Element,
      value: kind === LocalKind.Variable && !isOutVariable(syntax, local) ? syntax.localValue(local) : NONE,
    });
  }
  for (const { memberKind, name, nameStart, type, value = NONE } of syntax.data.types.flatMap((each) => each.members)) {
    if (type !== undefined && (memberKind === 'field' || memberKind === 'property')) {
      add({ name, nameStart, type, value });
    }
  }
  return variables;
}

function isOutVariable(syntax: Syntax, local: LocalId): boolean {
  const value = syntax.localValue(local);
  return value !== NONE && syntax.start(value) <= syntax.localStart(local);
}

function slotsOf(syntax: Syntax): Declarations['slots'] {
  const slots = new Map<NodeId, SignaturePosition>();
  for (const owner of syntax.data.types) {
    for (const member of owner.members) {
      if (member.type !== undefined) slots.set(member.type, { owner, member, position: 'result' });
      member.parameters.forEach(({ type }, position) => slots.set(type, { owner, member, position }));
    }
  }
  return slots;
}

function basesOf(syntax: Syntax): Declarations['bases'] {
  const nameOf = (base: NodeId): NodeId => (syntax.kind(base) === NodeKind.New ? syntax.left(base) : base);
  return new Map(
    syntax.data.types.flatMap((owner) =>
      owner.bases.map((base, position) => [nameOf(base), { owner, position }] as const),
    ),
  );
}

function qualifiersOf(syntax: Syntax): Declarations['qualifiers'] {
  const qualifiers = new Map<string, NodeId[]>();
  for (let node = 0; node < syntax.nodeCount; node++) {
    if (syntax.isName(node) && syntax.next(node) !== NONE) getOrAdd(qualifiers, syntax.name(node), () => []).push(node);
  }
  return qualifiers;
}
