import { outcomeOf } from '../rename/support.js';
import { desk } from './support.js';

const KIT = `namespace Kit { public enum Mode { Slow }
  public class Dial { public Mode Mode { get; set; } public System.Uri Link { get; set; } public string Title { get; }
    public string Label { get; set; } public System.Version Since { get; set; } }
  public class TrExtension { } }`;
const OLD = `namespace Old { public enum Mode { Slow, Fast }
  public class Dial { public Mode Mode { get; set; } public int Link { get; set; } public string Title { get; set; }
    public string Label { get; set; } public System.Version Since { get; set; } public int Angle => 0; }
  public class TrExtension { public TrExtension(string key) { } } }`;

describe.each([
  ['is there', OLD],
  ['is gone', ''],
])('where the old library %s, XAML', (_, old) => {
  const replaced = (body: string) => outcomeOf(desk(body, 'Old', KIT + old), 'replace Old Kit');

  test.each([
    ['<o:Dial Mode="Fast" />', 'Kit.Dial.Mode may not take this value'],
    ['<Style TargetType="o:Dial"><Setter Property="Mode" Value="Fast" /></Style>', 'Kit.Dial.Mode may not take'],
    ['<o:Dial Link="3" />', 'Kit.Dial.Link may not take this value'],
    ['<o:Dial><o:Dial.Link><Grid /></o:Dial.Link></o:Dial>', 'Kit.Dial.Link may not take this value'],
    ['<o:Dial Title="a" />', 'Kit.Dial.Title cannot be set'],
    ['<o:Dial><Grid /></o:Dial>', 'Kit.Dial may not take this content'],
    ['<o:Dial>text</o:Dial>', 'Kit.Dial may not take this content'],
    ['<Grid Tag="{o:Tr Key}" />', 'Kit.TrExtension may not take these arguments'],
    ['<Grid Tag="{Binding Angle, ElementName=First}"><o:Dial x:Name="First" /></Grid>', 'a binding to `Angle`'],
    ['<Grid Tag="{Binding Mode=OneWay, Path=Tag.Angle}"><o:Dial /></Grid>', 'a binding to `Angle`'],
  ])('%s is declined', async (body, reason) => {
    const said = expect.stringContaining(reason);
    expect(await replaced(body)).toEqual({ exit: 1, changed: {}, said });
  });

  test.each([
    '<o:Dial Mode="Slow" Label="a"></o:Dial>',
    '<Grid Tag="{Binding Label, ElementName=First}"><o:Dial x:Name="First" /></Grid>',
  ])('%s is replaced', async (body) => {
    const { exit, said, changed } = await replaced(body);
    expect([exit && said, changed]).toEqual([0, { 'Pad.xaml': desk(body, 'Kit', '')['Pad.xaml'] }]);
  });
});

test('a method under `using static` follows its class, beside a call whose scopes change', async () => {
  const library = (name: string): string => `namespace ${name} { public class Maker { public static int Make() => 0; }
    public static class Texts { public static int Size(this string text) => 0; } }`;
  const use = (name: string): string =>
    `using ${name};\nusing static ${name}.Maker;\nclass Use { int Run() => Make() + "".Size().GetHashCode(); }\n`;
  const files = { 'Old.cs': library('Old'), 'Kit.cs': library('Kit'), 'Use.cs': use('Old') };
  const { exit, said, changed } = await outcomeOf(files, 'replace Old Kit');
  expect([exit && said, changed]).toEqual([0, { 'Use.cs': use('Kit') }]);
});

test('is declined where the counterpart in a DLL is read-only', async () => {
  const code = 'class Use { void Run(System.UriBuilder link) { link.Port = 80; } }\n';
  const said = expect.stringContaining('CS0200');
  expect(await outcomeOf({ 'Use.cs': code }, 'replace System.UriBuilder System.Uri')).toEqual({
    exit: 1,
    changed: {},
    said,
  });
});
