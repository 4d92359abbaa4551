/** Projects that may use another one's code in a way that the graph of `ProjectReference` items does not show. */
import { groupBy } from '../../base/collections.js';
import { nameOf } from '../../io/paths.js';
import { BY_HAND, type UnreadFile } from '../inventory.js';
import { baseNameOf } from './evaluation/functions.js';
import { targetUnknowns } from './evaluation/targets.js';
import type { ProjectInstance } from './graph.js';
import type { MsbuildSession } from './session.js';

type Dependence = Pick<UnreadFile, 'reason' | 'advice' | 'uses'>;

/** Their files, and those of the projects that reference them, for a write to search. */
export function possibleDependents(session: MsbuildSession): UnreadFile[] {
  const { instances, graph } = session;
  const byAssembly = groupBy(instances, ({ evaluation }) => evaluation.properties.get('AssemblyName').toLowerCase());
  const compilers = groupBy(
    instances.flatMap((instance) => session.projectOf(instance).files.map((file) => ({ file, path: instance.path }))),
    ({ file }) => file,
  );

  const dependencesOf = (instance: ProjectInstance): Dependence[] => {
    const { path, evaluation } = instance;
    const referenced = new Set([path, ...graph.closureOf(instance).map((edge) => edge.path)]);
    const using = (paths: readonly string[], reason: string, advice: string): Dependence[] => {
      const uses = [...new Set(paths)].filter((other) => !referenced.has(other));
      return uses.length > 0 ? [{ uses, reason: `${nameOf(path)} ${reason}`, advice }] : [];
    };
    // `<Reference Include="Lib" HintPath="../Lib/bin/Debug/Lib.dll" />`
    const dlls = evaluation.items
      .withoutUnknowns('Reference')
      .map(({ spec, path: dll }) => (/\.(dll|exe)$/i.test(spec) ? baseNameOf(dll) : spec.split(',')[0].trim()));
    const builders = dlls.flatMap((name) => byAssembly.get(name.toLowerCase()) ?? []).map((other) => other.path);
    // `<Compile Include="../Lib/Cart.cs" Condition="'$(OS)' == 'Windows_NT'" />`
    const sharing = session.conditions
      .sourcesOf(instance)
      // What one of its own frameworks compiles is read.
      .filter((file) => compilers.get(file)?.every((owner) => owner.path !== path));
    return [
      ...using(
        builders,
        'references the edited project by its DLL',
        'Make that a `ProjectReference`, or change the name there first.',
      ),
      ...using(
        sharing,
        'compiles edited files under another condition',
        'Set that condition with `--property NAME=VALUE`.',
      ),
      ...(hasUnknownInputs(session, instance)
        ? [
            {
              reason: `what ${nameOf(path)} compiles and references cannot be evaluated`,
              advice: 'Select that project too, and pass `--msbuild`.',
            },
          ]
        : []),
    ];
  };

  const known = new Map(instances.map((instance) => [instance, dependencesOf(instance)]));
  const conditional = groupBy(session.conditions.syntheticInstances(instances), ({ evaluation }) => evaluation);
  // A reference under a false condition is followed for its own project, but not for those that get it transitively.
  const passedOn = ({ path, evaluation }: ProjectInstance): Dependence[] =>
    (conditional.get(evaluation) ?? []).map((synthetic) => ({
      uses: graph.closureOf(synthetic).map((edge) => edge.path),
      reason: `${nameOf(path)} references the edited project under another condition`,
      advice: BY_HAND,
    }));
  return instances.flatMap((instance) => {
    const referenced = graph.closureOf(instance).flatMap(({ target }) => target ?? []);
    const reached = new Set([instance, ...referenced].map(({ path }) => path));
    const dependences = [
      ...[instance, ...referenced].flatMap((each) => known.get(each) ?? []),
      ...referenced.flatMap(passedOn),
    ];
    return dependences.flatMap(({ uses: all, ...cause }) => {
      const uses = all?.filter((other) => !reached.has(other));
      const files = uses?.length === 0 ? [] : session.projectOf(instance).files;
      return files.map((path): UnreadFile => ({ path, kind: 'dependent', uses, ...cause }));
    });
  });
}

/** As under `<ProjectReference Include="$(Unknown)/Lib.csproj" />`, a missing import, or a target that adds items. */
export function hasUnknownInputs({ overrides }: MsbuildSession, { id, evaluation }: ProjectInstance): boolean {
  if (overrides.byProject.has(id)) return false;
  return [...evaluation.unknowns, ...targetUnknowns(evaluation, () => true)].some(({ isHarmless }) => !isHarmless);
}
