import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { openWorkspace } from '../../src/project/open.js';
import {
  EXTENDED,
  EXTENDED_ITEMS,
  EXTENDED_VALUES,
  FLOWS,
  SAMPLE_VALUES,
  samplesProject,
  TRICKY,
} from '../project/samples.js';
import { gapsOf, NET10, projectOf, sdkProject, usingsOf } from '../project/support.js';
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

test('MSBuild imports the extensions, derives the properties and expands the metadata as we expect', () => {
  const args = ['msbuild', '-nodeReuse:false', `-getProperty:${Object.keys(EXTENDED_VALUES).join()}`, '-getItem:Shown'];
  const output = execFileSync('dotnet', args, { cwd: folderOf(EXTENDED), encoding: 'utf8' });
  const answer = JSON.parse(output.replaceAll('\\\\', '/')) as {
    Properties: Record<string, string>;
    Items: { Shown: { Identity: string }[] };
  };
  expect({ ...answer.Properties, Steps: answer.Properties.Steps.trim() }).toEqual(EXTENDED_VALUES);
  expect(answer.Items.Shown.map(({ Identity }) => Identity)).toEqual(EXTENDED_ITEMS);
});

test(
  '--msbuild has the last word on project references, and leaves the hooks of the repository in place',
  () => {
    const target = `<Project><ItemGroup><Using Include="Hooked" /></ItemGroup>
      <Target Name="Swap" BeforeTargets="AssignProjectConfiguration"><ItemGroup>
        <ProjectReference Remove="../Old/Old.csproj" /><ProjectReference Include="../New/New.csproj" />
      </ItemGroup></Target></Project>`;
    const cwd = folderOf({
      'Directory.Build.rsp': '-p:CustomAfterMicrosoftCSharpTargets=%MSBuildThisFileDirectory%hook.targets',
      'hook.targets': target.replace('Name="Swap"', `Name="Swap" Condition="'$(AssemblyName)' == 'App'"`),
      'App/App.csproj': sdkProject('<ProjectReference Include="../Old/Old.csproj" />'),
      'App/A.cs': '',
      'Old/Old.csproj': sdkProject(),
      'New/New.csproj': sdkProject(),
    });
    expect(gapsOf(projectOf(openWorkspace({ cwd }), 'App.csproj'))).toEqual(['evaluation hook.targets']);
    const project = projectOf(openWorkspace({ cwd, msbuild: true }), 'App.csproj');
    expect(project.projectReferences.map(({ projectId }) => projectId)).toEqual([`${cwd}/New/New.csproj|net10.0`]);
    expect([usingsOf(project), gapsOf(project)]).toEqual([['Hooked'], []]);
  },
  SLOW,
);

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
