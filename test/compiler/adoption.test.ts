import fs from 'node:fs';
import { packageRoot } from '../../src/base/package-root.js';
import { folderOf } from '../support/folder.js';
import { BIN, Running, start } from '../support/process.js';

const BUILD = 'dotnet build --disable-build-servers --tl:off';

function example(): string {
  const root = folderOf();
  fs.cpSync(`${packageRoot()}/examples/shop`, root, { recursive: true, filter: (path) => !/\/(obj|bin)$/.test(path) });
  return root;
}

test('the documented MSBuild target explains the collisions, and lets the build pass once they are mended', async () => {
  const root = example();
  const [, targets] = /```xml\n(.*?)```/s.exec(fs.readFileSync(`${packageRoot()}/docs/adoption.md`, 'utf8')) ?? [];
  fs.writeFileSync(`${root}/Directory.Build.targets`, targets);
  const tools = folderOf();
  fs.symlinkSync(BIN, `${tools}/namesake`);
  const env = { PATH: `${tools}:${process.env.PATH}` };

  const build = new Running(root, BUILD.split(' '), env);
  expect(await build.ended).toBe(1);
  expect(build.output).toMatch(/Reminder\.cs\(8,22\): error CS0118: .*\[namespace-hides-type\] \[.*Shop\.csproj\]/);

  const fix = start(root, ['fix', '--gate', BUILD], env);
  expect([await fix.ended, fix.output]).toEqual([0, expect.stringContaining('Build succeeded')]);
});
