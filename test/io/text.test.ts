import fc from 'fast-check';
import { InputError } from '../../src/base/problems.js';
import { decode, MAX_TEXT_BYTES } from '../../src/io/text.js';

const bytesOf = (...parts: (string | number[] | Buffer)[]): Buffer => Buffer.concat(parts.map((p) => Buffer.from(p)));
const UTF8_BOM = [0xef, 0xbb, 0xbf];

test.each([
  ['UTF-8', bytesOf('Café€')],
  ['UTF-8 with a BOM', bytesOf(UTF8_BOM, 'Café€')],
  ['UTF-16 LE', Buffer.from('\ufeffCafé€', 'utf16le')],
  ['UTF-16 BE', Buffer.from('\ufeffCafé€', 'utf16le').swap16()],
  ['Windows-1252', bytesOf('Caf', [0xe9, 0x80])],
])('%s reads as the same text and goes back to its own form', (_, bytes) => {
  const source = decode('/A.cs', bytes);
  expect(source.text).toBe('Café€');
  expect(source.encode(source.text)).toEqual(bytes);
});

test('a file marked as UTF-8 that has stray bytes is read, and not edited', () => {
  const source = decode('/A.cs', bytesOf(UTF8_BOM, 'Café // ', [0xe9], ' 😀'));
  expect(source.text).toBe('Café // \ufffd 😀');
  expect(source.encode(source.text.replace('Café', 'Thé'))).toBeUndefined();
});

test.each([
  [1251, bytesOf([0xc7, 0xe0]), 'За'],
  [1251, bytesOf('é'), 'Г©'],
  [1251, bytesOf(UTF8_BOM, 'é'), 'é'],
  [1252, bytesOf([0x81, 0x85, 0x9d]), '\x81…\x9d'],
  [932, bytesOf([0x95, 0x5c]), '表'],
  [65001, bytesOf('é'), 'é'],
  [37, bytesOf(UTF8_BOM, 'é'), 'é'],
])('under code page %d, %j is %j', (codePage, bytes, text) => {
  const source = decode('/A.cs', bytes, [codePage]);
  expect([source.text, source.encode(text)]).toEqual([text, bytes]);
});

test('a file that is not UTF-8 keeps every byte', () => {
  const bytes = bytesOf(Array.from({ length: 255 }, (_, at) => at + 1));
  const source = decode('/A.cs', bytes);
  expect(source.encode(`a${source.text}`)).toEqual(bytesOf('a', bytes));
});

test('a letter with two codes in Shift JIS is not given the other', () => {
  const source = decode('/A.cs', bytesOf([0x87, 0x90, 0x81, 0xe0]), [932]);
  expect([source.text, source.encode(source.text)]).toEqual(['≒≒', undefined]);
});

test('an edit may not turn what is left of a file into UTF-8 with other letters', () => {
  expect(decode('/A.cs', bytesOf([0xe9], ' é')).encode('Ã©')).toBeUndefined();
});

test('a file in several code pages must read the same in each, before and after an edit', () => {
  expect(() => decode('/A.cs', bytesOf([0xe9]), [1251, undefined])).toThrow('differ in `CodePage`');
  const source = decode('/A.cs', bytesOf('a'), [1251, undefined]);
  expect([source.encode('b'), source.encode('й')]).toEqual([bytesOf('b'), undefined]);
});

test('a code page that cannot be read is named', () => {
  expect(() => decode('/A.cs', bytesOf('a'), [37])).toThrow('code page, 37');
});

test('a code page refuses a letter that it lacks', () => {
  expect(decode('/A.cs', bytesOf([0xe9])).encode('Ж')).toBeUndefined();
});

test('whatever decodes, encodes to the same bytes or not at all', () => {
  const bom = fc.constantFrom<number[]>([], UTF8_BOM, [0xff, 0xfe], [0xfe, 0xff]);
  const body = fc.array(fc.oneof(fc.string({ unit: 'binary' }), fc.array(fc.nat(255), { maxLength: 4 })));
  fc.assert(
    fc.property(bom, body, fc.constantFrom(undefined, 932, 1251, 1253, 65001), (mark, parts, codePage) => {
      const bytes = bytesOf(mark, ...parts);
      try {
        const source = decode('/A.cs', bytes, [codePage]);
        const mayRefuse = codePage !== undefined || mark === UTF8_BOM;
        expect(source.encode(source.text) ?? (mayRefuse && bytes)).toEqual(bytes);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ['binary', bytesOf('MZ', [0x90, 0, 0, 0])],
  ['without a byte order mark', Buffer.from('class A {}', 'utf16le')],
  ['half a character', bytesOf([0xff, 0xfe, 0x41])],
  ['limit of 64 MiB', Buffer.allocUnsafe(MAX_TEXT_BYTES + 1)],
])('refuses by name: %s', (cause, bytes) => {
  expect(() => decode('/A.cs', bytes)).toThrow(
    expect.objectContaining({ path: '/A.cs', message: expect.stringContaining(cause) }),
  );
});

test('one NUL in a literal is text', () => {
  expect(decode('/A.cs', bytesOf('var s = "\0";')).text).toBe('var s = "\0";');
});

test('every line end of C# starts a line', () => {
  const source = decode('/A.cs', bytesOf('a\r\nb\rc\nd\u0085e\u2028f\u2029g\r\n'));
  expect([1, 2, 3, 4, 5, 6, 7, 8, 9].map((line) => source.lineText(line))).toEqual([...'abcdefg', '', '']);
  expect(source.positionOf(source.text.indexOf('g'))).toEqual({ line: 7, column: 1 });
  expect(source.offsetOf({ line: 2, column: 2 })).toBe(4);
  expect(source.offsetOf({ line: 2, column: 3 })).toBeUndefined();
  expect(source.offsetOf({ line: 9, column: 1 })).toBeUndefined();
  expect(source.newline).toBe('\r\n');
});
