/** What `new` demands of a type. */
import type { FileBinder } from '../../binder/binding.js';
import type { TypeSymbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { initializerObstacle } from './members.js';
import type { BindingError } from './binding-error.js';
import { overloadObstacle } from './overloads.js';
import { mayBeA, mayConvertImplicitly } from './type-facts.js';

/** `creation` is the `New` node. */
export function creationObstacle(binder: FileBinder, creation: NodeId, type: TypeSymbol): BindingError | undefined {
  if (type.isStatic) return { code: 'CS0712', reason: 'is static' };
  if (type.typeKind === 'interface')
    return mayBeCoClass(type) ? undefined : { code: 'CS0144', reason: 'is an interface' };
  if (type.isAbstract) return { code: 'CS0144', reason: 'is abstract' };
  if (creation === NONE || binder.syntax.kind(creation) !== NodeKind.New) return undefined;
  return (
    constructorObstacle(binder, creation, type) ??
    initializerObstacle(binder, creation, type) ??
    thrownObstacle(binder, creation, type)
  );
}

function constructorObstacle(binder: FileBinder, creation: NodeId, type: TypeSymbol): BindingError | undefined {
  const { syntax } = binder;
  const count = syntax.listLength(creation);
  if (type.typeKind === 'delegate') {
    return count === 1 ? undefined : { code: count === 0 ? 'CS1729' : 'CS0149', reason: 'takes one method' };
  }
  if (type.mayHaveMore || (type.typeKind !== 'class' && count === 0)) return undefined;
  const constructors = type.membersNamed('.ctor');
  const accessible = constructors.filter((each) => binder.isAccessible(each, syntax.scope(creation)));
  const mismatch = overloadObstacle(binder, creation, accessible);
  const isOutOfReach = mismatch && !overloadObstacle(binder, creation, constructors);
  return isOutOfReach ? { code: 'CS0122', reason: 'keeps that constructor out of reach' } : mismatch;
}

/** What is thrown may also convert to an exception. */
function thrownObstacle(binder: FileBinder, creation: NodeId, type: TypeSymbol): BindingError | undefined {
  if (!binder.syntax.has(creation, NodeFlag.Thrown) || mayBeA(binder, type, 'System.Exception')) return undefined;
  const code = binder.compilation.project.languageVersion < 8 ? 'CS0155' : 'CS0029';
  return mayConvertImplicitly(type) ? undefined : { code, reason: 'is not an exception' };
}

/** `new` takes a COM interface that names its class. Such a one only gathers other interfaces. */
function mayBeCoClass(type: TypeSymbol): boolean {
  return type.memberNames().length === 0 && type.interfaces().length > 0;
}
