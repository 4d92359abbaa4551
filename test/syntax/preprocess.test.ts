import fc from 'fast-check';
import { branchesOf } from '../../src/syntax/preprocess/branches.js';
import { evaluate, parseCondition, satisfy } from '../../src/syntax/preprocess/condition.js';
import { scanDirectives } from '../../src/syntax/preprocess/directives.js';
import { liveText, preprocess } from '../../src/syntax/preprocess/preprocess.js';

const SEEDED = { seed: 1, numRuns: 500 };
const SYMBOLS = ['A', 'B', 'C'];
const ALL_SETS = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => new Set(SYMBOLS.filter((_, at) => bits & (1 << at))));

interface Expression {
  readonly text: string;
  readonly precedence: number;
  holds(symbols: ReadonlySet<string>): boolean;
}

const OPERATORS: readonly [string, number, (a: boolean, b: boolean) => boolean][] = [
  ['||', 1, (a, b) => a || b],
  [' && ', 2, (a, b) => a && b],
  ['==', 3, (a, b) => a === b],
  [' != ', 3, (a, b) => a !== b],
];

const operand = ({ text, precedence }: Expression, needed: number): string =>
  precedence < needed ? `(${text})` : text;

const { expression } = fc.letrec<{ expression: Expression }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc
      .constantFrom(...SYMBOLS, 'true', 'false')
      .map((text): Expression => ({ text, precedence: 5, holds: (symbols) => text === 'true' || symbols.has(text) })),
    tie('expression').map((inner): Expression => ({
      text: `!${operand(inner, 4)}`,
      precedence: 4,
      holds: (symbols) => !inner.holds(symbols),
    })),
    fc
      .tuple(tie('expression'), fc.constantFrom(...OPERATORS), tie('expression'))
      .map(([left, [operator, precedence, apply], right]): Expression => ({
        text: operand(left, precedence) + operator + operand(right, precedence + 1),
        precedence,
        holds: (symbols) => apply(left.holds(symbols), right.holds(symbols)),
      })),
  ),
}));

/** Lines of a file, and the words that are left of them. Running it may define symbols. */
interface Section {
  readonly lines: readonly string[];
  run(symbols: Set<string>): string[];
}

const sequence = (sections: readonly Section[]): Section => ({
  lines: sections.flatMap(({ lines }) => lines),
  run: (symbols) => sections.flatMap((section) => section.run(symbols)),
});

const { section } = fc.letrec<{ section: Section; item: Section }>((tie) => ({
  section: fc.array(tie('item'), { maxLength: 3 }).map(sequence),
  item: fc.oneof(
    { maxDepth: 3 },
    fc.nat(99).map((number): Section => ({ lines: [`word${number}`], run: () => [`word${number}`] })),
    fc
      .constantFrom('#region "', '#pragma /*', '#:package X', '', '  #  nullable enable')
      .map((line): Section => ({ lines: [line], run: () => [] })),
    fc
      .tuple(fc.constantFrom(...SYMBOLS), fc.boolean())
      .map(([symbol, defines]): Section => ({
        lines: [`#${defines ? 'define' : 'undef'} ${symbol} // why`],
        run: (symbols) => (symbols[defines ? 'add' : 'delete'](symbol), []),
      })),
    fc
      .tuple(fc.array(fc.tuple(expression, tie('section')), { minLength: 1, maxLength: 3 }), fc.option(tie('section')))
      .map(([branches, otherwise]): Section => ({
        lines: [
          ...branches.flatMap(([{ text }, body], at) => [`${at === 0 ? '#if' : '\t#elif'} ${text}`, ...body.lines]),
          ...(otherwise ? ['#else', ...otherwise.lines] : []),
          '#endif',
        ],
        run: (symbols) => (branches.find(([test]) => test.holds(symbols))?.[1] ?? otherwise)?.run(symbols) ?? [],
      })),
  ),
}));

const liveTextOf = (text: string, symbols = new Set<string>()): string => liveText(text, preprocess(text, symbols));

const words = (text: string): string[] => text.match(/\S+/g) ?? [];

