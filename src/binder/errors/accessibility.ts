/** A public signature or base list cannot show a type that is not public (§7.5.5). */
import type { Access } from '../../base/language.js';
import type { TypeSymbol } from '../../symbols/symbol.js';
import { outerTypeOf } from '../../symbols/types.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import type { Answer } from '../types/answer.js';
import type { BindingError } from './binding-error.js';
import { outermostOf, typePositionsOf } from './positions.js';
import type { SignaturePosition } from './positions.js';

const VISIBLE_OUTSIDE: readonly Access[] = ['public', 'protected', 'protected internal'];

export function isVisibleOutside(type: TypeSymbol): Answer {
  const nesting = nestingOf(type);
  if (nesting.every(({ access }) => access === 'public')) return 'yes';
  return nesting.every((each) => VISIBLE_OUTSIDE.includes(each.access) || each.mayHaveMore) ? 'maybe' : 'no';
}

export function exposureError(binder: FileBinder, node: NodeId, type: TypeSymbol): BindingError | undefined {
  if (isVisibleOutside(type) !== 'no') return undefined;
  const { signatures, bases } = typePositionsOf(binder.syntax);
  const [signature, base] = [signatures.get(outermostOf(binder.syntax, node)), bases.get(node)];
  const declaration = (signature ?? base)?.owner;
  const owner = declaration && binder.typeAt(declaration.scope);
  if (!owner || isVisibleOutside(owner) !== 'yes') return undefined;
  if (signature) {
    const { access, explicitInterface } = signature.member;
    const isVisible = access === 'public' || (VISIBLE_OUTSIDE.includes(access) && !owner.isSealed);
    return isVisible && explicitInterface === undefined
      ? { code: codeOf(signature), reason: 'is less accessible than the member' }
      : undefined;
  }
  // `public class A : IInternal` is allowed.
  if (type.typeKind !== owner.typeKind) return undefined;
  return { code: owner.typeKind === 'class' ? 'CS0060' : 'CS0061', reason: 'is less accessible than the derived type' };
}

function codeOf({ member: { memberKind }, position }: SignaturePosition): string {
  if (position !== 'result') return 'CS0051';
  return memberKind === 'field' ? 'CS0052' : memberKind === 'property' ? 'CS0053' : 'CS0050';
}

function nestingOf(type: TypeSymbol): readonly TypeSymbol[] {
  const outer = outerTypeOf(type);
  return outer ? [type, ...nestingOf(outer)] : [type];
}
