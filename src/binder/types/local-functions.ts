/** Local functions as methods (§13.6.4). The lowered tables have only their names, so this reads the syntax tree. */
import { getOrAdd } from '../../base/collections.js';
import type { Passing, TypeParameter } from '../../base/language.js';
import type { LocalSymbol, MemberSymbol, Type } from '../../symbols/symbol.js';
import { UNKNOWN } from '../../symbols/types.js';
import { bodiesOf } from '../../syntax/bodies.js';
import { declarationPartsOf } from '../../syntax/lower/modifiers.js';
import { passingOf } from '../../syntax/lower/signatures.js';
import { parameterAttributesOf } from '../../symbols/source-attributes.js';
import { child, childAfter, childrenOf, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import type { FileBinder } from '../binding.js';
import { madeMember } from './compiler-made.js';
import { Context } from './context.js';
import { isVoid } from './facts.js';

export interface WrittenParameter {
  readonly name?: Node;
  readonly type?: Node;
  readonly defaultValue?: Node;
  readonly passing: Passing;
  readonly isParams: boolean;
}

export function parameterSyntaxOf(c: Context, node: Node): WrittenParameter {
  const defaultValue = childAfter(node, '=');
  const parts =
    node.kind === 'implicit_parameter' ? [node] : declarationPartsOf(node).filter((part) => part !== defaultValue);
  const [type, name] = parts.length > 1 ? parts : [undefined, parts[0]];
  const modifiers = childrenOf(node, 'modifier').map((each) => c.bodies.textOf(each));
  return {
    name,
    type,
    defaultValue,
    passing: passingOf(modifiers, type),
    isParams: token(node, 'params') !== undefined,
  };
}

const noFunctions = (): Map<number, MemberSymbol | undefined> => new Map();

function functionAround(c: Context, offset: number): Node | undefined {
  return c.bodies.pathTo(offset).findLast(({ kind }) => kind === 'local_function_statement');
}

export function localFunctionOf(c: Context, { name, place }: LocalSymbol): MemberSymbol | undefined {
  const { binder, enclosingType } = c;
  if (place.path !== binder.path || !enclosingType) return undefined;
  return getOrAdd(binder.scratch(noFunctions), place.start, () => {
    const node = functionAround(c, place.start);
    if (!node) return undefined;
    const [result] = declarationPartsOf(node);
    const type = c.typeNamed(result);
    const parameters = (child(node, 'parameter_list')?.children ?? []).map((each) => {
      const { name: own, type: written, defaultValue, passing, isParams } = parameterSyntaxOf(c, each);
      const attributes = childrenOf(each, 'attribute_list')
        .flatMap((list) => childrenOf(list, 'attribute'))
        .map(({ children }) => c.bodies.typeAt(children[0]));
      const plain = {
        name: own ? c.bodies.nameOf(own) : '',
        type: written ? c.typeNamed(written) : UNKNOWN,
        passing,
        isParams,
        isOptional: defaultValue !== undefined,
      };
      return { ...plain, ...parameterAttributesOf(binder, { ...plain, attributes }) };
    });
    const typeParameters = (child(node, 'type_parameter_list')?.children ?? []).flatMap(
      (each) => binder.typeParameterAt(lastChild(each).start) ?? [],
    );
    return madeMember(enclosingType, 'method', name, {
      access: 'private',
      isStatic: true,
      type: isVoid(type) ? undefined : type,
      resultPassing: result.kind !== 'ref_type' ? undefined : token(result, 'readonly') ? 'in' : 'ref',
      parameters,
      typeParameters,
      place,
    });
  });
}

/** The `where` clause of the local function's type parameter that is declared at an offset. */
export function localConstraintsAt(binder: FileBinder, name: string, offset: number): TypeParameter<Type> {
  const bodies = bodiesOf(binder.syntax);
  const c = new Context(binder, bodies, 0);
  const node = functionAround(c, offset);
  // A cref's type parameter, or one in text that did not parse.
  if (!node) return { name, constraints: [UNKNOWN] };
  const clause = childrenOf(node, 'type_parameter_constraints_clause').find(
    ({ children }) => bodies.nameOf(children[0]) === name,
  );
  const parts = clause?.children.slice(1) ?? [];
  const words = parts.map((each) => bodies.textOf(each));
  const isType = (part: Node, at: number): boolean =>
    part.children.length > 0 &&
    !child(part, 'constructor_constraint') &&
    !/^(unmanaged|notnull|default)$/.test(words[at]);
  let constraints: readonly Type[] | undefined;
  return {
    name,
    mustBe: words.some((each) => each === 'struct' || each === 'unmanaged')
      ? 'value'
      : parts.some((each) => token(each, 'class'))
        ? 'reference'
        : undefined,
    needsConstructor: words.some((each) => /^new\s*\(/.test(each)),
    isUnmanaged: words.includes('unmanaged'),
    allowsRefStruct: clause !== undefined && /\ballows\b/.test(bodies.text.slice(clause.start, lastChild(node).start)),
    get constraints() {
      return (constraints ??= parts.filter(isType).map((part) => c.typeNamed(part.children[0])));
    },
  };
}
