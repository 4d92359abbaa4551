/** References and ref structs that would outlive their function (§9.7.2, §16.4.15), and references of another type. */
import { displayType } from '../../symbols/display.js';
import type { LocalSymbol, MemberSymbol, Type } from '../../symbols/symbol.js';
import { isValueType } from '../../symbols/types.js';
import { bodiesOf } from '../../syntax/bodies.js';
import { declarationPartsOf } from '../../syntax/lower/modifiers.js';
import { LocalKind, NONE } from '../../syntax/lowered.js';
import { child, childAfter, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { identical, isRefLike, isSpan } from '../types/facts.js';
import { parameterSyntaxOf } from '../types/local-functions.js';
import { bare } from './inspection.js';
import type { Inspection, ResolvedUse } from './inspection.js';
import { isUnsafe } from './type-kinds.js';

/** `var b = a; var c = b; …` is followed so far. */
const MAX_STEPS = 20;

/** For a `return` or a `=>`. Unsafe code gets only a warning. */
export function reportEscape(it: Inspection, { children }: Node): void {
  const value = children.length > 0 ? bare(children[0]) : undefined;
  if (!value) return;
  const code = value.kind === 'ref_expression' ? referenceError(it, value.children[0]) : valueError(it, value);
  if (code && !isUnsafe(it, value))
    it.error(code, value, `\`${it.c.bodies.textOf(value)}\` would outlive what it refers to`);
}

/** `ref` converts nothing, not even to a base class. For a local's initializer and a method's result. */
export function reportReferenceType(it: Inspection, node: Node): void {
  const outer = it.parentOf(node);
  const isResult = outer?.kind === 'return_statement' || outer?.kind === 'arrow_expression_clause';
  const owner = isResult
    ? (it.functionAround(node) ?? it.unit.node)
    : outer?.kind === 'variable_declarator' && it.parentOf(outer);
  const written = owner ? declarationPartsOf(owner).at(0) : undefined;
  if (written?.kind !== 'ref_type' || it.c.isVar(written)) return;
  const [wanted, given] = [it.c.typeNamed(written), it.typeOf(node.children[0])];
  if (identical(wanted, given) === 'no')
    it.error(
      isResult ? 'CS8151' : 'CS8173',
      node,
      `a reference to \`${displayType(given)}\` is none to \`${displayType(wanted)}\``,
    );
}

/** `ref point.X` lies on the stack if `point` is a struct, and on the heap if it is a class. */
function referenceError(it: Inspection, written: Node): string | undefined {
  let node = bare(written);
  if (node.kind !== 'member_access_expression') return undefined;
  for (; node.kind === 'member_access_expression'; node = bare(node.children[0])) {
    const { chosen, receiver } = it.useOf(node) ?? {};
    const isField = chosen?.member.memberKind === 'field' && !chosen.member.isStatic && !chosen.member.resultPassing;
    if (!isField || !receiver || !isValueType(receiver.type) || isForeignRefStruct(receiver.type) || token(node, '->'))
      return undefined;
  }
  const [declaration, outer] = declarationOf(it, it.localOf(node));
  if (declaration?.kind === 'parameter')
    return parameterSyntaxOf(it.c, declaration).passing === 'value' ? 'CS8167' : undefined;
  return declaration?.kind === 'variable_declarator' && !/^(ref|scoped)_type$/.test(outer.children[0].kind)
    ? 'CS8169'
    : undefined;
}

/** A DLL does not tell us which of its fields are `ref`. */
function isForeignRefStruct(type: Type): boolean {
  return type.kind === 'named' && type.symbol.isRefLike && type.symbol.assembly.kind !== 'source';
}

/** The nodes around the name of a local or of a function's parameter, from the inside out. */
function declarationOf({ c }: Inspection, local: LocalSymbol | undefined): Node[] {
  const isPlain = local?.localKind === LocalKind.Variable || local?.localKind === LocalKind.Parameter;
  return isPlain && local.id !== NONE ? c.bodies.pathTo(local.place.start).slice(0, -1).reverse() : [];
}

function valueError(it: Inspection, value: Node): string | undefined {
  // An operator may copy it to the heap, and a lambda may have no result.
  if (!isRefLike(it.typeOf(value)) || it.isConvertedByOperator(value) || !returnsValue(it, value)) return undefined;
  return !isOnStack(it, value, 0) ? undefined : value.kind === 'identifier' ? 'CS8352' : 'CS8347';
}

function returnsValue(it: Inspection, value: Node): boolean {
  const owner = it.functionAround(value) ?? it.unit.node;
  if (!/^(method_declaration|local_function_statement)$/.test(owner.kind)) return false;
  return !owner.children.some((each) => it.isSpelled(each, 'void'));
}

function isOnStack(it: Inspection, written: Node, steps: number): boolean {
  const node = bare(written);
  if (steps > MAX_STEPS || !isRefLike(it.typeOf(node))) return false;
  if (node.kind.endsWith('stackalloc_expression')) return true;
  const [declaration] = declarationOf(it, it.localOf(node));
  const initializer = declaration?.kind === 'variable_declarator' ? childAfter(declaration, '=') : undefined;
  if (initializer) return !it.isConvertedByOperator(initializer) && isOnStack(it, initializer, steps + 1);
  const use = it.useOf(node);
  const list = use && /^(call|creation)$/.test(use.kind) ? child(node, 'argument_list') : undefined;
  return (
    use !== undefined &&
    (list?.children ?? []).some((argument, at) => isKept(it, use, at) && isOnStack(it, lastChild(argument), steps + 1))
  );
}

/** Whether the result may hold an argument: its parameter is a span, by value, and surely not `scoped`. */
function isKept(it: Inspection, { chosen }: ResolvedUse, argument: number): boolean {
  const parameter = chosen.parameters.at(chosen.parameterOfArgument[argument]);
  if (!parameter || !isSpan(parameter.type) || parameter.passing !== 'value' || parameter.isParams) return false;
  return !mayHaveScoped(it, chosen.member);
}

/** Symbols do not say which parameters are `scoped`, so only a member in source can be known to have none. */
function mayHaveScoped({ c: { compilation } }: Inspection, { place }: MemberSymbol): boolean {
  const syntax =
    place && [compilation, ...compilation.references].map(({ files }) => files.get(place.path)).find(Boolean);
  const unit = syntax && bodiesOf(syntax).unitAt(place.start);
  return !unit || /\bscoped\b/.test(bodiesOf(syntax).textOf(unit));
}
