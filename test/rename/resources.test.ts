import { NET10, sdkProject } from '../project/support.js';
import { outcomeOf } from './support.js';

const project = (items = '<EmbeddedResource Include="Data/seed.txt" />'): string =>
  sdkProject(items, `${NET10}<RootNamespace>Kiosk</RootNamespace>`);

const reading = (call: string): Record<string, string> => ({
  'Kiosk.csproj': project(),
  'Data/seed.txt': 'apples',
  'Data/Seeder.cs': `namespace Kiosk.Data; class Seeder { object Read(System.Reflection.Assembly own, System.Type type, string name) => own.GetManifestResourceStream(${call}); }`,
});

test.each([
  ['"Kiosk.Data.seed.txt"', '"Booth.Data.seed.txt"'],
  ['$"Kiosk.Data.{name}.txt"', '$"Booth.Data.{name}.txt"'],
  ['"Kiosk.Data." + name', '"Booth.Data." + name'],
  ['typeof(Seeder), "seed.txt"', 'typeof(Seeder), "seed.txt"'],
])('under a new root namespace, %s becomes %s', async (before, after) => {
  const { exit, changed } = await outcomeOf(reading(before), 'rename Kiosk Booth');
  expect(exit).toBe(0);
  expect(changed['Data/Seeder.cs']).toContain(`(${after})`);
  expect(changed['Kiosk.csproj']).not.toContain('LogicalName');
});

test.each([
  ['typeof(Seeder), "seed.txt"', 'rename Kiosk.Data Kiosk.Storage', 'Kiosk.Storage.seed.txt'],
  ['GetType(), name', 'rename Kiosk.Data.Seeder Kiosk.Seeder', 'Kiosk.seed.txt'],
  ['typeof(Seeder).Namespace + ".seed.txt"', 'rename Kiosk.Data Kiosk.Storage', 'Kiosk.Storage.seed.txt'],
  ['own.GetName().Name + ".Data.seed.txt"', 'rename Kiosk Booth', 'Kiosk.Data.seed.txt'],
])('%s still finds its file after `%s`', async (call, command, name) => {
  const { exit, changed } = await outcomeOf(reading(call), command);
  expect(exit).toBe(0);
  expect(changed['Kiosk.csproj']).toContain(`Include="Data/seed.txt" LogicalName="${name}"`);
});

test('a string stays with a resource that keeps its name', async () => {
  const { exit, changed } = await outcomeOf(reading('"Kiosk.Data.seed.txt"'), 'rename Kiosk.Data Kiosk.Storage');
  expect([exit, Object.keys(changed)]).toEqual([0, ['Data/Seeder.cs']]);
  expect(changed['Data/Seeder.cs']).toContain('"Kiosk.Data.seed.txt"');
});

test.each([
  ['type, name', 'rename Kiosk.Data Kiosk.Storage'],
  ['"Kiosk" + ".Data." + name', 'rename Kiosk Booth'],
])('a lookup by %s cannot be followed, and declines `%s`', async (call, command) => {
  expect(await outcomeOf(reading(call), command)).toMatchObject({ exit: 1, changed: {} });
});

describe('a localizer', () => {
  const files = {
    'Kiosk.csproj': sdkProject('', NET10, 'Microsoft.NET.Sdk.Web'),
    'Texts.cs':
      'namespace Kiosk; class Texts { void Set(Microsoft.Extensions.Localization.LocalizationOptions o) => o.ResourcesPath = "Resources"; }',
    'Resources/Texts.de.resx': '<root />',
  };

  test('takes its texts along, by a new file name or a `LogicalName`', async () => {
    const moved = await outcomeOf(files, 'rename Kiosk.Texts Kiosk.Labels --rename-files');
    expect(moved.changed).toMatchObject({ 'Resources/Labels.de.resx': '<root />' });
    const { changed } = await outcomeOf(files, 'rename Kiosk.Texts Kiosk.Labels');
    expect(changed['Kiosk.csproj']).toContain(
      'Update="Resources/Texts.de.resx" LogicalName="Kiosk.Resources.Labels.de.resources"',
    );
  });

  test('is told of a new root namespace', async () => {
    const { changed } = await outcomeOf(files, 'rename Kiosk Booth');
    expect(changed['Kiosk.csproj']).toContain('<RootNamespace>Booth<');
    expect(changed['Kiosk.csproj']).not.toContain('LogicalName');
    expect(changed['RootNamespace.cs']).toBe('[assembly: Microsoft.Extensions.Localization.RootNamespace("Booth")]\n');
  });
});

