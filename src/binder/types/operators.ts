/** Unary and binary operators (§12.4.4, §12.4.5): the user-defined ones, else the predefined ones, else extensions. */
import type { Span } from '../../base/span.js';
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { isInterface, isValueType, UNKNOWN } from '../../symbols/types.js';
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../../syntax/lower/operators.js';
import { NONE } from '../../syntax/lowered.js';
import type { Node } from '../../syntax/parser/tree.js';
import { reportOverflow } from '../errors/overflow.js';
import type { CallSite } from '../overloads/applicability.js';
import { logCall } from '../overloads/log-call.js';
import { extensionSets, extensionsNamed, resolve, resolveAmong, setOf } from '../overloads/resolve.js';
import type { Outcome } from '../overloads/resolve.js';
import { both, either } from './answer.js';
import type { Answer } from './answer.js';
import { constantAs, foldBinary, foldUnary, underlyingTypeOf } from './constants.js';
import type { Context } from './context.js';
import { canBeNull } from './conversions.js';
import { convert, settle } from './convert.js';
import { naturalTypeOf } from './delegates.js';
import { mayBeInstanceOf } from './explicit-conversions.js';
import {
  fullNameOfType,
  elementsOfTuple,
  identical,
  isDelegate,
  isEnum,
  isNullable,
  isReferenceType,
  isTuple,
  isVoid,
  withoutNullable,
} from './facts.js';
import { elementComparisonOf } from './implied-calls.js';
import { lookUpMembers, only, searchedTypes } from './member-lookup.js';
import type { FoundMember } from './member-lookup.js';
import { isIntegral, isNumeric, isUnclearNative } from './numbers.js';
import { isComparison, predefinedOperators } from './predefined-operators.js';
import { byValue, typeOfValue } from './value.js';
import type { TypedValue, Value } from './value.js';

export interface Operation {
  readonly sign: string;
  readonly token: Span;
  readonly whole: Span;
  readonly operands: readonly Value[];
}

/** Their operators are the language's own, though their metadata lists some. */
const SPECIAL_TYPES = new Set(
  ['String', 'Boolean', 'Object', 'Delegate', 'MulticastDelegate'].map((name) => `System.${name}`),
);

/** `int + int` and its like need no resolution. */
const SELF_CONTAINED = /^System\.(Int32|Int64|Double|Single|Decimal)$/;

function nameOf({ sign, operands }: Operation): string {
  return `op_${operands.length === 1 ? UNARY_OPERATORS[sign] : BINARY_OPERATORS[sign === '&&' || sign === '||' ? sign[0] : sign]}`;
}

/** §19.4: in `enum E { A, B = A << 1 }`, `A` counts as an `int`. */
function withinEnum(c: Context, operation: Operation): Operation {
  if (c.enclosingType?.typeKind !== 'enum') return operation;
  const plain = (each: Value): Value =>
    each.kind === 'typed' && each.constant && isEnum(each.type)
      ? { ...each, type: underlyingTypeOf(c, each.type) }
      : each;
  return { ...operation, operands: operation.operands.map(plain) };
}

/** Between numbers, a `switch` counts with its own type: `size + (a switch { … => 1 })` makes a `uint` a `long`. */
function withNumbersSettled(c: Context, operation: Operation): Operation {
  const { operands } = operation;
  const isNumber = (each: Value): boolean => isNumeric(c.compilation, withoutNullable(typeOfValue(each) ?? UNKNOWN));
  if (!operands.some(({ kind }) => kind === 'branches') || !operands.every(isNumber)) return operation;
  return { ...operation, operands: operands.map((each) => settle(c, each)) };
}

