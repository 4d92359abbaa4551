/** Constant expressions (§12.23): literals, the values of `const` members, and what operators make of them. */
import { add } from '../../base/collections.js';
import type { ConstantValue } from '../../base/language.js';
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { bodiesOf } from '../../syntax/bodies.js';
import { literalType } from '../../syntax/lower/literals.js';
import type { NodeId } from '../../syntax/lowered.js';
import { child, childAfter, lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import type { Compilation, FileBinder } from '../binding.js';
import { typeOfKeyword } from '../lookup/keywords.js';
import { named } from '../../symbols/types.js';
import { Context } from './context.js';
import { checkExpression } from './expressions.js';
import { isEnum } from './facts.js';
import { truncate } from './numbers.js';
import type { Constant, TypedValue } from './value.js';

export function checkLiteral(c: Context, node: Node): TypedValue {
  const keyword = literalType(node, c.bodies.text);
  if (keyword === undefined) return c.typed(node, c.system('ReadOnlySpan`1', c.system('Byte')));
  return c.typed(node, named(typeOfKeyword(c.compilation, keyword)), () =>
    valueOfLiteral(node.kind, c.bodies.textOf(node)),
  );
}

/** A text or a character with an escape has a value that nothing here needs. */
function valueOfLiteral(kind: string, spelling: string): ConstantValue | undefined {
  if (kind === 'boolean_literal') return spelling === 'true';
  if (kind === 'integer_literal') return BigInt(spelling.replaceAll('_', '').replace(/[ul]+$/i, ''));
  if (kind === 'real_literal') return parseFloat(spelling.replaceAll('_', ''));
  if (kind === 'character_literal') return spelling.length === 3 ? BigInt(spelling.charCodeAt(1)) : undefined;
  return spelling.replace(/^@?"+|"+$/g, '');
}

export function underlyingTypeOf(c: Context, type: Type): Type {
  return type.kind === 'named' && isEnum(type) ? c.system(type.symbol.attributes().underlyingType ?? 'Int32') : type;
}

/** The constant that a cast or an operator gives as a value of `type`. */
export function constantAs(c: Context, value: ConstantValue | undefined, type: Type): Constant {
  const whole = typeof value === 'number' && Number.isFinite(value) ? BigInt(Math.trunc(value)) : value;
  const result = typeof whole === 'bigint' ? (truncate(whole, underlyingTypeOf(c, type)) ?? Number(value)) : value;
  return () => result;
}

const INTEGER_OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => ConstantValue | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  // A larger count is cut to the width of the type.
  '<<': (a, b) => (b >= 0n && b < 32n ? a << b : undefined),
  '>>': (a, b) => (b >= 0n && b < 32n ? a >> b : undefined),
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

export function foldBinary(
  sign: string,
  a: ConstantValue | undefined,
  b: ConstantValue | undefined,
): ConstantValue | undefined {
  if (typeof a === 'bigint' && typeof b === 'bigint') return INTEGER_OPERATORS[sign]?.(a, b);
  if (typeof a === 'string' && typeof b === 'string' && sign === '+') return a + b;
  if (typeof a !== 'boolean' || typeof b !== 'boolean') return undefined;
  return sign[0] === '&' ? a && b : sign[0] === '|' ? a || b : sign === '==' ? a === b : a !== b;
}

export function foldUnary(sign: string, a: ConstantValue | undefined): ConstantValue | undefined {
  if (typeof a === 'boolean') return !a;
  if (a === undefined || typeof a === 'string') return undefined;
  return sign === '-' ? -a : sign === '~' ? ~a : a;
}

const values = new WeakMap<MemberSymbol, { value?: ConstantValue }>();

/** Far from the end of the stack, for `const int A = B + 1, B = C + 1, …`. */
const MAX_CHAIN = 40;
let chain = 0;

export function constantOf(compilation: Compilation, member: MemberSymbol): Constant {
  return () => {
    if (member.integer !== undefined) return BigInt(member.integer);
    if (values.has(member) || chain >= MAX_CHAIN) return values.get(member)?.value;
    // It is listed before it is evaluated, so `const int A = A;` has no value.
    const entry: { value?: ConstantValue } = add(values, member, {});
    chain++;
    try {
      return (entry.value = evaluateMember(compilation, member));
    } finally {
      chain--;
    }
  };
}

function evaluate(binder: FileBinder, node: Node): ConstantValue | undefined {
  const bodies = bodiesOf(binder.syntax);
  const value = checkExpression(new Context(binder, bodies, bodies.unitAt(node.start)?.scope ?? 0), node);
  return value.kind === 'typed' ? value.constant?.() : undefined;
}

function evaluateMember(from: Compilation, { place, container }: MemberSymbol): ConstantValue | undefined {
  const home = [from, ...from.references].find(({ assembly }) => assembly.path === container.assembly.path);
  if (!place || !home?.files.has(place.path)) return undefined;
  const binder = home.binderOf(place.path);
  const bodies = bodiesOf(binder.syntax);
  const declarator = bodies.pathTo(place.start).find(({ kind }) => kind === 'variable_declarator');
  const initializer = declarator && childAfter(declarator, '=');
  if (container.typeKind !== 'enum') return initializer && evaluate(binder, initializer);
  // §19.4: a member with no value has one more than the member before it.
  const { units } = bodies;
  const last = units.findIndex(({ start, end }) => start <= place.start && place.start < end);
  for (let at = last; at >= 0; at--) {
    const { node } = units[at];
    if (node.kind !== 'enum_member_declaration') return BigInt(last - at - 1);
    const written = childAfter(node, '=');
    if (written) return foldBinary('+', evaluate(binder, written), BigInt(last - at));
  }
  return undefined;
}

export function attributeArguments(binder: FileBinder, name: NodeId): (ConstantValue | undefined)[] {
  const path = bodiesOf(binder.syntax).pathTo(binder.syntax.start(name));
  const attribute = path.findLast(({ kind }) => kind === 'attribute');
  const list = attribute && child(attribute, 'attribute_argument_list');
  return (list?.children ?? []).map((argument) => evaluate(binder, lastChild(argument)));
}
