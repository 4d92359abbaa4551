import { diskFiles } from '../io/disk.js';
import { ancestorsOf, childOf, isWithin } from '../io/paths.js';
import { spelledPath } from '../io/spelling.js';

/** The folders that hold all of `paths`, from the innermost out to the top of the git work tree or of the disk. */
export function foldersAbove(cwd: string | undefined, paths: readonly string[]): string[] {
  const disk = diskFiles();
  const absolute = (paths.length > 0 ? paths : ['.']).map((path) => spelledPath(disk, cwd ?? '.', path));
  const folders = ancestorsOf(absolute[0]).filter(
    (folder) => disk.kindOf(folder) === 'folder' && absolute.every((path) => isWithin(folder, path)),
  );
  const top = folders.findIndex((folder) => disk.kindOf(childOf(folder, '.git')));
  return top < 0 ? folders : folders.slice(0, top + 1);
}
