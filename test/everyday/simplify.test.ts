import { simplify } from '../../transforms/simplify/index.js';
import { outcomeOf, project } from '../usings/support.js';

const file = (code: string): string => `using System;\nclass Page { object Text(int n) => ${code}; }\n`;

test.each([
  ['$"{(global::System.Math.PI):F2}"', '$"{Math.PI:F2}"'],
  ['$"{(global::System.Math.E + global::System.Math.PI),9}"', '$"{Math.E + Math.PI,9}"'],
  ['((global::System.Math.PI))-n', '(Math.PI)-n'],
  ['$"{(n > 0 ? global::System.Math.PI : 0)}"', '$"{(n > 0 ? Math.PI : 0)}"'],
  ['$"{(global::System.Math.PI, n)}"', '$"{(Math.PI, n)}"'],
  ['$"{(global::System.Math.PI + n).ToString()}"', '$"{(Math.PI + n).ToString()}"'],
  ['$"{(typeof(global::System.Math))}"', '$"{(typeof(Math))}"'],
  ['$"{(System.Math.PI)}"', '$"{(Math.PI)}"'],
])('of the parentheses in %s, only those that `::` needed go', async (before, after) => {
  const { written } = await outcomeOf({ 'Shop.csproj': project(), 'Page.cs': file(before) }, simplify());
  expect(written).toEqual({ 'Page.cs': file(after) });
});

test.each([
  ['typeof(global::System.Uri) == typeof(global::System.Math) && n > 0', 'typeof(Uri) == typeof(Math) && n > 0'],
  ['nameof(global::System.Uri) + n', 'nameof(Uri) + n'],
  ['(global::System.Int32)-n', '(global::System.Int32)-n'],
])('only a cast keeps its `global::` in %s', async (before, after) => {
  const files = { 'Shop.csproj': project(), 'Page.cs': file(before) };
  expect({ ...files, ...(await outcomeOf(files, simplify())).written }['Page.cs']).toBe(file(after));
});

test('a type is shortened although a configuration that no project builds lacks its member', async () => {
  const files = {
    'Shop.csproj': project(),
    'Mode.cs': 'enum Mode {\n#if !SLIM\n  Fast,\n#else\n  Slow,\n#endif\n}\n',
    'Page.cs': file('global::Mode.Fast'),
  };
  expect((await outcomeOf(files, simplify())).written).toEqual({ 'Page.cs': file('Mode.Fast') });
});

test.each([
  ['<p title="@(global::System.Math.PI)">@(global::System.Math.Abs(1))</p>', '<p title="@Math.PI">@Math.Abs(1)</p>'],
  ['<p>@(global::System.Math.PI).Half</p>', '<p>@(Math.PI).Half</p>'],
  ['<p>at@(global::System.Math.PI)</p>', '<p>at@(Math.PI)</p>'],
  ['<p>@(global::System.Math.PI + 1)</p>', '<p>@(Math.PI + 1)</p>'],
])('Razor keeps only the parentheses that it still needs in %s', async (before, after) => {
  const files = { 'Shop.csproj': project().replace('Sdk"', 'Sdk.Web"'), 'Page.razor': `${before}\n` };
  expect((await outcomeOf(files, simplify())).written).toEqual({ 'Page.razor': `${after}\n` });
});
