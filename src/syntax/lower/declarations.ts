/** Type declarations. */
import type { TypeKind } from '../../base/language.js';
import { child, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { NodeKind, NONE, ScopeFlag, ScopeKind, Usage } from '../lowered.js';
import type { NodeId, ScopeId, TypeDeclaration } from '../lowered.js';
import { lowerAttributes } from './attributes.js';
import { lowerArguments } from './chains.js';
import type { Lowering } from './lowering.js';
import { describeMember, lowerMember } from './members.js';
import type { Owner } from './members.js';
import { accessOf, modifiersOf, declarationPartsOf } from './modifiers.js';
import { declareParameters, lowerParameterAttributes, lowerParameters, lowerTypeParameters } from './signatures.js';
import { lowerReturnType, lowerType } from './types.js';

const TYPE_KINDS: Readonly<Record<string, TypeKind | undefined>> = {
  class_declaration: 'class',
  record_declaration: 'class',
  struct_declaration: 'struct',
  interface_declaration: 'interface',
  enum_declaration: 'enum',
  delegate_declaration: 'delegate',
};

export function typeKindOf(node: Node): TypeKind | undefined {
  return node.kind === 'record_declaration' && token(node, 'struct') ? 'struct' : TYPE_KINDS[node.kind];
}

function newOwner(file: Lowering, typeKind: TypeKind, scope: ScopeId, index: number): Owner {
  let initializer = NONE;
  return {
    defaultAccess: typeKind === 'interface' ? 'public' : 'private',
    members: [],
    nameRepeats: [],
    initializerScope() {
      if (initializer === NONE) initializer = file.tables.addScope(ScopeKind.Initializer, scope, index);
      return file.tables.flagScope(initializer, ScopeFlag.Static);
    },
  };
}

function lowerBases(file: Lowering, node: Node, owner: Owner): NodeId[] {
  const parts = (child(node, 'base_list')?.children ?? []).flatMap((part) =>
    part.kind === 'primary_constructor_base_type' ? part.children : part,
  );
  const bases: NodeId[] = [];
  parts.forEach((part, index) => {
    if (part.kind !== 'argument_list') return void bases.push(lowerType(file, part, Usage.Base));
    const span = { start: parts[index - 1].start, end: part.end };
    file.within(owner.initializerScope(), () => {
      file.openBlock();
      file.add(NodeKind.New, span, bases[bases.length - 1], lowerArguments(file, part.children));
    });
  });
  return bases;
}

export function lowerTypeDeclaration(file: Lowering, node: Node, typeKind: TypeKind): void {
  file.descend(node);
  const index = file.types.length;
  const header = file.tables.addScope(ScopeKind.TypeHeader, file.scope, index);
  const scope = file.tables.addScope(ScopeKind.Type, file.scope, index);
  const owner = newOwner(file, typeKind, scope, index);
  const isDelegate = typeKind === 'delegate';
  const parts = declarationPartsOf(node);
  const identifier = file.identifier(parts[Number(isDelegate)]);
  const modifiers = modifiersOf(file, node);

  const { returns, parameters, bases, typeParameters } = file.within(header, () => ({
    returns: isDelegate ? lowerReturnType(file, parts[0]) : undefined,
    parameters: lowerParameters(file, node),
    bases: lowerBases(file, node, owner),
    typeParameters: lowerTypeParameters(file, node),
  }));
  file.within(scope, () => lowerParameterAttributes(file, node, parameters));
  const declareForNameof = isDelegate ? (): void => declareParameters(file, parameters) : undefined;
  const hasPrimary = !isDelegate && child(node, 'parameter_list') !== undefined;
  const body = child(node, 'declaration_list') ?? child(node, 'enum_member_declaration_list');
  const declaration: TypeDeclaration = {
    start: node.start,
    end: node.end,
    identifier,
    typeKind,
    access: accessOf(modifiers),
    isStatic: modifiers.includes('static'),
    isAbstract: modifiers.includes('abstract'),
    isSealed: modifiers.includes('sealed'),
    isPartial: modifiers.includes('partial') || token(node, 'partial') !== undefined,
    isFileLocal: modifiers.includes('file'),
    isRecord: node.kind === 'record_declaration',
    isRefLike: token(node, 'ref') !== undefined,
    isReadOnly: modifiers.includes('readonly'),
    hasFinalizer: body !== undefined && child(body, 'destructor_declaration') !== undefined,
    scope,
    typeParameters,
    bases,
    attributes: file.within(scope, () => lowerAttributes(file, node, declareForNameof)),
    primaryParameters: hasPrimary ? parameters.map(({ parameter }) => parameter) : undefined,
    members: owner.members,
    nameRepeats: owner.nameRepeats,
  };
  file.types.push(declaration);

  if (isDelegate) {
    const signature = { type: returns, typeParameters: [], parameters };
    owner.members.push(describeMember('method', { ...identifier, name: 'Invoke' }, [], 'public', signature));
  }
  file.within(scope, () => {
    for (const member of body?.children ?? []) {
      const nested = typeKindOf(member);
      if (nested) lowerTypeDeclaration(file, member, nested);
      else lowerMember(file, member, owner);
    }
  });
  file.ascend();
}