export function checkOperator(c: Context, written: Operation): TypedValue {
  const operation = withinEnum(c, withNumbersSettled(c, written));
  const { operands, whole, sign } = operation;
  const types = operands.map(typeOfValue);
  const late = types.find((type) => type?.kind === 'dynamic');
  if (
    late ||
    types.some((type) => type?.kind === 'unknown' || (type && isUnclearNative(c.compilation, withoutNullable(type))))
  ) {
    for (const each of operands) convert(c, each, UNKNOWN);
    return c.typed(whole, late ?? UNKNOWN);
  }
  const plain = plainResultOf(c, sign, types);
  if (plain && operands.every(({ kind }) => kind === 'typed')) return folded(c, operation, plain);
  const place = {
    kind: 'operator',
    name: nameOf(operation),
    span: operation.token,
    whole,
    node: NONE,
    arguments: operands.map(byValue),
  } as const;
  const declared = resolveUserDefined(c, operation);
  if (declared && declared.status !== 'failed') return c.typed(whole, logCall(c, declared, place));
  const predefined = checkPredefined(c, operation);
  if (predefined) return folded(c, operation, predefined);
  const extended = resolveExtensions(c, operation);
  if (extended.status !== 'failed') return c.typed(whole, logCall(c, extended, place));
  const shown = operands
    .map((each) => `\`${each.kind === 'null' ? 'null' : displayType(settle(c, each).type)}\``)
    .join(' and ');
  c.error(operands.length === 1 ? 'CS0023' : 'CS0019', whole, `\`${sign}\` does not take ${shown}`);
  return c.unknown(whole);
}

function plainResultOf(c: Context, sign: string, [a, b]: readonly (Type | undefined)[]): Type | undefined {
  const name = a ? fullNameOfType(a) : '';
  if (!b || name !== fullNameOfType(b)) return undefined;
  if (name === 'System.Boolean') return /^(&&|\|\||[=!]=)$/.test(sign) ? a : undefined;
  if (name === 'System.String') return sign === '+' ? a : undefined;
  return !SELF_CONTAINED.test(name)
    ? undefined
    : isComparison(sign)
      ? c.system('Boolean')
      : '+-*/%'.includes(sign)
        ? a
        : undefined;
}

function folded(c: Context, { sign, whole, operands }: Operation, type: Type): TypedValue {
  const typed = operands.filter((each) => each.kind === 'typed');
  const isSum = sign === '+' && typed.length === 2 && typed.every(({ interpolation }) => interpolation);
  const [a, b] =
    typed.length === operands.length && typed.every(({ constant }) => constant)
      ? typed.map(({ constant }) => constant?.())
      : [null];
  const exact =
    a === null ? undefined : operands.length === 1 ? foldUnary(sign, a) : foldBinary(sign, a, b ?? undefined);
  if (exact !== undefined && '+-*/'.includes(sign)) reportOverflow(c, 'CS0220', whole, exact, type);
  if (b === 0n && '/%'.includes(sign) && isIntegral(type)) c.error('CS0020', whole, 'it divides by zero');
  const constant = a === null ? undefined : constantAs(c, exact, type);
  return isSum ? { ...c.typed(whole, type, constant), interpolation: 'sum' } : c.typed(whole, type, constant);
}

/** §12.4.8: where an operand can be null, each operator on plain values has a lifted form too. */
function withLifted(found: readonly FoundMember[], { operands, sign }: Operation): FoundMember[] {
  const hasNull = operands.some((each) => each.kind === 'null' || isNullable(typeOfValue(each) ?? UNKNOWN));
  const isPlain = (type: Type | undefined): boolean =>
    type !== undefined && isValueType(type) && !isNullable(type) && !(type.kind === 'named' && type.symbol.isRefLike);
  const lifts = ({ member: { parameters, type } }: FoundMember): boolean =>
    parameters.every((each) => isPlain(each.type)) &&
    // Unlike the standard, the compiler does not lift `operator ==(Money, int)`.
    (!/^[=!]=$/.test(sign) || identical(parameters[0].type, parameters[1].type) !== 'no') &&
    (isComparison(sign) ? fullNameOfType(type ?? UNKNOWN) === 'System.Boolean' : isPlain(type));
  return [...found, ...(hasNull ? found.filter(lifts).map((each) => ({ ...each, isLifted: true })) : [])];
}

/** §12.4.6: of each operand's type and its bases, the nearest with an operator that applies. */
function resolveUserDefined(c: Context, operation: Operation): Outcome | undefined {
  const name = nameOf(operation);
  const list = operation.operands.map(byValue);
  const found: FoundMember[] = [];
  let isOpen = false;
  for (const { value } of list) {
    const type = withoutNullable(typeOfValue(value) ?? c.system('Object'));
    if (isNumeric(c.compilation, type) || SPECIAL_TYPES.has(fullNameOfType(type))) continue;
    for (const owner of searchedTypes(c.compilation, type)) {
      isOpen ||= owner.kind !== 'named' || owner.symbol.mayHaveMore;
      if (owner.kind !== 'named' || SPECIAL_TYPES.has(owner.symbol.fullName)) continue;
      const own = withLifted(
        owner.symbol
          .membersNamed(name)
          .filter((member) => !member.extension && (type.kind === 'parameter' || !member.isAbstract))
          .map((member) => ({ member, owner })),
        operation,
      );
      if (own.length === 0 || resolveAmong(c, only(own), list).left.length === 0) continue;
      if (!found.some((each) => identical(each.owner, owner) === 'yes')) found.push(...own);
      if (!isInterface(owner)) break;
    }
  }
  return found.length > 0 || isOpen ? resolveAmong(c, { ...only(found), isOpen }, list) : undefined;
}

