/**
 * Turns on `ImplicitUsings`, and drops the directives that it makes needless.
 *
 *     using System;            →     <ImplicitUsings>enable</ImplicitUsings>
 *     using System.Text;             using System.Text;
 */
import { counted, groupBy } from '../../src/base/index.js';
import { findNamespace } from '../../src/binder/index.js';
import type { NamespaceSymbol } from '../../src/binder/index.js';
import { namespacesAround } from '../../src/diagnostics/index.js';
import {
  brings,
  Draft,
  FILE,
  importedFrom,
  removeDirectives,
  setProperty,
  usingScopesAround,
} from '../../src/edit/index.js';
import type { Project, Solution, Workspace } from '../../src/edit/index.js';
import type { Change, Declined, Edit, Transform } from '../../src/engine/proposal.js';
import { bringsOperators, importIn, sourceFile } from './directives.js';
import type { FileUsing, BoundUsing } from './directives.js';
import { declineUnit, whyNoGlobalUsings, linkedGroups, reaches, unitsOf } from './projects.js';
import type { Unit } from './projects.js';
import { failureAt } from './suspects.js';

/** A project with its implicit usings on. */
interface Switch {
  readonly unit: Unit;
  /** Empty where they are on already. */
  readonly edits: readonly Edit[];
  /** Its frameworks, as they are after the edits. */
  readonly projects: readonly Project[];
}

export function usingsImplicit(): Transform {
  return (solution) => {
    const units = unitsOf(solution);
    const declined = units.flatMap((unit) => {
      const reason =
        unit.frameworks[0].style === 'sdk' ? whyNoGlobalUsings(unit) : 'only an SDK-style project has implicit usings';
      return reason ? [declineUnit(unit, reason)] : [];
    });
    const switches = switchesOf(
      solution.workspace,
      units.filter(({ path }) => !declined.some(({ place }) => place.path === path)),
    );
    const stuck = switches.filter(({ projects }) => !projects.some(hasImplicitUsings));
    declined.push(
      ...stuck.map(({ unit }) =>
        declineUnit(unit, 'setting ImplicitUsings in the project file brings no usings: something overrides it'),
      ),
    );
    const changes = linkedGroups(switches.filter((each) => !stuck.includes(each))).map((group) =>
      changeOf(solution, group),
    );
    return { placement: 'outside', changes, declined };
  };
}

function hasImplicitUsings({ usings }: Project): boolean {
  return usings.some(({ place }) => !place);
}

/** Which usings the switch brings depends on the SDK, the framework and `<Using Remove>`, so the projects are asked. */
function switchesOf(workspace: Workspace, units: readonly Unit[]): Switch[] {
  const edits = new Map(
    units.map((unit) => [unit, setProperty(workspace, unit.frameworks[0], 'ImplicitUsings', 'enable')]),
  );
  const contents = [...edits].map(([{ path }, own]) => {
    const source = workspace.text(path);
    return [path, source.encode(Draft.of(source.text).edited(own).text)] as const;
  });
  const after = groupBy(workspace.with(new Map(contents)).projects, ({ path }) => path);
  const namesOf = (projects: readonly Project[]): string =>
    projects.map(({ usings }) => usings.map(({ name }) => name).join()).join(';');
  return units.map((unit) => {
    const projects = after.get(unit.path) ?? [];
    return { unit, projects, edits: namesOf(projects) === namesOf(unit.frameworks) ? [] : (edits.get(unit) ?? []) };
  });
}

function changeOf(solution: Solution, switches: readonly Switch[], leaves: readonly Declined[] = []): Change {
  const switched = new Map(switches.flatMap(({ projects }) => projects.map((project) => [project.id, project])));
  const paths = new Set(switches.flatMap(({ unit }) => [...unit.sources]));
  const files = [...paths]
    .filter((path) => !solution.workspace.protectionOf(path))
    .map((path) => sourceFile(solution, path));
  const drops = files.map((file) => ({
    file,
    needless: file.directives.filter((directive) => isNeedless(directive, switched)),
  }));
  const removal = `removes ${counted(drops.flatMap(({ needless }) => needless).length, 'using')}`;
  const settings = switches.flatMap(({ edits }) => edits);
  return {
    summary:
      settings.length > 0 ? `turns on ImplicitUsings, and ${removal}` : `${removal} that ImplicitUsings makes needless`,
    place:
      settings.at(0) ?? (switches.length > 0 ? { path: switches[0].unit.path, start: 0, end: 0 } : leaves[0].place),
    edits: [...settings, ...drops.flatMap(({ file, needless }) => removeDirectives(file, needless))],
    leaves,
    fallback(failures) {
      const refusals = switches.flatMap(({ unit }) => {
        const failure = failures.find(({ place }) => reaches(unit, place.path));
        const place = { path: unit.path, start: 0, end: 0 };
        return failure
          ? [declineUnit(unit, `the project is left as it is: ${failureAt(solution, place, failure)}`)]
          : [];
      });
      const rest = switches.filter(({ unit }) => !refusals.some(({ place }) => place.path === unit.path));
      return refusals.length > 0 ? changeOf(solution, rest, [...leaves, ...refusals]) : undefined;
    },
  };
}

/** Every project that sees it must import it anyway, and at least one of them by its implicit usings. */
function isNeedless(directive: FileUsing, switched: ReadonlyMap<string, Project>): boolean {
  if (directive.kind !== 'namespace' || (directive.container !== FILE && bringsOperators(directive))) return false;
  const implicitImports = directive.views.map((view) => {
    const { project } = view.binder.compilation;
    const { usings } = switched.get(project.id) ?? project;
    const target = importIn(view)?.target;
    if (target?.kind !== 'namespace' || target.rootAlias !== 'global') return undefined;
    if (
      directive.container !== FILE &&
      decidesAName(
        view,
        target,
        usings.map(({ name }) => name),
      )
    )
      return undefined;
    return usings.find(
      ({ name, alias, isStatic }) => !alias && !isStatic && name.replace(/^global::/, '') === target.fullName,
    );
  });
  return implicitImports.every(Boolean) && implicitImports.some((implicitImport) => !implicitImport?.place);
}

/** In `namespace Shop.Jobs { using System.Threading; … }`, the using is what makes `Timer` not mean `Shop.Timer`. */
function decidesAName({ binder, using }: BoundUsing, target: NamespaceSymbol, implicit: readonly string[]): boolean {
  const imports = usingScopesAround(binder.syntax, using.scope).flatMap((scope) => binder.importsOf(scope));
  const others = imports.filter((each) => each.target !== target);
  const imported = implicit
    .flatMap((name) => findNamespace(binder.compilation.global, name) ?? [])
    .filter((space) => space !== target);
  const around = namespacesAround(binder.namespaceAt(using.scope)).slice(1);
  return binder.syntax.data.names.some(
    (name) =>
      importedFrom(target, name).length > 0 &&
      (others.some((other) => brings(other, name) || !other.target) ||
        imported.some((space) => importedFrom(space, name).length > 0) ||
        around.some((space) => importedFrom(space, name).length > 0 || space.namespaceNamed(name))),
  );
}
