import fc from 'fast-check';
import { Draft, overlapping } from '../../src/edit/draft.js';

const path = '/repo/A.cs';

// Every character of the original is distinct, so each one tells where it came from.
const original = Array.from({ length: 60 }, (_, at) => String.fromCharCode(0x4e00 + at)).join('');

const wishes = fc.array(fc.record({ at: fc.nat(), length: fc.nat(4), copies: fc.array(fc.nat(), { maxLength: 2 }) }), {
  maxLength: 6,
});

function editsFor(text, list) {
  const edits = list.map(({ at, length, copies }) => {
    const start = at % (text.length + 1);
    const insert = copies.flatMap((from) => {
      const copyStart = from % (text.length + 1);
      return ['new', { copy: { start: copyStart, end: Math.min(copyStart + 3, text.length) } }];
    });
    return { path, start, end: Math.min(start + length, text.length), insert };
  });
  const refused = overlapping(edits);
  return edits.filter((edit) => !refused.includes(edit));
}

test('after any rounds of edits, each character knows where it came from', () => {
  fc.assert(
    fc.property(fc.array(wishes, { maxLength: 4 }), (rounds) => {
      const draft = rounds.reduce((last, list) => last.edited(editsFor(last.text, list)), Draft.of(original));
      [...draft.text].forEach((character, at) => {
        expect(draft.originOf(at) ?? -1).toBe(original.indexOf(character));
      });
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('insertions at one offset keep their order, and come before a replacement there', () => {
  const draft = Draft.of('a.b').edited([
    { path, start: 2, end: 3, insert: [{ text: 'Other', replaces: 2 }] },
    { path, start: 2, end: 2, insert: '1' },
    { path, start: 2, end: 2, insert: '2' },
    { path, start: 0, end: 2, insert: '' },
  ]);
  expect(draft.text).toBe('12Other');
  expect([0, 2, 3].map((at) => draft.originOf(at))).toEqual([undefined, 2, undefined]);
});

test('an edit that begins inside another overlaps it', () => {
  const [outer, inner, after] = [
    { start: 1, end: 5 },
    { start: 3, end: 3 },
    { start: 5, end: 6 },
  ];
  expect(overlapping([after, inner, outer])).toEqual([inner]);
});
