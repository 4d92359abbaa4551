import { NONE, ScopeFlag, ScopeKind } from '../../src/syntax/lowered.js';
import type { NodeId, ScopeId } from '../../src/syntax/lowered.js';
import type { Syntax } from '../../src/syntax/syntax.js';
import { inMethod, nodesOf, syntaxOf } from './support.js';

function scopesAround(syntax: Syntax, node: NodeId): ScopeId[] {
  const scopes = [];
  for (let scope = syntax.scope(node); scope !== NONE; scope = syntax.scopeParent(scope)) scopes.push(scope);
  return scopes;
}

/** Each `v` that is followed by a comment must, or must not, have a local of that name around it. */
function expectScopes(marked: string): void {
  const text = marked.replaceAll('✓', '/*yes*/').replaceAll('✗', '/*no*/');
  const syntax = syntaxOf(text);
  expect(syntax.data.problems).toEqual([]);
  const locals = Array.from({ length: syntax.localCount }, (_, local) => local);
  const seen = nodesOf(syntax, (node) => syntax.isName(node) && text.startsWith('/*', syntax.nameEnd(node))).map(
    (node) =>
      locals.some(
        (local) =>
          syntax.localNameId(local) === syntax.nameId(node) &&
          scopesAround(syntax, node).includes(syntax.localScope(local)),
      ),
  );
  expect(seen.map((isSeen) => (isSeen ? '✓' : '✗'))).toEqual(marked.match(/[✓✗]/g));
}

test.each([
  'F(v✓); int v; F(v✓);',
  '{ int v; } F(v✗);',
  'if (F(out var v)) { } F(v✓);',
  'if (a) F(out var v); else F(v✗);',
  'if (a) F(v✗); else if (o is int v) F(v✓); else F(v✓); F(v✗);',
  'lock (F(out var v)) { } F(v✓);',
  'switch (F(out var v)) { } F(v✓);',
  'while (o is int v) F(v✓); F(v✗);',
  'do F(v✓); while (o is int v); F(v✗);',
  'for (int v = 0; v✓ < 1; ) F(v✓); F(v✗);',
  'foreach (var v in v✗) F(v✓); F(v✗);',
  'foreach ((var a, var v) in b) F(v✓);',
  'using (F(out var v)) F(v✓); F(v✗);',
  'try { F(v✗); } catch (E v) when (v✓) { F(v✓); } finally { F(v✗); }',
  'switch (v✗) { case 1: int v; break; default: F(v✓); break; }',
  'switch (a) { case int v when v✓: case 2: F(v✓); break; default: F(v✗); break; }',
  'switch (a) { case 1: F(out var v); break; default: F(v✓); break; }',
  'x = o switch { [1, .. var v] => v✓, _ => v✗ };',
  'x = o is [1] v && v✓;',
  'x = o is A(int v) && v✓;',
  'x = o is (A v, _) && v✓;',
  'x = o is var (a, v) && v✓;',
  'x = v => v✓; F(v✗);',
  'x = (ref v, a) => v✓;',
  'x = (_, _) => _✗; x = _ => _✓; F(out var _, _✗);',
  'x = delegate (int v) { F(v✓); };',
  'v✓(); void v() { }',
  'v✓ L<v>(v✓ a) where v✓ : I { }',
  'void L(int v = v✗) { F(v✓); }',
  '[A(v✗, nameof(v✓))] void L([A(v✗, nameof(v✓))] int v) { }',
  '[A(typeof(v✗), nameof(v✓))] void L<v>() { }',
  'x = from v in v✗ where v✓ select v✓ into w select v✗;',
  'x = from v in a join w in v✗ on v✓ + w✗ equals v✗ + w✓ select w✓;',
  'x = from v in a join w in b on v equals w into g select w✗ + g✓;',
  'x = from a in b where F(out var v) select v✗;',
])('%s', (statements) => expectScopes(inMethod(statements)));

test.each([
  'class C { int P { get => value✗; set => F(value✓); } }',
  'class C { event E P { add => F(value✓); remove { } } }',
  'class C { int this[int v] => v✓; int this[long v] { get => v✓; } }',
  'class C { C(int v) : this(v✓, out var w) { F(w✓); } }',
  'class C { int a = F(out var v) + v✓, b = v✗; }',
  'class C { void M(params int[] v) => F(v✓); }',
  'static class C { extension<T>(T✓ v) { int P => v✓; } int Q => v✗; }',
  'F(args✓, v✓); int v; class C { int P => v✗; }',
  '/// <see cref="A{v}.M(v)"/>\nclass C { int P => v✗; }',
])('%s', expectScopes);

test('the kinds of scope around the parts of a type', () => {
  const syntax = syntaxOf(`namespace N; using a;
    [b] class C(c p) : d(e) { int f = g; static h M() => i; j N() => k; }`);
  const described = nodesOf(syntax, (node) => syntax.isName(node)).map((node) => {
    const scopes = scopesAround(syntax, node);
    const kinds = scopes.map((scope) => ScopeKind[syntax.scopeKind(scope)]).filter((kind) => kind !== 'Block');
    const isStatic = scopes.some((scope) => syntax.scopeHas(scope, ScopeFlag.Static));
    return `${syntax.name(node)} ${isStatic ? 'static ' : ''}${kinds.slice(0, -2).join(' in ')}`;
  });
  expect(described).toEqual([
    'a Usings',
    'b static Type',
    'c TypeHeader',
    'd TypeHeader',
    'e static Initializer in Type',
    'g static Initializer in Type',
    'h static Type',
    'i static Type',
    'j Type',
    'k Type',
  ]);
});
