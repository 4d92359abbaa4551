/** Upgrades as people make them, with the real SDK. Each program prints what its names mean. */
import { contentsOf, folderOf, repositoryOf, writeFiles } from '../support/folder.js';
import { Running, start } from '../support/process.js';

const QUIET = { DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1', MSBUILDDISABLENODEREUSE: '1' };
const IGNORED = { '.gitignore': 'bin/\nobj/\n' };

function projectOf(framework: string, items = ''): string {
  return `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>${framework}</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <NuGetAudit>false</NuGetAudit>
    <UseAppHost>false</UseAppHost>
  </PropertyGroup>
  <ItemGroup>${items}</ItemGroup>
</Project>
`;
}

async function succeeds(running: Running): Promise<string> {
  expect([await running.ended, running.output]).toEqual([0, expect.any(String)]);
  return running.output;
}

function dotnet(root: string, line: string, env: NodeJS.ProcessEnv = {}): Promise<string> {
  return succeeds(new Running(root, ['dotnet', ...line.split(' ')], { ...QUIET, ...env }));
}

async function printed(root: string, env?: NodeJS.ProcessEnv): Promise<string> {
  await dotnet(root, 'build --disable-build-servers -p:OutputType=Exe -o bin', env);
  return (await dotnet(root, 'bin/App.dll', env)).trim();
}

test('a package upgrade that ties one name, captures another and captures an extension call', async () => {
  const feed = folderOf();
  const kit = folderOf({
    'Kit.csproj': projectOf('net10.0'),
    'Kit.cs': `namespace Kit.Ui { public class Button { } }
#if V2
namespace Kit.Ui { public class Timer { } }
namespace Kit
{
    public class Random { }
    public static class Sequences { public static List<T> ToHashSet<T>(this IEnumerable<T> items) => new(); }
}
#endif
`,
  });
  for (const major of [1, 2]) {
    await dotnet(kit, `pack --disable-build-servers -o ${feed} -p:Version=${major}.0.0 -p:DefineConstants=V${major}`);
  }
  const root = repositoryOf({
    ...IGNORED,
    'nuget.config': `<configuration><packageSources><clear /><add key="local" value="${feed}" /></packageSources></configuration>`,
    'App.csproj': projectOf('net10.0', '<PackageReference Include="Kit" Version="1.0.0" />'),
    'Program.cs': `using Kit.Ui;

namespace Kit.Shop;

static class Program
{
    static void Main()
    {
        var tags = new List<Button>();
        Console.WriteLine(typeof(Timer).FullName);
        Console.WriteLine(new Random().GetType().FullName);
        Console.WriteLine(tags.ToHashSet().GetType().Name);
    }
}
`,
  });
  const env = { ...QUIET, NUGET_PACKAGES: folderOf() };
  const { 'Program.cs': original } = contentsOf(root);
  await dotnet(root, 'restore --disable-build-servers', env);

  await succeeds(start(root, 'migrate -- dotnet add package Kit --version 2.0.0'.split(' '), env));
  expect(await printed(root, env)).toBe('System.Threading.Timer\nSystem.Random\nHashSet`1');

  // Afterwards, and without a snapshot, the old version comes from the package cache.
  const { 'Program.cs': mended } = contentsOf(root);
  writeFiles(root, { 'Program.cs': original });
  expect(await succeeds(start(root, ['fix', '--baseline', 'HEAD'], env))).toContain(
    'only a snapshot sees what they depend on',
  );
  expect(contentsOf(root)['Program.cs']).toBe(mended);
});

test('a move from net8.0 to net10.0 of a project with its own Lock and OrderedDictionary', async () => {
  const root = repositoryOf({
    ...IGNORED,
    'App.csproj': projectOf('net8.0'),
    'Support.cs': 'namespace Store.Support;\n\nclass Lock { }\n\nclass OrderedDictionary<TKey, TValue> { }\n',
    'Program.cs': `using Store.Support;

namespace Store;

static class Program
{
    static void Main()
    {
        Lock gate = new Lock();
        var prices = new OrderedDictionary<string, int>();
        Console.WriteLine(gate.GetType().Namespace + " " + prices.GetType().Namespace);
    }
}
`,
  });
  const { 'Program.cs': original } = contentsOf(root);

  await succeeds(start(root, ['migrate', '--', 'sed', '-i.bak', 's/net8.0/net10.0/', 'App.csproj']));
  expect(await printed(root)).toBe('Store.Support Store.Support');

  const { 'Program.cs': mended } = contentsOf(root);
  writeFiles(root, { 'Program.cs': original });
  await succeeds(start(root, ['fix', '--baseline', 'HEAD']));
  expect(contentsOf(root)['Program.cs']).toBe(mended);
});
