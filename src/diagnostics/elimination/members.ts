/** Whether a namespace, a type or a value surely lacks the name that follows its dot. */
import { contains } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { extensionScopesOf, mayHaveMoreExtensions } from '../../binder/overloads/extension-scopes.js';
import { callAt } from '../../binder/extension-calls.js';
import { typeOf } from '../../binder/checker.js';
import { membersOf } from '../../binder/lookup/members.js';
import type { MemberSymbol, NamespaceSymbol, Type, TypeSymbol } from '../../symbols/symbol.js';
import { sameType } from '../../symbols/types.js';
import { NodeFlag, NONE, Role } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { BindingError } from './binding-error.js';
import { overloadObstacle, takes } from './overloads.js';
import { isFullyKnown, mayDeriveFrom } from './type-facts.js';

const EXTENSION_BLOCKS_SINCE = 14;

/** For a name that lookup does not find in its qualifier. */
export function missingMemberObstacle(
  binder: FileBinder,
  node: NodeId,
  qualifier: NamespaceSymbol | TypeSymbol,
): BindingError | undefined {
  const { syntax } = binder;
  const name = syntax.name(node);
  if (qualifier.kind === 'type' && (!isFullyKnown(qualifier) || mayBeStaticExtension(binder, node, qualifier))) {
    return undefined;
  }
  const namesakes = qualifier.kind === 'type' ? membersOf(qualifier, name) : qualifier.typesNamed(name);
  if (namesakes.length > 0 && namesakes.every((each) => !binder.isAccessible(each, syntax.scope(node)))) {
    return { code: 'CS0122', reason: `keeps its \`${name}\` out of reach` };
  }
  if (qualifier.kind === 'namespace') return { code: 'CS0234', reason: `has no \`${name}\`` };
  return isInExpression(binder, node)
    ? { code: 'CS0117', reason: `has no member \`${name}\`` }
    : { code: 'CS0426', reason: `has no nested type \`${name}\`` };
}

/** Whether an extension block may give `type` a static member with the name at `node`. */
export function mayBeStaticExtension(binder: FileBinder, node: NodeId, type: TypeSymbol): boolean {
  if (binder.compilation.project.languageVersion < EXTENSION_BLOCKS_SINCE) return false;
  if (!isInExpression(binder, node)) return false;
  return (
    mayHaveUnseenExtensions(binder, node) ||
    extensionsAt(binder, node).some((each) => each.isStatic && each.extension !== 'this' && mayExtend(each, type))
  );
}

/** For the name at `node`, after a value of the given type. */
export function instanceMemberObstacle(
  binder: FileBinder,
  node: NodeId,
  type: Type | undefined,
): BindingError | undefined {
  const { syntax } = binder;
  if (!type || syntax.has(node, NodeFlag.Conditional | NodeFlag.Arrow)) return undefined;
  const symbol = holderOfMembers(binder, type);
  if (!symbol || !isFullyKnown(symbol) || mayHaveUnseenExtensions(binder, node)) return undefined;
  const call = syntax.callOf(node);
  const extensions = extensionsAt(binder, node);
  const fitting = extensions.filter(
    (each) => (type.kind === 'array' || mayExtend(each, symbol)) && mayTake(binder, each, call),
  );
  if (fitting.length > 0 && !takesNoExtension(binder, node, type)) return undefined;

  const name = syntax.name(node);
  const members = membersOf(symbol, name);
  if (members.length === 0) {
    const isMisapplied = call !== NONE && extensions.some((each) => each.typeParameters.length === 0);
    return {
      code: fitting.length > 0 ? 'CS1503' : isMisapplied ? 'CS1929' : 'CS1061',
      reason: `has no member \`${name}\``,
    };
  }
  if (syntax.has(node, NodeFlag.InNameof)) return undefined;
  const instanceMembers = members.filter((each) => each.kind === 'member').filter((each) => !each.isStatic);
  if (instanceMembers.length === 0) {
    return { code: members[0].kind === 'type' ? 'CS0572' : 'CS0176', reason: `has no instance member \`${name}\`` };
  }
  const mismatch = overloadObstacle(binder, call, instanceMembers);
  return mismatch && { ...mismatch, reason: `has a \`${name}\` that ${mismatch.reason}` };
}

