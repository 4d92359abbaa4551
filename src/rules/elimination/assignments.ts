/** A variable's type and its initializer's must agree: each may decide the other. */
import type { FileBinder } from '../../binder/binding.js';
import { typeOf } from '../../binder/calls/index.js';
import { lineageOf } from '../../binder/members.js';
import type { Type, TypeSymbol } from '../../symbols/symbol.js';
import { NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { declarationsOf } from './declarations.js';
import { mayDeriveFrom } from './members.js';
import type { Obstacle } from './obstacle.js';

type CanStand = (node: NodeId, type: TypeSymbol) => boolean;

export function assignmentObstacle(
  binder: FileBinder,
  node: NodeId,
  type: TypeSymbol,
  canStand: CanStand,
): Obstacle | undefined {
  const { syntax } = binder;
  const parent = syntax.parent(node);
  const isCreated = parent !== NONE && syntax.kind(parent) === NodeKind.New;
  for (const variable of declarationsOf(syntax).variables.get(isCreated ? parent : node) ?? []) {
    if (variable.value === NONE) continue;
    const others = isCreated ? typesAt(binder, variable.type, canStand) : valueTypes(binder, variable.value, canStand);
    if (others.length === 0) continue;
    if (isCreated && !others.some((declared) => mayConvert(type, declared))) {
      return { code: 'CS0029', reason: `does not convert to the type of \`${variable.name}\`` };
    }
    if (!isCreated && !others.some((value) => mayConvert(value, type))) {
      return { code: 'CS0029', reason: `does not take the value of \`${variable.name}\`` };
    }
  }
  return undefined;
}

function valueTypes(binder: FileBinder, value: NodeId, canStand: CanStand): readonly TypeSymbol[] {
  const { syntax } = binder;
  if (syntax.kind(value) !== NodeKind.New) return symbolsOf(typeOf(binder, value));
  return syntax.left(value) === NONE ? [] : typesAt(binder, syntax.left(value), canStand);
}

/** What a type name may come to mean. Empty where that is not known. */
function typesAt(binder: FileBinder, node: NodeId, canStand: CanStand): readonly TypeSymbol[] {
  if (!binder.syntax.isName(node)) return [];
  const { symbols, doubts } = binder.bind(node);
  const types = symbols.filter((each) => each.kind === 'type');
  return doubts.length > 0 || types.length < symbols.length ? [] : types.filter((each) => canStand(node, each));
}

function symbolsOf(type: Type): readonly TypeSymbol[] {
  return type.kind === 'named' ? [type.symbol] : [];
}

/** Numbers, strings, tuples and spans have conversions of their own, and all of them are in `System`. */
function mayConvert(from: TypeSymbol, to: TypeSymbol): boolean {
  const hasOperator = (type: TypeSymbol): boolean =>
    lineageOf(type).types.some((each) => each.mayHaveMore || each.membersNamed('op_Implicit').length > 0);
  const isBuiltIn = from.container.fullName === 'System' && (from.typeKind === 'struct' || from.name === 'String');
  return isBuiltIn || to.name.endsWith('Span') || mayDeriveFrom(from, to) || hasOperator(from) || hasOperator(to);
}
