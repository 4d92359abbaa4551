/** What a new directive may say, and where, so that it holds in every compilation of a file. */
import { escapeName } from '../../base/language.js';
import type { Solution } from '../../solution/solution.js';
import type { FileBinder } from '../../binder/binding.js';
import { meaningOf } from '../../symbols/meaning.js';
import type { NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId, ScopeId, UsingDirective } from '../../syntax/lowered.js';
import { symbolsMeaning } from '../names/full-names.js';
import { usingContainerOf, scopeOf } from './editor.js';
import type { Addition, ParsedFile, UsingContainer } from './editor.js';
import { usingScopesAround } from '../names/names.js';
import { spellInUsing, textOf } from '../names/speller.js';
import type { Style } from '../names/speller.js';

/** Innermost first. */
export function usingContainersAround({ syntax }: FileBinder, node: NodeId): UsingContainer[] {
  return usingScopesAround(syntax, syntax.scope(node)).map((scope) => usingContainerOf(syntax, scope));
}

/** The container's scope in each compilation in which it has code. */
export function scopesOf(
  binders: readonly FileBinder[],
  container: UsingContainer,
): { binder: FileBinder; scope: ScopeId }[] {
  return binders
    .map((binder) => ({ binder, scope: scopeOf(binder.syntax, container) }))
    .filter(({ binder, scope }) => scope !== NONE && binder.syntax.nodeCount > 0);
}

/** The target of a directive that means `symbol` wherever it would be live. */
export function targetText(
  binders: readonly FileBinder[],
  container: UsingContainer,
  symbol: NamespaceSymbol | TypeSymbol,
  style?: Style,
): string | undefined {
  const places = [];
  for (const { binder, scope } of scopesOf(binders, container)) {
    const [wanted] = symbolsMeaning(binder.compilation, meaningOf(symbol));
    if (wanted?.kind !== 'namespace' && wanted?.kind !== 'type') return undefined;
    places.push({ binder, scope, wanted });
  }
  const path = places.length > 0 ? spellInUsing(places, style) : undefined;
  return path && textOf(path);
}

/** `using Charts;`, or `using global::Charts;` where `Shop.Charts` is nearer. The namespace need not exist yet. */
export function namespaceImport(binders: readonly FileBinder[], container: UsingContainer, fullName: string): Addition {
  const parts = fullName.split('.');
  const isCaptured = scopesOf(binders, container).some(({ binder, scope }) => {
    const { symbol } = binder.bindInUsing(scope, { parts: [{ name: parts[0], arity: 0 }] });
    return symbol !== undefined && symbol !== binder.compilation.global.namespaceNamed(parts[0]);
  });
  const target = (isCaptured ? 'global::' : '') + parts.map(escapeName).join('.');
  return { container, kind: 'namespace', name: fullName, text: [`using ${target};`] };
}

/** Whether a file keeps its usings inside its namespace, by `.editorconfig` or else by its own example. */
export function keepsUsingsInside({ workspace }: Solution, { path, syntaxes }: ParsedFile): boolean {
  const setting = workspace.editorConfig(path).csharp_using_directive_placement as string | undefined;
  if (setting) return setting.startsWith('inside_namespace');
  const { usings } = syntaxes[0].data;
  return usings.every(({ isGlobal, scope }) => isGlobal || scope !== 0) && usings.some(({ isGlobal }) => !isGlobal);
}

/** Whether an alias of that name would meet a member of its namespace (CS0576) or another alias (CS1537). */
export function aliasClashes(binders: readonly FileBinder[], container: UsingContainer, name: string): boolean {
  return scopesOf(binders, container).some(({ binder, scope }) => {
    const space = binder.namespaceAt(scope);
    return (
      space.namespaceNamed(name) !== undefined ||
      space.typesNamed(name).some((type) => type.arity === 0 && binder.isAccessible(type, scope)) ||
      binder.importsOf(scope).some(({ directive }) => directive.alias?.name === name)
    );
  });
}

/** The file's own import of a namespace, if it stands at the top under no `#if` and serves no code outside `container`. */
export function movableImport(
  binders: readonly FileBinder[],
  container: UsingContainer,
  { fullName }: NamespaceSymbol | TypeSymbol,
): UsingDirective | undefined {
  const [first, ...others] = binders.map((binder) => {
    const { namespaces, types, topLevel } = binder.syntax.data;
    const outermost = [...namespaces, ...types].filter(({ scope }) => binder.syntax.scopeParent(scope) === 0);
    if (topLevel !== NONE || !outermost.every((member) => 'bodyStart' in member && member.bodyStart === container))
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