describe('App.config', () => {
  const files = (root: string, extra = ''): Record<string, string> => ({
    'Kiosk.csproj': sdkProject('', '<TargetFramework>net48</TargetFramework>'),
    'A.cs': `namespace ${root} { class Mail { } class Settings : System.Configuration.ApplicationSettingsBase { } }`,
    'A.settings': `<SettingsFile GeneratedClassNamespace="${root}" GeneratedClassName="Settings"><Setting Type="${root}.Mail" /></SettingsFile>`,
    'App.config': `<c><section name="${root}.Settings" /><section name="mail" type="${root}.Mail, Kiosk" /><${root}.Settings></${root}.Settings>${extra}</c>`,
  });

  test('follows in its sections and types, but not in the names of assemblies', async () => {
    const { 'Kiosk.csproj': project, ...expected } = files('Booth');
    expect((await outcomeOf({ ...files('Kiosk'), 'Kiosk.csproj': project }, 'rename Kiosk Booth')).changed).toEqual(
      expected,
    );
  });

  test('declines for a name in any other place', async () => {
    const { exit } = await outcomeOf(files('Kiosk', '<add key="k" value="Kiosk.Mail, Kiosk" />'), 'rename Kiosk Booth');
    expect(exit).toBe(1);
  });
});

test('the class that the build makes of a `.resx` follows its namespace', async () => {
  const item =
    '<EmbeddedResource Update="Texts.resx" StronglyTypedLanguage="CSharp" StronglyTypedNamespace="Kiosk" StronglyTypedClassName="Texts" />';
  const files = {
    'Kiosk.csproj': project(item),
    'Texts.resx': '<root />',
    'A.cs': 'namespace Kiosk; class A { Texts texts; }',
  };
  const { exit, said, changed } = await outcomeOf(files, 'rename Kiosk Booth');
  expect([exit && said, changed['Kiosk.csproj']]).toEqual([0, project(item).replaceAll('Kiosk', 'Booth')]);
});

test("the name that a localizer's factory is given follows the class", async () => {
  const user = (name: string): string =>
    `class User { void Use(dynamic o, IStringLocalizerFactory it) { o.ResourcesPath = "Resources"; it.Create("${name}", "Kiosk"); } }`;
  const files = {
    'Kiosk.csproj': sdkProject(),
    'Shared.cs':
      'namespace Kiosk { class Shared { } } interface IStringLocalizerFactory { void Create(string a, string b); }',
    'User.cs': user('Shared'),
    'Resources/Shared.de.resx': '<root />',
  };
  const { changed } = await outcomeOf(files, 'rename Kiosk.Shared Kiosk.Common');
  expect(changed['Kiosk.csproj']).toContain('Kiosk.Resources.Common.de.resources');
  expect(changed['User.cs']).toBe(user('Common'));
});

test.each([
  ['licenses.licx', '@.Dial, Kiosk, Version=1.0.0.0\r\n@.Dial, Kiosk\r\n'],
  ['Blue.skin', '<%@ Register TagPrefix="k" Namespace="@" Assembly="Kiosk" %><k:Dial runat="server" />'],
])('%s follows a rename', async (path, text) => {
  const spelled = (name: string): string => text.replace(/(?<!%)@/g, name);
  const files = {
    'Kiosk.csproj': sdkProject(),
    'Dial.cs': 'namespace Parts { class Dial { } }',
    [path]: spelled('Parts'),
  };
  expect((await outcomeOf(files, 'rename Parts Kit')).changed[path]).toBe(spelled('Kit'));
});

test.each([
  ['Shop.Texts.Errors Shop.Words.Errors', 'Generator="ResXFileCodeGenerator"', 'CustomToolNamespace="Shop.Words"'],
  ['Shop.Texts Shop.Words', 'Generator="ResXFileCodeGenerator"', 'CustomToolNamespace="Shop.Words"'],
  ['Shop.Texts Shop.Words', 'CustomToolNamespace="Shop.Texts"', 'CustomToolNamespace="Shop.Words"'],
  ['Shop.Texts Shop.Words', 'StronglyTypedFileName="Texts/Errors.Designer.cs"', 'StronglyTypedNamespace="Shop.Words"'],
  ['Shop Store', 'Generator="ResXFileCodeGenerator"', undefined],
])("after rename %s, a designer's class with %s is written again under %s", async (names, metadata, given) => {
  const files = {
    'Shop.csproj': sdkProject(`<EmbeddedResource Update="Texts/Errors.resx" ${metadata} />`),
    'Texts/Errors.resx': '<root />',
    'Texts/Errors.Designer.cs': 'namespace Shop.Texts { /* StronglyTypedResourceBuilder */ class Errors { } }',
  };
  const { exit, changed } = await outcomeOf(files, `rename ${names}`);
  const set = changed['Shop.csproj']
    .replace(/<(\w+)>([\w.]+)<\/\w+>/g, '$1="$2"')
    .match(/(Tool|Typed)Namespace="[\w.]+"/g);
  expect([exit, set]).toEqual([0, given ? [given.replace(/^(Custom|Strongly)/, '')] : null]);
});