function resolveExtensions(c: Context, operation: Operation): Outcome {
  const site: CallSite = { c, arguments: operation.operands.map(byValue), typeArguments: [], open: [] };
  if (c.languageVersion < 14) return resolve(c, [], false);
  const sets = extensionsNamed(c, nameOf(operation), NONE, () => true).map(setOf);
  return resolve(
    c,
    sets.map((set) => ({ ...set, site, members: { ...set.members, found: withLifted(set.members.found, operation) } })),
    true,
  );
}

/** The result's type. Undefined where no predefined operator applies. */
function checkPredefined(c: Context, operation: Operation): Type | undefined {
  const { sign, operands } = operation;
  const types = operands.map(typeOfValue);
  if (types.some((type) => type && isVoid(type))) return undefined;
  const settled = (type: Type): Type => {
    for (const each of operands) settle(c, each);
    return type;
  };
  const pointer = types.find((type) => type?.kind === 'pointer');
  if (pointer)
    return settled(
      isComparison(sign)
        ? c.system('Boolean')
        : types[1] && types.every((type) => type?.kind === 'pointer')
          ? c.system('Int64')
          : pointer,
    );
  // `"a"u8 + "b"u8`.
  if (sign === '+' && types.every((type) => type && fullNameOfType(type) === 'System.ReadOnlySpan`1'))
    return settled(types[0] ?? UNKNOWN);
  const isEquality = sign === '==' || sign === '!=';
  if (isEquality && operands.every(isTupleOperand))
    return comparesByElement(c, operation) ? settled(c.system('Boolean')) : undefined;
  const byReference = isEquality ? comparesByReference(c, operands) : 'no';
  if (byReference === 'yes' && operands.some(({ kind }) => kind === 'null')) return settled(c.system('Boolean'));

  const { status, winner, left } = resolveAmong(
    c,
    only(predefinedOperators(c, sign, nameOf(operation), types)),
    operands.map(byValue),
  );
  if (winner?.constructed) {
    operands.forEach((each, at) => convert(c, each, winner.targets[at].type));
    return winner.constructed.type;
  }
  if (status === 'failed') return c.note(byReference) ? undefined : settled(c.system('Boolean'));
  // `1UL + n` has three candidates and no best one. What else is ambiguous may be so only to us, as `mood - 0`.
  if (status === 'ambiguous' && types.every((type) => type && isNumeric(c.compilation, withoutNullable(type))))
    return undefined;
  c.note('maybe');
  return settled(isComparison(sign) && left.length > 0 ? c.system('Boolean') : UNKNOWN);
}

/** §12.12.11. */
function isTupleOperand(value: Value): boolean {
  return value.kind === 'tuple' || value.kind === 'default' || isTuple(withoutNullable(typeOfValue(value) ?? UNKNOWN));
}

function comparesByElement(c: Context, operation: Operation): boolean {
  const [first, second] = operation.operands.map((each) =>
    each.kind === 'tuple'
      ? each.elements
      : elementsOfTuple(withoutNullable(typeOfValue(each) ?? UNKNOWN)).map((type) => c.typed(each.span, type)),
  );
  const compares = (operands: readonly Value[]): boolean =>
    operands.some(({ kind }) => kind !== 'typed') ||
    c.aside(() => (checkOperator(c, { ...operation, operands }), c.log.compiles !== 'no'));
  c.log.implied.push(() =>
    first
      .slice(0, second.length)
      .flatMap((each, at) => elementComparisonOf(c, { ...operation, operands: [each, second[at]] }, at)),
  );
  return first.every((each, at) => at >= second.length || compares([each, second[at]]));
}

