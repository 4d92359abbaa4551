import { loadParser } from '../../src/syntax/parser/parser.js';
import type { Parser } from '../../src/syntax/parser/parser.js';
import { FileLowerer, lower, lowerEdited } from '../../src/syntax/lower/index.js';
import { NodeColumn, NONE } from '../../src/syntax/lowered.js';
import type { Lowered } from '../../src/syntax/lowered.js';
import { pack, unpack } from '../../src/syntax/packed.js';
import { hasMemberName } from '../../src/solution/incremental/invalidation.js';
import { unpackTree } from '../../src/syntax/packed-tree.js';
import { Syntax } from '../../src/syntax/syntax.js';

const parser = await loadParser();
const NO_SYMBOLS = new Set<string>();

const FILE = `using A;
namespace N
{
    /// <see cref="B{T}"/>
    [C] class First<T>(D p) : E(p) where T : F
    {
        /// <see cref="G{U}.M(U)"/>
        H I.M<U>(J a = K) where U : L { var x = new M { P = $"{a}" }; return F(y => y, out var z); }
        O field = Q;
        class Nested { int n = R; }
#if X
        S hidden;
#endif
    }
    enum Second { One = T }
    static class Third { extension<V>(W w) { X P => w; } }
}`;

const NODE_KEYS = /^(type|value|explicitInterface|target|bases|attributes|constraints)$/;

/** All that a lowered file says, with what each id stands for in its place, since the order of rows is free. */
function content(lowered: Lowered): unknown {
  const syntax = new Syntax(lowered);
  const ids = (count: number): number[] => Array.from({ length: count }, (_, id) => id);
  const scope = (id: number): string =>
    id === NONE ? '' : `${lowered.scopes[id * 3]}/${syntax.scopeOwner(id)} ${scope(syntax.scopeParent(id))}`;
  const node = (id: number): string =>
    id === NONE ? '' : `${lowered.nodes.subarray(id * NodeColumn.Count).slice(0, NodeColumn.Name)} ${syntax.name(id)}`;
  const { namespaces, usings, types, inactive, problems } = lowered;
  return {
    nodes: ids(syntax.nodeCount)
      .map((id) =>
        [
          [id, syntax.left(id), syntax.parent(id), ...syntax.list(id)].map(node),
          syntax.extra(id),
          scope(syntax.scope(id)),
        ].join(),
      )
      .sort(),
    locals: ids(syntax.localCount)
      .map((id) =>
        [
          syntax.localStart(id),
          lowered.names[syntax.localNameId(id)],
          node(syntax.localType(id)),
          node(syntax.localValue(id)),
          scope(syntax.localScope(id)),
        ].join(),
      )
      .sort(),
    scopes: ids(syntax.scopeCount).map(scope).sort(),
    holes: lowered.holes.toSorted(),
    tree: unpackTree(lowered.tree),
    declarations: JSON.parse(JSON.stringify({ namespaces, usings, types, inactive, problems }), (key, value) =>
      key === 'scope' ? scope(value) : NODE_KEYS.test(key) ? [value].flat().map(node) : value,
    ),
  };
}

function edit(from: string | RegExp, to: string): { text: string; reused: Lowered | undefined } {
  const text = FILE.replace(from, to);
  const earlier = { source: FILE, symbols: NO_SYMBOLS, lowered: lower(parser, FILE, NO_SYMBOLS) };
  return { text, reused: lowerEdited(parser, text, NO_SYMBOLS, earlier) };
}

test.each<[string, string | RegExp, string]>([
  ['a moved using', 'using A;\nnamespace N\n{', 'namespace N\n{\n    using A;\n'],
  ['another namespace', /namespace N\n\{([^]*)\}$/, 'namespace Other.Name;$1'],
  ['a changed doc comment', 'B{T}', 'Longer.Name'],
  ['a changed type between two others', 'One = T', 'One = T.U, Two'],
  ['a new type', '    enum', '    class Added { Y y = Z; }\n    enum'],
  ['a symbol that changes a type', 'using A;', '#define X\nusing A;'],
])('after %s, the kept types give what a fresh parse does', (_, from, to) => {
  const { text, reused } = edit(from, to);
  expect(reused && content(reused)).toEqual(content(lower(parser, text, NO_SYMBOLS)));
});

