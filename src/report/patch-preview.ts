import { asBuffer } from '../io/encodings.js';
import type { Colors } from './report.js';
import { printable } from './words.js';

/** A patch for a terminal to show: in colour, and with no byte of source that could drive it. */
export function patchPreview(patch: Uint8Array, colors: Colors): string[] {
  const paints: [RegExp, (text: string) => string][] = [
    [/^(diff|---|\+\+\+) /, colors.bold],
    [/^@@/, colors.cyan],
    [/^\+/, colors.green],
    [/^-/, colors.red],
  ];
  return asBuffer(patch)
    .toString()
    .split(/\r?\n/)
    .slice(0, -1)
    .map((line) => {
      const text = line.split('\t').map(printable).join('\t');
      return paints.find(([pattern]) => pattern.test(line))?.[1](text) ?? text;
    });
}
