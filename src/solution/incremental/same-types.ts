/** Most edits touch only using directives. What they leave alone need not be compared declaration by declaration. */
import { getOrAdd } from '../../base/collections.js';
import { NONE, ScopeKind } from '../../syntax/lowered.js';
import type { TypeDeclaration } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import { namespaceAround } from './declaration-summary.js';

const answers = new WeakMap<Syntax, WeakMap<Syntax, boolean>>();

/** Whether two versions of a file have the same types, to the letter and in the same namespaces, and no other code. */
export function hasSameTypes(was: Syntax, now: Syntax): boolean {
  return getOrAdd(
    getOrAdd(answers, now, () => new WeakMap()),
    was,
    () => isPlain(was) && isPlain(now) && compare(was, now),
  );
}

export function outermostTypes(syntax: Syntax): TypeDeclaration[] {
  return syntax.data.types.filter(({ scope }) => syntax.scopeKind(syntax.scopeParent(scope)) !== ScopeKind.Type);
}

function isPlain({ data: { problems, topLevel, externAliases }, liveText }: Syntax): boolean {
  return problems.length + externAliases.length === 0 && topLevel === NONE && liveText !== undefined;
}

function compare(was: Syntax, now: Syntax): boolean {
  const [olds, news] = [was, now].map((syntax) => {
    const text = syntax.liveText?.() ?? '';
    return outermostTypes(syntax).flatMap(({ scope, start, end }) => [
      namespaceAround(syntax, scope).join('.'),
      text.slice(start, end),
    ]);
  });
  return olds.length === news.length && olds.every((each, at) => each === news[at]);
}
