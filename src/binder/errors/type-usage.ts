/** Which kinds of type are valid in which places. */
import type { FileBinder } from '../binding.js';
import { membersOf } from '../lookup/members.js';
import type { TypeSymbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE, Role, Usage } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { BindingError } from './binding-error.js';
import { exposureError } from './accessibility.js';
import { typePositionsOf } from './positions.js';
import { isFullyKnown, mayBeA, mayDeriveFrom } from './type-facts.js';

const IS_STATIC = 'is static';
const NO_INTERFACE = 'is not an interface';

export function typeUsageError(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  return usageError(binder, node, type) ?? exposureError(binder, node, type);
}

function usageError(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  const { syntax } = binder;
  if (syntax.role(node) === Role.Attribute) return attributeError(binder, node, type);
  if (syntax.has(node, NodeFlag.AsyncResult) && !mayBeTaskLike(type) && !namesAsyncBuilder(binder))
    return { code: hasNoAttributes(binder, type) ? 'CS1983' : undefined, reason: 'is not a task' };
  switch (syntax.usage(node)) {
    case Usage.Using:
      return { code: 'CS0138', reason: 'is not a namespace' };
    case Usage.Variable:
      if (type.isStatic) return { code: staticVariableCode(binder, node), reason: IS_STATIC };
      return type.typeKind !== 'delegate' && typePositionsOf(syntax).signatures.get(node)?.member.memberKind === 'event'
        ? { code: 'CS0066', reason: 'is not a delegate' }
        : undefined;
    case Usage.TypeArgument:
      return type.isStatic ? { code: 'CS0718', reason: IS_STATIC } : constraintMismatch(binder, node, type);
    case Usage.Converted:
      if (!type.isStatic || isInDefault(binder, node)) return undefined;
      return { code: followsAs(binder, node) ? undefined : 'CS0716', reason: IS_STATIC };
    case Usage.Created:
      return creationError(type);
    case Usage.Base:
      return baseError(binder, node, type);
    case Usage.Constraint:
      if (type.isStatic) return { code: 'CS0717', reason: IS_STATIC };
      return isFinal(type) ? { code: 'CS0701', reason: 'cannot be a constraint' } : undefined;
    case Usage.Caught:
      return mayBeA(binder, type, 'System.Exception') ? undefined : { code: 'CS0155', reason: 'is not an exception' };
    case Usage.ExplicitInterface:
      return explicitInterfaceError(binder, node, type);
    default:
      return undefined;
  }
}

function attributeError(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  if (!mayBeA(binder, type, 'System.Attribute')) return { code: 'CS0616', reason: 'is not an attribute class' };
  if (type.isAbstract) return { code: 'CS0653', reason: 'is abstract' };
  return creationError(type);
}

function creationError(type: TypeSymbol): BindingError | undefined {
  if (type.isStatic) return { code: 'CS0712', reason: IS_STATIC };
  if (type.typeKind !== 'interface') return type.isAbstract ? { code: 'CS0144', reason: 'is abstract' } : undefined;
  // `new Excel.Application()` creates a COM interface's class. Such an interface only gathers others.
  const mayBeCoClass = type.memberNames().length === 0 && type.interfaces().length > 0;
  return mayBeCoClass ? undefined : { code: 'CS0144', reason: 'is an interface' };
}

function explicitInterfaceError(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  if (type.typeKind !== 'interface') return { code: 'CS0538', reason: NO_INTERFACE };
  const owner = binder.typeAt(binder.syntax.scope(node));
  return !owner || mayDeriveFrom(owner, type) ? undefined : { code: 'CS0540', reason: 'is not implemented here' };
}

function baseError(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  const base = typePositionsOf(binder.syntax).bases.get(node);
  if (!base) return undefined;
  const { typeKind, scope } = base.owner;
  if (typeKind === 'enum') {
    return type.fullName.startsWith('System.') ? undefined : { code: 'CS1008', reason: 'is not an integer type' };
  }
  if (type === binder.typeAt(scope)) {
    return { code: typeKind === 'interface' ? 'CS0529' : 'CS0146', reason: 'cannot derive from itself' };
  }
  if (type.typeKind === 'interface') return undefined;
  if (typeKind !== 'class' || (base.position > 0 && type.typeKind !== 'class')) {
    return { code: 'CS0527', reason: NO_INTERFACE };
  }
  if (base.position > 0) {
    const first = binder.resolveType(base.owner.bases[0]);
    const followsClass = first.kind === 'named' && first.symbol.typeKind === 'class';
    return { code: followsClass ? 'CS1721' : 'CS1722', reason: NO_INTERFACE };
  }
  if (type.isStatic) return { code: 'CS0709', reason: IS_STATIC };
  if (isFinal(type)) return { code: 'CS0509', reason: 'is sealed' };
  if (type.isRecord === base.owner.isRecord || type.fullName === 'System.Object') return undefined;
  return type.isRecord ? { code: 'CS8865', reason: 'is a record' } : { code: 'CS8864', reason: 'is no record' };
}

