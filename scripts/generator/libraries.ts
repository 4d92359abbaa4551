/** Gives a generated program a library `Old` that it uses, and a library `New` to replace it by. */
import { EXTENSION_NAMES, NAMES } from './plan.js';
import type { Program } from './program.js';
import type { Random } from './random.js';

/** Of a listing: a type of either library, or one of its members. */
export const LIBRARY_LINE = /^\d+ \w+:(?:Old|New)\.\S+ : |^[^/]*:(?:Old|New)\.[\w.]+\//;

/** Their types have the program's own few names. `New` has some that `Old` lacks, and may lack one. */
export function withLibraries(program: Program, random: Random): Program {
  const olds = NAMES.filter((name) => name === 'A' || random.chance(0.5));
  const news = NAMES.filter((name) => random.chance(olds.includes(name) ? 0.95 : 0.7));
  const extension = random.pick(EXTENSION_NAMES);
  const type = (): string => `${random.pick(['', '', 'Old.', 'global::Old.'])}${random.pick(olds)}`;
  const using = (): string =>
    random.pick([
      'using Old;',
      'using Old;',
      'using Old;',
      `using static Old.${random.pick(olds)};`,
      `using ${random.pick(NAMES)} = Old.${random.pick(olds)};`,
    ]);
  const statement = (): string =>
    random.pick([
      `Use(typeof(${type()}), ${type()}.Z);`,
      `Use(new ${type()}().Count(o), ${type()}.Make());`,
      `Use(o is ${type()}.Inner, "".${extension}());`,
      'Use(Make());',
    ]);
  const additions = (line: string, previous = ''): string[] => {
    if (line.trim() === '{' && previous.includes('void Run')) return random.some(1, 3, statement);
    const opensNamespace = line.trim() === '{' && previous.trim().startsWith('namespace');
    return (opensNamespace || /^\s*using /.test(line)) && random.chance(0.4) ? [using()] : [];
  };
  const used = Object.entries(program).map(([path, text]) => {
    const lines = text.split('\n').flatMap((line, at, all) => [line, ...additions(line, all[at - 1])]);
    return [path, path.endsWith('.cs') ? lines.join('\n') : text];
  });
  const home = 'Lib/Lib.csproj' in program ? 'Lib' : 'App';
  return {
    ...Object.fromEntries(used),
    [`${home}/Old.cs`]: library('Old', olds, [extension]),
    [`${home}/New.cs`]: library('New', news, random.chance(0.5) ? EXTENSION_NAMES : [extension]),
  };
}

function library(namespace: string, types: readonly string[], extensions: readonly string[]): string {
  const members = (name: string): string =>
    `public const int Z = 0; public static ${name} Make() => null; public int Count(object o) => 0; public class Inner { }`;
  const methods = extensions.map((name) => `public static int ${name}(this string value) => 0;`);
  const declarations = [
    ...types.map((name) => `public class ${name} { ${members(name)} }`),
    `public static class Texts { ${methods.join(' ')} }`,
  ];
  return `namespace ${namespace};\n${declarations.map((line) => `${line} // keep\n`).join('')}`;
}
