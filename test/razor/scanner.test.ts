import { scanRazor } from '../../src/markup/razor/scan/index.js';
import type { Dialect } from '../../src/markup/razor/scan/nodes.js';
import { unreadOf } from '../../src/solution/unread.js';
import { check } from '../../src/diagnostics/check.js';
import { Random } from '../../scripts/generator/random.js';
import { ROOT } from '../support/solution.js';
import { shop, typesIn } from './support.js';

/** The spans that the scanner takes for C#, in the order of the tree. */
function codeSpans(value: unknown): { start: number; end: number }[] {
  if (typeof value !== 'object' || value === null) return [];
  return 'kind' in value && value.kind === 'code' ? [value as never] : Object.values(value).flatMap(codeSpans);
}

function codeIn(text: string, dialect: Dialect = 'view'): string[] {
  return codeSpans(scanRazor(text, dialect))
    .map(({ start, end }) => text.slice(start, end).trim())
    .filter(Boolean);
}

test.each([
  ['@a.b. c', ['a.b']],
  ['@a?.b[0]!.c(")")? d', ['a?.b[0]!.c(")")']],
  ['@await a.B() c', ['await a.B()']],
  ['me@example.com @@a x@(b)', ['b']],
  ['@a.b@c.d e@f.g <p id="@h@i">', ['a.b', 'c.d', 'h', 'i']],
  ['@* @a *@ <!-- @b -->', ['b']],
  [
    '@if (a) { <p>else</p> } @* c *@ else if (b) { @:t @c\n } else { d(); } else',
    ['if (a) {', '}', 'else if (b) {', 'c', '} else { d(); }'],
  ],
  ['@try { } catch (E e) when (a) { } finally { } b', ['try { } catch (E e) when (a) { } finally { }']],
  ['@do { } while (a); b', ['do { } while (a);']],
  ['@using (a) { <br> b(); }', ['using (a) {', 'b(); }']],
  ['@switch (a) { case { N: <Max }: <i>x</i> break; }', ['switch (a) { case { N: <Max }:', 'break; }']],
  ['@{ var a = b switch { <Max => "}", _ => \'}\' }; }', ['var a = b switch { <Max => "}", _ => \'}\' };']],
  ['@{ var a = new { @class = $"{b["}"]}" }; }', ['var a = new { @class = $"{b["}"]}" };']],
  ["@{\n#region it's\nF(@<b>@item</b>); }", ["#region it's\nF(", 'item', ');']],
  ['@{ <script>if (a <b) { "</p>" }</script> c(); }', ['c();']],
  ['@section S { <p>{ }@a</p> } @b', ['a', 'b']],
  ["@functions { void F() { <p>it's @a</p> } }", ['void F() {', 'a', '}']],
  ['<a href="@F("x")/@b" @c title=@d>', ['F("x")', 'b', 'c', 'd']],
])('the C# in %j', (text, code) => expect(codeIn(text)).toEqual(code));

test('a component drops an HTML comment, and has directives of its own', () => {
  expect(codeIn('<!-- @a --> @model <p @key="b" /> @code { c }', 'component')).toEqual(['model', 'c']);
});

test('a broken block costs only itself, and is reported', async () => {
  const files = { 'A.razor': '<p>@System.Math.PI</p>\n@if (System.Uri.Is( {\n<p>@System.Guid.Empty</p>' };
  expect(await typesIn('A.razor', files)).toEqual(['System.Math', 'System.Guid']);
  expect(unreadOf(await shop(files))).toEqual([
    { kind: 'markup', name: 'A.razor', advice: expect.stringContaining('not closed') },
  ]);
});

test.each(['@{ int x = = System.Uri.A; }', '@(System.Uri +)', '<a title="@(System.Uri B C)" @key="=" />'])(
  'C# that does not parse costs only its own block: %s',
  async (broken) => {
    const files = { 'A.razor': `@System.Math.PI\n@if (true) { <p>${broken} @System.Guid.Empty</p> }` };
    expect(await typesIn('A.razor', files)).toEqual(['System.Math', 'System.Guid']);
    expect(unreadOf(await shop(files))).toMatchObject([{ advice: expect.stringContaining('does not parse') }]);
  },
);

test.each(['@{', '@(', '@if (a) { <p>', '<div>', '<A b="@(', '@a(@<p>', '@section S {', '</p>', '@if (a) ', '<!--@{'])(
  'survives %j twenty thousand times',
  (piece) => {
    const { unread, nodes } = scanRazor(piece.repeat(20_000), 'view');
    expect(unread.length).toBeLessThan(250);
    expect(JSON.stringify(nodes).length).toBeGreaterThan(0);
  },
);

describe('random text', () => {
  const PIECES = [
    ...'@@@@{}{}()()[]<>"\'/;:=. \n\r#\\é😀'.split(/(?:)/u),
    ...['@*', '*@', '@:', '<!--', '-->', '/*', '//', '"""', '$"', '@"', '=>', '/>', 'a', 'Card', 'T', 'else', 'case'],
    ...[
      '<p>',
      '</p>',
      '<Card ',
      '<Card>',
      '</Card>',
      '<Row>',
      '<script>',
      '</script>',
      '<text>',
      '<input ',
      'asp-for="',
    ],
    ...[
      '@if (a) {',
      '@code {',
      '@functions {',
      '@section S {',
      '@using ',
      '@inject ',
      '@model ',
      '@typeparam ',
      '@namespace ',
    ],
    ...[
      '@attribute [',
      '@inherits ',
      '@page',
      '@addTagHelper *, ',
      '@bind-Items="',
      'Items="',
      'Context="',
      '@do {',
      '@try {',
    ],
  ];
  const textOf = (seed: number): string => {
    const random = new Random(seed);
    return Array.from({ length: 1 + (seed % 60) }, () => random.pick(PIECES)).join('');
  };

  test('gives spans that lie in the text and do not overlap', () => {
    for (let seed = 1; seed <= 5000; seed++) {
      const text = textOf(seed);
      const { nodes } = scanRazor(text, (['component', 'view', 'classic'] as const)[seed % 3]);
      const offsets = [0, ...codeSpans(nodes).flatMap(({ start, end }) => [start, end]), text.length];
      if (offsets.some((offset, at) => offset < offsets[at - 1]))
        throw new Error(`seed ${seed}: ${JSON.stringify(text)}`);
    }
  });

  test('is projected with a true map, and can be checked', async () => {
    const files = Array.from({ length: 200 }, (_, seed) => [
      `F${seed}.${seed % 2 ? 'razor' : 'cshtml'}`,
      textOf(seed + 1),
    ]);
    const card =
      '@typeparam T\n@code { [Parameter] public T[] Items { get; set; } [Parameter] public RenderFragment<T> Row { get; set; } }';
    const solution = await shop({ ...Object.fromEntries(files), 'Card.razor': card });
    const [{ projections }] = solution.compilations;
    expect(projections.size).toBe(201);
    for (const { text, mappings } of projections.values()) {
      const spelled = mappings.filter(({ isImplied }) => !isImplied);
      expect(spelled.map(({ start, end }) => text.slice(start, end))).toEqual(
        spelled.map(({ source }) => solution.workspace.text(source.path).text.slice(source.start, source.end)),
      );
    }
    for (const { path } of check(solution).findings)
      expect(path).toMatch(new RegExp(`^${ROOT}/\\w+\\.(razor|cshtml)$`));
  });
});
