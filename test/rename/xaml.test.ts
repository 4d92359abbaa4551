import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, repositoryOf, writeFiles } from '../support/folder.js';
import { sdkProject } from '../project/support.js';
import { outcomeOf } from './support.js';

const WPF = '<TargetFramework>net10.0-windows</TargetFramework><UseWPF>true</UseWPF>';
const LOCAL = 'xmlns:l="clr-namespace:Desk.Parts"';

const pad = (body: string, xmlns = LOCAL, name = 'Desk.Pad'): string =>
  `<UserControl x:Class="${name}" xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"
  xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"${xmlns && ` ${xmlns}`}>
${body}
</UserControl>`;

const desk = (markup: string, more: Record<string, string> = {}): Record<string, string> => ({
  'Desk.csproj': sdkProject('', WPF),
  'Pad.xaml': markup,
  'Pad.xaml.cs': 'namespace Desk { partial class Pad { Pad() => InitializeComponent(); } }',
  'Badge.cs': `namespace Desk.Parts { public class Badge : System.Windows.Controls.Control {
    public const string Title = ""; public System.Type View { get; set; } public string Label { get; set; } public class Inner { } } }`,
  'Others.cs':
    'namespace Desk.Parts { public class Box<T> { } public class LocExtension { public LocExtension(System.Type type) { } } }',
  ...more,
});

// `@` marks where the class is named.
test.each([
  '<l:@ x:Name="Badge" Label="l:Badge" View="l:@"><l:@.Tag>l:Badge</l:@.Tag><l:@.View>l:@</l:@.View></l:@>',
  '<Grid l:@.Hint="Badge" Tag="{Binding Path=(l:@.Hint).Badge, Source={x:Static Member=l:@.Title}}" />',
  '<Style TargetType="l:@" x:Key="l:Badge"><Setter Property="l:@.Hint" Value="{x:Type l:@+Inner}" /></Style>',
  '<Setter Property="View" Value="l:@" /><Setter Property="Text" Value="l:Badge" />',
  '<Grid Tag="{Binding Badge, RelativeSource={RelativeSource AncestorType=l:@}, StringFormat=\'a, {l:Badge}\'}" />',
  '<Grid Tag="{l:Loc l:@}" ToolTip="{}{l:Badge}" x:DataType="l:@" /><!-- <l:Badge /> --><Button>l:Badge</Button>',
  '<l:Box x:TypeArguments="l:Box(l:@)"></l:Box><x:Array Type="l:@" /><x:Static Member="l:@.Title" />',
  '<Grid Tag="{x:Bind l:@.Format(Badge, \'l:Badge\')}" ToolTip="{Binding $parent[l:@].((l:@)Tag).Badge}" />',
  '<Style Selector="l|@.Badge#Badge /template/ :is(l|@)[Tag=Badge]" /><Grid Tag="{TemplateBinding l:@.Hint}" />',
  '<Grid Tag="{DataTemplate l:@}" ToolTip="{StaticResource l:Badge}" /><DataTemplate DataType="Badge" />',
  '<Grid Tag="{x:Static&#10;l:@.Title}" ToolTip="{x:Static l:@.Inner.Equals}" />',
  '<Grid x:FactoryMethod="l:@.Make" />',
  '<Grid xmlns:l="clr-namespace:System"><l:Badge /></Grid><@ xmlns="clr-namespace:Desk.Parts" />',
])('a rename follows the names, and only those, in %s', async (body) => {
  const { exit, said, changed } = await outcomeOf(
    desk(pad(body.replaceAll('@', 'Badge'))),
    'rename Desk.Parts.Badge Desk.Parts.Pill',
  );
  expect([exit && said, changed['Pad.xaml']]).toEqual([0, pad(body.replaceAll('@', 'Pill'))]);
});

test.each([
  ['Desk.Parts.LocExtension Desk.Parts.TextExtension', pad('<Grid Tag="{l:Loc}" />'), pad('<Grid Tag="{l:Text}" />')],
  [
    'Desk.Parts.Badge.Inner Desk.Parts.Badge.Core',
    pad('<Grid Tag="{x:Type l:Badge+Inner}" />'),
    pad('<Grid Tag="{x:Type l:Badge+Core}" />'),
  ],
  [
    'Desk Acme.Office',
    pad('<l:Badge Tag="Desk" ToolTip="Desk.Pad" />'),
    pad('<l:Badge Tag="Desk" ToolTip="Desk.Pad" />', 'xmlns:l="clr-namespace:Acme.Office.Parts"', 'Acme.Office.Pad'),
  ],
  ['Desk.Pad Desk.Views.Sheet', pad(''), pad('', LOCAL, 'Desk.Views.Sheet')],
  ['Desk.Parts.Badge Desk.Kit.Badge', pad('<l:Badge />'), pad('<l:Badge />', 'xmlns:l="clr-namespace:Desk.Kit"')],
  [
    'Desk.Parts.Badge Desk.Kit.Pill',
    pad('<l:Badge Tag="{l:Loc}"></l:Badge>'),
    pad('<kit:Pill Tag="{l:Loc}"></kit:Pill>', `${LOCAL} xmlns:kit="clr-namespace:Desk.Kit"`),
  ],
])('rename %s', async (names, before, after) => {
  const { exit, said, changed } = await outcomeOf(desk(before), `rename ${names}`);
  expect([exit && said, changed['Pad.xaml']]).toEqual([0, after]);
});

