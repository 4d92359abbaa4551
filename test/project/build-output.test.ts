/** The output of the last build is bound while it holds, and what may be stale is unknown. */
import fs from 'node:fs';
import { withConditionalTypes } from '../../src/project/build-output/staleness.js';
import { openWorkspace } from '../../src/project/open.js';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, writeFiles, type Files } from '../support/folder.js';
import { dllWith, pdbOf } from '../support/pdb.js';
import { gapsOf, projectOf, sdkProject } from './support.js';

const PDB = 'App/obj/Debug/net10.0/App.pdb';
const ANALYZER =
  '<ProjectReference Include="../Maker/Maker.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />';
const PROJECTS = {
  'Maker/Maker.csproj': sdkProject(),
  'Maker/Maker.cs': 'class Maker { void Initialize(IncrementalGeneratorInitializationContext context) { } }',
  'App/App.csproj': sdkProject(`${ANALYZER}<AdditionalFiles Include="names.txt" />`),
  'App/names.txt': '',
};
const SOURCES = {
  'App/Mark.cs': 'namespace Shop; class Mark : System.Attribute { }',
  'App/Order.cs': 'namespace Shop; class Order { public const int Most = 9; public int Total; }',
  'App/Car.cs': 'namespace Shop; [Mark] class Car { }',
  'App/Editor.cs': 'namespace Shop; partial class Editor { [Mark] Order order; int F() => Order.Total + Order.Most; }',
  'App/Watch.cs': 'namespace Shop; partial class Watch { [Mark] int pace; }',
  'App/Plain.cs': 'namespace Shop; class Plain { int F(Editor editor) => editor.Order.Total; }',
};
const OUTPUTS = {
  'Editor.g.cs': 'namespace Shop { partial class Editor { public global::Shop.Order Order => order; } }',
  'Watch.g.cs': 'namespace Shop { partial class Watch { public int Pace => pace; } }',
  'CarBuilder.g.cs': 'namespace Shop { class CarBuilder { public global::Shop.Car Build() => null; } }',
};
const ALL = Object.keys(OUTPUTS);

function pdbFor(sources: Record<string, string>, outputs: Record<string, string> = OUTPUTS, symbols?: string): Buffer {
  const below = (folder: string, files: Record<string, string>) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text]));
  return pdbOf(below('/_/', sources), below('/_/App/obj/Debug/net10.0/Maker/Maker.Main/', outputs), symbols);
}

/** Writes each set of files a minute after the one before, all in the past. */
function inTurn(...steps: Files[]): string {
  const root = folderOf();
  for (const [at, files] of steps.entries()) {
    writeFiles(root, files);
    const time = new Date(Date.UTC(2020, 0, 1, 0, at));
    for (const path of Object.keys(files)) fs.utimesSync(`${root}/${path}`, time, time);
  }
  return root;
}

function built(later: Files = {}, sources: Record<string, string> = SOURCES): string {
  return inTurn({ ...PROJECTS, ...sources }, { [PDB]: pdbFor(sources) }, later);
}

