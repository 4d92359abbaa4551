import { folderOf } from '../../../io/paths.js';
import type { FileTree } from '../../file-tree.js';
import { fullPath, withSlash } from './functions.js';
import type { Variables } from './properties.js';
import { expandVariables, unescape } from './text.js';

/** The global properties that the nearest `Directory.Build.rsp` gives to every build of a project. */
export function responseProperties(tree: FileTree, project: string, environment: Variables): Variables {
  const argumentsIn = (path: string | undefined, open: readonly string[]): string[] => {
    if (path === undefined || open.includes(path)) return [];
    const variables = { ...environment, MSBuildThisFileDirectory: withSlash(folderOf(path)) };
    return (tree.text(path) ?? '')
      .split('\n')
      .filter((line) => !line.trimStart().startsWith('#'))
      .flatMap((line) => expandVariables(line, variables).match(/(?:"[^"]*"|\S)+/g) ?? [])
      .flatMap((argument) =>
        argument.startsWith('@')
          ? argumentsIn(tree.locateFile(fullPath(folderOf(path), unquoted(argument.slice(1)))), [...open, path])
          : argument,
      );
  };
  const pairs = argumentsIn(tree.findAbove(folderOf(project), 'Directory.Build.rsp'), []).flatMap((argument) => {
    const list = /^(?:--?|\/)(?:p|property):(.*)/i.exec(argument.replace(/^"([^"]*)"$/, '$1'))?.[1];
    return list?.match(/(?:"[^"]*"|[^;,])+/g) ?? [];
  });
  return Object.fromEntries(
    pairs.flatMap((pair) => {
      const [, name, value] = /^([^=]+)=(.*)/.exec(unquoted(pair)) ?? [];
      return name ? [[name.trim(), unescape(value)]] : [];
    }),
  );
}

function unquoted(text: string): string {
  return text.replaceAll('"', '');
}
