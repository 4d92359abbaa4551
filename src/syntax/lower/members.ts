/** The members of a type, other than nested types. */
import { NOTHING } from '../../base/collections.js';
import type { Access, MemberKind } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import { child, childAfter, lastChild, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { LocalKind, NONE, Role, Usage } from '../lowered.js';
import type { MemberDeclaration, NodeId, ScopeId } from '../lowered.js';
import { attributeLiteralsOf, lowerAttributes } from './attributes.js';
import { bodyOf, lowerBody, lowerFunction } from './functions.js';
import type { Signature } from './functions.js';
import type { Lowering } from './lowering.js';
import { traitsOf } from './member-traits.js';
import { accessOf, modifiersOf, declarationPartsOf } from './modifiers.js';
import { operatorName } from './operators.js';
import { declareParameters, declareTypeParameters, lowerParameterAttributes } from './signatures.js';
import { lowerParameters, lowerTypeParameters } from './signatures.js';
import { lowerName, lowerType } from './types.js';

/** The type whose members are being lowered. */
export interface Owner {
  readonly defaultAccess: Access;
  readonly members: MemberDeclaration[];
  readonly nameRepeats: Span[];
  initializerScope(): ScopeId;
}

type MemberHandler = (file: Lowering, node: Node, owner: Owner) => void;

const ASSIGNING_ACCESSORS = /^(set|init|add|remove)$/;

const NEVER_ABSTRACT = new Set(['static', 'const', 'extern', 'partial']);

const plain = (type: NodeId | undefined): Signature => ({ type, typeParameters: NOTHING, parameters: NOTHING });

export function describeMember(
  memberKind: MemberKind,
  { name, start }: { name: string; start: number },
  modifiers: readonly string[],
  defaultAccess: Access,
  { type, typeParameters, parameters }: Signature,
): MemberDeclaration {
  const isConstant = modifiers.includes('const');
  return {
    memberKind,
    name,
    nameStart: start,
    access: accessOf(modifiers) ?? defaultAccess,
    isStatic: isConstant || modifiers.includes('static'),
    isConstant,
    isOverride: modifiers.includes('override'),
    type,
    typeParameters,
    parameters: parameters.map(({ parameter }) => parameter),
  };
}

function addMember(
  file: Lowering,
  node: Node,
  owner: Owner,
  kind: MemberKind,
  name: { name: string; start: number },
  signature: Signature,
  value?: NodeId,
): void {
  let member = describeMember(kind, name, modifiersOf(file, node), owner.defaultAccess, signature);
  const specifier = child(node, 'explicit_interface_specifier');
  if (specifier) {
    const explicitInterface = lowerName(file, specifier.children[0], Role.Type, Usage.ExplicitInterface);
    member = { ...member, access: 'private', explicitInterface };
  }
  if (signature.attributes?.length)
    member = { ...member, attributes: signature.attributes, attributeLiterals: attributeLiteralsOf(file, node) };
  member = { ...member, ...traitsOf(file, node, kind) };
  if (member.isConstant && !/\bconst\s+string\b/.test(file.textOf(node)))
    member = { ...member, constantText: file.textOf(node) };
  if (isAbstract(file, node, owner)) member = { ...member, isAbstract: true };
  const [first] = signature.parameters;
  if (first && modifiersOf(file, first.node).includes('this')) member = { ...member, extension: 'this' };
  owner.members.push(value === undefined ? member : { ...member, value });
}

/** In an interface, `int Size { get; }` is abstract without saying so, and `int Size => 0;` is not. */
function isAbstract(file: Lowering, node: Node, owner: Owner): boolean {
  const modifiers = modifiersOf(file, node);
  if (modifiers.includes('abstract')) return true;
  if (owner.defaultAccess !== 'public' || modifiers.some((each) => NEVER_ABSTRACT.has(each))) return false;
  return ![node, ...(child(node, 'accessor_list')?.children ?? [])].some(bodyOf);
}

/** The type and the name of a method, property, indexer or event. */
function typeAndName(node: Node): Node[] {
  return declarationPartsOf(node).filter(({ kind }) => kind !== 'explicit_interface_specifier');
}

function lowerInitializer(file: Lowering, value: Node | undefined, owner: Owner): NodeId | undefined {
  return value && file.within(owner.initializerScope(), () => file.inBlock(() => file.value(value)));
}

function lowerFields(file: Lowering, node: Node, owner: Owner): void {
  const attributes = lowerAttributes(file, node);
  const declaration = lastChild(node);
  if (declaration.kind !== 'variable_declaration') return void file.visit(declaration);
  const [typeNode, ...declarators] = declaration.children;
  const signature = { ...plain(lowerType(file, typeNode, Usage.Variable)), attributes };
  for (const declarator of declarators) {
    const name = file.identifier(declarator.children[0]);
    lowerInitializer(file, child(declarator, 'bracketed_argument_list'), owner);
    const value = lowerInitializer(file, childAfter(declarator, '='), owner);
    addMember(file, node, owner, token(node, 'event') ? 'event' : 'field', name, signature, value);
  }
}

function lowerAccessor(file: Lowering, accessor: Node, { type = NONE, parameters }: Signature): void {
  const keyword = accessor.tokens.find(({ kind }) => ASSIGNING_ACCESSORS.test(kind));
  const declare = (): void => {
    declareParameters(file, parameters);
    if (keyword) file.tables.addLocal(LocalKind.Parameter, 'value', keyword.start, file.scope, type, NONE);
  };
  lowerAttributes(file, accessor, declare);
  file.inBlock(() => {
    declare();
    lowerBody(file, bodyOf(accessor), false);
  });
}

const withAccessors =
  (kind: MemberKind): MemberHandler =>
  (file, node, owner) => {
    const [typeNode, name] = typeAndName(node);
    const type = lowerType(file, typeNode, Usage.Variable);
    const parameters = kind === 'indexer' ? lowerParameters(file, node) : NOTHING;
    const attributes = lowerAttributes(file, node, () => declareParameters(file, parameters));
    const signature = { ...plain(type), parameters, attributes };
    lowerParameterAttributes(file, node, parameters);
    file.hasBackingField = kind === 'property';
    file.inBlock(() => {
      for (const accessor of child(node, 'accessor_list')?.children ?? []) lowerAccessor(file, accessor, signature);
      declareParameters(file, parameters);
      lowerBody(file, child(node, 'arrow_expression_clause'), false);
    }, modifiersOf(file, node).includes('static'));
    file.hasBackingField = false;
    const value = lowerInitializer(file, childAfter(node, '='), owner);
    const identifier = kind === 'indexer' ? { name: 'this[]', start: name.start } : file.identifier(name);
    addMember(file, node, owner, kind, identifier, signature, value);
  };

function lowerOperator(file: Lowering, node: Node, owner: Owner): void {
  const signature = lowerFunction(file, node, typeAndName(node)[0]);
  const name = {
    name: operatorName(node, signature.parameters.length),
    start: (token(node, 'operator') ?? node).start,
  };
  addMember(file, node, owner, 'operator', name, signature);
}

function lowerConstructorOrFinalizer(file: Lowering, node: Node, owner: Owner): void {
  const [{ start, end }] = declarationPartsOf(node);
  const signature = lowerFunction(file, node, undefined);
  owner.nameRepeats.push({ start, end });
  if (node.kind === 'destructor_declaration' || modifiersOf(file, node).includes('static')) return;
  addMember(file, node, owner, 'constructor', { name: '.ctor', start }, signature);
}

function lowerExtensionBlock(file: Lowering, node: Node, owner: Owner): void {
  file.inBlock(() => {
    declareTypeParameters(file, node);
    const receivers = lowerParameters(file, node);
    const typeParameters = lowerTypeParameters(file, node);
    lowerParameterAttributes(file, node, receivers);
    file.openBlock();
    declareParameters(file, receivers);
    const block: Owner = { ...owner, members: [] };
    for (const member of lastChild(node).children) lowerMember(file, member, block);
    const extension = { receiver: receivers[0].parameter, blockArity: typeParameters.length };
    for (const member of block.members) {
      owner.members.push({ ...member, typeParameters: [...typeParameters, ...member.typeParameters], extension });
    }
  }, true);
}

const MEMBERS: Readonly<Record<string, MemberHandler | undefined>> = {
  field_declaration: lowerFields,
  event_field_declaration: lowerFields,
  property_declaration: withAccessors('property'),
  indexer_declaration: withAccessors('indexer'),
  event_declaration: withAccessors('event'),
  operator_declaration: lowerOperator,
  conversion_operator_declaration: lowerOperator,
  constructor_declaration: lowerConstructorOrFinalizer,
  destructor_declaration: lowerConstructorOrFinalizer,
  extension_declaration: lowerExtensionBlock,

  method_declaration(file, node, owner) {
    const [returns, name] = typeAndName(node);
    addMember(file, node, owner, 'method', file.identifier(name), lowerFunction(file, node, returns));
  },

  enum_member_declaration(file, node, owner) {
    const attributes = lowerAttributes(file, node);
    const [name, value] = declarationPartsOf(node);
    if (value) file.inBlock(() => file.visit(value), true);
    const member = describeMember('field', file.identifier(name), ['const'], 'public', plain(undefined));
    const attributeLiterals = attributeLiteralsOf(file, node);
    owner.members.push(attributes.length > 0 ? { ...member, attributes, attributeLiterals } : member);
  },
};

export function lowerMember(file: Lowering, node: Node, owner: Owner): void {
  MEMBERS[node.kind]?.(file, node, owner);
}
