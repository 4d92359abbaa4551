/** A scene finds a script by its GUID, and then the class by the file's name: `Weapon.cs` must hold `class Weapon`. */
import { posix } from 'node:path';
import { uniqueBy } from '../../../../src/base/index.js';
import type { Move, Risk } from '../../../../src/engine/proposal.js';
import { parentOf } from '../../renaming.js';
import type { DependencyContext, NameDependency } from '../tie.js';
import { mayDeriveFrom, UNITY_OBJECT } from './assets.js';

/** Its manual no longer limits a script to one namespace. */
const UNITY_6 = 6000;

export const behaviours: NameDependency = (context) => {
  const paths = context.types.flatMap(({ from, to, places }) =>
    from.namespace === to.namespace ? [] : places.map(({ path }) => path),
  );
  return { moves: scriptMoves(context), risks: [...new Set(paths)].flatMap((path) => secondNamespace(context, path)) };
};

/** The file follows even without `--rename-files`. */
function scriptMoves({ solution, types }: DependencyContext): Move[] {
  const isScript = (path: string): boolean =>
    solution.bindersOf(path).some(({ compilation }) => compilation.project.unity) ||
    solution.workspace.files.kindOf(`${path}.meta`) === 'file';
  return types
    .filter((type) => type.from.name !== type.to.name && type.symbol.container.kind === 'namespace')
    .flatMap((type) =>
      type.places
        .filter(
          ({ path }) =>
            posix.basename(path) === `${type.from.name}.cs` && isScript(path) && mayDeriveFrom(type, UNITY_OBJECT),
        )
        .map(({ path }) => ({ from: path, to: posix.join(posix.dirname(path), `${type.to.name}.cs`) })),
    );
}

/** `namespace Items { class Weapon : MonoBehaviour { } } namespace Combat { enum Grip { } }` does not load. */
function secondNamespace({ solution, renaming }: DependencyContext, path: string): Risk[] {
  const risks = solution.bindersOf(path).flatMap((binder) => {
    const { unity } = binder.compilation.project;
    if (!unity || parseInt(unity.version) >= UNITY_6) return [];
    const declared = binder.syntax.data.types.flatMap(({ scope, identifier }) => {
      const symbol = binder.typeAt(scope);
      return symbol?.container.kind === 'namespace' ? { symbol, identifier } : [];
    });
    const behaviour = declared.find(
      (each) => posix.basename(path) === `${each.symbol.name}.cs` && mayDeriveFrom(each, UNITY_OBJECT),
    );
    const before = new Set(declared.map(({ symbol }) => parentOf(symbol.fullName)));
    const after = new Set(declared.map(({ symbol }) => parentOf(renaming.newNameIn(path, symbol) ?? symbol.fullName)));
    if (!behaviour || before.size > 1 || after.size === 1) return [];
    const { start, end } = behaviour.identifier;
    const reason = `this file would have two namespaces, and Unity ${unity.version} would not load ${behaviour.symbol.fullName} from it`;
    return { place: { path, start, end }, reason, advice: 'Give the other types a file of their own first.' };
  });
  return uniqueBy(risks, ({ place }) => place.path);
}
