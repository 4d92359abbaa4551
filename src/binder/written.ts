/** Tells the names that somebody wrote from those that only the projection of a markup file has. */
import type { Span } from '../base/span.js';
import { mappingAt, textOriginAt } from '../project/projection.js';
import type { MarkupLookup, TextOrigin } from '../project/projection.js';
import type { NodeId } from '../syntax/lowered.js';
import type { FileBinder } from './binding.js';

/** In a C# file every name is `own`. */
export function originOfName({ compilation, path, syntax }: FileBinder, node: NodeId): TextOrigin {
  const projection = compilation.projections.get(path);
  return projection ? textOriginAt(projection, syntax.nameStart(node)) : 'own';
}

/** Whether a file spells the name: this one, or one that it imports. */
export function isWritten(binder: FileBinder, node: NodeId): boolean {
  const origin = originOfName(binder, node);
  return origin === 'own' || origin === 'inherited';
}

/** Whether a use or an error lies in more than scaffolding, by its last character. */
export function isWrittenAt({ compilation, path }: FileBinder, { end }: Span): boolean {
  const projection = compilation.projections.get(path);
  return !projection || textOriginAt(projection, end - 1) !== 'scaffolding';
}

/** Set for a name that markup resolves by its own rules, such as a tag. No alias or shorter spelling serves there. */
export function markupLookupOf({ compilation, path, syntax }: FileBinder, node: NodeId): MarkupLookup | undefined {
  const projection = compilation.projections.get(path);
  return projection && mappingAt(projection, syntax.nameStart(node))?.lookup;
}
