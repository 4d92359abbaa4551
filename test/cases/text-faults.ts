/** What can be told of a case's result from its bytes alone. */
import { isUtf8 } from 'node:buffer';
import { decode } from '../../src/io/text.js';
import type { CaseFile } from './case-file.js';

/** By path, one character for each byte. */
type Tree = Readonly<Record<string, string>>;

export function* textFaults(spec: CaseFile, before: Tree, after: Tree): Generator<string> {
  for (const key of ['contains', 'lacks']) {
    for (const line of spec.all(key)) {
      const [, path, pattern] = /^(\S+) (.*)$/.exec(line) ?? [];
      const holds = path in after && regExpOf(pattern).test(textOf(after[path])) === (key === 'contains');
      if (!holds) yield `not so: ${key} ${line}`;
    }
  }
  let changedLines = 0;
  for (const [path, content] of Object.entries(after)) {
    const old = before[path] ?? '';
    if (old === content) continue;
    if (old && formOf(old) !== formOf(content)) yield `${path} went from ${formOf(old)} to ${formOf(content)}`;
    changedLines += Math.max(linesNotIn(content, old), linesNotIn(old, content));
  }
  if (changedLines > Number(spec.one('max-lines') ?? Infinity)) yield `${changedLines} lines changed`;
  if (markerCount(before) !== markerCount(after)) yield 'a /*=…*/ comment was lost or doubled';
}

/** Cases are written in .NET's dialect, whose lines end only at a line feed. */
function regExpOf(pattern: string): RegExp {
  const [, flags = '', body] = /^(?:\(\?([is]+)\))?(.*)$/s.exec(pattern) ?? [];
  const dialect: Record<string, string> = {
    '\\A': '(?<![^])',
    '\\z': '(?![^])',
    '\\Z': '(?=\\n?(?![^]))',
    '^': '(?<![^\\n])',
    $: '(?![^\\n])',
    '.': flags.includes('s') ? '[^]' : '[^\\n]',
  };
  return new RegExp(
    body.replace(/\\.|\[(?:\\.|[^\]])*\]|[.^$]/g, (token) => dialect[token] ?? token),
    flags,
  );
}

function textOf(content: string): string {
  return decode('', Buffer.from(content, 'latin1')).text;
}

function formOf(content: string): string {
  const text = textOf(content);
  const encoding = /^(\xff\xfe|\xef\xbb\xbf)/.exec(content)?.[0] ?? isUtf8(Buffer.from(content, 'latin1'));
  return JSON.stringify({ encoding, crlf: /\r\n/.test(text), lf: /(?<!\r)\n/.test(text), eol: text.endsWith('\n') });
}

function linesNotIn(these: string, those: string): number {
  const pool = textOf(those).split('\n');
  return textOf(these)
    .split('\n')
    .filter((line) => (pool.includes(line) ? !pool.splice(pool.indexOf(line), 1) : line.trim() !== '')).length;
}

function markerCount(tree: Tree): number {
  return Object.values(tree).join().replaceAll('\0', '').split('/*=').length - 1;
}
