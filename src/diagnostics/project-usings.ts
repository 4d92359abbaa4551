/** A `<Using>` item is bound in a file that exists nowhere. These lead from there back to the project file. */
import type { Place } from '../base/span.js';
import type { FileBinder } from '../binder/binding.js';
import { isProjectUsingsPath } from '../project/project-usings.js';

/** Where the directive at an offset of such a file is written, if it is written anywhere. */
export function itemAt({ compilation }: FileBinder, path: string, offset: number): Place | undefined {
  const directives = isProjectUsingsPath(path) ? (compilation.files.get(path)?.data.usings ?? []) : [];
  return compilation.project.usings[directives.findIndex(({ end }) => offset < end)]?.place;
}

/** Where a user sees what is at a place. */
export function writtenPlace(binder: FileBinder, place: Place): Place {
  if (!isProjectUsingsPath(place.path)) return place;
  return itemAt(binder, place.path, place.start) ?? { path: binder.compilation.project.path, start: 0, end: 0 };
}