/** Whether a type argument breaks a constraint of the generic type that it is given to. */
function constraintMismatch(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  const { syntax } = binder;
  const generic = syntax.parent(node);
  if (generic === NONE || !syntax.isName(generic)) return undefined;
  const { status, symbol, incompleteScopes } = binder.bind(generic);
  if (status !== 'found' || symbol?.kind !== 'type' || incompleteScopes.length > 0) return undefined;
  const parameter = symbol.typeParameters().at(syntax.list(generic).indexOf(node));
  const isValue = type.typeKind === 'struct' || type.typeKind === 'enum';
  if (parameter?.mustBe === 'reference' && isValue) return { code: 'CS0452', reason: 'is not a reference type' };
  if (parameter?.mustBe === 'value' && !isValue) return { code: 'CS0453', reason: 'is not a value type' };
  const constraints = parameter?.constraints.flatMap((each) => (each.kind === 'named' ? each.symbol : [])) ?? [];
  // One that cannot be a constraint is an error where it stands, and demands nothing.
  return constraints.some((each) => !isFinal(each) && !each.isStatic && !mayDeriveFrom(type, each))
    ? { code: isValue ? 'CS0315' : 'CS0311', reason: `does not meet the constraints of \`${symbol.name}\`` }
    : undefined;
}

/** The compiler lets a static class pass as a `foreach` variable's type or a local function's result, and only warns of one in an interface. */
function staticVariableCode({ syntax }: FileBinder, node: NodeId): string | undefined {
  const parent = syntax.parent(node);
  if (parent !== NONE && syntax.kind(parent) === NodeKind.ArrayType) return 'CS0719';
  if (parent !== NONE && syntax.kind(parent) === NodeKind.PointerType) return undefined;
  const { signatures, elements } = typePositionsOf(syntax);
  if (elements.has(node)) return undefined;
  const slot = signatures.get(node);
  if (!slot || slot.member.memberKind === 'field') return 'CS0723';
  if (slot.owner.typeKind === 'interface') return undefined;
  return slot.position === 'result' ? 'CS0722' : 'CS0721';
}

/** We do not see the attribute that makes a type task-like, but such a type is made to be awaited or iterated. */
function mayBeTaskLike(type: TypeSymbol): boolean {
  const marks = ['GetAwaiter', 'GetAsyncEnumerator', 'MoveNextAsync'];
  return !isFullyKnown(type) || marks.some((name) => membersOf(type, name).length > 0);
}

/** `[AsyncMethodBuilder(typeof(B))] async Job Run()` may return any type. */
function namesAsyncBuilder({ syntax }: FileBinder): boolean {
  return syntax.data.names.some((name) => name.startsWith('AsyncMethodBuilder'));
}

function hasNoAttributes({ compilation }: FileBinder, type: TypeSymbol): boolean {
  return type.origins().every(({ place }) => {
    const declarations = place && compilation.files.get(place.path)?.data.types;
    return declarations?.find(({ identifier }) => identifier.start === place?.start)?.attributes.length === 0;
  });
}

/** `default(T)` takes a static class. Unlike a cast and `as`, it has a word before its type and a bracket after. */
function isInDefault({ syntax }: FileBinder, node: NodeId): boolean {
  const parent = syntax.parent(node);
  if (parent === NONE || syntax.kind(parent) !== NodeKind.Typed) return false;
  return syntax.start(node) - syntax.start(parent) >= 'default('.length && syntax.end(parent) > syntax.end(node);
}

/** The compiler only warns of a static class after `as`, which is the one conversion that ends with its type. */
function followsAs({ syntax }: FileBinder, node: NodeId): boolean {
  const parent = syntax.parent(node);
  if (parent === NONE || syntax.kind(parent) !== NodeKind.Typed) return false;
  return syntax.start(parent) < syntax.start(node) && syntax.end(parent) === syntax.end(node);
}

function isFinal({ typeKind, isSealed }: TypeSymbol): boolean {
  return typeKind !== 'interface' && (typeKind !== 'class' || isSealed);
}
