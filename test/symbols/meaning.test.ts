import { meaningOf } from '../../src/symbols/meaning.js';
import type { MemberSymbol } from '../../src/symbols/symbol.js';
import { marked, projectWith } from '../binder/support.js';

test('a meaning leads back to its symbols', async () => {
  const names = await marked(`
    namespace N { class Box<T> { public class Lid { public static void Open() { } public static void Open(int by) { } } } }
    class A { /*?*/N./*?*/Box<int>./*?*/Lid lid; void Run() => N.Box<int>.Lid./*?*/Open(); System./*?*/Uri uri; }`);
  expect(names.map(({ binding }) => meaningOf(binding.symbols[0]))).toEqual([
    { id: 'N:N', assembly: '' },
    { id: 'T:N.Box`1', assembly: 'App' },
    { id: 'T:N.Box`1.Lid', assembly: 'App' },
    { id: 'M:N.Box`1.Lid.Open', assembly: 'App' },
    { id: 'T:System.Uri', assembly: 'System.Runtime' },
  ]);
  for (const { binder, binding } of names) {
    const symbols = binder.compilation.symbolsFor(meaningOf(binding.symbols[0]));
    expect(symbols.map((symbol) => binding.symbols.indexOf(symbol))).toEqual([...binding.symbols.keys()]);
  }
});

test('a file type differs from the type whose full name it shares', async () => {
  const [local, shared] = await marked({
    'A.cs': 'file class Job { /*?*/Job next; }',
    'B.cs': 'class Job { /*?*/Job next; }',
  });
  expect(meaningOf(local.binding.symbols[0])).not.toEqual(meaningOf(shared.binding.symbols[0]));
  for (const { binder, binding } of [local, shared]) {
    expect(binder.compilation.symbolsFor(meaningOf(binding.symbols[0]))[0] === binding.symbol).toBe(true);
  }
});

test("a referenced project's signatures name this compilation's symbols, across frameworks", async () => {
  const [member, type] = await marked({
    'Lib/Lib.csproj': projectWith('', 'netstandard2.0'),
    'Lib/Lib.cs': 'public class Site { public static System.Uri Home; }',
    'App/App.csproj': projectWith('<ProjectReference Include="../Lib/Lib.csproj" />'),
    'App/A.cs': 'class A { object home = Site./*?*/Home; System./*?*/Uri uri; }',
  });
  const declared = (member.binding.symbol as MemberSymbol).type;
  expect(declared?.kind === 'named' && declared.symbol === type.binding.symbol).toBe(true);
});
