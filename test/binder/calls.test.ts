import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { FileBinder } from '../../src/binder/binding.js';
import type { CallBinding } from '../../src/binder/call.js';
import { applicability, typeOf } from '../../src/binder/checker.js';
import { callAt } from '../../src/binder/extension-calls.js';
import { capturedSpans } from '../../src/binder/captured-text.js';
import { extensionOperatorsAt } from '../../src/binder/overloads/extension-scopes.js';
import { displayType } from '../../src/symbols/display.js';
import { NodeKind } from '../../src/syntax/lowered.js';
import type { NodeId } from '../../src/syntax/lowered.js';
import { ROOT, solutionOf } from '../support/solution.js';

const FIXTURES = fileURLToPath(new URL('../../fixtures/calls/', import.meta.url));

function nodesOf({ syntax }: FileBinder, kind?: NodeKind): NodeId[] {
  const nodes = Array.from({ length: syntax.nodeCount }, (_, node) => node);
  return nodes.filter((node) => kind === undefined || syntax.kind(node) === kind);
}

async function bind(text: string): Promise<FileBinder> {
  return (await solutionOf({ 'A.cs': text })).bindersOf(`${ROOT}/A.cs`)[0];
}

function lastNamed(binder: FileBinder, name: string): NodeId {
  return nodesOf(binder).findLast((node) => binder.syntax.name(node) === name)!;
}

function decisionOf({ ownMember, target, ambiguousMembers }: CallBinding): string {
  return ownMember === 'yes' ? 'own' : ambiguousMembers ? 'tie' : (target?.container.name ?? '?');
}

// `/*=X*/` follows a call's name, and `/*:T*/` an expression. test/compiler/calls.test.ts has the compiler confirm them.
describe('fixtures/calls', () => {
  const paths = readdirSync(FIXTURES, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\.cs(proj)?$/.test(path),
  );
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(FIXTURES + path, 'utf8')]));

  test.each(paths.filter((path) => path.endsWith('.cs')))('%s', async (path) => {
    const [binder] = (await solutionOf(files)).bindersOf(`${ROOT}/${path}`);
    const { syntax } = binder;
    const rewritten = files[path].replace(/\/\*([=:]).*?\*\//g, (_, sign: string, end: number) => {
      const ending = nodesOf(binder).filter(
        (node) => syntax.end(node) === end && syntax.kind(node) !== NodeKind.Opaque,
      );
      const said = sign === '=' ? decisionOf(callAt(binder, ending[0])) : displayType(typeOf(binder, ending.at(-1)!));
      return `/*${sign}${said}*/`;
    });
    expect(rewritten).toBe(files[path]);
  });
});

describe('an implicit call', () => {
  const extensions = `using System; using System.Collections.Generic;
    static class E {
      public static IEnumerator<int> GetEnumerator(this object x) => null;
      public static void Deconstruct(this object x, out int a, out int b) => a = b = 0;
      public static void Add(this Queue<int> x, int a) { }
      public static object Select(this Uri x, Func<int, int> f) => x;
    }`;

  test.each([
    ['foreach (var x in 1) { }', 'GetEnumerator', 'E'],
    ['foreach (var x in new int[1]) { }', 'GetEnumerator', 'own'],
    ['var (a, b) = "";', 'Deconstruct', 'E'],
    ['(int, int) t = default; var (a, b) = t;', 'Deconstruct', 'own'],
    ['_ = new Queue<int> { 1 };', 'Add', 'E'],
    ['_ = from x in new Uri("") select x + 1;', 'Select', 'E'],
  ])('in `%s` of %s goes to %s', async (statement, name, decision) => {
    const binder = await bind(`${extensions} class C { void M() { ${statement} } }`);
    expect(decisionOf(callAt(binder, lastNamed(binder, name)))).toBe(decision);
  });
});