/** §12.12.7, §12.12.9 and §12.12.10. */
function comparesByReference(c: Context, [a, b]: readonly Value[]): Answer {
  const [first, second] = [a, b].map(typeOfValue);
  if (first && second) {
    const areReferences = both(isReferenceType(first), isReferenceType(second));
    return both(areReferences, mayBeInstanceOf(c.compilation, first, second));
  }
  const [type, other] = first ? [first, b] : [second, a];
  if (!type) return a.kind === 'null' && b.kind === 'null' ? 'yes' : 'maybe';
  if (other.kind === 'lambda' && (isDelegate(type) || !naturalTypeOf(c, other))) return 'no';
  if (other.kind !== 'null') return isReferenceType(type);
  return either(canBeNull(type), type.kind === 'parameter' && type.symbol.mustBe !== 'value' ? 'yes' : 'no');
}

export function checkPrefix(c: Context, node: Node, operand: Value): TypedValue {
  const [token] = node.tokens;
  // The parser may have seen `~` for `*`: see `parser/rejections.ts`.
  const sign = c.bodies.textOf(token);
  if (sign === '^') {
    convert(c, operand, isNullable(typeOfValue(operand) ?? UNKNOWN) ? UNKNOWN : c.system('Int32'));
    return c.typed(
      node,
      isNullable(typeOfValue(operand) ?? UNKNOWN) ? c.system('Nullable`1', c.system('Index')) : c.system('Index'),
    );
  }
  if (sign === '&' || sign === '*') {
    const type = operand.kind === 'group' ? UNKNOWN : settle(c, operand).type;
    return c.typed(
      node,
      type.kind === 'unknown'
        ? type
        : sign === '&'
          ? { kind: 'pointer', element: type }
          : type.kind === 'pointer'
            ? type.element
            : UNKNOWN,
    );
  }
  // §6.4.5.3: `-2147483648` is an `int`, though `2147483648` is not.
  const digits =
    sign === '-' && node.children[0].kind === 'integer_literal'
      ? c.bodies.textOf(node.children[0]).replaceAll('_', '')
      : '';
  const least = digits === '2147483648' ? 'Int32' : /^9223372036854775808L?$/i.test(digits) ? 'Int64' : undefined;
  if (least) return c.typed(node, c.system(least), () => -BigInt(digits.replace(/l/i, '')));
  return checkUnary(c, { sign, token, whole: node, operands: [operand] });
}

export function checkUnary(c: Context, operation: Operation): TypedValue {
  const [operand] = operation.operands;
  const type = typeOfValue(operand);
  if (operand.kind === 'typed' && operation.sign === '!' && fullNameOfType(operand.type) === 'System.Boolean')
    return folded(c, operation, operand.type);
  if (operation.sign !== '++' && operation.sign !== '--') return checkOperator(c, operation);
  if (!checkInstanceOperator(c, operation, `${nameOf(operation)}Assignment`)) checkOperator(c, operation);
  return c.typed(operation.whole, type ?? UNKNOWN);
}

/** From C# 14 a type may declare `+=` and `++` as instance operators, which come first. Returns whether one applies. */
export function checkInstanceOperator(
  c: Context,
  { token, whole, operands: [target, ...rest] }: Operation,
  name: string,
): boolean {
  if (c.languageVersion < 14 || target.kind !== 'typed' || isNumeric(c.compilation, target.type)) return false;
  const receiver = { value: target, type: target.type, is: 'value' } as const;
  const site: CallSite = { c, arguments: rest.map(byValue), typeArguments: [], open: [] };
  const extensions = extensionSets(
    site,
    receiver,
    extensionsNamed(c, name, NONE, () => true),
  );
  const outcome = resolve(c, [{ site, members: lookUpMembers(c, target.type, name) }, ...extensions], false);
  if (outcome.left.length === 0) return false;
  // An extension comes after the static operators of the type, so which of them is meant is left open.
  const isOpen =
    outcome.left.some(({ extensionScope }) => extensionScope) &&
    c.aside(() =>
      checkOperator(c, { sign: c.bodies.textOf(token).replace(/=$/, ''), token, whole, operands: [target, ...rest] }),
    ).type.kind !== 'unknown';
  logCall(c, isOpen ? { ...outcome, status: 'unknown', isComplete: false, winner: undefined } : outcome, {
    kind: 'operator',
    name,
    span: token,
    whole,
    node: NONE,
    receiver,
    arguments: site.arguments,
  });
  return true;
}
