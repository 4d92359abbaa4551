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
