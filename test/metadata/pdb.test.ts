import fc from 'fast-check';
import { InputError } from '../../src/base/problems.js';
import { readPdb } from '../../src/metadata/pdb.js';
import { dllWith, pdbOf } from '../support/pdb.js';
import { sampleBytes } from './support.js';

const OUTPUT = 'partial class Editor { public string Title { get; set; } }';
const pdb = pdbOf(
  { 'C:\\shop\\Editor.cs': 'partial class Editor { }' },
  { '/shop/obj/Gen/Gen.Main/Editor.g.cs': OUTPUT },
);
const FILES = [
  ['/obj/Shop.pdb', pdb],
  ['/obj/Shop.dll', dllWith(pdb)],
] as const;

function textsIn(path: string, bytes: Uint8Array): [string, string | undefined][] {
  return readPdb(path, bytes).documents.map(({ path, content }) => [
    path,
    content && Buffer.from(content()).toString(),
  ]);
}

test.each(FILES)('%s lists its documents, with the text of those that it embeds', (path, bytes) => {
  expect(textsIn(path, bytes)).toEqual([
    ['/shop/obj/Gen/Gen.Main/Editor.g.cs', OUTPUT],
    ['C:/shop/Editor.cs', undefined],
  ]);
});

test('a DLL with no PDB inside has no documents', () => {
  expect(readPdb('/obj/Vendor.dll', sampleBytes()).documents).toEqual([]);
});

test.each(FILES)('a damaged %s is refused by name, or gives no other text than it had', (path, original) => {
  const value = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat(original.length - 1)), value), { minLength: 1, maxLength: 6 });
  const length = fc.oneof({ arbitrary: fc.constant(original.length), weight: 9 }, fc.nat(original.length));
  const outcomes = new Set<string>();
  const property = fc.property(changes, length, (bytes, end) => {
    const copy = Buffer.from(original);
    for (const [at, byte] of bytes) copy[at] = byte;
    try {
      const texts = textsIn(path, copy.subarray(0, end));
      outcomes.add('read');
      return texts.every(([, text]) => text === undefined || text === OUTPUT);
    } catch (error) {
      outcomes.add('refused');
      return error instanceof InputError && error.path === path;
    }
  });
  fc.assert(property, { seed: 18, numRuns: 5000 });
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