test('an xmlns of a namespace that is gone is removed', async () => {
  const files = desk(pad('', 'xmlns:o="clr-namespace:Desk.Old"'), {
    'Old.cs': 'namespace Desk.Old { class Last { } }',
  });
  expect((await outcomeOf(files, 'rename Desk.Old.Last Last')).changed['Pad.xaml']).toBe(pad('', ''));
});

describe('through an XmlnsDefinition', () => {
  const kit = (space: string): string =>
    `[assembly: System.Windows.Markup.XmlnsDefinition("urn:kit", "${space}")] namespace ${space} { public class Dial { } public class Knob { } }`;
  const files = {
    'Kit/Kit.csproj': sdkProject('', WPF),
    'Kit/Kit.cs': kit('Kit.Round'),
    'Desk/Desk.csproj': sdkProject('<ProjectReference Include="../Kit/Kit.csproj" />', WPF),
    'Desk/Pad.xaml': pad('<k:Dial />', 'xmlns:k="urn:kit"'),
  };

  test('a namespace is renamed in the attribute alone', async () => {
    expect((await outcomeOf(files, 'rename Kit.Round Kit.Oval')).changed).toEqual({ 'Kit/Kit.cs': kit('Kit.Oval') });
  });

  test('a type that leaves the namespace gets a prefix with its assembly', async () => {
    expect((await outcomeOf(files, 'rename Kit.Round.Dial Kit.Flat.Dial')).changed['Desk/Pad.xaml']).toBe(
      pad('<flat:Dial />', 'xmlns:k="urn:kit" xmlns:flat="clr-namespace:Kit.Flat;assembly=Kit"'),
    );
  });

  test('an element that the new name would capture keeps its class', async () => {
    const presentation = kit('Kit.Round').replace(
      'urn:kit',
      'http://schemas.microsoft.com/winfx/2006/xaml/presentation',
    );
    const capturing = { ...files, 'Kit/Kit.cs': presentation, 'Desk/Pad.xaml': pad('<Button></Button>', '') };
    const { exit, said, changed } = await outcomeOf(capturing, 'rename Kit.Round.Knob Kit.Round.Button');
    expect([exit && said, changed['Desk/Pad.xaml']]).toEqual([
      0,
      pad(
        '<controls:Button></controls:Button>',
        'xmlns:controls="clr-namespace:System.Windows.Controls;assembly=PresentationFramework"',
      ).replace(' xmlns:controls', '\n  xmlns:controls'),
    ]);
  });
});

test('a named element is a field, but not within a template; the root element is the base class', async () => {
  const code = (root: string): string =>
    `using System; namespace Desk { partial class Pad { object[] All => [Console.Text, Math.Text, ${root}Environment.NewLine, Version]; ${root}Uri Title => null; } }`;
  const body =
    '<TextBox x:Name="Console" /><TextBox Name="Math" /><Grid x:Name="Version" /><DataTemplate><Grid x:Name="Environment" /></DataTemplate>';
  const { exit, changed } = await outcomeOf(
    desk(pad(body), { 'Pad.xaml.cs': code('') }),
    'qualify Pad.xaml.cs Pad.xaml',
  );
  expect([exit, changed]).toEqual([0, { 'Pad.xaml.cs': code('global::System.') }]);
});

describe('WPF names the type of a field without `global::`', () => {
  const markup = pad('<l:Badge x:Name="First" />');
  const hidden = desk(markup, { 'Hider.cs': 'namespace Desk.Desk { class Limits { } }' });

  test('so a nearer namespace is reported at the element, and a rename ends that', async () => {
    expect((await outcomeOf(hidden, 'check --format msbuild')).said).toContain('Pad.xaml(3,4): error CS0234');
    const { exit, said } = await outcomeOf(hidden, 'rename Desk.Desk Desk.Rules');
    expect(exit && said).toBe(0);
  });

  test('so a rename that would hide it is declined', async () => {
    const files = desk(markup, { 'Hider.cs': 'namespace Desk.Rules { class Limits { } }' });
    expect(await outcomeOf(files, 'rename Desk.Rules Desk.Desk')).toMatchObject({ exit: 1, changed: {} });
  });
});

