/** What a new directive may say, and where, so that it holds in every compilation of a file. */
import type { FileBinder } from '../../binder/binding.js';
import { meaningOf } from '../../symbols/meaning.js';
import type { NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId, ScopeId, UsingDirective } from '../../syntax/lowered.js';
import { symbolsMeaning } from '../names/full-names.js';
import { usingContainerOf, scopeOf } from './layout.js';
import type { UsingContainer } from './layout.js';
import { usingScopesAround } from '../names/names.js';
import { spellInUsing, textOf } from '../names/speller.js';
import type { Style } from '../names/speller.js';

/** Innermost first. */
export function usingContainersAround({ syntax }: FileBinder, node: NodeId): UsingContainer[] {
  return usingScopesAround(syntax, syntax.scope(node)).map((scope) => usingContainerOf(syntax, scope));
}

/** The holder's scope in each compilation in which it has code. */
export function scopesOf(
  binders: readonly FileBinder[],
  holder: UsingContainer,
): { binder: FileBinder; scope: ScopeId }[] {
  return binders
    .map((binder) => ({ binder, scope: scopeOf(binder.syntax, holder) }))
    .filter(({ binder, scope }) => scope !== NONE && binder.syntax.nodeCount > 0);
}

/** The target of a directive that means `symbol` wherever it would be live. */
export function targetText(
  binders: readonly FileBinder[],
  holder: UsingContainer,
  symbol: NamespaceSymbol | TypeSymbol,
  style?: Style,
): string | undefined {
  const places = [];
  for (const { binder, scope } of scopesOf(binders, holder)) {
    const [wanted] = symbolsMeaning(binder.compilation, meaningOf(symbol));
    if (wanted?.kind !== 'namespace' && wanted?.kind !== 'type') return undefined;
    places.push({ binder, scope, wanted });
  }
  const path = places.length > 0 ? spellInUsing(places, style) : undefined;
  return path && textOf(path);
}

/** Whether an alias of that name would meet a member of its namespace (CS0576) or another alias (CS1537). */
export function aliasClashes(binders: readonly FileBinder[], holder: UsingContainer, name: string): boolean {
  return scopesOf(binders, holder).some(({ binder, scope }) => {
    const space = binder.namespaceAt(scope);
    return (
      space.namespaceNamed(name) !== undefined ||
      space.typesNamed(name).some((type) => type.arity === 0 && binder.isAccessible(type, scope)) ||
      binder.importsOf(scope).some(({ directive }) => directive.alias?.name === name)
    );
  });
}

/** The file's own import of a namespace, if it stands at the top under no `#if` and serves no code outside `holder`. */
export function movableImport(
  binders: readonly FileBinder[],
  holder: UsingContainer,
  { fullName }: NamespaceSymbol | TypeSymbol,
): UsingDirective | undefined {
  const [first, ...others] = binders.map((binder) => {
    const { namespaces, types, topLevel } = binder.syntax.data;
    const outermost = [...namespaces, ...types].filter(({ scope }) => binder.syntax.scopeParent(scope) === 0);
    if (topLevel !== NONE || !outermost.every((member) => 'bodyStart' in member && member.bodyStart === holder))
      return undefined;
    return binder
      .importsOf(0)
      .find(
        ({ directive, target }) =>
          !directive.isGlobal &&
          directive.kind === 'namespace' &&
          target?.kind === 'namespace' &&
          target.fullName === fullName,
      )?.directive;
  });
  return others.every((other) => other?.start === first?.start) ? first : undefined;
}
