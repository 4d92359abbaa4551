import type { SourceText } from '../io/file-source.js';

const COMMENT = /(?:\/\/|\/\*|@\*|<!--)\s*namesake-ignore\s+([a-z-]+(?:\s*,\s*[a-z-]+)*)/;

/** Whether `// namesake-ignore RULE` ends the line of an offset, or stands alone on the line above it. */
export function isSilenced(source: SourceText, offset: number, rule: string): boolean {
  const { line } = source.positionOf(offset);
  const above = line > 1 ? source.lineText(line - 1) : '';
  const lines = [source.lineText(line), ...(/^\s*(?:\/[/*]|@\*|<!--)/.test(above) ? [above] : [])];
  return lines.some((text) =>
    COMMENT.exec(text)?.[1]
      .split(/\s*,\s*/)
      .includes(rule),
  );
}
