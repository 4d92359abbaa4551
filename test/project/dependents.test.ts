/** A rename reaches every project that uses the name, or is declined. */
import { outcomeOf } from '../rename/support.js';
import { namesake } from '../support/cli.js';
import { contentsOf, git, repositoryOf } from '../support/folder.js';
import { sdkProject } from './support.js';

const LIB = { 'Lib/Lib.csproj': sdkProject(), 'Lib/Cart.cs': 'namespace Shop { public class Cart { } }' };
const USE = 'class User { Shop.Cart cart; }';
const REFERENCE = '<ProjectReference Include="../Lib/Lib.csproj" />';
const ON_WINDOWS = `Condition="'$(OS)' == 'Windows_NT'"`;
const TWO = '<TargetFrameworks>net10.0;net8.0</TargetFrameworks>';
const RENAME = 'rename Shop.Cart Shop.Bag';

const app = (items: string): Record<string, string> => ({ 'App/App.csproj': sdkProject(items), 'App/User.cs': USE });
const withElement = (element: string): Record<string, string> => ({
  'App/App.csproj': sdkProject().replace('</Project>', `${element}</Project>`),
  'App/User.cs': USE,
});

test.each([
  ['an unknown reference', app('<ProjectReference Include="$([Paths]::Find())/Lib.csproj" />')],
  ['an unknown link', app('<Compile Include="$([Paths]::Find())/Cart.cs" />')],
  ['a reference to the DLL', app('<Reference Include="Lib" HintPath="../Lib/bin/Lib.dll" />')],
  ['a link under another condition', app(`<Compile Include="../Lib/Cart.cs" ${ON_WINDOWS} />`)],
  ['a missing import', withElement('<Import Project="../references.props" />')],
  [
    'a reference that a target adds',
    withElement(`<Target Name="Add" BeforeTargets="ResolveReferences"><ItemGroup>${REFERENCE}</ItemGroup></Target>`),
  ],
  [
    'a file and a reference under another condition',
    app(
      `<Compile Remove="User.cs" /><Compile Include="User.cs" ${ON_WINDOWS} />${REFERENCE.replace('/>', `${ON_WINDOWS} />`)}`,
    ),
  ],
  [
    'a reference that is passed on under another condition',
    {
      ...app('<ProjectReference Include="../Mid/Mid.csproj" />'),
      'Mid/Mid.csproj': sdkProject(REFERENCE.replace('/>', `${ON_WINDOWS} />`)),
    },
  ],
  ['Visual Basic in a hidden folder', { '.tools/Tool.vbproj': '<Project />', '.tools/User.vb': 'Dim c As Shop.Cart' }],
  ['a broken project in a hidden folder', { '.tools/Tool.csproj': '<Project', '.tools/User.cs': USE }],
  [
    'a file that only a broken project may compile',
    { 'Lib/Lib.csproj': sdkProject('<Compile Remove="User.cs" />'), 'Lib/User.cs': USE, 'App/App.csproj': '<Project' },
  ],
  ['a file-based app that does not load', { '.tools/User.cs': '#:uses ../Lib\nShop.Cart cart = null;' }],
])('%s declines it', async (_, files) => {
  const root = repositoryOf({ ...LIB, ...files });
  const { exit, stdout, stderr } = await namesake(`${root}/Lib`, RENAME);
  expect([exit, stdout + stderr]).toEqual([1, expect.stringMatching(/User\.(cs|vb).*spells `Cart`/s)]);
});

test('a project that uses another DLL of the repository does not decline it', async () => {
  const files = { ...LIB, ...app('<Reference Include="Other" />'), 'Other/Other.csproj': sdkProject() };
  expect((await namesake(`${repositoryOf(files)}/Lib`, RENAME)).exit).toBe(0);
});

test('a conditional link declines only what the linked file declares, and a comment declines nothing', async () => {
  const linking = { ...app(`<Compile Include="../Lib/Shim.cs" ${ON_WINDOWS} />`), 'Lib/Shim.cs': 'class Shim { }' };
  const mentioning = { ...app('<Reference Include="Lib" />'), 'App/User.cs': '// No Cart here.\nclass User { }' };
  for (const files of [linking, mentioning]) expect((await outcomeOf({ ...LIB, ...files }, RENAME)).exit).toBe(0);
});

test.each(['.build', 'bin'])('a project in %s follows', async (folder) => {
  const root = repositoryOf({ ...LIB, [`${folder}/B.csproj`]: sdkProject(REFERENCE), [`${folder}/User.cs`]: USE });
  expect((await namesake(root, RENAME)).exit).toBe(0);
  expect(contentsOf(root)[`${folder}/User.cs`]).toContain('Shop.Bag');
});

test('under --framework, a project that uses another framework follows', async () => {
  const root = repositoryOf({
    ...LIB,
    'Lib/Lib.csproj': sdkProject('', TWO),
    'App/App.csproj': sdkProject(REFERENCE, '<TargetFramework>net9.0</TargetFramework>'),
    'App/User.cs': USE,
  });
  expect((await namesake(`${root}/Lib`, `${RENAME} --framework net10.0`)).exit).toBe(0);
  expect(contentsOf(root)['App/User.cs']).toContain('Shop.Bag');
});

test('under --framework, a clash in another framework is repaired', async () => {
  const files = {
    ...LIB,
    'Lib/Lib.csproj': sdkProject('', '<TargetFrameworks>net10.0;netstandard2.0</TargetFrameworks>'),
    'Lib/User.cs': 'using System.Threading;\nusing Shop;\n\nclass User { Cart cart; }\n',
  };
  const { changed } = await outcomeOf(files, 'rename Shop.Cart Shop.Lock --framework netstandard2.0');
  expect(changed['Lib/User.cs']).toContain('Shop.Lock');
});

test('under --framework, a type that only another framework has can move', async () => {
  const files = {
    ...LIB,
    'Lib/Lib.csproj': sdkProject(`<Compile Remove="Old.cs" Condition="'$(TargetFramework)' != 'net8.0'" />`, TWO),
    'Lib/Old.cs': 'class Old { }\n',
  };
  const { changed } = await outcomeOf(files, 'rename Old Shop.Old --framework net10.0');
  expect(changed['Lib/Old.cs']).toContain('namespace Shop');
});

test('an import that a sparse checkout leaves out is unread', async () => {
  const root = repositoryOf({
    ...withElement(`<Import Project="../eng/usings.props" Condition="Exists('../eng/usings.props')" />`),
    'eng/usings.props': '<Project />',
  });
  git(root, ['sparse-checkout', 'set', 'App']);
  const { exit, stdout } = await namesake(root, 'check App');
  expect([exit, stdout]).toEqual([3, expect.stringContaining('eng/usings.props')]);
});
