/** Adds to a generated program what a moved using can disturb with no name in sight, and what it must carry along. */
import type { Program } from './program.js';
import type { Random } from './random.js';

/** Each takes the type of its receiver, and a number that tells it from its rivals. */
const EXTENSIONS: ((receiver: string, id: number) => string)[] = [
  (receiver, id) => `int Ex(this ${receiver} value) => ${id};`,
  (receiver, id) => `int Ex(this ${receiver} value, int count = 0) => ${id};`,
  (receiver, id) => `string Fx<T>(this ${receiver} value, T other) => "${id}";`,
  (receiver, id) => `int Count(this ${receiver} value) => ${id};`,
  (receiver, id) => `string Select(this ${receiver} value, global::System.Func<char, int> map) => "${id}";`,
  (receiver, id) => `string Where(this ${receiver} value, global::System.Func<char, bool> test) => "${id}";`,
  (receiver, id) => `void Deconstruct(this ${receiver} value, out int a, out int b) => a = b = ${id};`,
  (receiver, id) => `global::System.CharEnumerator GetEnumerator(this ${receiver} value) => "${id}".GetEnumerator();`,
];

const STATEMENTS = [
  'Use("".Ex(), "".Ex().Ex());',
  'Use(o?.Ex());',
  'Use(o.Fx(1).Ex());',
  'Use("".Count());',
  '{ global::System.Func<int> call = o.Ex; }',
  'Use(from c in "" select 1);',
  'Use(from c in "" where true select 1);',
  '{ var (a, b) = ""; }',
  'Use(o is string (1, 2));',
  'foreach (var c in o) { }',
];

const FRAMEWORK_USINGS = ['using System;', 'using System.Linq;', 'using static System.Linq.Enumerable;'];

/** The symbol of its conditionals is `X`. */
export function enriched(program: Program, random: Random): Program {
  let count = 0;
  const extensionClass = (): string[] => {
    const id = ++count;
    const methods = random.some(
      2,
      5,
      () => `    public static ${random.pick(EXTENSIONS)(random.pick(['string', 'object']), id)}`,
    );
    return [`public static class More${id}`, '{', ...methods, '}'];
  };
  const additionsAfter = (line: string, previous: string): string[] => {
    if (line.trim() === '{' && previous.includes('void Run'))
      return random.some(1, 4, () => `    ${random.pick(STATEMENTS)}`);
    return /^\s*using /.test(line) && random.chance(0.15) ? [random.pick(FRAMEWORK_USINGS)] : [];
  };
  const enrich = (text: string): string => {
    const lines = text.split('\n');
    const result = lines.flatMap((line, at) => {
      const indent = /^\s*/.exec(line)?.[0] ?? '';
      const closesNamespace =
        line.trim() === '}' && lines[lines.lastIndexOf(`${indent}{`, at) - 1].trim().startsWith('namespace');
      const before =
        closesNamespace && random.chance(0.5) ? extensionClass().map((each) => `${indent}    ${each}`) : [];
      return [...before, line, ...additionsAfter(line, lines[at - 1] ?? '').map((each) => indent + each)];
    });
    return (random.chance(0.5) ? withPreprocessor(result, random) : result).join('\n');
  };
  return Object.fromEntries(
    Object.entries(program).map(([path, text]) => [path, path.endsWith('.cs') ? enrich(text) : text]),
  );
}

function withPreprocessor(lines: readonly string[], random: Random): string[] {
  const isLoose = (line = ''): boolean => /^\s*(?:(?:global )?using |Use\()/.test(line);
  const result: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    if (!isLoose(line) || random.chance(0.6)) {
      result.push(line);
    } else if (random.chance(0.3)) {
      result.push('#region Some // keep', '// A comment.', `${line} // beside`, '#endregion // keep');
    } else {
      const otherwise = isLoose(lines[at + 1]) && random.chance(0.5) ? ['#else // keep', lines[++at]] : [];
      result.push(`#if ${random.pick(['X', '!X'])} // keep`, line, ...otherwise, '#endif // keep');
    }
  }
  return result;
}