describe('conditions', () => {
  test('mean what their tree does', () => {
    const property = fc.property(expression, fc.constantFrom(...ALL_SETS), ({ text, holds }, symbols) => {
      expect(evaluate(parseCondition(text) ?? 'invalid', (symbol) => symbols.has(symbol))).toBe(holds(symbols));
    });
    fc.assert(property, SEEDED);
  });

  test('are satisfied where they can be, whatever the other symbols are', () => {
    const property = fc.property(expression, fc.boolean(), ({ text, holds }, usual) => {
      const values = satisfy(parseCondition(text) ?? false, new Map(), () => usual);
      expect(values !== undefined).toBe(ALL_SETS.some(holds));
      const agreeing = ALL_SETS.filter(
        (set) => values && [...values].every(([symbol, value]) => set.has(symbol) === value),
      );
      expect(agreeing.every(holds)).toBe(true);
    });
    fc.assert(property, SEEDED);
  });

  test.each(['', 'A B', 'A &&', '(A', 'A)', 'A & B', '1', '!'.repeat(100_000) + 'A'])('invalid %#', (text) => {
    expect(parseCondition(text)).toBeUndefined();
  });
});

describe('the preprocessor', () => {
  const file = fc.tuple(section, fc.constantFrom('\n', '\r\n', '\r'), fc.constantFrom(...ALL_SETS));

  test('leaves the live words, each at its offset', () => {
    const property = fc.property(file, ([{ lines, run }, newline, symbols]) => {
      const text = lines.join(newline);
      const live = liveTextOf(text, symbols);
      expect(words(live)).toEqual(run(new Set(symbols)));
      expect([...text].every((char, at) => live[at] === char || live[at] === ' ')).toBe(true);
      expect(preprocess(text, symbols).problems).toEqual([]);
    });
    fc.assert(property, SEEDED);
  });

  test('takes the branches whose conditions hold', () => {
    const property = fc.property(file, ([{ lines }, newline, symbols]) => {
      const { directives, taken } = preprocess(lines.join(newline), symbols);
      const holding = branchesOf(directives).filter(({ condition }) =>
        evaluate(condition, (name) => symbols.has(name)),
      );
      expect(holding.map(({ start }) => start)).toEqual(taken);
    });
    fc.assert(property, SEEDED);
  });

  test.each([
    '/*\n#if X\n*/',
    '@"a""\n#if X\n"',
    '"""\n"" \n#if X\n"""',
    '$@"{F("}")}\n#if X\n"',
    '$$"""\n{{F("""a""")}} {"\n#if X\n"""',
  ])('sees no directive in %j', (text) => expect(liveTextOf(text)).toBe(text));

  test.each(['// /*', '"/*"', `'"' + "\\"/*"`, '@"\\"', '$"{a:/*}"', '$"{{"'])(
    'sees the directive after %j',
    (line) => {
      expect(liveTextOf(`${line}\n#if X\na\n#endif`).trim()).toBe(line);
    },
  );

  test('reads no comments or strings in inactive text', () => {
    expect(words(liveTextOf('#if X\n/* @"\n#else\na\n#endif'))).toEqual(['a']);
  });

  test.each([
    ['#if A\n', '`#if` has no `#endif`'],
    ['#endif', '`#endif` has no `#if`'],
    ['#if A\n#else\n#elif B\n#endif', '`#elif` follows `#else`'],
    ['#if A B\n#endif', 'the condition of `#if` is not valid'],
  ])('reports %j', (text, message) => expect(preprocess(text, new Set()).problems).toMatchObject([{ message }]));
});

test('scanDirectives gives every branch, with its nesting', () => {
  const text = '#region R\n#if A // why\n/*\n#pragma no\n*/\n #pragma x\n#else\n#endif\n#endregion';
  expect(scanDirectives(text).map(({ depth, start, end }) => `${depth} ${text.slice(start, end)}`)).toEqual([
    '0 #region R',
    '1 #if A // why',
    '2 #pragma x',
    '1 #else',
    '1 #endif',
    '0 #endregion',
  ]);
  expect(scanDirectives('#if false\nprose /*\n#endif').map(({ kind }) => kind)).toEqual(['if', 'endif']);
});
