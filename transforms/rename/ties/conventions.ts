/** ASP.NET Core takes addresses and tags from the names of classes. */
import { inheritanceOf } from '../../../src/binder/index.js';
import type { TypeSymbol } from '../../../src/binder/index.js';
import { typesNamed } from '../../../src/edit/index.js';
import { declaredPlaces } from '../declarations.js';
import type { NameDependency } from './tie.js';

/** The suffix of the class or of a base, and what its name decides: `OrdersController` answers `/orders`. */
const CONVENTIONS = [
  [/^(Api|OData)?Controller(Base)?$/, 'Controller', "a controller's name is its address and the folder of its views"],
  [/^TagHelper$/, 'TagHelper', "a tag helper's name says which element it takes"],
  [/^ViewComponent$/, 'ViewComponent', "a view component's name is its tag and the folder of its views"],
] as const;

export const conventions: NameDependency = ({ solution, renaming }) => {
  const [pair] = renaming.requested;
  const { kind, from, oldName, newSimpleName } = pair;
  const type = kind === 'type' && oldName !== newSimpleName ? typesNamed(solution, from).at(0) : undefined;
  if (!type || type.isAbstract) return {};
  const isInWebProject = solution.compilations.some(
    ({ assembly, global }) =>
      assembly === type.assembly &&
      global.namespaceNamed('Microsoft')?.namespaceNamed('AspNetCore')?.namespaceNamed('Mvc'),
  );
  const found = CONVENTIONS.find(
    ([base, suffix]) =>
      basesOf(type).some((name) => base.test(name)) ||
      (isInWebProject && type.access === 'public' && [oldName, newSimpleName].some((name) => name.endsWith(suffix))),
  );
  const advice = 'Rename it by hand, with what depends on its name.';
  return { risks: found ? [{ place: declaredPlaces(solution, pair)[0], reason: found[2], advice }] : [] };
};

function basesOf(type: TypeSymbol): string[] {
  const { types, missing } = inheritanceOf(type);
  return [...types.filter(({ assembly }) => assembly.kind !== 'source').map(({ name }) => name), ...missing];
}
