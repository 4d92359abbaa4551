/** The top-level types of a file whose full name the project has already given to something else. */
import { getOrAdd } from '../base/collections.js';
import type { Place } from '../base/span.js';
import type { Compilation, FileBinder } from '../binder/binding.js';
import type { NamespaceSymbol, Symbol } from '../symbols/symbol.js';
import { ScopeKind } from '../syntax/lowered.js';
import type { Identifier, TypeDeclaration } from '../syntax/lowered.js';

export interface Redeclaration {
  readonly identifier: Identifier;
  readonly fullName: string;
  readonly earlier: { readonly symbol?: Symbol; readonly place?: Place };
}

export interface TopLevelType {
  readonly binder: FileBinder;
  readonly declaration: TypeDeclaration;
  readonly space: NamespaceSymbol;
}

const firstDeclarations = new WeakMap<Compilation, Map<string, TopLevelType>>();

export function topLevelTypesOf(binder: FileBinder): readonly TopLevelType[] {
  const { syntax } = binder;
  return syntax.data.types
    .filter(({ scope, isFileLocal }) => !isFileLocal && syntax.scopeKind(syntax.scopeParent(scope)) !== ScopeKind.Type)
    .map((declaration) => ({ binder, declaration, space: binder.namespaceAt(declaration.scope) }));
}

export function redeclarationsIn(binder: FileBinder): readonly Redeclaration[] {
  // A file list that is not certain, or a merge that is not finished, may hold both of two alternatives.
  const isUncertain = binder.compilation.project.gaps.some(({ kind }) => kind === 'source');
  if (isUncertain || binder.syntax.data.problems.length > 0) return [];
  return topLevelTypesOf(binder).flatMap((type) => {
    const earlier = earlierNamespace(type) ?? earlierType(type);
    return earlier ? { identifier: type.declaration.identifier, fullName: fullNameOf(type), earlier } : [];
  });
}

function earlierNamespace({ binder, declaration, space }: TopLevelType): Redeclaration['earlier'] | undefined {
  if (declaration.typeParameters.length > 0) return undefined;
  const symbol = space.namespaceNamed(declaration.identifier.name);
  const origin = symbol?.origins().find(({ assembly }) => assembly === binder.compilation.assembly);
  return origin && { symbol, place: origin.place };
}

/** `class A { } partial class A { }` is CS0260, about the missing modifier, and no collision. */
function earlierType(type: TopLevelType): Redeclaration['earlier'] | undefined {
  if (isAloneOfItsName(type)) return undefined;
  const first = firstDeclarationsOf(type.binder.compilation).get(fullNameOf(type));
  if (!first || first.declaration === type.declaration) return undefined;
  const [a, b] = [first.declaration, type.declaration];
  if (a.typeKind === b.typeKind ? a.isPartial || b.isPartial : a.isPartial && b.isPartial) return undefined;
  const { start, end } = a.identifier;
  return { symbol: first.binder.typeAt(a.scope), place: { path: first.binder.path, start, end } };
}

/** Spares most runs a pass over every file of the project. */
function isAloneOfItsName({ declaration, space }: TopLevelType): boolean {
  const namesakes = space.typesNamed(declaration.identifier.name);
  return namesakes.length === 1 && namesakes[0].origins().length === 1;
}

function firstDeclarationsOf(compilation: Compilation): ReadonlyMap<string, TopLevelType> {
  return getOrAdd(firstDeclarations, compilation, () => {
    const first = new Map<string, TopLevelType>();
    for (const [path, syntax] of compilation.files) {
      if (syntax.data.problems.length > 0) continue;
      for (const type of topLevelTypesOf(compilation.binderOf(path))) getOrAdd(first, fullNameOf(type), () => type);
    }
    return first;
  });
}

function fullNameOf({ declaration: { identifier, typeParameters }, space }: TopLevelType): string {
  const arity = typeParameters.length > 0 ? `\`${typeParameters.length}` : '';
  return `${space.fullName && `${space.fullName}.`}${identifier.name}${arity}`;
}
