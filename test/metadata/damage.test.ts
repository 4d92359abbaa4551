import fc from 'fast-check';
import { InputError } from '../../src/base/problems.js';
import { NativeLibraryError, readAssembly } from '../../src/metadata/read.js';
import { everythingIn, sampleBytes } from './support.js';

const PATH = '/libs/Vendor.dll';
const original = sampleBytes();
const metadataStart = original.indexOf('BSJB');

/** Reads all that is lazy too. Any other exception fails the test. */
function outcomeOf(bytes: Uint8Array): InputError | 'read' {
  try {
    everythingIn(readAssembly(PATH, bytes));
    return 'read';
  } catch (error) {
    if (!(error instanceof InputError) || error.path !== PATH) throw error;
    return error;
  }
}

test('a DLL that is cut off anywhere is refused', () => {
  for (let length = 0; length < original.length; length += 7) {
    expect(outcomeOf(original.subarray(0, length))).toMatchObject({ message: expect.stringContaining('cut off') });
  }
});

test('text is no DLL', () => {
  const pointer = Buffer.from('version https://git-lfs.github.com/spec/v1\n');
  expect(outcomeOf(pointer)).toMatchObject({ message: expect.stringContaining('does not start as a DLL') });
});

test('a native library is told apart', () => {
  const withoutCliHeader = Buffer.from(original);
  const cliDirectory = original.readUInt32LE(0x3c) + 24 + 96 + 14 * 8;
  withoutCliHeader.fill(0, cliDirectory, cliDirectory + 8);
  expect(outcomeOf(withoutCliHeader)).toBeInstanceOf(NativeLibraryError);
  expect(outcomeOf(Buffer.from('\x7fELF and so on'))).toBeInstanceOf(NativeLibraryError);
  expect(outcomeOf(original.subarray(0, 600))).not.toBeInstanceOf(NativeLibraryError);
});

test.each([
  ['the PE headers', 0, metadataStart],
  ['the metadata headers', metadataStart, metadataStart + 256],
  ['the tables and heaps', metadataStart, original.length],
])('damage in %s is read, or refused by name', (_, start, end) => {
  const value = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const changes = fc.array(fc.tuple(fc.noBias(fc.integer({ min: start, max: end - 1 })), value), { minLength: 1 });
  const outcomes = new Set<boolean>();
  const readsOrRefuses = fc.property(changes, (bytes) => {
    const copy = Buffer.from(original);
    for (const [offset, byte] of bytes) copy[offset] = byte;
    outcomes.add(outcomeOf(copy) === 'read');
  });
  fc.assert(readsOrRefuses, { seed: 335, numRuns: 500 });
  expect(outcomes.size).toBe(2);
});
