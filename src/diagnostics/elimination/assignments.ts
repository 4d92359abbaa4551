/** A variable's type and its initializer's must agree: each may decide the other. */
import type { FileBinder } from '../../binder/binding.js';
import { converts } from '../../binder/types/conversions.js';
import { typeOf } from '../../binder/checker.js';
import { membersOf } from '../../binder/lookup/members.js';
import type { Type, TypeSymbol } from '../../symbols/symbol.js';
import { allTypeParametersOf, named, UNKNOWN } from '../../symbols/types.js';
import { NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { declarationsOf } from './declarations.js';
import type { BindingError } from './binding-error.js';
import { mayConvertImplicitly } from './type-facts.js';

type CanStand = (node: NodeId, type: TypeSymbol) => boolean;

export function assignmentObstacle(
  binder: FileBinder,
  node: NodeId,
  type: TypeSymbol,
  canStand: CanStand,
): BindingError | undefined {
  const { syntax } = binder;
  const parent = syntax.parent(node);
  const isCreated = parent !== NONE && syntax.kind(parent) === NodeKind.New;
  for (const variable of declarationsOf(syntax).variables.get(isCreated ? parent : node) ?? []) {
    if (variable.value === NONE) continue;
    const others = isCreated ? typesAt(binder, variable.type, canStand) : valueTypes(binder, variable.value, canStand);
    if (others.length === 0) continue;
    if (isCreated && !others.some((declared) => mayConvert(binder, type, declared))) {
      return { code: 'CS0029', reason: `does not convert to the type of \`${variable.name}\`` };
    }
    if (!isCreated && !others.some((value) => mayConvert(binder, value, type))) {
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
  const { symbols, incompleteScopes } = binder.bind(node);
  const types = symbols.filter((each) => each.kind === 'type');
  return incompleteScopes.length > 0 || types.length < symbols.length
    ? []
    : types.filter((each) => canStand(node, each));
}

function symbolsOf(type: Type): readonly TypeSymbol[] {
  return type.kind === 'named' ? [type.symbol] : [];
}

function mayConvert({ compilation }: FileBinder, from: TypeSymbol, to: TypeSymbol): boolean {
  // A constant or an interpolated string converts to more than its type does, but not to an ordinary class.
  const mayBeLiteral = from.container.fullName === 'System' && (from.typeKind === 'struct' || from.name === 'String');
  if (mayBeLiteral && !isOrdinaryClass(to)) return true;
  const [source, target] = [from, to].map((type) =>
    named(
      type,
      allTypeParametersOf(type).map(() => UNKNOWN),
    ),
  );
  return converts(compilation, source, target) !== 'no';
}

function isOrdinaryClass(type: TypeSymbol): boolean {
  const isHandler = membersOf(type, 'AppendLiteral').length + membersOf(type, 'AppendFormatted').length > 0;
  return type.typeKind === 'class' && type.assembly.kind !== 'framework' && !isHandler && !mayConvertImplicitly(type);
}
