import { usingsGlobal } from '../../transforms/usings/global.js';
import { outcomeOf, project } from './support.js';

const file = (name: string, usings = '', body = ''): string => `${usings}namespace Shop;\n\nclass ${name} { ${body}}\n`;
const TEXT = 'using System.Text;\n\n';
const promoting = (...namespaces: string[]) => usingsGlobal({ namespaces });

test('half of the files is enough, and fewer is not', async () => {
  const files = {
    'A.cs': file('A', TEXT),
    'B.cs': file('B', `using System.IO;\n${TEXT}`),
    'C.cs': file('C'),
    'D.cs': file('D'),
  };
  expect((await outcomeOf(files, usingsGlobal())).written).toEqual({
    'A.cs': file('A'),
    'B.cs': file('B', 'using System.IO;\n\n'),
    'GlobalUsings.cs': 'global using System.Text;\n',
  });
  expect((await outcomeOf({ ...files, 'E.cs': file('E') }, usingsGlobal())).written).toEqual({});
});

test('each project is counted alone', async () => {
  const { written } = await outcomeOf(
    {
      'One/One.csproj': project(),
      'One/A.cs': file('A', TEXT),
      'Two/Two.csproj': project(),
      'Two/B.cs': file('B'),
      'Two/C.cs': file('C'),
      'Two/D.cs': file('D', TEXT),
    },
    usingsGlobal(),
  );
  expect(Object.keys(written)).toEqual(['One/A.cs', 'One/GlobalUsings.cs']);
});

test('static usings, aliases and relative directives are promoted by their full names, with their comments', async () => {
  const { written } = await outcomeOf(
    {
      'A.cs': file(
        'A',
        '// Header.\n\n// For Max.\nusing static System.Math;\nusing Ids = System.Collections.Generic.List<int>; // keys\n\n',
      ),
      'B.cs': 'namespace Shop.Web;\n\nusing Data;\n\nclass B { }\n',
      'C.cs':
        'using Shop.Data;\nusing static global::System.Math;\nusing Ids = System.Collections.Generic.List<int>;\n\nnamespace Shop.Data;\n\nclass C { }\n',
    },
    usingsGlobal(),
  );
  expect(written['GlobalUsings.cs']).toBe(
    'global using Shop.Data;\n// For Max.\nglobal using static System.Math;\nglobal using Ids = System.Collections.Generic.List<int>; // keys\n',
  );
  expect(written['A.cs']).toBe(file('A', '// Header.\n\n'));
  expect(written['B.cs']).toBe('namespace Shop.Web;\n\nclass B { }\n');
});

test('an alias that has a rival, or that settles a tie, is not promoted', async () => {
  const timer = 'using Timer = System.Timers.Timer;\n';
  const files = { 'A.cs': file('A', `${timer}using Id = int;\n`), 'B.cs': file('B', `${timer}using Id = long;\n`) };
  expect(await outcomeOf(files, usingsGlobal())).toMatchObject({ written: {}, declined: [] });
});

test('a directive joins those in GlobalUsings.cs, and one that is global already is not repeated', async () => {
  const { written } = await outcomeOf(
    {
      'App.csproj': project('', '<Using Include="System.IO" />'),
      'Common/GlobalUsings.cs': '// Header.\r\n\r\nglobal using System;\r\nglobal using System.Xml;',
      'A.cs': file('A', `using System;\nusing System.IO;\n${TEXT}`),
    },
    usingsGlobal(),
  );
  expect(written).toEqual({
    'A.cs': file('A'),
    'Common/GlobalUsings.cs':
      '// Header.\r\n\r\nglobal using System;\r\nglobal using System.Text;\r\nglobal using System.Xml;',
  });
});

test('a conditional directive does not count, and goes with its conditional once it is global', async () => {
  const files = { 'A.cs': file('A', '#if CLOUD\nusing System.Text;\n#endif\n\n') };
  expect((await outcomeOf(files, usingsGlobal())).written).toEqual({});
  expect((await outcomeOf(files, promoting('System.Text'))).written['A.cs']).toBe(file('A'));
});

test('a namespace that one branch lacks is not imported globally', async () => {
  const files = {
    'Cloud.cs': '#if CLOUD\nnamespace Cloud { class Disk { } }\n#endif\n',
    'A.cs': `#if CLOUD\n${file('A', 'using Cloud;\n')}#endif\n`,
  };
  expect(await outcomeOf(files, usingsGlobal())).toMatchObject({ written: {}, declined: [] });
  expect((await outcomeOf(files, promoting('Cloud'))).declined).toEqual([expect.stringContaining('does not exist')]);
});

test('a linked file keeps a directive that another of its projects does not get', async () => {
  const { written } = await outcomeOf(
    {
      'One/One.csproj': project(),
      'One/A.cs': file('A', TEXT),
      'One/Shared.cs': file('Shared', TEXT, 'StringBuilder text; '),
      'Two/Two.csproj': project('', '<Compile Include="../One/Shared.cs" />'),
      'Two/B.cs': file('B'),
      'Two/C.cs': file('C'),
    },
    usingsGlobal(),
  );
  expect(Object.keys(written)).toEqual(['One/A.cs', 'One/GlobalUsings.cs']);
});

test.each([
  ['<LangVersion>9.0</LangVersion>', '', 'need C# 10'],
  ['<EnableDefaultCompileItems>false</EnableDefaultCompileItems>', '<Compile Include="A.cs" />', 'lists its files'],
])('a project with %s is declined', async (properties, items, reason) => {
  const files = { 'App.csproj': project(properties, items), 'A.cs': `${TEXT}class A { }\n` };
  expect(await outcomeOf(files, usingsGlobal())).toMatchObject({
    written: {},
    declined: [expect.stringContaining(reason)],
  });
});

test('a directive that would break a generated file stays, and the others are promoted', async () => {
  const { written, declined } = await outcomeOf(
    {
      'A.cs': file('A', `using System.Timers;\n${TEXT}`),
      'Form.g.cs': file('Form', 'using System.Threading;\n', 'Timer clock; '),
    },
    usingsGlobal(),
  );
  expect(written).toEqual({
    'A.cs': file('A', 'using System.Timers;\n\n'),
    'GlobalUsings.cs': 'global using System.Text;\n',
  });
  expect(declined).toEqual([expect.stringMatching(/`using System.Timers;` is not made global: at Form.g.cs:4/)]);
});

test('a namespace that does not exist is bad usage', async () => {
  await expect(outcomeOf({ 'A.cs': file('A') }, promoting('Sytem'))).rejects.toThrow('no namespace `Sytem`');
});