test.each<[string, string | RegExp, string]>([
  ['gets a modifier', 'enum', 'public enum'],
  ['is commented out', 'enum', '// enum'],
  ['is nested in another', /enum.*/, 'class Outer { $& }'],
  ['follows broken text', 'using A;', 'using A'],
])('a type that %s is not kept', (_, from, to) => expect(edit(from, to).reused).toBeUndefined());

test('a packed file unpacks to the same, wherever its bytes lie', () => {
  const lowered = lower(parser, FILE.replace('Nested', '注文'), NO_SYMBOLS);
  const packed = pack(lowered);
  expect(unpack(packed)).toEqual(lowered);
  expect(unpack(Uint8Array.of(0, ...packed).subarray(1))).toEqual(lowered);
});

test.each([
  ['Run', true],
  ['注文', true],
  ['class', true],
  ['Abc', true],
  ['seed', true],
  ['Ru', false],
  ['method', false],
])('a file has the member name %s, packed or not: %s', (name, expected) => {
  const text = 'class C(int seed) { void Run() { } int 注文, @class, A\\u0062c; }';
  const lowered = lower(parser, text, NO_SYMBOLS);
  for (const data of [lowered, unpack(pack(lowered))]) {
    expect(hasMemberName(new Syntax(data), new Set(['Absent', name]))).toBe(expected);
  }
});

test('a corrected node keeps its place in a changed type that follows a kept one', () => {
  const { text, reused } = edit('extension<V>', 'int F(params Y[] all) => (a) - b is C ? 1 : 2; extension<V>');
  expect(reused && content(reused)).toEqual(content(lower(parser, text, NO_SYMBOLS)));
});

const variantsOf = (body: string): string => `namespace N {
#if C
struct Make {
#else
class Other {
#endif
    /// <see cref="First"/>
    int First(params Y[] all) => F<int>(all) is G g ? $"{g}" : null;
${body}
    async Make() { await Last(); }
    class Nested { /** <see cref="Inner"/> */ long Inner = Value; }
} }`;

test.each([
  ['a member', '#if A\nint Extra() => One;\n#elif B\nint Extra() => Two;\n#endif'],
  ['a part of a body', 'void M() {\n#if A\nOne();\n#endif\nTwo(); }'],
  ['an attribute', '#if A\n[Obsolete]\n#else\nint field;\n#endif'],
  ['an initializer', 'int Property { get; }\n#if A\n= One;\n#endif'],
  ['a brace', '#if A\n} class Split {\n#endif'],
  ['a comment', '#if A\n/*\n#else\nint field;\n#endif\nlong hidden; // */\n#if false\n#endif'],
  ['text that does not parse', '#if A\nint (;\n#endif'],
])('variants that differ in %s share members, and each is as if parsed alone', (_, body) => {
  const text = variantsOf(body);
  const sets = [[], ['A'], ['B'], ['A', 'C'], ['C']].map((symbols) => new Set(symbols));
  for (const order of [sets, sets.toReversed()]) {
    const file = new FileLowerer(parser, text);
    for (const symbols of order) expect(file.lower(symbols)).toEqual(lower(parser, text, symbols));
  }
});

test('a second variant parses only what the first did not have', () => {
  const texts: string[] = [];
  const spy: Parser = { ...parser, parse: (text, read) => (texts.push(text), parser.parse(text, read)) };
  const file = new FileLowerer(spy, variantsOf('#if A\nint Extra;\n#endif'));
  file.lower(NO_SYMBOLS);
  texts.length = 0;
  file.lower(new Set(['A']));
  expect(texts.join()).toContain('Extra');
  expect(texts.join()).not.toMatch(/First|Inner/);
});
