/**
 * The names that the verifier must look up again in files that were not edited. Unlike `check`, it follows no
 * signatures and passes over `Timer t;` becoming `Timers.Timer t;`: it compares the meaning of that name itself.
 */
import { getOrAdd } from '../../base/collections.js';
import { withoutAttributeSuffix } from '../../base/language.js';
import type { Compilation } from '../../binder/binding.js';
import type { Syntax } from '../../syntax/syntax.js';
import { changedDeclarations, replacedBetween } from './changes.js';
import { EVERY_NAME } from './declaration-summary.js';
import { hasSameTypes } from './same-types.js';

const namesByPair = new WeakMap<Compilation, WeakMap<Compilation, ReadonlySet<string>>>();

/** Those whose declarations differ in two compilations of one project, or in those that they reference. */
export function changedNames(was: Compilation | undefined, now: Compilation): ReadonlySet<string> {
  if (!was || was === now) return new Set(was ? [] : [EVERY_NAME]);
  return getOrAdd(
    getOrAdd(namesByPair, now, () => new WeakMap()),
    was,
    () => {
      const referenced = now.references.flatMap((each) => [
        ...changedNames(
          was.references.find(({ project }) => project.id === each.project.id),
          each,
        ),
      ]);
      return new Set([...ownChanges(was, now), ...referenced]);
    },
  );
}

export function mentionsAny(syntax: Syntax, names: ReadonlySet<string>): boolean {
  if (names.size === 0) return false;
  if (names.has(EVERY_NAME) || syntax.data.problems.length > 0) return true;
  return syntax.data.names.some((name) => names.has(name));
}

function ownChanges(was: Compilation, now: Compilation): Set<string> {
  const names = new Set(was.project === now.project || inputsOf(was) === inputsOf(now) ? [] : [EVERY_NAME]);
  const replaced = replacedBetween(was.files, now.files);
  for (const { name, isRespelled } of changedDeclarations(now.files, replaced, isOnlyRespelled)) {
    if (!isRespelled) names.add(name).add(withoutAttributeSuffix(name));
  }
  return names;
}

function isOnlyRespelled(was: Syntax, now: Syntax): boolean {
  const hasGlobals = ({ data }: Syntax): boolean =>
    data.friends.length > 0 || data.usings.some((each) => each.isGlobal);
  return !hasGlobals(was) && !hasGlobals(now) && hasSameTypes(was, now);
}

function inputsOf({ project }: Compilation): string {
  const references = [...project.assemblies, ...project.projectReferences].map((each) => ({ ...each, element: 0 }));
  const { assemblyName, languageVersion, symbols, friends, indexedFrameworks } = project;
  return JSON.stringify([assemblyName, languageVersion, symbols, friends, indexedFrameworks, references]);
}
