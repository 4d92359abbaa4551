import { usingsPrune } from '../../transforms/usings/prune/index.js';
import { outcomeOf, project } from './support.js';

test('a call on a value of a package that is not restored keeps the usings that could bring it', async () => {
  const files = {
    'Shop.csproj': project('', '<PackageReference Include="Acme.Streams" Version="1.0.0" />'),
    'Store.cs': 'class Store { public Acme.Feed Open() => null; }\n',
    'Report.cs': 'using System.Text;\nclass Report { object Read(Store store) => store.Open().ToLines(); }\n',
    'Page.cs': 'using System.Text;\nclass Page { }\n',
  };
  expect((await outcomeOf(files, usingsPrune())).written).toEqual({ 'Page.cs': 'class Page { }\n' });
});
