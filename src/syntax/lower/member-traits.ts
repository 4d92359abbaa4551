/** What a member's modifiers and accessors say beyond its signature. */
import type { MemberKind, MemberTraits } from '../../base/language.js';
import { child, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { bodyOf } from './functions.js';
import type { Lowering } from './lowering.js';
import { accessOf, declarationPartsOf, modifiersOf } from './modifiers.js';

export function traitsOf(file: Lowering, node: Node, kind: MemberKind): MemberTraits {
  const modifiers = modifiersOf(file, node);
  const first = declarationPartsOf(node).at(0);
  const type = kind === 'field' ? first?.children.at(0) : first;
  const isByReference = type?.kind === 'ref_type';
  return {
    ...(modifiers.includes('virtual') && { isVirtual: true }),
    ...(modifiers.includes('sealed') && { isSealed: true }),
    ...(modifiers.includes('required') && { isRequired: true }),
    ...(modifiers.includes('fixed') && { isFixedBuffer: true }),
    ...(isByReference && { resultPassing: token(type, 'readonly') ? 'in' : 'ref' }),
    // `readonly ref int first;` can still be assigned through.
    ...(kind === 'field' && modifiers.includes('readonly') && !isByReference && { setter: 'none' }),
    ...((kind === 'property' || kind === 'indexer') && accessorsOf(file, node, modifiers)),
  };
}

function accessorsOf(file: Lowering, node: Node, modifiers: readonly string[]): MemberTraits {
  const accessors = child(node, 'accessor_list')?.children;
  if (!accessors) return { setter: 'none' };
  const get = accessors.find((each) => token(each, 'get'));
  const set = accessors.find((each) => token(each, 'set') ?? token(each, 'init'));
  const [getter, setter] = [get, set].map((each) => (each ? accessOf(modifiersOf(file, each)) : 'none'));
  const hasField = !accessors.every(bodyOf) && !modifiers.some((each) => /^(abstract|extern|partial)$/.test(each));
  return {
    ...(getter && { getter }),
    ...(setter && { setter }),
    ...(set && token(set, 'init') && { isInitOnly: true }),
    ...(set && [...modifiers, ...modifiersOf(file, set)].includes('readonly') && { hasReadOnlySetter: true }),
    ...(hasField && { hasField }),
  };
}
