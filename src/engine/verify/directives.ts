/** Errors in using directives that comparing names would miss, such as `using A;` twice, or one below a class. */
import { groupBy } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import { allImports } from '../../binder/imports.js';
import type { Import } from '../../symbols/symbol.js';
import { NodeKind } from '../../syntax/lowered.js';
import type { ScopeId, UsingDirective } from '../../syntax/lowered.js';
import { hasGlobalUsings } from '../../edit/usings/global-usings.js';
import type { SymbolKeys } from './symbol-keys.js';
import type { FileComparison } from './comparison.js';
import type { Fault } from './verdict.js';

export const DOUBLED_USING = 'a using directive would appear twice';

const UNSAFE_USINGS_SINCE = 12;

interface DirectiveError {
  readonly directive: UsingDirective;
  readonly reason: string;
}

/** The errors that the edit added. */
export function directiveFaults({ before, after, draft, context }: FileComparison): Fault[] {
  // When `A` is renamed to `B`, the old keys would read `using A; using B;` as a duplicate that was there before.
  const known = before ? errorsOf(before, context.newKeys).map(({ reason }) => reason) : [];
  return errorsOf(after, context.newKeys).flatMap(({ directive, reason }) => {
    if (known.includes(reason)) {
      known.splice(known.indexOf(reason), 1);
      return [];
    }
    const start = draft?.nearestOrigin(directive.start) ?? directive.start;
    return [{ place: { path: after.path, start, end: start + 1 }, reason }];
  });
}

/** This file's duplicate directives, in groups: `using System; using global::System;` is CS0105. */
export function doubledImports(binder: FileBinder, keys: SymbolKeys): Import[][] {
  const resolved = allImports(binder).filter(({ path, target }) => target && path === binder.path);
  const keyOf = ({ directive, target, type }: Import): string => {
    const root = target?.kind === 'namespace' ? target.rootAlias : '';
    const meant = type ? keys.type(type) : target && keys.symbol(target);
    return `${directive.scope} ${directive.kind} ${directive.alias?.name} ${root} ${meant}`;
  };
  return [...groupBy(resolved, keyOf).values()].filter((same) => same.length > 1);
}

function errorsOf(binder: FileBinder, keys: SymbolKeys): DirectiveError[] {
  const imports = allImports(binder);
  const errors = doubledImports(binder, keys).flatMap((same) =>
    same.slice(1).map(({ directive }) => ({ directive, reason: DOUBLED_USING })),
  );
  for (const each of imports.filter(({ path }) => path === binder.path)) {
    const reason = errorOf(binder, each, imports);
    if (reason) errors.push({ directive: each.directive, reason });
  }
  return errors;
}

function errorOf(binder: FileBinder, own: Import, imports: readonly Import[]): string | undefined {
  const { directive, target } = own;
  const { alias, scope, isGlobal, start } = directive;
  const { usings, externAliases } = binder.syntax.data;
  if (!target && binder.bind(directive.target).status === 'found')
    return 'a using directive would name the wrong kind of thing';
  if (
    alias &&
    imports.some(
      (other) => other !== own && other.directive.scope === scope && other.directive.alias?.name === alias.name,
    )
  ) {
    return `the alias \`${alias.name}\` would be declared twice`;
  }
  if (!directive.isUnsafe && needsUnsafe(binder, directive)) return 'a pointer type needs `using unsafe`';
  if (isGlobal && !hasGlobalUsings(binder.compilation.project)) return 'global usings need C# 10';
  const isMisplaced =
    start > firstMemberOf(binder, scope) ||
    externAliases.some((extern) => extern.scope === scope && extern.start > start) ||
    (isGlobal && (scope !== 0 || usings.some((other) => !other.isGlobal && other.start < start)));
  return isMisplaced ? 'a using directive would be where C# allows none' : undefined;
}

function needsUnsafe({ syntax, compilation }: FileBinder, { start, target }: UsingDirective): boolean {
  if (compilation.project.languageVersion < UNSAFE_USINGS_SINCE) return false;
  for (let node = target; node >= 0 && syntax.start(node) > start; node--) {
    if (syntax.kind(node) === NodeKind.PointerType || syntax.kind(node) === NodeKind.FunctionPointerType) return true;
  }
  return false;
}

function firstMemberOf({ syntax }: FileBinder, scope: ScopeId): number {
  const members = [...syntax.data.namespaces, ...syntax.data.types];
  return members.reduce(
    (first, member) => (syntax.scopeParent(member.scope) === scope ? Math.min(first, member.start) : first),
    Infinity,
  );
}