function stateOf(root: string) {
  const project = projectOf(openWorkspace({ cwd: root }), 'App');
  const outputs = project.generatedSources?.map((path) => path.replace(/.*\//, ''));
  return { outputs, open: project.openTypes, hasGap: gapsOf(project).includes('generator Maker') };
}

const CURRENT = { outputs: ALL, open: [], hasGap: false };
const UNKNOWN = { outputs: [], open: undefined, hasGap: true };
const edited = (path: keyof typeof SOURCES): Files => ({ [path]: `${SOURCES[path]} ` });
const without = (name: string): string[] => ALL.filter((each) => each !== name);

describe("a generator's output", () => {
  test.each([
    [PDB, pdbFor(SOURCES), CURRENT],
    ['App/obj/Release/net10.0/linux-x64/App.pdb', pdbFor(SOURCES), CURRENT],
    ['App/obj/Debug/net10.0/App.dll', dllWith(pdbFor(SOURCES)), CURRENT],
    ['App/obj/Debug/net8.0/App.pdb', pdbFor(SOURCES), UNKNOWN],
    [PDB, pdbFor(SOURCES).subarray(0, 400), UNKNOWN],
  ])('is looked for in %s (%#)', (path, bytes, state) => {
    expect(stateOf(inTurn({ ...PROJECTS, ...SOURCES }, { [path]: bytes }))).toEqual(state);
  });

  test('is not an embedded source in a folder that is named as the generator', () => {
    const pdb = pdbOf({}, { '/Maker/samples/App/Car.cs': SOURCES['App/Car.cs'] });
    expect(stateOf(inTurn({ ...PROJECTS, 'App/Car.cs': SOURCES['App/Car.cs'] }, { [PDB]: pdb })).outputs).toEqual([]);
  });

  test("may come from another of its package's assemblies", () => {
    const files = {
      'App/App.csproj': sdkProject('<Analyzer Include="Resx.dll;Resx.CSharp.dll" />'),
      'App/Resx.dll': 'IncrementalGeneratorInitializationContext\0',
      'App/Resx.CSharp.dll': '',
    };
    const pdb = pdbOf({}, { '/_/obj/Debug/net10.0/Resx.CSharp/Resx.Main/Texts.cs': 'class Texts { }' });
    expect(stateOf(inTurn(files, { [PDB]: pdb })).outputs).toEqual(['Texts.cs']);
  });

  test('comes from the build that fits the sources, and not just the last', () => {
    const other = pdbFor({ ...SOURCES, 'App/Watch.cs': '' });
    expect(stateOf(built({ 'App/obj/Release/net10.0/App.pdb': other }))).toEqual(CURRENT);
  });

  test.each<[string, Files, object]>([
    ['a file that is saved as it was', SOURCES, CURRENT],
    ['a plain class', edited('App/Plain.cs'), CURRENT],
    ['a class that a part only uses', edited('App/Order.cs'), CURRENT],
    ['a partial class', edited('App/Watch.cs'), { outputs: without('Watch.g.cs'), open: ['Watch'], hasGap: true }],
    [
      'a class that another is made for',
      edited('App/Car.cs'),
      { outputs: without('CarBuilder.g.cs'), open: [], hasGap: true },
    ],
    ['a new class with an attribute', { 'App/Van.cs': '[Mark] class Van { }' }, { ...CURRENT, hasGap: true }],
    [
      'the namespace of a class that a part uses',
      { 'App/Order.cs': SOURCES['App/Order.cs'].replace('Shop', 'Sales') },
      { outputs: without('Editor.g.cs'), open: ['Editor'], hasGap: true },
    ],
    ['an attribute of the assembly', { 'App/Setup.cs': '[assembly: Shop.Mark]' }, UNKNOWN],
    ['an additional file', { 'App/names.txt': 'more' }, UNKNOWN],
    ['the generator', { 'Maker/More.cs': '' }, UNKNOWN],
  ])('after a change to %s', (_, later, state) => {
    expect(stateOf(built(later))).toEqual(state);
  });

  test('leaves no part of a class whose file is gone', () => {
    const root = built();
    fs.rmSync(`${root}/App/Watch.cs`);
    expect(stateOf(root).outputs).toEqual(without('Watch.g.cs'));
  });

  test.each([
    ['emptied', (path: string) => fs.writeFileSync(path, '')],
    ['deleted', (path: string) => fs.rmSync(path)],
  ])('is stale for a class that had a part in a file that is %s', (_, remove) => {
    const rest = 'namespace Shop; partial class Editor { int F(int order) => Order.Most; }';
    const root = built({}, { ...SOURCES, 'App/Editor.cs': rest, 'App/Fields.cs': SOURCES['App/Editor.cs'] });
    remove(`${root}/App/Fields.cs`);
    expect(stateOf(root)).toEqual({ outputs: without('Editor.g.cs'), open: ['Editor'], hasGap: true });
  });

  test('is stale for a class whose attribute names a changed type', () => {
    const sources = { ...SOURCES, 'App/Watch.cs': 'namespace Shop; [Copy(typeof(Plain))] partial class Watch { }' };
    expect(stateOf(built(edited('App/Plain.cs'), sources)).open).toEqual(['Watch']);
  });

  test.each([
    ['[Mark] int pace;', 'A,DEBUG', 'A', []],
    ['[Mark] int pace;', 'DEBUG', 'TRACE', []],
    ['[Mark] int pace;', 'DEBUG', 'A', ['Watch']],
    ['[Mark] int pace;', undefined, 'A', ['Watch']],
    ['[Obsolete, Mark] int pace;', 'A', 'B', ['Watch']],
    ['[MethodImpl(256)] bool F([NotNullWhen(true)] out object? it) => G(out it);', 'A', 'B', []],
  ])('with `%s` under `#if A`, built with %s, leaves open under %s: %j', (member, builtWith, symbol, open) => {
    const sources = { ...SOURCES, 'App/Watch.cs': `partial class Watch {\n#if A\n${member}\n#endif\n}` };
    const root = inTurn({ ...PROJECTS, ...sources }, { [PDB]: pdbFor(sources, OUTPUTS, builtWith) });
    const project = projectOf(openWorkspace({ cwd: root }), 'App');
    expect(withConditionalTypes(project, new Set([symbol])).openTypes).toEqual(open);
  });

  test('on the disk is stale by the times of the files, and may be left over', () => {
    const emitted = (name: keyof typeof OUTPUTS) => ({
      [`App/obj/Debug/net10.0/generated/Maker/Main/${name}`]: OUTPUTS[name],
    });
    const now = { ...emitted('Editor.g.cs'), ...emitted('Watch.g.cs') };
    const root = inTurn(emitted('CarBuilder.g.cs'), { ...PROJECTS, ...SOURCES }, now, edited('App/Watch.cs'));
    expect(stateOf(root)).toEqual({ outputs: ['Editor.g.cs'], open: ['Watch'], hasGap: true });
  });
});

test('the output of a generator that declares no names leaves no partial type open', () => {
  const root = inTurn(
    { 'App/App.csproj': sdkProject(), 'App/Words.cs': 'partial class Words {\n#if NET\n[Mark]\n#endif\nint n; }' },
    { 'App/obj/Debug/net10.0/generated/System.Text.RegularExpressions.Generator/Main/Regex.g.cs': '' },
  );
  const [project] = openWorkspace({ cwd: root }).projects;
  expect(withConditionalTypes(project, new Set(['NET'])).openTypes).toEqual([]);
});

describe('a rename after a build', () => {
  test('leaves a generated property, writes nothing under obj/, and needs no build before the next', async () => {
    const root = built();
    const paths = Object.keys(contentsOf(root));
    expect((await namesake(root, 'rename Shop.Order Shop.Sale')).exit).toBe(0);
    expect((await namesake(root, 'rename Shop.Sale Shop.Deal')).exit).toBe(0);
    expect(contentsOf(root)['App/Editor.cs']).toContain('Deal order; int F() => Order.Total + Deal.Most;');
    expect([Object.keys(contentsOf(root)), stateOf(root)]).toEqual([paths, CURRENT]);
  });

  test('minds no helper that is named after a generated property', async () => {
    const outputs = {
      ...OUTPUTS,
      'Known.g.cs': 'namespace Kit { static class KnownArgs { public static object Order; } }',
    };
    const root = inTurn({ ...PROJECTS, ...SOURCES }, { [PDB]: pdbFor(SOURCES, outputs) });
    expect((await namesake(root, 'rename Shop.Order Shop.Sale')).exit).toBe(0);
  });

  test('is declined where a generated member may take the name under other symbols', async () => {
    const sources = {
      ...SOURCES,
      'App/Watch.cs': 'namespace Shop; partial class Watch {\n#if A\n[Mark] Plain order;\n#endif\n}',
      'App/Watch.More.cs': 'namespace Shop; partial class Watch { int F() => Order.Most; }',
    };
    const root = inTurn({ ...PROJECTS, ...sources }, { [PDB]: pdbFor(sources, OUTPUTS, 'DEBUG') });
    expect((await namesake(root, 'rename Shop.Order Shop.Sale')).exit).toBe(1);
  });

  test('does not make current what was stale', async () => {
    const root = built(edited('App/Watch.cs'));
    expect((await namesake(root, 'rename Shop Market')).exit).toBe(0);
    expect(stateOf(root)).toEqual({ outputs: ['Editor.g.cs'], open: ['Watch'], hasGap: true });
  });

  test('is declined in a class that changed since, with the advice to build', async () => {
    const { exit, stderr } = await namesake(built(edited('App/Editor.cs')), 'rename Shop.Order Shop.Sale');
    expect([exit, stderr]).toEqual([1, expect.stringContaining('run `dotnet build`')]);
  });

  test.each(['Shop.Van', 'Fleet.Car'])('to %s is declined where a derived name is used', async (name) => {
    expect((await namesake(built(), `rename Shop.Car ${name}`)).exit).toBe(0);
    const root = built({ 'App/Use.cs': 'namespace Shop; class Use { CarBuilder builder; }' });
    expect(await namesake(root, `rename Shop.Car ${name}`)).toMatchObject({
      exit: 1,
      stdout: expect.stringContaining('may derive `CarBuilder`'),
    });
  });

  test.each([
    ['CarBuilder', 0],
    ['Settings', 1],
  ])('of the namespace, where the generated %s is used, gives exit %d', async (name, exit) => {
    const sources = { ...SOURCES, 'App/Use.cs': `class Use { Shop.${name} made; }` };
    const outputs = { ...OUTPUTS, 'Settings.g.cs': 'namespace Shop { class Settings { } }' };
    const root = inTurn({ ...PROJECTS, ...sources }, { [PDB]: pdbFor(sources, outputs) });
    expect((await namesake(root, 'rename Shop Market')).exit).toBe(exit);
  });

  test('is declined for a type that only the generator declares', async () => {
    expect((await namesake(built(), 'rename Shop.CarBuilder Shop.Works')).exit).toBe(1);
  });
});

describe("a target's output", () => {
  const projectWith = (items: string, target: string): string =>
    sdkProject(items).replace('</Project>', `${target}</Project>`);
  const outcomeOf = (root: string) => {
    const project = projectOf(openWorkspace({ cwd: root }));
    return [...project.sources.map((path) => path.replace(/.*\//, '')), ...gapsOf(project)];
  };
  const OBJ = 'obj/Debug/net10.0';

  test('from a .proto file is read until that changes', () => {
    const target = '<Target Name="_Protobuf_AugmentLanguageCompile" />';
    const proto = { 'api/stock_v2.proto': 'service Stock { }' };
    const start = {
      'App.csproj': projectWith('<Protobuf Include="api/*.proto" GrpcServices="Client" />', target),
      ...proto,
    };
    const output = {
      [`${OBJ}/api/StockV2.cs`]: '//     source: api/stock_v2.proto\n',
      [`${OBJ}/api/StockV2Grpc.cs`]: 'grpc::ClientBase',
    };
    expect(outcomeOf(inTurn(start, output))).toEqual(['StockV2.cs', 'StockV2Grpc.cs']);
    expect(outcomeOf(inTurn(start, output, proto))).toEqual(['source the classes of stock_v2.proto']);
  });

  test.each([
    [{ 'Made.cs': '' }, '', ['Made.cs']],
    [{}, '', ['source the target Add in App.csproj']],
    [{ 'Made.cs': '' }, '<Make><Output ItemName="New" /></Make>', ['Made.cs', 'source the target Add in App.csproj']],
  ])('is found through an item of its own, with %j and %j', (files, task, outcome) => {
    const items = '<ItemGroup><New Include="Made.cs" Exclude="@(Compile)" /><Compile Include="@(New)" /></ItemGroup>';
    const target = `<Target Name="Add" BeforeTargets="BeforeBuild">${task}${items}</Target>`;
    expect(outcomeOf(inTurn({ 'App.csproj': projectWith('', target), ...files }))).toEqual(outcome);
  });

  test('from a .proto file follows one rename after another', async () => {
    const root = inTurn(
      {
        'App.csproj': projectWith(
          '<Protobuf Include="stock.proto" />',
          '<Target Name="_Protobuf_AugmentLanguageCompile" />',
        ),
        'stock.proto': 'package shop;',
        'Use.cs': 'class Use { Shop.Shelf shelf; }',
      },
      {
        [`${OBJ}/Stock.cs`]:
          '// Generated by the protocol buffer compiler.\n// source: stock.proto\nnamespace Shop { class Shelf { } }',
      },
    );
    for (const command of ['rename Shop Market', 'rename Market Store', 'check']) {
      expect((await namesake(root, command)).exit).toBe(0);
    }
    expect(contentsOf(root)).toMatchObject({
      'stock.proto': 'package shop;\noption csharp_namespace = "Store";',
      'Use.cs': 'class Use { Store.Shelf shelf; }',
      [`${OBJ}/Stock.cs`]: expect.stringContaining('namespace Shop'),
    });
  });

  test.each(['$(IntermediateOutputPath)Client.cs', '@(Made)'])(
    'added as %s is read until an input changes',
    (include) => {
      const target = `<Target Name="Make" Inputs="api.json"><ItemGroup><Compile Include="${include}" /></ItemGroup></Target>`;
      const start = { 'App.csproj': projectWith('', target), 'api.json': '' };
      const output = {
        [`${OBJ}/Client.cs`]: 'class Client { }',
        [`${OBJ}/Old.cs`]: 'class Old { }',
        [`${OBJ}/App.pdb`]: pdbOf({ [`/_/${OBJ}/Client.cs`]: 'class Client { }' }, {}),
      };
      expect(outcomeOf(inTurn(start, output))).toEqual(['Client.cs']);
      expect(outcomeOf(inTurn(start, output, { 'api.json': '{}' }))).toEqual(['source the target Make in App.csproj']);
    },
  );
});
