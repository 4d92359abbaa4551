import type { Access } from '../../base/language.js';
import type { Node } from '../parser/tree.js';
import type { Lowering } from './lowering.js';

export function modifiersOf(file: Lowering, node: Node): string[] {
  const modifiers: string[] = [];
  for (const part of node.children) if (part.kind === 'modifier') modifiers.push(file.textOf(part));
  return modifiers;
}

export function accessOf(modifiers: readonly string[]): Access | undefined {
  if (modifiers.includes('public')) return 'public';
  const [isPrivate, isInternal] = [modifiers.includes('private'), modifiers.includes('internal')];
  if (modifiers.includes('protected')) {
    return isPrivate ? 'private protected' : isInternal ? 'protected internal' : 'protected';
  }
  return isPrivate ? 'private' : isInternal ? 'internal' : undefined;
}

/** The children of a declaration after its attributes and modifiers. */
export function declarationPartsOf(node: Node): Node[] {
  return node.children.filter(({ kind }) => kind !== 'attribute_list' && kind !== 'modifier');
}
