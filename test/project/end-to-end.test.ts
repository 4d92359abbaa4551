import { namesake } from '../support/cli.js';
import { contentsOf, repositoryOf, writeFiles } from '../support/folder.js';
import { NET10, sdkProject } from './support.js';

function oldStyle(files: readonly string[], properties = ''): string {
  return `<Project ToolsVersion="4.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
  <PropertyGroup><TargetFrameworkVersion>v4.8</TargetFrameworkVersion>${properties}</PropertyGroup>
  <ItemGroup><Reference Include="System" />${files.map((file) => `<Compile Include="${file}" />`).join('')}</ItemGroup>
  <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" />
</Project>`;
}

const TIE = 'using System.Threading;\nusing System.Timers;\n\nclass Job { Timer timer; }\n';

test('a Unity project is fixed in spellings that its C# has', async () => {
  const root = repositoryOf({
    '.gitignore': '*.csproj\n',
    'Assembly-CSharp.csproj': oldStyle(
      ['Assets\\Job.cs'],
      '<LangVersion>9.0</LangVersion><DefineConstants>UNITY_EDITOR</DefineConstants>',
    ),
    'ProjectSettings/ProjectVersion.txt': '',
    'Assets/Job.cs': `#if UNITY_EDITOR\n${TIE}#endif\n`,
  });
  expect((await namesake(root, 'check')).exit).toBe(1);
  expect((await namesake(root, 'fix --prefer System.Timers --strategy global-alias --allow-unknown')).exit).toBe(0);
  expect(Object.values(contentsOf(root)).join()).not.toContain('global using');
  expect((await namesake(root, 'check --allow-unknown')).exit).toBe(0);
});

test('an old-style project follows a renamed file', async () => {
  const root = repositoryOf({
    'App.csproj': oldStyle(['Src\\Job.cs']),
    'Src/Job.cs': 'namespace App { class Job { } }',
  });
  expect((await namesake(root, 'rename App.Job App.Work --rename-files')).exit).toBe(0);
  expect(contentsOf(root)).toEqual({
    'App.csproj': oldStyle(['Src\\Work.cs']),
    'Src/Work.cs': 'namespace App { class Work { } }',
  });
});

test.each(['check docs', 'fix Empty/Empty.csproj', 'check --exclude *.cs'])(
  '`%s` selects nothing, which is bad usage',
  async (command) => {
    const root = repositoryOf({
      'App/App.csproj': sdkProject(),
      'App/A.cs': '',
      'Empty/Empty.csproj': sdkProject(),
      'docs/a.md': '',
    });
    expect(await namesake(root, command)).toMatchObject({
      exit: 2,
      stderr: expect.stringContaining('nothing is selected'),
    });
  },
);

describe('a Razor project', () => {
  const files = {
    'Shop.csproj': sdkProject('', NET10, 'Microsoft.NET.Sdk.Web'),
    'Pages/Timer.razor': '<p>Tick</p>',
    'Pages/Home.cs':
      'using System.Timers;\nusing System.Threading;\nnamespace Shop.Pages;\nclass Home { Timer page; }\n',

    'A.cs': 'using System.Threading;\nclass A { Mutex m; }\n',
  };

  test('gives no false alarm where a component settles a tie', async () => {
    expect((await namesake(repositoryOf(files), 'check --allow-unknown')).exit).toBe(0);
  });

  test('makes a using global where the markup has a nearer one of its own', async () => {
    const root = repositoryOf({ ...files, 'Top.razor': '@using System.Timers\n@code { Timer tick; }' });
    const before = contentsOf(root);
    expect((await namesake(root, 'usings global --namespace System.Threading')).exit).toBe(0);
    expect(contentsOf(root)['Top.razor']).toBe(before['Top.razor']);
  });
});

test("a generator's output is bound, and a rename leaves it for the next build", async () => {
  const output = {
    'obj/Debug/net10.0/generated/Gen/G/Job.g.cs':
      'namespace App { partial class Job { public class Timer { } Work next; } }',
  };
  const job =
    'using System.Threading;\nusing System.Timers;\nnamespace App { partial class Job { Timer timer; } class Work { } }\n';
  const root = repositoryOf({ '.gitignore': 'obj/', 'App.csproj': sdkProject(), 'Job.cs': job, ...output });
  expect((await namesake(root, 'check')).exit).toBe(0);
  expect(await namesake(root, 'rename App Shop')).toMatchObject({ exit: 0 });
  expect(contentsOf(root)).toMatchObject({ ...output, 'Job.cs': job.replace('App', 'Shop') });
});

test("a capture in one framework's branch is mended where another project's symbols make that branch live elsewhere", async () => {
  const newest = `<DefineConstants Condition="'$(TargetFramework)' == 'net10.0'">NEW</DefineConstants>`;
  const log = 'using Lib.Events;\nnamespace Lib;\nclass Log {\n#if NEW\n  object Last => new Entry();\n#endif\n}\n';
  const root = repositoryOf({
    'Lib/Lib.csproj': sdkProject('', `<TargetFrameworks>net10.0;net8.0</TargetFrameworks>${newest}`),
    'Lib/Entry.cs': 'namespace Lib.Events; class Entry { }',
    'Lib/Log.cs': log,
    'App/App.csproj': sdkProject(
      '<ProjectReference Include="../Lib/Lib.csproj" />',
      '<TargetFramework>net8.0</TargetFramework>',
    ),
    'App/Main.cs': '#if NEW\nclass Main { }\n#endif\n',
  });
  writeFiles(root, { 'Lib/Newcomer.cs': 'namespace Lib; static class Entry { }' });
  expect((await namesake(root, 'fix --baseline HEAD')).exit).toBe(0);
  expect(contentsOf(root)['Lib/Log.cs']).toBe(log.replace('new Entry', 'new Events.Entry'));
});
