import { withoutStrayPreambles } from './compiler.js';
import { isRemovable } from './program.js';
import type { Program } from './program.js';

/** Takes declarations and lines out of a generated program for as long as it still `fails`. */
export async function shrink(program: Program, fails: (program: Program) => Promise<boolean>): Promise<Program> {
  let smallest = program;
  for (let before; before !== smallest;) {
    before = smallest;
    for (const path of Object.keys(program).filter((each) => each.endsWith('.cs'))) {
      for (let at = 0; at < smallest[path].split('\n').length;) {
        const lines = smallest[path].split('\n');
        const length = lengthOfPiece(lines, at);
        const smaller = { ...smallest, [path]: withoutStrayPreambles(lines.toSpliced(at, length)).join('\n') };
        if (length > 0 && (await fails(smaller))) smallest = smaller;
        else at++;
      }
    }
  }
  return smallest;
}

/** How many lines can go from `at` on: one, or a declaration with its body, or none. */
function lengthOfPiece(lines: readonly string[], at: number): number {
  const line = lines[at];
  if (isRemovable(line) || line.includes('void Use(')) return 1;
  if (/^\s*([{}:]|namespace .*;|$)/.test(line)) return 0;
  return lines.indexOf(`${/^\s*/.exec(line)?.[0]}}`, at) + 1 - at;
}

export function caseOf(description: string, program: Program, errors: readonly string[]): string {
  const codes = [...new Set(errors)].sort().join(' ');
  const files = Object.entries(program).filter(([, text]) => text.trim() !== '');
  const header = `${description}\n\nrun: bindings --format jsonl\n${codes && `errors: ${codes}\n`}`;
  return header + files.map(([path, text]) => `-- ${path} --\n${text}`).join('');
}
