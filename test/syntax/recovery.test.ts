import fc from 'fast-check';
import { MAX_FILE_LENGTH, MAX_NESTING } from '../../src/syntax/limits.js';
import { NodeFlag, ScopeFlag } from '../../src/syntax/lowered.js';
import { flagged, inMethod, nodesOf, syntaxOf } from './support.js';

const around = (member: string): string => `using U;
namespace N
{
    class C
    {
        Before first;
        ${member}
        After Last() { return Inside; }
    }
    class Next { }
}
`;

describe('a syntax error costs only its member', () => {
  test.each([
    ['a bad statement', 'void M() { int x = = Lost; }', true],
    ['a missing semicolon', 'void M() { Lost() }', true],
    ['an open parenthesis', 'void M() { F(Lost; }', true],
    ['a missing brace', 'void M()\n        {\n            if (Lost) {\n        }', true],
    ['an open string', 'void M()\n        {\n            Lost("a);\n        }', true],
    ['a bad initializer', 'int M = Lost +;', true],
    ['a bad expression body', 'int M => Lost.;', true],
    ['a bad signature', 'void M(Lost { }', false],
    ['prose', 'what is Lost here?;', false],
  ])('%s', (_, member, keepsDeclaration) => {
    const syntax = syntaxOf(around(member));
    const { types, usings, problems } = syntax.data;
    expect(problems).toHaveLength(1);
    expect(usings).toHaveLength(1);
    expect(types.map(({ identifier }) => identifier.name)).toEqual(['C', 'Next']);
    expect(types[0].members.map(({ name }) => name)).toEqual(
      keepsDeclaration ? ['first', 'M', 'Last'] : ['first', 'Last'],
    );
    expect(syntax.scopeHas(types[0].scope, ScopeFlag.Broken)).toBe(!keepsDeclaration);
    expect(flagged(syntax, NodeFlag.Broken)).toContain('Lost');
    const sound = nodesOf(syntax, (node) => syntax.isName(node) && !syntax.has(node, NodeFlag.Broken));
    expect(sound.map((node) => syntax.name(node))).toEqual(['U', 'Before', 'After', 'Inside']);
  });
});

test.each([
  ['class C : { int a; }', 'this code does not parse'],
  ['namespace N { class C { int a;', 'a closing brace is missing'],
  ['class C { int a; } }', 'this code does not parse'],
  ['class C { int a; } /* open', 'a comment is not closed'],
  ['using A\nusing B;\nclass C { int a; }', 'this code does not parse'],
  ['F(;\nclass C { int a; }', 'this code does not parse'],
  ['class C {\n<<<<<<< ours\nint a;\n=======\nint b;\n>>>>>>> theirs\n}', 'a merge conflict is not resolved'],
])('%j keeps its class', (text, message) => {
  const { types, problems } = syntaxOf(text).data;
  expect(problems).toMatchObject([{ message }]);
  expect(types).toMatchObject([{ identifier: { name: 'C' }, members: [{ name: 'a' }] }]);
});

test('any damage gives a result whose names are in the text', () => {
  const text = around(`/// <see cref="A{T}.B(C)"/>
        [A(1)] int P { get => x is A(1) or { B: 2 } ? $"{a,1:x}" : from b in c select (D)b; set { F(out var e); } }`);
  const insert = fc.constantFrom(
    '',
    '{',
    '}',
    '(',
    ')',
    '"',
    '/*',
    ';',
    '<',
    '#if X\n',
    ' class ',
    '=',
    '.',
    '*',
    '\\',
  );
  const damage = fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), insert), { minLength: 1, maxLength: 3 });
  const property = fc.property(damage, (cuts) => {
    const damaged = cuts.reduce((rest, [at, length, put]) => rest.slice(0, at) + put + rest.slice(at + length), text);
    const syntax = syntaxOf(damaged);
    for (const node of nodesOf(syntax, (each) => syntax.isName(each))) {
      expect(damaged.slice(syntax.nameStart(node), syntax.nameEnd(node))).toBe(syntax.name(node));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe('long chains', () => {
  const LINKS = 20_000;
  test.each([
    ['+', `x = a${' + a'.repeat(LINKS)};`],
    ['.Call()', `x${'.Call()'.repeat(LINKS)};`],
    ['else if', `if (a) { }${' else if (a) { }'.repeat(LINKS)}`],
    ['?:', `x = ${'a ? 1 : '.repeat(LINKS)}0;`],
  ])('%s', (_, statement) => {
    const syntax = syntaxOf(inMethod(statement));
    expect(syntax.data.problems).toEqual([]);
    expect(nodesOf(syntax, (node) => syntax.isName(node)).length).toBeGreaterThan(LINKS);
    expect(syntax.scopeCount).toBeLessThan(10);
  });
});

describe('limits', () => {
  const nest = (open: string, inner: string, close: string, depth = MAX_NESTING + 1): string =>
    open.repeat(depth) + inner + close.repeat(depth);

  test.each([
    ['blocks', inMethod(nest('{', '', '}'))],
    ['calls', inMethod(`${nest('F(', '', ')')};`)],
    ['lambdas', inMethod(`x = ${nest('a => ', 'a', '')};`)],
    ['type arguments', `class C { ${nest('A<', 'B', '>')} a; }`],
    ['classes', nest('class C {', '', '}')],
  ])('nesting of %s', (_, text) => {
    expect(syntaxOf(text).data).toMatchObject({
      isRefused: true,
      problems: [{ message: expect.stringContaining(`limit of ${MAX_NESTING} levels`) }],
    });
  });

  test('size', () => {
    expect(syntaxOf(' '.repeat(MAX_FILE_LENGTH + 1)).data.problems[0].message).toContain('limit of 16,000,000');
  });
});
