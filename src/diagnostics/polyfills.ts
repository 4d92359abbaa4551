/** Where a later framework stands in for a project's own, it has the very types that the project declares for want of them. */
import type { TypeSymbol } from '../symbols/symbol.js';
import { scanDirectives } from '../syntax/preprocess/directives.js';
import type { Workspace } from '../project/workspace.js';
import type { Problem } from './rule.js';

/** Whether a problem sets a type of such a framework against one that seems to make up for it. */
export function mayBePolyfillOnly(workspace: Workspace, { mentions }: Problem): boolean {
  const types = mentions.flatMap(({ symbol }) => (symbol?.kind === 'type' ? symbol : []));
  const doubtful = types.filter(({ assembly }) => assembly.isOfLaterFramework);
  return doubtful.some(({ name, fullName }) =>
    types.some(
      (own) =>
        own.assembly.kind === 'source' &&
        own.name === name &&
        (own.fullName === fullName || isConditional(workspace, own)),
    ),
  );
}

function isConditional(workspace: Workspace, type: TypeSymbol): boolean {
  return type.origins().every(({ place }) => {
    const before = place ? scanDirectives(workspace.text(place.path).text).filter(({ end }) => end < place.start) : [];
    return before.filter(({ kind }) => kind === 'if').length > before.filter(({ kind }) => kind === 'endif').length;
  });
}
