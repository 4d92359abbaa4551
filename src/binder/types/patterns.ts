/** Patterns (§11.2): the types of their variables, and whether they can match their input. */
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { NONE } from '../../syntax/lowered.js';
import { isDotted, isName, lastChild } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { resolveAmong } from '../overloads/resolve.js';
import { deconstruct } from './assignments.js';
import type { Context } from './context.js';
import { canBeNull } from './conversions.js';
import { convert, settle } from './convert.js';
import { mayBeInstanceOf } from './explicit-conversions.js';
import { checkExpression, checkOperand } from './expressions.js';
import { fullNameOfType, identical, implementsCore, isObjectType, isSpan, isTuple, withoutNullable } from './facts.js';
import { deconstructedTypes } from './hidden-calls.js';
import { counterOf, listPartOf } from './implied-calls.js';
import { resolveByPattern } from './invocations.js';
import { accessProperty } from './member-access.js';
import { lookUpMembers } from './member-lookup.js';
import { identifierOf } from './names.js';
import { conversionOf } from './value-conversions.js';
import { byValue } from './value.js';
import type { Value } from './value.js';

/** Returns the type that the input is known to have once it matches. */
export function checkPattern(c: Context, node: Node, input: Type): Type {
  const { kind, children } = node;
  switch (kind) {
    case 'discard':
      return input;
    case 'constant_pattern':
    case 'type_pattern':
      return checkTypeOrConstant(c, children[0], input);
    case 'relational_pattern':
      return checkConstant(c, checkExpression(c, children[0]), input);
    case 'declaration_pattern':
      return declare(
        c,
        children[1],
        c.isVar(children[0]) ? input : checkType(c, children[0], c.typeNamed(children[0]), input),
      );
    case 'var_pattern':
      return declare(c, children[0], input);
    case 'parenthesized_pattern':
      return children.length === 1 ? checkPattern(c, children[0], input) : checkAll(c, children, UNKNOWN, input);
    case 'negated_pattern':
      return checkAll(c, children, input, input);
    case 'and_pattern':
    case 'or_pattern':
      return checkCombination(c, node, input);
    case 'recursive_pattern':
      return checkRecursive(c, node, input);
    case 'list_pattern':
      return checkList(c, node, input);
    default:
      return checkTypeOrConstant(c, node, input);
  }
}

function checkAll(c: Context, patterns: readonly Node[], input: Type, result: Type): Type {
  for (const each of patterns) checkPattern(c, each, input);
  return result;
}

/** The grammar may group `a or b and c` either way, so the chain is laid flat. Only `and` narrows what follows it. */
function checkCombination(c: Context, node: Node, input: Type): Type {
  let narrowed = input;
  let isPlain = true;
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'or') [narrowed, isPlain] = [input, false];
    else if (next.kind === 'and_pattern' || next.kind === 'or_pattern')
      pending.push(next.children[1], next.tokens[0], next.children[0]);
    else if (next.kind !== 'and') narrowed = checkPattern(c, next, narrowed);
  }
  // `(Dog or Animal) and var a` narrows to the base, which is not worked out.
  return isPlain || identical(narrowed, input) === 'yes'
    ? narrowed
    : isObjectType(input)
      ? UNKNOWN
      : withoutNullable(input);
}

function declare(c: Context, designation: Node, type: Type): Type {
  if (designation.kind === 'parenthesized_variable_designation')
    deconstruct(c, designation, c.typed(designation, withoutNullable(type)));
  else c.declare(designation, type);
  return type;
}

function checkType(c: Context, node: Node, type: Type, input: Type): Type {
  if (c.note(mayBeInstanceOf(c.compilation, input, type))) {
    c.error('CS8121', node, `\`${displayType(input)}\` cannot match \`${displayType(type)}\``);
  }
  return type;
}

/** The type that a name in a pattern means. Undefined where it is a constant, and `unknown` where that cannot be told. */
export function typeInPattern(c: Context, node: Node): Type | undefined {
  if (node.kind.endsWith('_type') && node.kind !== 'implicit_type') return c.typeNamed(node);
  if (!isName(node)) return undefined;
  const last = c.bodies.nameAt(
    identifierOf(node.children.length > 0 && node.kind !== 'generic_name' ? lastChild(node) : node).start,
  );
  const { status, symbol } = last === NONE ? { status: 'unknown', symbol: undefined } : c.binder.bind(last);
  return status === 'of-value' || symbol?.kind === 'member' || symbol?.kind === 'local' ? undefined : c.typeNamed(node);
}

function checkTypeOrConstant(c: Context, node: Node, input: Type): Type {
  if (c.bodies.textOf(node) === '_') return input;
  const type = typeInPattern(c, node);
  if (!type) return checkConstant(c, checkExpression(c, node), input);
  // In `case Mood.Missing:` the error is that of the member access.
  if (type.kind === 'unknown' && node.kind !== 'qualified_name' && isDotted(node)) checkOperand(c, node);
  return checkType(c, node, type, input);
}

