import { rename } from '../../transforms/rename/index.js';
import { usingsInside } from '../../transforms/usings/inside.js';
import { rewrite } from '../../src/engine/engine.js';
import { solutionOf } from '../support/solution.js';
import { outcomeOf, project } from '../usings/support.js';

test('a cref to a method is qualified when a type of its name comes into scope', async () => {
  const files = {
    'Shop.csproj': project(),
    'Tools.cs': 'static class Tools { public static void Tax() { } }\nnamespace Shop { }\n',
    'Tax.cs': 'namespace Old { class Tax { } }\n',
    'Page.cs': 'using static Tools;\nusing Shop;\n/// <see cref="Tax"/>\nclass Page { }\n',
  };
  const { after } = await rewrite(await solutionOf(files), rename({ from: 'Old', to: 'Shop' }));
  const [page] = after.paths.filter((path) => path.endsWith('Page.cs'));
  expect(after.workspace.text(page).text).toContain('cref="Tools.Tax"');
});

test('a cref that an alias made lead nowhere does not become ambiguous', async () => {
  const files = {
    'Shop.csproj': project(),
    'Types.cs': 'global using Shop = System.Uri;\nnamespace A { class Shop { } }\nnamespace B { class Shop { } }\n',
    'Page.cs': 'using A;\nusing B;\nnamespace Shop\n{\n    /// <see cref="Shop"/>\n    class Page { }\n}\n',
  };
  const { written, declined } = await outcomeOf(files, usingsInside());
  expect(written).toEqual({});
  expect(declined).toContainEqual(expect.stringContaining('would become ambiguous'));
});
