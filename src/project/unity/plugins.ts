/** Precompiled DLLs, with the import settings in their `.meta` files. */
import type { FileTree } from '../file-tree.js';
import { textAt } from './files.js';
import type { BuildTarget } from './platforms.js';
import { blockIn, itemsIn, scalarIn } from './yaml.js';

export interface Plugin {
  readonly path: string;
  readonly isAutoReferenced: boolean;
  /** It runs in the compiler, and may be a source generator. */
  readonly isAnalyzer: boolean;
  readonly constraints: readonly string[];
  isFor(target: BuildTarget): boolean;
}

/** `- first:` / `Standalone: Win64` / `second:` / `enabled: 1`. Unity 6 writes `Win64:` / `enabled: 1`. */
const PLATFORM_ENTRY = /^ *(\w[\w ]*): *(\w*)\s+(?:second:\s+)?enabled: (\d)/gm;

export function pluginAt(tree: FileTree, path: string, isInEditorFolder: boolean): Plugin {
  const meta = textAt(tree, `${path}.meta`) ?? '';
  const data = blockIn(meta, 'platformData');
  const enabled = new Map([...data.matchAll(PLATFORM_ENTRY)].map(([, group, name, on]) => [name || group, on === '1']));
  const isAnalyzer = itemsIn(blockIn(meta, 'labels')).includes('RoslynAnalyzer');
  return {
    path,
    isAutoReferenced: scalarIn(meta, 'isExplicitlyReferenced') !== '1',
    isAnalyzer,
    constraints: itemsIn(blockIn(meta, 'defineConstraints')),
    isFor({ platform, isEditor }) {
      const name = isEditor ? 'Editor' : platform.pluginName;
      if (enabled.size === 0) return !isAnalyzer && (isEditor || !isInEditorFolder);
      return enabled.get('Any') ? scalarIn(data, `Exclude ${name}`) !== '1' : enabled.get(name) === true;
    },
  };
}