/** §11.2.3. */
function checkConstant(c: Context, value: Value, input: Type): Type {
  if (value.kind === 'null') {
    if (input.kind === 'named' && canBeNull(input) === 'no' && !isSpan(input))
      c.error('CS0037', value.span, `\`${displayType(input)}\` cannot be null`);
    return input;
  }
  const plain = withoutNullable(input);
  const { type } = settle(c, value);
  if (value.kind !== 'typed' || (isSpan(input) && fullNameOfType(type) === 'System.String')) return plain;
  const isBoxed =
    mayBeInstanceOf(c.compilation, plain, type) !== 'no' &&
    identical(plain, type) !== 'yes' &&
    plain.kind !== 'unknown';
  if (isBoxed && (plain.kind === 'parameter' || conversionOf(c, value, plain) !== 'no')) return type;
  convert(c, value, plain);
  return plain;
}

function checkRecursive(c: Context, node: Node, input: Type): Type {
  const [first, second] = node.children;
  const isClause = ({ kind }: Node): boolean => kind.endsWith('_pattern_clause');
  if (second?.kind === 'positional_pattern_clause' && c.bodies.textOf(first) === 'nameof') return input;
  const hasType = !isClause(first) && node.tokens.length === 0;
  const type = hasType ? checkType(c, first, c.typeNamed(first), input) : withoutNullable(input);
  for (const part of node.children.slice(Number(hasType))) {
    const patterns = part.children.map((each) => (each.kind === 'subpattern' ? lastChild(each) : each));
    if (part.kind === 'property_pattern_clause') {
      part.children.forEach(({ children }, at) =>
        checkPattern(c, patterns[at], children.length > 1 ? propertyOf(c, children[0], type) : UNKNOWN),
      );
    } else if (part.kind === 'positional_pattern_clause') {
      // `(1)` is only in parentheses.
      if (node.children.length === 1 && patterns.length === 1 && part.children[0].children.length <= 1)
        return checkPattern(c, patterns[0], input);
      const types = positionalTypes(c, part, type);
      patterns.forEach((each, at) => checkPattern(c, each, types[at]));
    } else if (part === first) checkPattern(c, part, UNKNOWN);
    else c.declare(part, type);
  }
  return type;
}

function positionalTypes(c: Context, clause: Node, type: Type): readonly Type[] {
  const mayBeITuple =
    isObjectType(type) || implementsCore(c.compilation, type, 'System.Runtime.CompilerServices.ITuple') === 'yes';
  if (mayBeITuple && !isTuple(type) && lookUpMembers(c, type, 'Deconstruct').found.length === 0)
    return clause.children.map(() => UNKNOWN);
  return deconstructedTypes(c, type, clause.children.length, clause, clause.tokens[0]);
}

/** In `{ A.B: 1 }`, `B` is a member of what `A` holds. */
function propertyOf(c: Context, name: Node, owner: Type): Type {
  if (!isDotted(name)) return accessProperty(c, owner, name);
  return accessProperty(c, withoutNullable(propertyOf(c, name.children[0], owner)), lastChild(name));
}

function checkList(c: Context, node: Node, input: Type): Type {
  const type = withoutNullable(input);
  const close = node.tokens[node.tokens.length - 1];
  const lacks = (name: string): boolean => {
    const { found, isOpen } = lookUpMembers(c, type, name);
    return found.length === 0 && !isOpen;
  };
  if (type.kind === 'named' && ((lacks('Length') && lacks('Count')) || lacks('this[]')))
    c.error(lacks('this[]') ? 'CS0021' : 'CS8985', node, `\`${displayType(type)}\` is no list`);
  const partOf = (isRange: boolean): Type => {
    if (type.kind === 'array') return isRange ? type : type.element;
    return resolveByPattern(c, type, node, isRange)?.winner?.constructed?.type ?? UNKNOWN;
  };
  const slice = node.children.find(({ kind, children }) => kind === 'slice_pattern' && children.length > 0);
  if (slice && type.kind === 'named' && !resolveByPattern(c, type, node, true)) {
    const range = [byValue(c.typed(slice, c.system('Range')))];
    if (resolveAmong(c, lookUpMembers(c, type, 'this[]'), range).status === 'failed')
      c.error('CS1503', slice, `\`${displayType(type)}\` cannot be sliced`);
  }
  const hasElements = node.children.some(({ start }) => start < close.start && !c.bodies.text.startsWith('..', start));
  if (type.kind !== 'array') {
    c.log.implied.push(() => [
      counterOf(c, type, close, '[]'),
      ...(hasElements ? [listPartOf(c, type, close, false)] : []),
      ...(slice ? [listPartOf(c, type, close, true)] : []),
    ]);
  }
  for (const part of node.children) {
    if (part.start > close.start) c.declare(part, type);
    else if (part.kind === 'slice_pattern') checkAll(c, part.children, partOf(true), type);
    else if (!c.bodies.text.startsWith('..', part.start)) checkPattern(c, part, partOf(false));
  }
  return type;
}
