import type { Project } from '../../src/project/project.js';
import { addAliases, renameItems, setProperty } from '../../src/project/msbuild/edit.js';
import type { ProjectEdit } from '../../src/project/msbuild/edit.js';
import type { Workspace } from '../../src/project/workspace.js';
import { changesOf, ROOT } from '../support/solution.js';
import type { MemoryFiles } from '../support/solution.js';
import { open, projectOf, sdkProject } from './support.js';

/** The text of App.csproj after the edit, and the project that it then gives. */
function edited(text: string, edit: (workspace: Workspace, app: Project) => ProjectEdit[], more: MemoryFiles = {}) {
  const workspace = open({ 'App/App.csproj': text, ...more });
  const [{ start, end, insert }] = edit(workspace, projectOf(workspace, 'App'));
  const result = text.slice(0, start) + insert + text.slice(end);
  return { text: result, project: projectOf(workspace.with(changesOf({ 'App/App.csproj': result })), 'App') };
}

const lines = (...parts: string[]): string =>
  ['<Project Sdk="Microsoft.NET.Sdk">', ...parts, '</Project>', ''].join('\r\n');
const FRAMEWORK = ['\t<PropertyGroup>', '\t\t<TargetFramework>net10.0</TargetFramework>'];

describe('setProperty', () => {
  const enable = (workspace: Workspace, app: Project) => setProperty(workspace, app, 'ImplicitUsings', 'enable');
  const wanted = lines(...FRAMEWORK, '\t\t<ImplicitUsings>enable</ImplicitUsings>', '\t</PropertyGroup>');

  test.each([[[]], [['\t\t<ImplicitUsings>disable</ImplicitUsings>']], [['\t\t<ImplicitUsings />']]])(
    'keeps the layout: %j',
    (before) => {
      expect(edited(lines(...FRAMEWORK, ...before, '\t</PropertyGroup>'), enable).text).toBe(wanted);
    },
  );

  test('comes after a conditional value', () => {
    const conditional = '\t<PropertyGroup Condition="true"><ImplicitUsings>disable</ImplicitUsings></PropertyGroup>';
    expect(edited(lines(...FRAMEWORK, '\t</PropertyGroup>', conditional), enable).project.hasImplicitUsings).toBe(true);
  });
});

describe('addAliases', () => {
  const ofDll = (workspace: Workspace, app: Project) => addAliases(workspace, app, app.assemblies[0], ['global', 'V']);
  const dll = { 'App/V.dll': '' };

  test.each([
    ['<Reference Include="V" HintPath="V.dll" />', '<Reference Include="V" HintPath="V.dll" Aliases="global,V" />'],
    ["<Reference Include='V.dll' aliases='Old'/>", "<Reference Include='V.dll' aliases='global,V'/>"],
    [
      '<Reference Include="V"><HintPath>V.dll</HintPath></Reference>',
      '<Reference Include="V"><HintPath>V.dll</HintPath><Aliases>global,V</Aliases></Reference>',
    ],
  ])('%s', (before, after) => {
    expect(edited(sdkProject(before), ofDll, dll).text).toBe(sdkProject(after));
  });

  test('leaves a file that other projects share alone', () => {
    const shared = {
      ...dll,
      'Directory.Build.props': '<Project><ItemGroup><Reference Include="V" HintPath="V.dll" /></ItemGroup></Project>',
    };
    const { text, project } = edited(sdkProject(), ofDll, shared);
    expect(text).toContain('<Reference Update="V" Aliases="global,V" />');
    expect(project.assemblies[0].aliases).toEqual(['global', 'V']);
  });

  test('makes a transitive package or project a direct one', () => {
    const app = sdkProject('<ProjectReference Include="../Lib/Lib.csproj" />');
    const more = {
      'Lib/Lib.csproj': sdkProject(
        '<PackageReference Include="V" Version="1.0.0" /><ProjectReference Include="../Base/Base.csproj" />',
      ),
      'Base/Base.csproj': sdkProject(),
      '.cache/v/1.0.0/v.nuspec': '<package><id>V</id></package>',
      '.cache/v/1.0.0/lib/net8.0/V.dll': '',
    };
    expect(edited(app, ofDll, more).project.assemblies).toMatchObject([
      { package: 'V/1.0.0', aliases: ['global', 'V'] },
    ]);
    const { project } = edited(app, (workspace, at) => addAliases(workspace, at, at.projectReferences[1], ['B']), more);
    expect(project.projectReferences.map(({ aliases }) => aliases)).toEqual([[], ['B']]);
  });
});

test('renameItems follows a file in paths, links and dependent items', () => {
  const items = (name: string): string => `<Compile Include="..\\Lib\\${name}.cs;Old.cs" Link="x\\${name}.cs" />
    <Compile Remove="$(MSBuildThisFileDirectory)../Lib/${name}.cs" />
    <EmbeddedResource Include="../Lib/Old.resx"><DependentUpon>${name}.cs</DependentUpon></EmbeddedResource>`;
  const text = sdkProject(items('Old'));
  const workspace = open({ 'App/App.csproj': text, 'Lib/Old.cs': '' });
  const result = renameItems(workspace, `${ROOT}/Lib/Old.cs`, `${ROOT}/Lib/New.cs`)
    .sort((a, b) => b.start - a.start)
    .reduce((before, { start, end, insert }) => before.slice(0, start) + insert + before.slice(end), text);
  expect(result).toBe(sdkProject(items('New')));
});
