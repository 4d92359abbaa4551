import { rewrite } from '../../src/engine/engine.js';
import { rename } from '../../transforms/rename/index.js';
import { sdkProject } from '../project/support.js';
import { ROOT, solutionOf } from '../support/solution.js';

async function renameBeside(template: string, allowUnknown = false) {
  const solution = await solutionOf({
    'Shop/Shop.csproj': sdkProject(),
    'Shop/Cart.cs': 'namespace Shop.Core { partial class Cart { string Topic = "in Shop.Core"; } }',
    'Maker/Maker.csproj': sdkProject(),
    'Maker/Maker.cs': 'class Maker { public void Initialize(IncrementalGeneratorInitializationContext context) { } }',
    'Maker/Template.cs': `class Template { string Text = "${template}"; }`,
  });
  return rewrite(solution, rename({ from: 'Shop.Core', to: 'Shop.Kernel' }), { allowUnknown });
}

test('a rename is declined where a source generator has the old name in a string', async () => {
  const { files, declined } = await renameBeside('namespace Shop.Core;');
  expect(files).toEqual([]);
  expect(declined).toMatchObject([
    { path: `${ROOT}/Maker/Template.cs`, message: expect.not.stringContaining('--allow-unknown') },
  ]);
});

test('with --allow-unknown it is made, and marked as not verified', async () => {
  const { files, notices } = await renameBeside('namespace Shop.Core;', true);
  expect(files).toHaveLength(1);
  expect(notices.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/^not verified: this source generator/),
  );
});

test('it is made once the generator has the new name, whatever other strings say', async () => {
  const { files, declined } = await renameBeside('namespace Shop.Kernel;');
  expect([files.length, declined]).toEqual([1, []]);
});
