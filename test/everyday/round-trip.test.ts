import { qualify } from '../../transforms/qualify/index.js';
import { simplify } from '../../transforms/simplify/index.js';
import { outcomeOf, project } from '../usings/support.js';

/** `System.Threading.Lock` came with .NET 9. */
const TWO_FRAMEWORKS = project().replace(
  '<TargetFramework>net10.0</TargetFramework>',
  `<TargetFrameworks>net8.0;net10.0</TargetFrameworks>
    <DefineConstants Condition="'$(TargetFramework)' == 'net10.0'">HAVE_LOCK;HAVE_TEXT;HAVE_PAGES</DefineConstants>`,
);

const lines = (...all: string[]): string => all.map((line) => `${line}\n`).join('');
const under = (condition: string, ...all: string[]): string => `#if ${condition}\n${lines(...all)}#endif`;
const polyfill = (condition: string, namespace: string, name: string): string =>
  lines(under(condition, `namespace ${namespace} { class ${name} { public static ${name} Shared; } }`));

test.each([
  ['a polyfill that hides', polyfill('OLD', 'Shop', 'Random'), 'Random dice = Random.Shared;'],
  [
    'a polyfill for one framework',
    polyfill('!HAVE_LOCK', 'Compat', 'Lock'),
    `Lock gate;\n${under('FAST', 'Lock other;')}`,
  ],
  ['a polyfill for a build that is not there', polyfill('OLD', 'Compat', 'Random'), 'Random dice = Random.Shared;'],
  [
    'two polyfills, of which one implies the other',
    polyfill('OLD', 'Shop', 'Random') + polyfill('OLD || SLIM', 'Shop', 'Uri'),
    'Uri Pick(Random dice) => null;',
  ],
  [
    'a doc comment',
    polyfill('OLD', 'Shop', 'Random'),
    '/// <summary>\n/// <see cref="Random"/>\n/// </summary>\nint n;',
  ],
  [
    'a field whose type is a polyfilled delegate',
    lines(under('!HAVE_LOCK', 'namespace Compat { delegate void Lock(); }')),
    under('!HAVE_PAGES', 'Lock enter;', 'void Run() => enter();'),
  ],
  [
    'an attribute whose short name has the suffix',
    'class XmlAttributeAttribute : System.Attribute { }\n',
    '[XmlAttribute] int n;',
  ],
  ['a branch that only looks open', '', '#if OLD\n#elif HAVE_PAGES || OLD\nStringBuilder body;\n#endif'],
  ['a using that each framework with the name has', '', under('HAVE_PAGES', 'StringBuilder body;')],
])('`simplify` takes back what `qualify` wrote for %s', async (_, compat, members) => {
  const page = lines(
    'using System;\nusing System.Threading;\nusing Compat;',
    under('HAVE_TEXT', 'using System.Text;'),
    `namespace Shop;\nclass Page {\n${members}\n}`,
  );
  const files = { 'Shop.csproj': TWO_FRAMEWORKS, 'Compat.cs': `namespace Compat { }\n${compat}`, 'Page.cs': page };
  const { written } = await outcomeOf(files, qualify());
  expect(written['Page.cs']).toContain('global::');
  expect((await outcomeOf({ ...files, ...written }, simplify())).written['Page.cs']).toBe(page);
});

test.each([
  ['a rival that only another symbol brings', 'System.Random dice;'],
  ['two types that a build has at once', under('OLD', 'Compat.Random dice;', '#else', 'Random dice;')],
  ['a using that a framework with the name lacks', under('HAVE_PAGES || FAST', 'System.Text.StringBuilder body;')],
  ['arms that said the same all along', under('FAST', 'Uri link;', '#else', 'Uri link;')],
])('`simplify` leaves %s', async (_, members) => {
  const page = lines(
    'using System;\nusing Compat;',
    under('HAVE_TEXT', 'using System.Text;'),
    `class Page {\n${members}\n}`,
  );
  const compat = `namespace Compat { }\n${polyfill('OLD', 'Compat', 'Random')}`;
  const files = { 'Shop.csproj': TWO_FRAMEWORKS, 'Compat.cs': compat, 'Page.cs': page };
  expect((await outcomeOf(files, simplify())).written).toEqual({});
});

test.each([
  ['a comment', ['#else // for the slow build', 'Uri link;']],
  ['no `#else`', ['#elif SLOW', 'Uri link;']],
  ['another directive', ['#else', '#pragma warning disable CS0169', 'Uri link;']],
  ['other code in an arm that is never live', ['#elif false', 'int link;', '#else', 'Uri link;']],
])('an `#if` with %s stays', async (_, rest) => {
  const page = (type: string): string =>
    lines('using System;\nclass Page {', under('FAST', `${type} link;`, ...rest), '}');
  const { written } = await outcomeOf({ 'Shop.csproj': project(), 'Page.cs': page('System.Uri') }, simplify());
  expect(written).toEqual({ 'Page.cs': page('Uri') });
});
