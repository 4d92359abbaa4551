import { usingsInside } from '../../transforms/usings/inside.js';
import { outcomeOf, project } from './support.js';

test('a polyfill that only one framework compiles gets an alias for that framework', async () => {
  const items = `<Compile Remove="Timer.cs" Condition="'$(TargetFramework)' == 'net10.0'" />`;
  const { written, declined } = await outcomeOf(
    {
      'App.csproj': project('', items).replace(
        /<TargetFramework>.*/,
        '<TargetFrameworks>net8.0;net10.0</TargetFrameworks>',
      ),
      'Timer.cs': 'namespace Shop { class Timer { } }\n',
      'A.cs': 'using System.Threading;\n\nnamespace Shop.Web;\n\nclass A { Timer clock; }\n',
    },
    usingsInside(),
  );
  expect(declined).toEqual([]);
  expect(written['A.cs']).toMatch(/^using System.Threading;\n#if NET8_0\nusing Timer = Shop.Timer;\n#endif\n\nclass/m);
});