describe('what cannot be read', () => {
  const twins = `static class A { public static void Go(this object x) { } } static class B { public static void Go(this object x) { } }`;

  test.each([
    ['', '""', 'tie'],
    ['using Missing;', '""', 'tie'],
    ['', 'new Derived()', '?'],
    ['', 'missing', '?'],
  ])('with `%s`, %s.Go() is %s', async (using, receiver, decision) => {
    const binder = await bind(
      `${using} ${twins} class Derived : Missing { } class C { void M() { ${receiver}.Go(); } }`,
    );
    expect(decisionOf(callAt(binder, lastNamed(binder, 'Go')))).toBe(decision);
    expect(callAt(binder, lastNamed(binder, 'Go')).ambiguousMembers?.length).toBe(decision === 'tie' ? 2 : undefined);
  });

  test('another project’s internal extension stays a candidate where there is no other', async () => {
    const project = (items: string) => `<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
    const solution = await solutionOf({
      'Lib/Lib.csproj': project(''),
      'Lib/E.cs': 'static class E { public static void Go(this object x) { } }',
      'App/App.csproj': project('<ProjectReference Include="../Lib/Lib.csproj" />'),
      'App/A.cs': 'class C { void M() { "".Go(); } }',
    });
    const [binder] = solution.bindersOf(`${ROOT}/App/A.cs`);
    expect(callAt(binder, lastNamed(binder, 'Go'))).toMatchObject({
      target: undefined,
      groups: [{ candidates: [{}] }],
    });
  });

  test('a using on the way may offer a better method', async () => {
    const binder = await bind(`static class A { public static void Go(this object x) { } }
      namespace N { using Missing; class C { void M() { "".Go(); } } }`);
    expect(callAt(binder, lastNamed(binder, 'Go'))).toMatchObject({
      target: undefined,
      groups: [{ via: 'namespace' }],
    });
  });
});

describe('typeOf', () => {
  const typeAfter = async (statements: string) => {
    const binder = await bind(
      `class C { C Next() => this; System.Tuple<T, T> Pair<T>(T x) => null; void M() { ${statements} _ = last; } }`,
    );
    return displayType(typeOf(binder, lastNamed(binder, 'last')));
  };
  const locals = (count: number, value: (previous: string) => string) =>
    Array.from({ length: count }, (_, at) => `var v${at + 1} = ${value(`v${at}`)};`).join('\n');

  test('follows a chain of 20,000 calls', async () => {
    expect(await typeAfter(`var last = this${'.Next()'.repeat(20_000)};`)).toBe('C');
  });

  test('follows a chain of 5,000 locals', async () => {
    expect(await typeAfter(`var v0 = this; ${locals(5000, (it) => `${it}.Next()`)} var last = v5000;`)).toBe('C');
  });

  test('ends on a cycle, and on a type that doubles', async () => {
    expect(await typeAfter(`var v0 = last; ${locals(200, (it) => it)} var last = v200;`)).toBe('?');
    expect(await typeAfter(`var v0 = 1; ${locals(60, (it) => `Pair(${it})`)} var last = v60;`)).toContain('?');
  });
});

test.each([
  ['1', 'yes'],
  ['1, 2', 'no'],
  ['"a"', 'no'],
  ['1 + 1', 'yes'],
  ['missing', 'maybe'],
])('a constructor that takes a long takes (%s): %s', async (list, expected) => {
  const binder = await bind(`class Box { public Box(long size) { } object o = new Missing(${list}); }`);
  const [constructor] = binder.compilation.global.typesNamed('Box')[0].membersNamed('.ctor');
  expect(applicability(binder, constructor, nodesOf(binder, NodeKind.New)[0])).toBe(expected);
});

test.each([
  ['System.ArgumentNullException.ThrowIfNull(a.B)', ['a.B']],
  ['System.ArgumentNullException.ThrowIfNull(a.B, "given")', []],
  ['Check(second: b, first: a)', ['b']],
  ['unknown.Check(a, b)', ['b']],
  ['a.B.Must()', ['a.B']],
  ['new C(a)', ['a']],
  ['Other(a, b)', []],
])('`%s` captures the text of %j', async (call, texts) => {
  const text = `using System.Runtime.CompilerServices;
    static class E { public static void Must(this object x, [CallerArgumentExpression("x")] string text = "") { } }
    class C(object x, [CallerArgumentExpression(nameof(x))] string text = "") {
      C B; void Other(C first, C second) { }
      void Check(C first, C second, [CallerArgumentExpression(nameof(second))] string text = "") { }
      void M(C a, C b) { ${call}; } }`;
  const binder = await bind(text);
  const node = nodesOf(binder).findLast((each) => [NodeKind.Call, NodeKind.New].includes(binder.syntax.kind(each)))!;
  expect(capturedSpans(binder, node).map(({ start, end }) => text.slice(start, end))).toEqual(texts);
});

test('extension operators come scope by scope', async () => {
  const block = (name: string) =>
    `static class ${name} { extension(int[]) { public static int operator -(int[] a) => 0; } }`;
  const binder = await bind(`using Far; namespace Far { ${block('F')} } namespace N { ${block('Near')} class C { } }`);
  const groups = extensionOperatorsAt(binder, binder.syntax.data.types.at(-1)!.scope);
  expect(groups.map(({ via, candidates }) => `${via} ${candidates[0].member.container.name}`)).toEqual([
    'namespace Near',
    'import F',
  ]);
});

test('the two halves of a partial extension method do not tie', async () => {
  const binder = await bind(`
    static partial class Maps { public static partial int Map(this string s, int n = 0); public static partial int Map(this string s, int n) => n; }
    class Use { int F() => "".Map(1); }`);
  expect(decisionOf(callAt(binder, lastNamed(binder, 'Map')))).toBe('Maps');
});
