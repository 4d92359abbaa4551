/** On each import, the Input System writes the class of an `.inputactions` file again, as its `.meta` says. */
import { posix } from 'node:path';
import { searchableText } from '../../../../src/edit/index.js';
import type { Edit } from '../../../../src/engine/proposal.js';
import type { DependencyContext, NameDependency } from '../tie.js';
import { gamesOf } from './assets.js';
import type { Game } from './assets.js';

const META = '.inputactions.meta';

export const inputActions: NameDependency = (context) => ({
  edits: gamesOf(context).flatMap((game) =>
    game.files.filter((path) => path.endsWith(META)).flatMap((path) => importerEdits(context, game, path)),
  ),
});

function importerEdits({ solution, moves }: DependencyContext, { home, types }: Game, path: string): Edit[] {
  const text = searchableText(solution.workspace, path) ?? '';
  const setting = (key: string): RegExpExecArray | null => new RegExp(String.raw`(?<=^ +${key}:).*`, 'm').exec(text);
  const valueOf = (key: string): string => setting(key)?.[0].trim() ?? '';
  const set = (key: string, value: string): Edit[] => {
    const match = setting(key);
    return match ? [{ path, start: match.index, end: match.index + match[0].length, insert: ` ${value}` }] : [];
  };
  if (valueOf('generateWrapperCode') !== '1') return [];

  const stem = posix.basename(path, META);
  const written = valueOf('wrapperCodePath').replaceAll('\\', '/') || `./${stem}.cs`;
  const base = written.startsWith('.') ? posix.dirname(path) : home.root;
  const script = posix.join(base, /^(\.|Assets\/|Packages\/)/i.test(written) ? '' : 'Assets', written);
  const type = types.find(
    ({ symbol, places }) => symbol.container.kind === 'namespace' && places.some((place) => place.path === script),
  );
  if (!type) return [];
  const { from, to } = type;
  const move = moves.find((each) => each.from === script);
  return [
    ...(move ? set('wrapperCodePath', written.replace(/[^/]*$/, posix.basename(move.to))) : []),
    ...(from.name === to.name ? [] : set('wrapperClassName', to.name)),
    ...(from.namespace === to.namespace ? [] : set('wrapperCodeNamespace', to.namespace)),
  ];
}