describe('WPF names the class itself without `global::`', () => {
  const application = pad('', '', 'Desk.App').replaceAll('UserControl', 'Application');
  const [plain, app] = [pad(''), { 'App.xaml': application }];
  const ownMain = sdkProject(
    '',
    `${WPF}<EnableDefaultApplicationDefinition>false</EnableDefaultApplicationDefinition>`,
  );

  test.each([
    ['in Main', 1, desk(plain, app)],
    ['for a named root', 1, desk(pad('', 'x:Name="Root"'))],
    ["for a handler of the root's event", 1, desk(pad('', 'Loaded="OnLoaded"'))],
    ['but not for a property', 0, desk(pad('', 'Tag="OnLoaded"'))],
    ['nor where it writes no Main', 0, desk(plain, { ...app, 'Desk.csproj': ownMain })],
  ])('%s, so a rename that hides its namespace exits %i', async (_, exit, files) => {
    expect((await outcomeOf(files, 'rename Desk.Parts.Badge Desk.Desk')).exit).toBe(exit);
  });
});

test('bindings has rows at the lines and columns of the markup', async () => {
  const { stdout } = await namesake(
    folderOf(desk(pad('<l:Badge Tag="{l:Loc}" />'))),
    'bindings Pad.xaml --format jsonl',
  );
  const rows = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(rows.map(({ file, line, column, target }) => `${file}:${line}:${column} ${target}`)).toEqual([
    'Pad.xaml:1:2 T:System.Windows.Controls.UserControl',
    'Pad.xaml:3:4 T:Desk.Parts.Badge',
    'Pad.xaml:3:18 T:Desk.Parts.LocExtension',
    'Pad.xaml:4:3 T:System.Windows.Controls.UserControl',
  ]);
});

test.each(['<l:Badge>', '<x:Code>Badge first;</x:Code>'])(
  '%s is not read, and declines a rename that it may need',
  async (body) => {
    expect((await outcomeOf(desk(pad(body)), 'check')).exit).toBe(3);
    expect(await outcomeOf(desk(pad(body)), 'rename Desk.Parts.Badge Desk.Parts.Pill')).toMatchObject({
      exit: 1,
      changed: {},
    });
  },
);

test.each(['usings inside', 'usings prune', 'usings implicit', 'simplify', 'alias', 'fix'])(
  '`%s` leaves XAML as it is',
  async (command) => {
    const { exit, said, changed } = await outcomeOf(
      desk(pad('<l:Badge x:Name="First" Tag="{x:Static l:Badge.Title}" />')),
      command,
    );
    expect([exit && said, changed['Pad.xaml']]).toEqual([0, undefined]);
    expect(said).not.toContain('Pad.xaml:');
  },
);

test('the path of a moved file follows it, in markup that is only shipped too', async () => {
  const loose = (name: string): string =>
    `<Frame xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" xmlns:l="clr-namespace:Desk;assembly=Desk" Source="/Desk;component/${name}.xaml"><l:${name} /></Frame>`;
  const project = sdkProject('<Page Remove="Loose.xaml" /><Resource Include="Loose.xaml" />', WPF);
  const files = desk(pad(''), { 'Desk.csproj': project, 'Loose.xaml': loose('Pad') });
  const { changed } = await outcomeOf(files, 'rename Desk.Pad Desk.Sheet --rename-files');
  expect(changed).toMatchObject({ 'Loose.xaml': loose('Sheet'), 'Sheet.xaml': pad('', LOCAL, 'Desk.Sheet') });
});

test("Avalonia's code behind need not be partial, and may load its markup itself", async () => {
  const files = {
    'Desk.csproj': sdkProject('<AvaloniaXaml Include="App.axaml" />'),
    'App.axaml':
      '<Application xmlns="https://github.com/avaloniaui" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" x:Class="Desk.App" />',
    'App.axaml.cs':
      'namespace Desk { public class App { App() => InitializeComponent(); void InitializeComponent() { } } }',
  };
  expect((await outcomeOf(files, 'check')).exit).toBe(0);
  expect((await outcomeOf(files, 'rename Desk Office')).changed['App.axaml']).toContain('"Office.App"');
});

test('an xmlns that its author pointed elsewhere is no capture', async () => {
  const root = repositoryOf(desk(pad('<l:Badge />'), { 'Kit.cs': 'namespace Desk.Kit { class Badge { } }' }));
  const markup = pad('<l:Badge />', 'xmlns:l="clr-namespace:Desk.Kit"');
  writeFiles(root, { 'Pad.xaml': markup });
  expect((await namesake(root, 'fix --baseline HEAD')).exit).toBe(0);
  expect(contentsOf(root)['Pad.xaml']).toBe(markup);
});

test('a class cannot take the name of one of its elements', async () => {
  expect(await outcomeOf(desk(pad('<Grid x:Name="Sheet" />')), 'rename Desk.Pad Desk.Sheet')).toMatchObject({
    exit: 2,
    changed: {},
  });
});

