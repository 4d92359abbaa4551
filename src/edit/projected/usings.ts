/** Adds and removes the using directives of a markup file, which writes them in its own way: `@using Shop.Models`. */
import type { Span } from '../../base/span.js';
import type { Projection } from '../../project/projection.js';
import type { Edit, Fragment } from '../edit.js';
import { markupEdit } from './edits.js';

/** `directives` are C#, and go where the markup keeps its own. */
export function addMarkupUsings(path: string, projection: Projection, directives: (readonly Fragment[])[]): Edit[] {
  const textOf = (fragment: Fragment): string => {
    if (typeof fragment === 'string') return fragment;
    return 'copy' in fragment ? projection.text.slice(fragment.copy.start, fragment.copy.end) : fragment.text;
  };
  return directives.flatMap((fragments) => {
    const edit = projection.addUsing?.(fragments.map(textOf).join(''));
    return edit ? markupEdit(path, edit) : [];
  });
}

/** A directive of `_Imports.razor` serves other files too, so only that file's own projection can remove it. */
export function removeMarkupUsings(path: string, projection: Projection, directives: readonly Span[]): Edit[] {
  return directives.flatMap(({ start, end }) => {
    const removal = projection.usings?.find((using) => using.start === start)?.removal;
    return removal ? { ...markupEdit(path, { path: projection.path, ...removal, insert: '' }), start, end } : [];
  });
}
