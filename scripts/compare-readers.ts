// Lowers each C# file under some folders with the quick reader and with tree-sitter, and prints where they differ.
import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { decode } from '../src/workspace/text.js';
import { compareReaders } from '../test/support/readers.js';

for (const folder of process.argv.slice(2)) {
  const files = { same: 0, 'given up': 0, different: 0, rejected: 0 };
  const lines = { ...files };
  for (const entry of fs.readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || !entry.name.endsWith('.cs')) continue;
    const path = `${entry.parentPath}/${entry.name}`;
    const source = decode(path, fs.readFileSync(path));
    const comparison = compareReaders(source.text);
    files[comparison.outcome]++;
    lines[comparison.outcome] += source.positionOf(source.text.length).line - 1;
    if ('offset' in comparison) {
      const { line, column } = source.positionOf(comparison.offset);
      console.log(`${path}:${line}:${column}: ${comparison.outcome}: ${source.lineText(line).trim().slice(0, 160)}`);
      process.exitCode = 1;
    }
    // Lets native trees be freed.
    await setImmediate();
  }
  console.log(folder, { files, lines });
}
