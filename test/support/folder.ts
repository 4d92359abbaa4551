/** Scratch folders on the real disk. Each is removed when its test ends. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';

export type Files = Readonly<Record<string, string | Uint8Array>>;

const folders: string[] = [];

afterEach(() => {
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
});

export function folderOf(files: Files = {}): string {
  const folder = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'namesake-')));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

/** A git repository with `files` as its one commit. */
export function repositoryOf(files: Files): string {
  const folder = folderOf(files);
  git(folder, ['init', '-q', '--template=']);
  git(folder, ['add', '-A']);
  git(folder, ['commit', '-q', '--allow-empty', '-m', 'baseline']);
  return folder;
}

export function writeFiles(folder: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), content);
  }
}

/** Every file but git's and namesake's own, by relative path, with one character for each byte. */
export function contentsOf(root: string, folder = root): Record<string, string> {
  const contents: Record<string, string> = {};
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.name === '.git' || entry.name === '.namesake') continue;
    if (entry.isDirectory()) Object.assign(contents, contentsOf(root, path));
    else
      contents[relative(root, path).replaceAll(sep, '/')] = entry.isFile()
        ? fs.readFileSync(path, 'latin1')
        : fs.readlinkSync(path);
  }
  return contents;
}

export function git(cwd: string, args: readonly string[], input?: Uint8Array): string {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1' };
  return execFileSync('git', [...identity, ...args], { cwd, input, env, encoding: 'utf8', stdio: 'pipe' });
}
