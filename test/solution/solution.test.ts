import { readFileSync } from 'node:fs';
import type { Solution } from '../../src/solution/solution.js';
import { changesOf, ROOT, solutionOf } from '../support/solution.js';

const project = (properties = '<TargetFramework>net10.0</TargetFramework>', items = ''): string =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

const TWO_FRAMEWORKS = '<TargetFrameworks>net8.0;net10.0</TargetFrameworks>';

const THREE_PROJECTS = {
  'Core/Core.csproj': project(),
  'Core/Core.cs': 'class Core { }',
  'App/App.csproj': project(undefined, '<ProjectReference Include="../Core/Core.csproj" />'),
  'App/App.cs': 'class App { }',
  'Tool/Tool.csproj': project(),
  'Tool/Tool.cs': 'class Tool { }',
};

const syntaxesOf = (solution: Solution, path: string) =>
  solution.bindersOf(`${ROOT}/${path}`).map(({ syntax }) => syntax);

/** The types that a file declares in each compilation. */
const typesOf = (solution: Solution, path: string): string[] =>
  syntaxesOf(solution, path).map(({ data }) => data.types.map(({ identifier }) => identifier.name).join(' '));

const namesOf = (compilations: Solution['compilations']): string[] =>
  compilations.map(({ assembly }) => assembly.name).sort();

describe('opening', () => {
  test('an assembly of the built-in index takes the extern alias that a target gives it', async () => {
    const { compilations } = await solutionOf({
      'App.csproj': project(),
      'Directory.Build.targets': `<Project><Target Name="Alias" BeforeTargets="ResolveAssemblyReferences"><ItemGroup>
        <Reference Condition="'%(Reference.AssemblyName)' == 'System.Text.Json'" Aliases="Json" />
      </ItemGroup></Target></Project>`,
    });
    const [{ global, externRoots }] = compilations;
    const hasJson = (root) => Boolean(root?.namespaceNamed('System')?.namespaceNamed('Text')?.namespaceNamed('Json'));
    expect([hasJson(externRoots.get('Json')), hasJson(global)]).toEqual([true, false]);
  });

  test('frameworks share a file whose live text is the same', async () => {
    const solution = await solutionOf({
      'App.csproj': project(TWO_FRAMEWORKS),
      'Same.cs': '#if NET\nclass Same { }\n#endif',
      'Differs.cs': '#if NET10_0\nclass New { }\n#else\nclass Old { }\n#endif',
    });
    expect(solution.paths).toEqual([`${ROOT}/Differs.cs`, `${ROOT}/Same.cs`]);
    expect(syntaxesOf(solution, 'Same.cs')).toHaveLength(2);
    expect(new Set(syntaxesOf(solution, 'Same.cs')).size).toBe(1);
    expect(typesOf(solution, 'Differs.cs').sort()).toEqual(['New', 'Old']);
  });

  test('what cannot be read is a notice and a gap, and the rest goes on', async () => {
    const dll = readFileSync('fixtures/metadata/Sample.dll');
    const solution = await solutionOf({
      'App.csproj': project(undefined, '<Reference Include="Cut"><HintPath>Cut.dll</HintPath></Reference>'),
      'Cut.dll': dll.subarray(0, 700),
      'Binary.cs': dll,
      'Deep.cs': `class A { void M() ${'{'.repeat(600)}${'}'.repeat(600)} }`,
      'Open.cs': 'class Open { }\n#if A',
    });
    const warnings = solution.notices.filter(({ level }) => level === 'warning');
    expect(warnings.map(({ path, line }) => `${path?.slice(ROOT.length)}:${line ?? ''}`).sort()).toEqual([
      '/Binary.cs:',
      '/Cut.dll:',
      '/Deep.cs:1',
      '/Open.cs:2',
    ]);
    expect(solution.compilations[0].project.gaps.map(({ kind }) => kind).sort()).toEqual([
      'assembly',
      'source',
      'source',
    ]);
    expect(typesOf(solution, 'Open.cs')).toEqual(['Open']);
  });
});

