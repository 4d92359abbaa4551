/**
 * A `netstandard2.0` project may declare `class IsExternalInit` because its framework lacks it. Where we read a later
 * framework in place of the project's own, that one has the type too, and the collision is ours alone.
 */
import type { TypeSymbol } from '../symbols/symbol.js';
import { scanDirectives } from '../syntax/preprocess/directives.js';
import type { Workspace } from '../project/workspace.js';
import type { Problem } from './rule.js';

/** Whether a problem is between a type of such a framework and what looks like a polyfill, in source or in a package. */
export function mayBePolyfillOnly(workspace: Workspace, { mentions }: Problem): boolean {
  const types = mentions.flatMap(({ symbol }) => (symbol?.kind === 'type' ? symbol : []));
  const ofLaterFramework = types.filter(({ assembly }) => assembly.isOfLaterFramework);
  return ofLaterFramework.some(({ name, fullName }) =>
    types.some(
      (own) =>
        own.assembly.kind !== 'framework' &&
        own.name === name &&
        (own.fullName === fullName || (own.assembly.kind === 'source' && isConditional(workspace, own))),
    ),
  );
}

function isConditional(workspace: Workspace, type: TypeSymbol): boolean {
  return type.origins().every(({ place }) => {
    const before = place ? scanDirectives(workspace.text(place.path).text).filter(({ end }) => end < place.start) : [];
    return before.filter(({ kind }) => kind === 'if').length > before.filter(({ kind }) => kind === 'endif').length;
  });
}
