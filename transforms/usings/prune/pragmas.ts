import { scanDirectives } from '../../../src/edit/index.js';

/** The compiler's code for an unnecessary using, with or without its letters, and the IDE's. */
const CODES = /^(?:(?:CS)?8019|IDE0005)$/i;

/** Whether `#pragma warning disable CS8019` holds at an offset: the author wants that directive, needed or not. */
export function isKeptByPragma(text: string, offset: number): boolean {
  if (!/8019|IDE0005/i.test(text)) return false;
  const disabled = new Set<string>();
  for (const { start, end } of scanDirectives(text).filter((line) => line.start < offset)) {
    const [, verb, list = ''] = /^#\s*pragma\s+warning\s+(disable|restore)\b([^/]*)/.exec(text.slice(start, end)) ?? [];
    const codes = list.split(/[\s,]+/).filter(Boolean);
    if (verb === 'restore' && codes.length === 0) disabled.clear();
    for (const code of codes.filter((each) => CODES.test(each)).map((each) => each.slice(-4))) {
      if (verb === 'disable') disabled.add(code);
      else disabled.delete(code);
    }
  }
  return disabled.size > 0;
}
