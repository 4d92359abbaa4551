/** New scripts get the `rootNamespace` of their asmdef, or that of the editor's settings. An assembly's `name` stays. */
import { searchableText } from '../../../../src/edit/index.js';
import type { NameDependency } from '../tie.js';
import { gamesOf } from './assets.js';

const ROOT_NAMESPACE = /(?<="rootNamespace"\s*:\s*"|m_ProjectGenerationRootNamespace: )[\p{L}\p{N}_.]+/gu;

export const rootNamespaces: NameDependency = (context) => {
  const { solution, renaming } = context;
  const games = renaming.isReplacement ? [] : gamesOf(context).filter(({ types }) => types.length > 0);
  const paths = games
    .flatMap(({ files }) => files)
    .filter((path) => /\.asmdef$|\/ProjectSettings\/EditorSettings\.asset$/i.test(path));
  return {
    edits: [...new Set(paths)].flatMap((path) =>
      [...(searchableText(solution.workspace, path) ?? '').matchAll(ROOT_NAMESPACE)].flatMap(({ 0: name, index }) => {
        const insert = renaming.newNamespace(name);
        return insert === undefined ? [] : { path, start: index, end: index + name.length, insert };
      }),
    ),
  };
};
