/** The declaration of a type that an edit left as it was, with its new offsets and nodes. */
import type { Parameter, TypeParameter } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import { headerOf, withLazyMembers } from '../lazy-members.js';
import { NONE } from '../lowered.js';
import type { MemberDeclaration, NodeId, ScopeId, TypeDeclaration } from '../lowered.js';

/** `nodeIds` has the new id of each old node. */
export function movedType(type: TypeDeclaration, shift: number, scope: ScopeId, nodeIds: Int32Array): TypeDeclaration {
  const node = (old: NodeId): NodeId => (old === NONE ? NONE : nodeIds[old]);
  const optional = (old: NodeId | undefined): NodeId | undefined => (old === undefined ? old : node(old));
  const moved = <T extends Span>(span: T): T => ({ ...span, start: span.start + shift, end: span.end + shift });
  const attributesOf = ({
    attributes,
  }: Pick<MemberDeclaration, 'attributes'>): Pick<MemberDeclaration, 'attributes'> =>
    attributes ? { attributes: attributes.map(node) } : {};
  const typeParameter = (each: TypeParameter<NodeId>): TypeParameter<NodeId> => ({
    ...each,
    constraints: each.constraints.map(node),
  });
  const parameter = (each: Parameter<NodeId>): Parameter<NodeId> => ({
    ...each,
    type: node(each.type),
    ...attributesOf(each),
  });
  const member = (each: MemberDeclaration): MemberDeclaration => ({
    ...each,
    nameStart: each.nameStart + shift,
    type: optional(each.type),
    value: optional(each.value),
    ...attributesOf(each),
    explicitInterface: optional(each.explicitInterface),
    typeParameters: each.typeParameters.map(typeParameter),
    parameters: each.parameters.map(parameter),
    extension:
      typeof each.extension === 'object'
        ? { ...each.extension, receiver: parameter(each.extension.receiver) }
        : each.extension,
  });
  const header = {
    ...moved(headerOf(type)),
    identifier: moved(type.identifier),
    scope,
    typeParameters: type.typeParameters.map(typeParameter),
    bases: type.bases.map(node),
    attributes: type.attributes.map(node),
    primaryParameters: type.primaryParameters?.map(parameter),
    nameRepeats: type.nameRepeats.map(moved),
  };
  return withLazyMembers(header, () => type.members.map(member));
}