test('explain and retarget take a place in the markup', async () => {
  const files = desk(pad('<l:Badge />'), { 'Kit.cs': 'namespace Desk.Kit { class Badge { } }' });
  expect((await outcomeOf(files, 'explain Pad.xaml:3:5')).said).toContain('Desk.Parts.Badge');
  const { exit, said, changed } = await outcomeOf(files, 'retarget Pad.xaml:3:5 Desk.Kit.Badge');
  expect([exit && said, changed['Pad.xaml']]).toEqual([
    0,
    pad('<kit:Badge />', `${LOCAL} xmlns:kit="clr-namespace:Desk.Kit"`),
  ]);
});

test('retarget changes an element only with its end tag and property elements', async () => {
  const body = (prefix: string): string =>
    `<${prefix}:Badge><${prefix}:Badge.Tag>1</${prefix}:Badge.Tag></${prefix}:Badge>`;
  const files = desk(pad(body('l')), { 'Kit.cs': 'namespace Desk.Kit { class Badge { } }' });
  expect(await outcomeOf(files, 'retarget Pad.xaml:3:5 Desk.Kit.Badge')).toMatchObject({ exit: 1, changed: {} });
  expect((await outcomeOf(files, 'retarget Pad.xaml:3:5 Desk.Kit.Badge --all')).changed['Pad.xaml']).toContain(
    body('kit'),
  );
});

test('a prefix that mc:Ignorable lists stays declared when its namespace is gone', async () => {
  const markup = (name: string): string =>
    pad('', `xmlns:l="clr-namespace:${name}" xmlns:mc="urn:mc" mc:Ignorable="l"`);
  const files = { 'A/A.cs': 'namespace Old { class A { } }', 'B/B.cs': 'namespace Old { class B { } }' };
  const { changed } = await outcomeOf(desk(markup('Old'), files), 'namespaces sync A B');
  expect(changed['Pad.xaml']).toBe(markup('Desk.A'));
});

describe('replace', () => {
  const KIT = {
    'Kit.cs': 'namespace Kit { public class Dial { public int Size { get; set; } } public class TrExtension { } }',
  };
  const GONE = 'xmlns:o="clr-namespace:Old;assembly=Old"';
  const timer = (home: string): string => pad('<x:Array Type="t:Timer" />', `xmlns:t="clr-namespace:${home}"`);
  const dial = (xmlns: string): string => pad('<o:Dial x:Name="First" Size="1" /><Grid Tag="{o:Tr}" />', xmlns);

  test.each([
    [
      'System.Threading.Timer System.Timers.Timer',
      timer('System.Threading;assembly=System.Runtime'),
      timer('System.Timers;assembly=System.ComponentModel.TypeConverter'),
    ],
    ['System.Windows.Controls.Grid System.Windows.Controls.Canvas', pad('<Grid></Grid>'), pad('<Canvas></Canvas>')],
    ['Old Kit', dial(GONE), dial('xmlns:o="clr-namespace:Kit"')],
    ['Old.Knob Kit.Dial', pad('<o:Knob></o:Knob>', GONE), pad('<o:Dial></o:Dial>', 'xmlns:o="clr-namespace:Kit"')],
  ])('%s edits the markup', async (names, before, after) => {
    const { exit, said, changed } = await outcomeOf(desk(before, KIT), `replace ${names}`);
    expect([exit && said, changed['Pad.xaml']]).toEqual([0, after]);
  });

  const GRID = 'System.Windows.Controls.Grid System.Windows.Controls.Canvas';
  test.each([
    [GRID, '<Grid ShowGridLines="True" />', '`ShowGridLines`'],
    [GRID, '<Label Grid.Row="1" />', '`Row`'],
    [GRID, '<Grid><Grid.RowDefinitions /></Grid>', '`RowDefinitions`'],
    [GRID, '<Style TargetType="{x:Type Grid}"><Setter Property="ShowGridLines" /></Style>', '`ShowGridLines`'],
    ['Old Kit', '<o:Dial Speed="1" />', '`Speed`'],
    ['Old Kit', '<o:Knob />', '`Knob` has no counterpart'],
  ])('%s is declined for %s', async (names, body, reason) => {
    const outcome = await outcomeOf(desk(pad(body, GONE), KIT), `replace ${names}`);
    expect(outcome).toEqual({ exit: 1, changed: {}, said: expect.stringContaining(reason) });
  });

  test('is declined for a string that names a type of a library that is gone', async () => {
    const files = desk(dial(GONE), { ...KIT, 'App.config': '<section type="Old.Dial, Old" />' });
    expect(await outcomeOf(files, 'replace Old Kit')).toMatchObject({ exit: 1, changed: {} });
  });
});
