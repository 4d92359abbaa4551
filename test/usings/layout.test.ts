/** Each sample in fixtures/usings is one file with its directives outside and inside, byte for byte. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';
import type { Transform } from '../../src/engine/proposal.js';
import { usingsInside } from '../../transforms/usings/inside.js';
import { usingsOutside } from '../../transforms/usings/outside.js';
import { outcomeOf } from './support.js';

const FOLDER = join(packageRoot(), 'fixtures/usings');

const STYLES: Record<string, (text: string) => string> = {
  'as written': (text) => text,
  'with CRLF, tabs and no final newline': (text) => text.trimEnd().replaceAll('\n', '\r\n').replaceAll('    ', '\t'),
};

/** `== title`, a text, an arrow, and the other text. `<->` holds both ways, `->` inward and `<-` outward. */
const samples = readdirSync(FOLDER).flatMap((name) =>
  readFileSync(join(FOLDER, name), 'utf8')
    .split(/^== /m)
    .slice(1)
    .map((sample) => {
      const [, title, outside, arrow, inside] = /^(.*)\n([^]*)^(<->|->|<-)\n([^]*?\n)\n*$(?![^])/m.exec(sample) ?? [];
      return { title, outside, arrow, inside };
    }),
);

async function expectMove(before: string, transform: Transform, after: string): Promise<void> {
  const { written, declined } = await outcomeOf({ 'A.cs': before }, transform);
  expect({ text: written['A.cs'], declined }).toEqual({ text: after, declined: [] });
}

describe.each(Object.entries(STYLES))('%s', (_, styled) => {
  test.each(samples)('$title', async ({ outside, arrow, inside }) => {
    if (arrow.endsWith('>')) await expectMove(styled(outside), usingsInside(), styled(inside));
    if (arrow.startsWith('<')) await expectMove(styled(inside), usingsOutside(), styled(outside));
  });
});
