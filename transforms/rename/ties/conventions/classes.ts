/** What the conventions ask of a class. */
import { inheritanceOf } from '../../../../src/binder/index.js';
import type { TypeSymbol } from '../../../../src/binder/index.js';
import { endsNameof, namesOf } from '../../../../src/edit/index.js';
import type { Solution } from '../../../../src/edit/index.js';
import { ownAttributes, partsOfType, type WrittenAttribute } from '../attributes.js';
import type { RenamedType } from '../renamed.js';
import type { DependencyContext } from '../tie.js';

/** The classes whose own names change, and that a framework can create. Their namespaces decide nothing. */
export function respelledClasses({ types }: DependencyContext): RenamedType[] {
  return types.filter(
    ({ symbol, places, from, to }) =>
      from.name !== to.name &&
      places.length > 0 &&
      symbol.typeKind === 'class' &&
      !symbol.isAbstract &&
      !symbol.isStatic,
  );
}

/** The names of its bases and interfaces that come from a library, read or not. */
export function libraryBases(type: TypeSymbol): string[] {
  const { types, missing } = inheritanceOf(type);
  const all = [
    ...types,
    ...types.flatMap((each) => each.interfaces().flatMap((it) => (it.kind === 'named' ? it.symbol : []))),
  ];
  return [...all.filter(({ assembly }) => assembly.kind !== 'source').map(({ name }) => name), ...missing];
}

export function attributesOf(solution: Solution, type: TypeSymbol): WrittenAttribute[] {
  return partsOfType(solution, type).flatMap(ownAttributes);
}

export function inheritedAttributes(solution: Solution, type: TypeSymbol): WrittenAttribute[] {
  return inheritanceOf(type).types.flatMap((each) => attributesOf(solution, each));
}

/** ASP.NET Core also finds a class by the end of its name alone, with no base and no attribute. */
export function isFoundBySuffix({ symbol, compilation }: RenamedType, name: string, suffix: string): boolean {
  const mvc = compilation.global.namespaceNamed('Microsoft')?.namespaceNamed('AspNetCore')?.namespaceNamed('Mvc');
  const isPublic = symbol.access === 'public' && symbol.container.kind === 'namespace' && symbol.arity === 0;
  return mvc !== undefined && isPublic && name.toLowerCase().endsWith(suffix.toLowerCase());
}

export function withoutSuffix(name: string, suffix: string): string {
  return name.replace(new RegExp(`${suffix}$`, 'i'), '');
}

/** `nameof(OrdersController)` would give the new name, where the old one is kept by an attribute. */
export function isInNameof(solution: Solution, { from }: RenamedType): boolean {
  return solution.paths
    .flatMap((path) => solution.bindersOf(path))
    .filter(({ syntax }) => syntax.data.names.includes(from.name))
    .some(({ syntax }) =>
      [...namesOf(syntax)].some((node) => syntax.name(node) === from.name && endsNameof(syntax, node)),
    );
}
