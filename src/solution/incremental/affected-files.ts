import type { Solution } from '../solution.js';
import { isProjectUsingsPath } from '../../project/project-usings.js';
import { changedNames, mentionsAny } from './changed-names.js';

/** The files to verify besides the edited ones: those that mention a name whose declarations changed. */
export function affectedFiles(before: Solution, after: Solution): Set<string> {
  const [olds, news] = [before, after].map(({ compilations }) => new Map(compilations.map((each) => [each.key, each])));
  const reached = new Set<string>();
  for (const [key, now] of news) {
    const was = olds.get(key);
    if (was === now) continue;
    const names = changedNames(was, now);
    for (const [path, syntax] of now.files) {
      // The C# of a markup file changes with its imports and with the components that it uses.
      const [old, projection] = [was, now].map((each) => each?.projections.get(path));
      const isNew = projection
        ? was?.files.get(path) !== syntax || old?.unread?.length !== projection.unread?.length
        : !was?.files.has(path);
      if (isNew || mentionsAny(syntax, names)) reached.add(path);
    }
  }
  for (const [key, was] of olds) {
    const now = news.get(key);
    if (was !== now) for (const path of was.files.keys()) if (!now?.files.has(path)) reached.add(path);
  }
  return new Set([...reached].filter((path) => !isProjectUsingsPath(path)));
}
