import { InputError } from '../../src/base/problems.js';
import { indexedAssemblies } from '../../src/solution/framework-index.js';
import { IndexedPack } from '../../src/metadata/index/decode.js';
import { encodePack } from '../../src/metadata/index/encode.js';
import { readAssembly } from '../../src/metadata/read.js';
import type { IndexedFramework } from '../../src/project/project.js';
import { everythingIn, SAMPLE_PATH, sampleBytes } from './support.js';

type Pack = IndexedFramework['pack'];

function homesOf(framework: IndexedFramework, fullName: string): string[] {
  const dot = fullName.lastIndexOf('.');
  return indexedAssemblies(framework)
    .assemblies.filter((it) => it.typesIn(fullName.slice(0, dot)).some(({ name }) => name === fullName.slice(dot + 1)))
    .map((assembly) => assembly.name);
}

describe('the format', () => {
  const sample = readAssembly(SAMPLE_PATH, sampleBytes());
  const bytes = encodePack(new Map([['1.0', [sample]]]));

  test('gives the same answers as the DLL', () => {
    const [indexed] = new IndexedPack('/sample.index', bytes).assembliesOf('1.0');
    expect(everythingIn(indexed)).toEqual(everythingIn(sample));
    expect(indexed.forwardedTo('System', 'Uri')).toBe('System.Runtime');
  });

  test.each([0, 3, 20, bytes.length - 1])('is refused when it is cut off after %d bytes', (length) => {
    expect(() => new IndexedPack('/sample.index', bytes.subarray(0, length))).toThrow(InputError);
  });
});

describe('the built-in index', () => {
  test.each<[Pack, string, string, string[]]>([
    ['netcore', '8.0', 'System.Threading.Lock', []],
    ['netcore', '9.0', 'System.Threading.Lock', ['System.Runtime']],
    ['netcore', '9.0', 'System.Linq.AsyncEnumerable', []],
    ['netcore', '10.0', 'System.Linq.AsyncEnumerable', ['System.Linq.AsyncEnumerable']],
    ['aspnetcore', '8.0', 'Microsoft.AspNetCore.Builder.WebApplication', ['Microsoft.AspNetCore']],
    ['windowsdesktop', '10.0', 'System.Windows.Forms.Timer', ['System.Windows.Forms']],
    ['netstandard', '2.0', 'System.Span', []],
    ['netstandard', '2.1', 'System.Span', ['netstandard']],
    ['netframework', '4.8', 'System.Linq.Enumerable', ['System.Core']],
  ])('%s %s has %s in %j', (pack, version, type, homes) => {
    expect(homesOf({ pack, version }, type)).toEqual(homes);
    expect(indexedAssemblies({ pack, version }).notice).toBeUndefined();
  });

  test.each<[Pack, string, string]>([
    ['netcore', '3.1', '8.0'],
    ['netcore', '11.0', '10.0'],
    ['netstandard', '1.3', '2.0'],
    ['netframework', '4.7.2', '4.8'],
    ['netframework', '4.8.1', '4.8'],
  ])('%s %s falls back to %s, with a notice', (pack, version, nearest) => {
    const { assemblies, notice } = indexedAssemblies({ pack, version });
    expect(assemblies).toBe(indexedAssemblies({ pack, version: nearest }).assemblies);
    expect(notice?.message).toContain(`${nearest} stand in`);
  });

  test('gives an old-style project what it references, the core library and the facades', () => {
    const framework = { pack: 'netframework', version: '4.8', only: ['system.xml'] } as const;
    const names = indexedAssemblies(framework).assemblies.map((assembly) => assembly.name);
    expect(names).toEqual(expect.arrayContaining(['mscorlib', 'System.Xml', 'netstandard']));
    expect(names).not.toContain('System.Core');
  });
});