describe('with changes', () => {
  const renewed = (before: Solution, after: Solution): string[] =>
    namesOf(after.compilations.filter((compilation) => !before.compilations.includes(compilation)));

  test('only the compilations that a change reaches are new', async () => {
    const before = await solutionOf(THREE_PROJECTS);
    const after = await before.with(changesOf({ 'Core/Core.cs': 'class Changed { }' }));
    expect(renewed(before, after)).toEqual(['App', 'Core']);
    expect(syntaxesOf(after, 'App/App.cs')[0]).toBe(syntaxesOf(before, 'App/App.cs')[0]);
    expect([typesOf(before, 'Core/Core.cs'), typesOf(after, 'Core/Core.cs')]).toEqual([['Core'], ['Changed']]);
    expect(renewed(before, await before.with(changesOf({ 'Core/Core.cs': 'class Core { }' })))).toEqual([]);
  });

  test('the same edit is parsed once', async () => {
    const before = await solutionOf(THREE_PROJECTS);
    const edited = async () =>
      syntaxesOf(await before.with(changesOf({ 'App/App.cs': 'class B { }' })), 'App/App.cs')[0];
    expect(await edited()).toBe(await edited());
  });

  test('files come and go, and project files change', async () => {
    const before = await solutionOf(THREE_PROJECTS);
    const moved = await before.with(changesOf({ 'Tool/Tool.cs': undefined, 'Tool/New.cs': 'class New { }' }));
    expect(renewed(before, moved)).toEqual(['Tool']);
    expect([typesOf(moved, 'Tool/Tool.cs'), typesOf(moved, 'Tool/New.cs')]).toEqual([[], ['New']]);
    const after = await moved.with(changesOf({ 'Tool/Tool.csproj': project(undefined, '<Using Include="System" />') }));
    expect(after.bindersOf(`${ROOT}/Tool/New.cs`)[0].importsOf(0)).toHaveLength(1);
  });
});

describe('with every branch', () => {
  const synthetic = (solution: Solution) => solution.compilations.filter(({ isSynthetic }) => isSynthetic);
  const branch = (condition: string, name: string): string => `#if ${condition}\nclass ${name} { }\n#endif\n`;

  test('branches that agree share a set of symbols, and one that cannot be live gets none', async () => {
    const text = `${branch('X', 'A')}${branch('Y && !DEBUG', 'B')}#if X\n#elif Z\nclass C { }\n#endif\n${branch('false', 'D')}`;
    const solution = await (await solutionOf({ 'App.csproj': project(), 'A.cs': text })).withEveryBranch();
    expect(typesOf(solution, 'A.cs')).toEqual(['', 'A B', 'C']);
    expect(await solution.withEveryBranch()).toBe(solution);
  });

  test('a missing #else counts, and so do the symbols that a file defines', async () => {
    const text = `#if OLD\n#define LEGACY\n#endif\n${branch('LEGACY', 'A')}${branch('NET', 'B')}`;
    const solution = await (await solutionOf({ 'App.csproj': project(), 'A.cs': text })).withEveryBranch();
    expect(typesOf(solution, 'A.cs')).toEqual(['B', 'A']);
  });

  test('one framework of a project is enough', async () => {
    const files = { 'App.csproj': project(TWO_FRAMEWORKS), 'A.cs': branch('X', 'A') + branch('NET8_0', 'B') };
    const solution = await (await solutionOf(files)).withEveryBranch();
    expect(synthetic(solution).map(({ project }) => project.framework)).toEqual(['net10.0']);
  });

  test('projects that reference the branch see it, and edits keep the keys', async () => {
    const solution = await (
      await solutionOf({ ...THREE_PROJECTS, 'Core/Core.cs': branch('X', 'A') })
    ).withEveryBranch();
    const [core, app] = synthetic(solution);
    expect(namesOf(synthetic(solution))).toEqual(['App', 'Core']);
    expect(app.references[0]).toBe(core);
    const after = await solution.with(changesOf({ 'Core/Core.cs': '' }));
    expect(after.compilations.map(({ key }) => key)).toEqual(solution.compilations.map(({ key }) => key));
  });
});