function mayTake({ syntax }: FileBinder, extension: MemberSymbol, call: NodeId): boolean {
  if (call === NONE || extension.memberKind !== 'method') return true;
  return takes(extension, syntax.listLength(call) + Number(extension.extension === 'this'));
}

/** The arguments can be weighed only where the receiver has `type` as the code stands. */
function takesNoExtension(binder: FileBinder, node: NodeId, type: Type): boolean {
  if (!sameType(type, typeOf(binder, binder.syntax.left(node)))) return false;
  const { ownMember, groups } = callAt(binder, node);
  return ownMember === 'no' && groups.length === 0;
}

/** Undefined for a tuple, whose elements have names that no symbol holds. */
function holderOfMembers({ compilation }: FileBinder, type: Type): TypeSymbol | undefined {
  if (type.kind === 'array') return compilation.coreType('System.Array');
  return type.kind === 'named' && !type.symbol.fullName.startsWith('System.ValueTuple') ? type.symbol : undefined;
}

/** For the members that the object initializer of a `New` sets. */
export function initializerObstacle(binder: FileBinder, creation: NodeId, type: TypeSymbol): BindingError | undefined {
  const { syntax } = binder;
  if (!isFullyKnown(type)) return undefined;
  for (const node of propertiesSetIn(syntax, creation)) {
    const name = syntax.name(node);
    if (membersOf(type, name).length > 0) continue;
    const mayBeExtension =
      binder.compilation.project.languageVersion >= EXTENSION_BLOCKS_SINCE &&
      (mayHaveUnseenExtensions(binder, node) || extensionsAt(binder, node).length > 0);
    if (!mayBeExtension) return { code: 'CS0117', reason: `has no member \`${name}\`` };
  }
  return undefined;
}

/** The nodes of an initializer follow its `New`. */
function* propertiesSetIn(syntax: Syntax, creation: NodeId): Generator<NodeId> {
  const span = { start: syntax.start(creation), end: syntax.end(creation) };
  for (let node = creation + 1; node < syntax.nodeCount && contains(span, syntax.start(node)); node++) {
    if (syntax.isImplicitProperty(node) && syntax.left(node) === creation) yield node;
  }
}

/** Every extension in scope with the name at `node`, whatever it extends. */
function extensionsAt(binder: FileBinder, node: NodeId): readonly MemberSymbol[] {
  return extensionScopesOf(binder, node).flatMap((each) => each.members);
}

/** Libraries put extensions into namespaces that are not theirs, so any that could not be read may have one. */
function mayHaveUnseenExtensions(binder: FileBinder, node: NodeId): boolean {
  return (
    binder.compilation.project.gaps.some(({ kind }) => kind !== 'markup' && kind !== 'generator') ||
    mayHaveMoreExtensions(binder, binder.syntax.scope(node))
  );
}

function mayExtend({ extension, parameters }: MemberSymbol, type: TypeSymbol): boolean {
  const receiver = typeof extension === 'object' ? extension.receiver.type : parameters[0].type;
  if (receiver.kind === 'array') return false;
  if (receiver.kind !== 'named' || mayDeriveFrom(type, receiver.symbol)) return true;
  // A string or a span also converts to a span as a receiver.
  return receiver.symbol.fullName === 'System.ReadOnlySpan`1' && /^System\.(String|Span`1)$/.test(type.fullName);
}

function isInExpression({ syntax }: FileBinder, node: NodeId): boolean {
  return syntax.role(node) === Role.Expression || syntax.role(node) === Role.ConstantOrType;
}
