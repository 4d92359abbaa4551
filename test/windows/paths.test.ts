import { broken, BROKEN, mended, MENDED, PROJECT, tied } from '../cli/samples.js';
import { contentsOf, folderOf, git, writeFiles, type Files } from '../support/folder.js';
import { mount, ROOTS } from './disk.js';

const { namesake } = await import('../support/cli.js');
const { resolvePath } = await import('../../src/io/paths.js');
const { diskFiles } = await import('../../src/io/disk.js');
const { FileTree } = await import('../../src/project/file-tree.js');
const { Installation } = await import('../../src/project/msbuild/installation.js');

/** A repository at `Work\Shop` of the drive and of the share. Gives its real folder. */
function shop(files: Files): string {
  const disk = folderOf();
  mount(disk);
  const folder = `${disk}/Work/Shop`;
  writeFiles(folder, files);
  git(folder, ['init', '-q', '--template=']);
  git(folder, ['add', '-A']);
  git(folder, ['commit', '-q', '-m', 'baseline']);
  return folder;
}

test.each([
  ['c:\\Work\\.\\App', 'C:/Work/App'],
  ['c:/', 'C:/'],
  ['\\\\?\\c:\\Work', 'C:/Work'],
  ['//Files/Team/Work', '\\\\files\\team/Work'],
  ['\\\\?\\UNC\\Files\\Team', '\\\\files\\team/'],
])('%s has one spelling', (typed, path) => {
  expect([resolvePath('D:/', typed), resolvePath('D:/', path)]).toEqual([path, path]);
});

describe.each(ROOTS)('under %s', (root) => {
  const cwd = `${root}\\WORK\\shop`.toLowerCase();
  const run = (...words: string[]): ReturnType<typeof namesake> => namesake(cwd, words);
  const filesOf = async (...words: string[]): Promise<string[]> =>
    JSON.parse((await run(...words, '--format=json')).stdout).findings.map(({ file }: { file: string }) => file);

  test('a path in another case selects its files, which are shown as the disk spells them', async () => {
    shop(BROKEN);
    for (const path of ['SRC', '.\\Src\\b.CS', `${root.toUpperCase()}\\work\\SHOP\\SRC\\`]) {
      expect(await filesOf('check', path)).toEqual(['src/B.cs']);
    }
    expect(await filesOf('check', 'app.CSPROJ')).toEqual(['A.cs', 'src/B.cs']);
    expect((await run('explain', 'SRC\\b.cs:3')).stdout).toContain('src/B.cs:3');
  });

  test('fix, its patch and undo', async () => {
    const folder = shop(BROKEN);
    expect((await run('fix', 'SRC', '--dry-run')).stdout).toContain('--- a/src/B.cs\n+++ b/src/B.cs\n');
    expect(await run('fix')).toMatchObject({ exit: 0, stderr: '' });
    expect(contentsOf(folder)).toEqual(MENDED);
    expect((await namesake(`${root}\\Work\\SHOP\\SRC`, 'undo')).stdout).toContain('restored B.cs');
    expect(contentsOf(folder)).toEqual(BROKEN);
  });

  test('what is excluded in another case is not edited', async () => {
    const settings = { 'namesake.json': '{ "exclude": ["./SRC/"] }', 'Vendor/C.cs': broken('C') };
    const folder = shop({ ...BROKEN, ...settings });
    expect((await run('fix', '--exclude', 'vendor\\*.CS')).exit).toBe(0);
    expect(contentsOf(folder)).toEqual({ ...BROKEN, ...settings, 'A.cs': mended('A') });
  });

  test('retarget, and a rename that moves a file', async () => {
    const folder = shop({ 'App.csproj': PROJECT, 'src/Clock.cs': tied('Clock') });
    expect((await run('retarget', 'SRC\\clock.cs:4:15', 'System.Timers.Timer')).exit).toBe(0);
    expect((await run('rename', 'Clock', 'Watch', '--rename-files')).exit).toBe(0);
    expect(contentsOf(folder)).toEqual({
      'App.csproj': PROJECT,
      'src/Watch.cs': expect.stringContaining('Timers.Timer'),
    });
  });

  test('a rename reaches the views of a web application', async () => {
    const folder = shop({
      'App.csproj': PROJECT.replace('NET.Sdk', 'NET.Sdk.Web'),
      'Cart.cs': 'namespace Shop; public class Cart { }',
      'Views/_ViewImports.cshtml': '@using Shop\n',
      'Views/Home/Index.cshtml': '@model Cart\n',
    });
    expect((await run('rename', 'Shop.Cart', 'Shop.Basket')).exit).toBe(0);
    expect(contentsOf(folder)['Views/Home/Index.cshtml']).toBe('@model Basket\n');
  });

  test('a revision is the baseline of a path in another case', async () => {
    const clock = 'using System;\nnamespace Corp { class Clock { Random dice; } }\n';
    writeFiles(shop({ 'App.csproj': PROJECT, 'src/Clock.cs': clock }), {
      'R.cs': 'namespace Corp { class Random { } }',
    });
    expect(await filesOf('verify', 'SRC', '--baseline=HEAD')).toEqual(['src/Clock.cs']);
  });

  test('a project reaches files by its own folder', async () => {
    const items = `<ItemGroup><Compile Include="$(MSBuildThisFileDirectory)..\\SHARED\\**\\*.cs" />
      <Compile Remove="$(MSBuildProjectDirectory)\\old\\**" /></ItemGroup></Project>`;
    shop({
      'App/App.csproj': PROJECT.replace('</Project>', items),
      'App/Old/A.cs': broken('A'),
      'Shared/B.cs': broken('B'),
    });
    expect(await filesOf('check', 'app\\app.csproj')).toEqual(['Shared/B.cs']);
  });
});

test('a gate is refused on a share, where cmd.exe would run it in another folder', async () => {
  const folder = shop(BROKEN);
  const { exit, stderr } = await namesake(`${ROOTS[1]}\\Work\\Shop`, 'fix --gate true');
  expect([exit, stderr, contentsOf(folder)]).toEqual([2, expect.stringContaining('pushd'), BROKEN]);
});

test("the package cache is that of the nearest NuGet.Config, then the user's, then the machine's", () => {
  const disk = folderOf({ 'Work/A.cs': '' });
  mount(disk);
  const environment = {
    HOME: 'Q:\\Bash',
    USERPROFILE: 'Q:\\Me',
    APPDATA: 'Q:\\Me\\Roaming',
    'ProgramFiles(x86)': 'Q:\\Programs',
  };
  const cache = (): string => new Installation(new FileTree(diskFiles()), environment).packageCache('Q:/Work');
  expect(cache()).toBe('Q:/Me/.nuget/packages');
  for (const [file, value, folder] of [
    ['Programs/NuGet/Config/Corp.config', 'Q:\\Corp', 'Q:/Corp'],
    ['Me/Roaming/NuGet/config/More.config', 'more', 'Q:/Me/Roaming/NuGet/config/more'],
    ['Me/Roaming/NuGet/NuGet.Config', '%USERPROFILE%\\cache', 'Q:/Me/cache'],
    ['Work/nuget.config', '..\\cache', 'Q:/cache'],
  ]) {
    const config = `<configuration><config><add key="globalPackagesFolder" value="${value}" /></config></configuration>`;
    writeFiles(disk, { [file]: config });
    expect(cache()).toBe(folder);
  }
});
