import { usingsImplicit } from '../../transforms/usings/implicit.js';
import { outcomeOf, project } from './support.js';

const ON = '\n    <ImplicitUsings>enable</ImplicitUsings>';
const CLASS = 'class A { }\n';

test('needless directives go with their empty regions and conditionals, and comments stay', async () => {
  const { written } = await outcomeOf(
    {
      'App.csproj': project(),
      'A.cs': `// Header.\n#region Usings\nusing System;\n#if FAST\nusing System.IO;\n#endif\n#endregion\n\n${CLASS}`,
      'B.cs': 'global using System.Linq;\nusing System; // dates\nusing static System.Math;\nusing IO = System.IO;\n',
      'C.cs': '#if FAST\nusing System.Text;\n#else\nusing System.IO;\n#endif\n',
    },
    usingsImplicit(),
  );
  expect(written).toEqual({
    'App.csproj': project(ON),
    'A.cs': `// Header.\n\n${CLASS}`,
    'B.cs': '// dates\nusing static System.Math;\nusing IO = System.IO;\n',
    'C.cs': '#if FAST\nusing System.Text;\n#endif\n',
  });
});

test('a project that has them on is not edited, and keeps what it removes from them', async () => {
  const files = {
    'App.csproj': project('<ImplicitUsings>true</ImplicitUsings>', '<Using Remove="System.IO" />'),
    'A.cs': `using System;\nusing System.IO;\n${CLASS}`,
  };
  expect((await outcomeOf(files, usingsImplicit())).written).toEqual({ 'A.cs': `using System.IO;\n${CLASS}` });
});

test('the web SDK makes more directives needless', async () => {
  const web = project().replace('Microsoft.NET.Sdk', 'Microsoft.NET.Sdk.Web');
  const { written } = await outcomeOf(
    { 'App.csproj': web, 'A.cs': `using Microsoft.AspNetCore.Http;\n\n${CLASS}` },
    usingsImplicit(),
  );
  expect(written['A.cs']).toBe(CLASS);
});

test('inside a namespace, a directive stays only where it decides a name or means another namespace', async () => {
  const inside = (usings: string): string =>
    `namespace Maps.Web;\n\n${usings}\nclass A { string at = Path.GetTempPath(); Uri site; }\n`;
  const { written } = await outcomeOf(
    {
      'App.csproj': project(),
      'Path.cs': 'namespace Maps { class Path { } }\nnamespace Tools.System { class Clock { } }\n',
      'A.cs': inside('using System;\nusing System.IO;\n'),
      'B.cs': 'namespace Tools;\n\nusing System;\n\nclass B { Clock now; }\n',
    },
    usingsImplicit(),
  );
  expect(written).toEqual({ 'App.csproj': project(ON), 'A.cs': inside('using System.IO;\n') });
});

test('a project that cannot have them is declined, and the file that it shares keeps its directives', async () => {
  const { written, declined } = await outcomeOf(
    {
      'New/New.csproj': project(),
      'New/A.cs': `using System;\n${CLASS}`,
      'Old/Old.csproj': project('<LangVersion>7.3</LangVersion>', '<Compile Include="../New/A.cs" />'),
    },
    usingsImplicit(),
  );
  expect(written).toEqual({ 'New/New.csproj': project(ON) });
  expect(declined).toEqual([expect.stringContaining('need C# 10')]);
});

test('a project whose generated code would break is left as it is', async () => {
  const { written, declined } = await outcomeOf(
    {
      'App.csproj': project(),
      'A.cs': `using System;\n${CLASS}`,
      'Form.g.cs': 'using System.Timers;\nclass Form { Timer clock; }\n',
    },
    usingsImplicit(),
  );
  expect(written).toEqual({});
  expect(declined).toEqual([expect.stringContaining('at Form.g.cs:2')]);
});

test('a bare folder has no project file to edit', async () => {
  expect((await outcomeOf({ 'A.cs': CLASS }, usingsImplicit())).declined).toEqual([
    expect.stringContaining('SDK-style'),
  ]);
});
