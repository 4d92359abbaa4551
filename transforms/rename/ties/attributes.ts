/** The attributes of a type's declarations, as they are written. */
import { withoutAttributeSuffix } from '../../../src/base/index.js';
import { Role } from '../../../src/binder/index.js';
import type { FileBinder, NodeId, TypeDeclaration, TypeSymbol } from '../../../src/binder/index.js';
import { namesOf } from '../../../src/edit/index.js';
import type { Solution } from '../../../src/edit/index.js';

export interface Part {
  readonly binder: FileBinder;
  readonly declaration: TypeDeclaration;
  /** Of the whole file. */
  readonly text: string;
}

export interface WrittenAttribute {
  /** Without `Attribute`. */
  readonly name: string;
  /** From the parenthesis on, or empty. */
  readonly args: string;
  /** The attribute with its arguments. */
  readonly node: NodeId;
}

/** Those that people wrote. */
export function partsOfType(solution: Solution, type: TypeSymbol): Part[] {
  return type.origins().flatMap(({ place }) => {
    if (!place || solution.workspace.protectionOf(place.path) === 'build-output') return [];
    const parts = solution.bindersOf(place.path).flatMap((binder) => {
      const declaration = binder.syntax.data.types.find(({ identifier }) => identifier.start === place.start);
      return declaration ? { binder, declaration, text: solution.workspace.text(place.path).text } : [];
    });
    return parts.slice(0, 1);
  });
}

export function ownAttributes(part: Part): WrittenAttribute[] {
  return part.declaration.attributes.map((name) => attributeAt(part, name));
}

/** Those on its members, and on whatever is within them. */
export function innerAttributes(part: Part): WrittenAttribute[] {
  const { syntax } = part.binder;
  const { identifier, end } = part.declaration;
  return [...namesOf(syntax)]
    .filter(
      (node) => syntax.role(node) === Role.Attribute && identifier.end < syntax.start(node) && syntax.end(node) < end,
    )
    .map((name) => attributeAt(part, name));
}

function attributeAt({ binder, text }: Part, name: NodeId): WrittenAttribute {
  const { syntax } = binder;
  const node = syntax.parent(name);
  const { symbol } = binder.bind(name);
  const args = text.slice(syntax.end(name), syntax.end(node)).trim();
  return { name: withoutAttributeSuffix(symbol?.kind === 'type' ? symbol.name : syntax.name(name)), args, node };
}
