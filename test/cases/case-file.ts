/** Reads a `.case` file. judge/README.md describes the format. */
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { sha256 } from '../../src/base/hash.js';
import { packageRoot } from '../../src/base/package-root.js';
import type { Files } from '../support/folder.js';

interface Section {
  readonly path: string;
  readonly flags: readonly string[];
  readonly text: string;
}

const KEYS = 'run exit says never-says errors same-il unchanged max-lines also-with once contains lacks'.split(' ');

const DEFAULT_PROJECT: Section = {
  path: 'App.csproj',
  flags: [],
  text: '<Project Sdk="Microsoft.NET.Sdk">\n  <PropertyGroup>\n    <TargetFramework>net10.0</TargetFramework>\n  </PropertyGroup>\n</Project>\n',
};

export class CaseFile {
  private readonly header: readonly (readonly string[])[];
  private readonly sections: Section[] = [];

  constructor(private readonly path: string) {
    const [prose, ...parts] = fs.readFileSync(path, 'utf8').split(/(?<=^|\n)-- (.+) --\n/);
    this.header = [...prose.matchAll(/^([a-z-]+): (.*)$/gm)].map(([, key, value]) => [key, value.trim()]);
    const stray = this.header.find(([key]) => !KEYS.includes(key));
    if (stray) throw new Error(`unknown key '${stray[0]}'`);
    for (let at = 0; at < parts.length; at += 2) {
      const [file, ...flags] = parts[at].split(' @');
      this.sections.push({ path: file, flags, text: parts[at + 1] });
    }
    if (!this.sections.some((section) => section.path.endsWith('.csproj'))) this.sections.push(DEFAULT_PROJECT);
  }

  all(key: string): string[] {
    return this.header.filter(([name]) => name === key).map(([, value]) => value);
  }

  one(key: string): string | undefined {
    return this.all(key)[0];
  }

  /** An `@old` file takes the place of its plain twin. */
  baseline(): Files {
    return filesOf([
      ...this.without('old', 'new', 'fixed'),
      ...this.sections.filter(({ flags }) => flags.includes('old')),
    ]);
  }

  workingTree(): Files {
    return filesOf(this.without('old', 'fixed'));
  }

  /** What the compiler says each name means, as the judge saved it: project, place, name and target. */
  compilerAnswers(): string[][] {
    const text = fs.readFileSync(this.path, 'utf8');
    const answers = compiled(basename(this.path, '.case'), text.slice(text.indexOf('\n-- ')), '.tsv');
    return answers
      .toString()
      .trimEnd()
      .split('\n')
      .map((line) => line.split('\t'));
  }

  private without(...unwanted: string[]): Section[] {
    return this.sections.filter(({ flags }) => !flags.some((flag) => unwanted.includes(flag)));
  }
}

/** By their paths from fixtures/cases. */
export function allCases(): [string, CaseFile][] {
  const folder = join(packageRoot(), 'fixtures/cases');
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.case'));
  return names.sort().map((name) => [name, new CaseFile(join(folder, name))]);
}

function filesOf(sections: readonly Section[]): Files {
  return Object.fromEntries(sections.map((section) => [section.path, bytesOf(section)]));
}

function bytesOf({ path, flags, text: written }: Section): Buffer {
  if (path.endsWith('.dll')) return compiled(basename(path, '.dll'), written, '.dll');
  let text = flags.includes('no-eol') ? written.replace(/\n+$/, '') : written;
  if (flags.includes('crlf')) text = text.replaceAll('\n', '\r\n');
  if (flags.includes('latin1')) return Buffer.from(text, 'latin1');
  if (flags.includes('utf16')) return Buffer.from(`\ufeff${text}`, 'utf16le');
  return Buffer.from(flags.includes('bom') ? `\ufeff${text}` : text);
}

/** What the compiler made of `source`. The hash in the name keeps it from going stale unseen. */
function compiled(name: string, source: string, extension: string): Buffer {
  const file = `fixtures/compiled/${name}-${sha256(source).slice(0, 8)}${extension}`;
  if (!fs.existsSync(join(packageRoot(), file))) throw new Error(`${file} is missing: run \`npm run fixtures\``);
  return fs.readFileSync(join(packageRoot(), file));
}
