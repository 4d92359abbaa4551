import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { openWorkspace } from '../../src/workspace/open.js';
import { FLOWS, SAMPLE_VALUES, samplesProject, TRICKY } from '../projects/samples.js';
import { gapsOf, NET10, projectOf, sdkProject, usingsOf } from '../projects/support.js';
import { folderOf } from '../support/folder.js';

const SLOW = 600_000;

/** The sample's own `nuget.config` says where its packages go. */
const env = { ...process.env, NUGET_PACKAGES: undefined };

function compare(folder: string): string {
  const { stdout, stderr } = spawnSync('npm', ['run', '-s', 'compare-projects', '--', folder], {
    env,
    encoding: 'utf8',
  });
  return stdout + stderr;
}

test('MSBuild gives the sample expressions and conditions the values that we expect', () => {
  const cwd = folderOf({ 'App.csproj': samplesProject() });
  const args = ['msbuild', '-nodeReuse:false', `-getProperty:${Object.keys(SAMPLE_VALUES).join()}`];
  expect(JSON.parse(execFileSync('dotnet', args, { cwd, encoding: 'utf8' })).Properties).toEqual(SAMPLE_VALUES);
});

test(
  'MSBuild gives the sample repository the same sources, symbols and usings',
  () => {
    expect(compare(folderOf(TRICKY))).toContain('7 of 7 are equal');
  },
  SLOW,
);

test(
  '--msbuild sees what targets and generators add, in code that does not compile, and after an edit',
  () => {
    const target = `<Target Name="Late" BeforeTargets="PrepareForBuild">
    <PropertyGroup><DefineConstants>$(DefineConstants);LATE</DefineConstants></PropertyGroup>
    <WriteLinesToFile File="$(IntermediateOutputPath)Stamp.cs" Lines="class Stamp { }" Overwrite="true" />
    <ItemGroup><Using Include="System.Text" /><Compile Include="$(IntermediateOutputPath)Stamp.cs" /></ItemGroup>
  </Target></Project>`;
    const roslyn = ['', '.CSharp'].map(
      (part) => `<Reference Include="$(RoslynTargetsPath)/bincore/Microsoft.CodeAnalysis${part}.dll" />`,
    );
    const app = sdkProject(
      '<ProjectReference Include="../Gen/Gen.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />',
    ).replace('</Project>', target);
    const root = folderOf({
      'my app; $(x)/App.csproj': app,
      'my app; $(x)/A.cs': 'class A : Missing { }',
      'Gen/Gen.csproj': sdkProject(roslyn.join(''), NET10),
      'Gen/G.cs': `using Microsoft.CodeAnalysis;
      [Generator] class G : IIncrementalGenerator {
        public void Initialize(IncrementalGeneratorInitializationContext context) =>
          context.RegisterPostInitializationOutput(output => output.AddSource("Made.cs", "class Made { }"));
      }`,
    });
    const workspace = openWorkspace({ cwd: root, msbuild: true });
    const path = projectOf(workspace, 'App').path;
    const edited = workspace.with(
      new Map([[path, Buffer.from(app.replace('<ItemGroup>', '<ItemGroup><Using Include="New" />'))]]),
    );

    expect(workspace.notices).toEqual([]);
    const project = projectOf(edited, 'App');
    expect(project.symbols).toContain('LATE');
    expect(usingsOf(project)).toEqual(['New', 'System.Text']);
    expect(project.sources.map((source) => source.split('/').at(-1))).toEqual(
      expect.arrayContaining(['A.cs', 'Stamp.cs', 'Made.cs']),
    );
    expect(gapsOf(project)).toEqual([]);
  },
  SLOW,
);

test(
  'references flow as in the real build, with its assets files and from the package cache alone',
  () => {
    const root = folderOf(FLOWS);
    execFileSync('dotnet', ['pack', 'vendor', '-v:q', '--disable-build-servers', '-o', 'feed'], { cwd: root, env });
    execFileSync('judge/judge', ['record', `${root}/repo/All.slnx`], { env });
    expect(compare(`${root}/repo`)).toContain('6 of 6 are equal');

    for (const name of readdirSync(`${root}/repo/artifacts/obj`))
      rmSync(`${root}/repo/artifacts/obj/${name}/project.assets.json`);
    expect(compare(`${root}/repo`)).toContain('6 of 6 are equal');
  },
  SLOW,
);
