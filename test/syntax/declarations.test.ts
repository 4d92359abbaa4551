import { loadParser } from '../../src/syntax/parser/parser.js';
import { lower } from '../../src/syntax/lower/index.js';
import { syntaxOf } from './support.js';

const SAMPLE = `extern alias Old;
global using static A.B;
using P = (int X, int Y);
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Tests, PublicKey=00")]
namespace Caf\\u00e9.@event
{
    public readonly ref partial struct S { }
    file sealed record R<T>(T Value, params int[] Rest) : Base(Value), I where T : class, I, new();
    interface I<out T> { T P { get; } }
    enum E : byte { One, Two = One }
    delegate void D<T>(ref readonly T a, out int b, int c = 1);
    static class C
    {
        const int K = 1, L = 2;
        private protected event D<int> Changed;
        C() { } static C() { } ~C() { }
        int I<int>.P => 1;
        int this[int at] => at;
        public static C operator -(C a) => a;
        public static C operator checked -(C a, C b) => a;
        public void operator +=(C a) { }
        public static implicit operator int(C a) => 1;
        static void Check(this bool ok, [CallerArgumentExpression(nameof(ok))] string text = "") { }
        extension<T>(List<T> list) { public U As<U>() => default; }
        class Nested { }
    }
}`;

const { data } = syntaxOf(SAMPLE);
const type = (name: string) => data.types.find(({ identifier }) => identifier.name === name);

test('directives and namespaces', () => {
  expect(data.problems).toEqual([]);
  expect(data.externAliases).toEqual([{ start: 0, end: 17, name: 'Old', scope: 0 }]);
  expect(data.usings).toMatchObject([
    { kind: 'static', isGlobal: true, start: 18, end: 42 },
    { kind: 'alias', isGlobal: false, alias: { name: 'P' } },
  ]);
  expect(data.friends).toEqual(['Tests']);
  expect(data.namespaces).toMatchObject([
    { parts: [{ name: 'Café' }, { name: 'event' }], isFileScoped: false, bodyStart: SAMPLE.indexOf('{') + 1 },
  ]);
});

test('types', () => {
  expect(data.types.map(({ typeKind, identifier }) => `${typeKind} ${identifier.name}`).join()).toBe(
    'struct S,class R,interface I,enum E,delegate D,class C,class Nested',
  );
  expect(type('S')).toMatchObject({ access: 'public', isRefLike: true, isPartial: true });
  expect(type('R')).toMatchObject({
    isFileLocal: true,
    isRecord: true,
    bases: { length: 2 },
    primaryParameters: [{ name: 'Value' }, { name: 'Rest', isParams: true }],
    typeParameters: [{ name: 'T', mustBe: 'reference', needsConstructor: true, constraints: { length: 1 } }],
  });
  expect(type('I')).toMatchObject({ typeParameters: [{ variance: 'out' }], members: [{ access: 'public' }] });
  expect(type('E')?.members).toMatchObject([{ name: 'One', isConstant: true, isStatic: true }, { name: 'Two' }]);
  expect(type('D')?.members).toMatchObject([
    { name: 'Invoke', type: undefined, parameters: [{ passing: 'in' }, { passing: 'out' }, { isOptional: true }] },
  ]);
});

test('members', () => {
  expect(type('C')?.nameRepeats).toHaveLength(3);
  expect(type('C')?.members).toMatchObject([
    { name: 'K', isStatic: true, access: 'private' },
    { name: 'L' },
    { name: 'Changed', memberKind: 'event', access: 'private protected' },
    { name: '.ctor' },
    { name: 'P', explicitInterface: expect.any(Number) },
    { name: 'this[]', parameters: [{ name: 'at' }] },
    { name: 'op_UnaryNegation' },
    { name: 'op_CheckedSubtraction' },
    { name: 'op_AdditionAssignment' },
    { name: 'op_Implicit' },
    { name: 'Check', extension: 'this', parameters: [{ name: 'ok' }, { attributes: [expect.any(Number)] }] },
    {
      name: 'As',
      typeParameters: [{ name: 'T' }, { name: 'U' }],
      extension: { blockArity: 1, receiver: { name: 'list' } },
    },
  ]);
});

test('the WebAssembly parser gives the same, on broken text too', async () => {
  const wasm = await loadParser('wasm');
  expect(wasm.kind).toBe('wasm');
  for (const text of [SAMPLE, SAMPLE.replace('=> at', '=> (at'), 'class 注文 { string s = "😀"; 注文 a; }', '']) {
    expect(lower(wasm, text, new Set())).toEqual(syntaxOf(text).data);
  }
});

test('the native parser is the default where it loads', async () => {
  const native = await loadParser('native').catch(() => undefined);
  expect((await loadParser('')).kind).toBe(native ? 'native' : 'wasm');
});

test('an unknown parser is refused by name', async () => {
  await expect(loadParser('fast')).rejects.toThrow('NAMESAKE_PARSER is `fast`');
});
