/** What can be assigned (§12.21.2) or passed by reference (§9.2), and what can be read. */
import { describe } from '../../symbols/display.js';
import type { MemberSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { isValueType, outerTypeOf } from '../../symbols/types.js';
import { declarationPartsOf } from '../../syntax/lower/modifiers.js';
import { LocalKind } from '../../syntax/lowered.js';
import { lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { parameterSyntaxOf } from '../types/local-functions.js';
import { declarerOf, hasAccessors, isInaccessible } from './accessors.js';
import { bare, isTransparent } from './inspection.js';
import type { Inspection, ResolvedUse } from './inspection.js';

/** What code does with an expression. `fill` is the `B` of `new A { B = { … } }`. */
type Demand = 'read' | 'set' | 'update' | 'fill' | 'ref' | 'in';

interface Site {
  readonly demand: Demand;
  /** The `=`, or else the expression around. */
  readonly cause: Node;
  readonly isInitializer?: boolean;
}

export function reportAccess(it: Inspection, node: Node): void {
  const use = it.useOf(node);
  if (!use || (use.kind !== 'access' && use.kind !== 'index' && use.kind !== 'call')) return;
  const site = siteOf(it, node, use);
  const { member } = use.chosen;
  const [code, reason] = readError(it, use, site) ?? writeError(it, node, use, site) ?? [];
  if (code) it.error(code, node, `${describe(member)} ${reason}`, site.cause);
}

function siteOf(it: Inspection, node: Node, use: ResolvedUse): Site {
  let [part, outer] = [node, it.parentOf(node)];
  while (outer && isTransparent(outer)) [part, outer] = [outer, it.parentOf(outer)];
  if (!outer) return { demand: 'read', cause: node };
  const isLeft = outer.children[0] === part && outer.children.length > 1;
  const [sign] = outer.tokens;
  if (isLeft && /^(assignment_expression|with_initializer|attribute_argument)$/.test(outer.kind)) {
    const { kind } = lastChild(outer);
    const isInitializer = use.receiver?.span.start === use.span.start && node.kind === 'identifier';
    const demand = kind === 'initializer_expression' ? 'fill' : kind === 'ref_expression' ? 'read' : 'set';
    if (sign.kind === '=')
      return { demand, cause: sign, isInitializer: isInitializer || node.kind === 'element_binding_expression' };
    return { demand: mayUpdateInPlace(it, outer, use) ? 'read' : 'update', cause: sign };
  }
  if (outer.kind.endsWith('fix_unary_expression') && /^(\+\+|--)$/.test(sign.kind))
    return { demand: mayUpdateInPlace(it, outer, use) ? 'read' : 'update', cause: sign };
  if (outer.kind === 'ref_expression') return { demand: takesWritable(it, outer) ? 'ref' : 'in', cause: outer };
  if (outer.kind !== 'argument' || lastChild(outer) !== part) return { demand: 'read', cause: node };
  const word = outer.tokens.at(-1)?.kind;
  if (word === 'ref' || word === 'out' || word === 'in') return { demand: word === 'in' ? 'in' : 'ref', cause: outer };
  return { demand: isDeconstructed(it, outer) ? 'set' : 'read', cause: node };
}

/** From C# 14, `cart.Items += item` may call an instance operator, which needs no setter. */
function mayUpdateInPlace(it: Inspection, operation: Node, { chosen: { type, member } }: ResolvedUse): boolean {
  if (it.c.languageVersion < 14 || member.memberKind === 'event' || isValueType(type)) return false;
  return type.kind === 'unknown' || it.isUndecided(operation) || !!it.useOf(operation)?.name.endsWith('Assignment');
}

function isDeconstructed(it: Inspection, argument: Node): boolean {
  const tuple = it.parentOf(argument);
  const outer = tuple?.kind === 'tuple_expression' ? it.parentOf(tuple) : undefined;
  if (outer?.kind === 'argument') return isDeconstructed(it, outer);
  return outer?.kind === 'assignment_expression' && outer.children[0] === tuple;
}

/** Whether `ref a.B` surely goes where it can be written through, as it does not in `ref readonly var b = ref a.B;`. */
function takesWritable(it: Inspection, reference: Node): boolean {
  const outer = it.parentOf(reference);
  if (outer?.kind === 'argument') return true;
  const isResult = outer?.kind === 'return_statement' || outer?.kind === 'arrow_expression_clause';
  const declaration = isResult
    ? (it.functionAround(reference) ?? it.unit.node)
    : outer?.kind === 'variable_declarator'
      ? it.parentOf(outer)
      : undefined;
  const type = declaration && declarationPartsOf(declaration).at(0);
  return type?.kind === 'ref_type' && !token(type, 'readonly');
}

type Fault = readonly [code: string, reason: string];

function readError(it: Inspection, { chosen }: ResolvedUse, { demand, cause }: Site): Fault | undefined {
  const { c } = it;
  const { member, containingType: owner } = chosen;
  if (member.memberKind === 'event') {
    const isOutside = !nestingOf(c.enclosingType).includes(member.container);
    return isOutside && !/^[+-]=$/.test(cause.kind) ? ['CS0070', 'only takes `+=` and `-=` here'] : undefined;
  }
  const declarer = hasAccessors(member) && demand !== 'set' ? declarerOf(c, { member, owner }, 'getter') : undefined;
  if (declarer?.getter === 'none') return ['CS0154', 'has no getter'];
  return declarer && isInaccessible(c, declarer, 'getter') ? ['CS0271', 'has no accessible getter'] : undefined;
}

function writeError(it: Inspection, node: Node, use: ResolvedUse, site: Site): Fault | undefined {
  const { member, type } = use.chosen;
  const { demand, isInitializer } = site;
  if (demand === 'read' || member.memberKind === 'event' || member.resultPassing === 'ref') return undefined;
  if (demand === 'fill') {
    if (member.isRequired) return ['CS9036', 'is required'];
    if (!isValueType(type) || member.resultPassing) return undefined;
    if (member.memberKind === 'property') return ['CS1918', 'gives a copy'];
    return member.memberKind === 'field' && member.setter ? ['CS1917', 'is read-only'] : undefined;
  }
  if (member.isConstant) return [demand === 'ref' ? 'CS1510' : demand === 'in' ? 'CS8156' : 'CS0131', 'is a constant'];
  if (demand === 'in') return givesCopy(member) ? ['CS8156', 'is no variable'] : undefined;
  if (member.resultPassing === 'in') return [demand === 'ref' ? 'CS8329' : 'CS8331', 'is read-only'];
  if (member.memberKind === 'field') {
    if (!isReadOnlyHere(it, node, member)) return isInitializer ? undefined : receiverError(it, node, use);
    const codes = demand === 'ref' ? ['CS0192', 'CS0199'] : ['CS0191', 'CS0198'];
    return [codes[Number(member.isStatic)], 'is read-only'];
  }
  if (demand === 'ref' || !hasAccessors(member))
    return givesCopy(member) ? [hasAccessors(member) ? 'CS0206' : 'CS1510', 'is no variable'] : undefined;
  return setterError(it, node, use, site);
}

function setterError(it: Inspection, node: Node, use: ResolvedUse, { isInitializer }: Site): Fault | undefined {
  const { c } = it;
  const { member, containingType: owner } = use.chosen;
  const declarer = declarerOf(c, { member, owner }, 'setter');
  const isOnThis = !use.receiver || ['this', 'base'].some((word) => it.isSpelled(node.children[0] ?? node, word));
  const isConstructing = isOnThis && isInConstructor(it, node);
  if (!declarer || (isConstructing && c.enclosingType === member.container)) return undefined;
  if (declarer.setter === 'none') return ['CS0200', 'is read-only'];
  if (isInaccessible(c, declarer, 'setter', isOnThis ? undefined : use.receiver?.type))
    return ['CS0272', 'has no accessible setter'];
  if (isInitializer) return undefined;
  if (declarer.isInitOnly) return isConstructing ? undefined : ['CS8852', 'is init-only'];
  return declarer.extension || declarer.hasReadOnlySetter ? undefined : receiverError(it, node, use);
}

/** A delegate in source does not say whether it returns by reference. */
function givesCopy({ memberKind, resultPassing, container }: MemberSymbol): boolean {
  return memberKind !== 'field' && memberKind !== 'event' && !resultPassing && container.typeKind !== 'delegate';
}

/** To change a part of a struct is to change the whole, which must be a variable that can be written. */
function receiverError(it: Inspection, node: Node, { receiver, chosen }: ResolvedUse): Fault | undefined {
  if (!receiver || receiver.type.kind !== 'named' || !isValueType(receiver.type) || chosen.member.isStatic)
    return undefined;
  if (node.children.length < 2 || token(node, '->') || token(node, '?')) return undefined;
  const whole = bare(node.children[0]);
  const use = it.useOf(whole);
  if (!use) return whole.kind === 'identifier' ? localError(it, whole) : undefined;
  const { member } = use.chosen;
  if (member.resultPassing) return member.resultPassing === 'in' ? ['CS8332', 'is in a read-only variable'] : undefined;
  if (givesCopy(member)) return ['CS1612', `is in a copy, which ${describe(member)} gives`];
  if (member.memberKind !== 'field') return undefined;
  if (!isReadOnlyHere(it, whole, member)) return receiverError(it, whole, use);
  return [member.isStatic ? 'CS1650' : 'CS1648', `is in the read-only ${describe(member)}`];
}

function localError(it: Inspection, name: Node): Fault | undefined {
  const { c } = it;
  const local = it.localOf(name);
  if (local?.place.path !== c.binder.path) return undefined;
  const [declaration, outer, statement] = c.bodies.pathTo(local.place.start).slice(0, -1).reverse();
  const reason = `is in the read-only \`${local.name}\``;
  if (declaration?.kind === 'parameter')
    return parameterSyntaxOf(c, declaration).passing === 'in' ? ['CS8332', reason] : undefined;
  if (local.localKind === LocalKind.Element && declaration?.kind === 'foreach_statement')
    return declaration.children[0].kind === 'ref_type' ? undefined : ['CS1654', reason];
  if (declaration?.kind !== 'variable_declarator' || !statement) return undefined;
  return token(statement, 'using') || token(outer.children[0], 'readonly') ? ['CS1654', reason] : undefined;
}

function isReadOnlyHere(it: Inspection, node: Node, field: MemberSymbol): boolean {
  return field.setter === 'none' && !(it.c.enclosingType === field.container && isInConstructor(it, node));
}

/** An `init` accessor and an initializer may do what a constructor may. */
function isInConstructor(it: Inspection, node: Node): boolean {
  if (/^(constructor|field|event_field)_declaration$/.test(it.unit.node.kind)) return true;
  const accessor = it.around(node, ({ kind }) => kind === 'accessor_declaration');
  return accessor ? token(accessor, 'init') !== undefined : token(it.unit.node, '=') !== undefined;
}

function nestingOf(type: TypeSymbol | undefined): TypeSymbol[] {
  return type ? [type, ...nestingOf(outerTypeOf(type))] : [];
}
