/** Statements of one line each, that put names in every kind of place and declare locals that hide them. */
import { EXTENSION_NAMES, NAMESPACE_ALIAS } from './plan.js';
import type { Random } from './random.js';
import type { References } from './references.js';

/** Each may use `o`, an object, and `Use(…)`, which takes anything. */
export function statement(random: Random, refer: References): string {
  const type = (): string => refer.type();
  const value = (): string => refer.value();
  const constant = (): string => (random.chance(0.5) ? refer.value(['constant']) : type());
  const name = refer.name();
  const use = `Use(${random.pick([`${name}.Z`, `${name}.Length`, `${name}.${refer.name()}`, name, `typeof(${name})`])});`;
  const extension = random.pick(EXTENSION_NAMES);
  return random.pick<() => string>([
    () => `Use(${value()});`,
    () => `Use(${value()});`,
    () => `Use(${type()}.Z);`,
    () => use,
    () => `Use(typeof(${type()}));`,
    () => `Use(typeof(${NAMESPACE_ALIAS}::${refer.name()}));`,
    () => `Use(new ${refer.type(['class', 'struct'])}());`,
    () => `Use(default(${type()}), (${type()})o);`,
    () => `Use(nameof(${random.chance(0.5) ? type() : value().replace('()', '')}));`,
    () => `Use($"{(${value()})} {${name}.Z}");`,
    () => `Use(o is ${constant()});`,
    () => `Use(o is not ${constant()});`,
    () => `Use(o is ${constant()} or ${constant()});`,
    () => `Use(o is ${type()} { } && o is ${constant()});`,
    () => `Use(o switch { ${constant()} => 1, _ => 2 });`,
    () => `switch (o) { case ${constant()}: break; }`,
    () => `Use(o as ${refer.type(['class', 'interface'])}[]);`,
    () => `{ ${type()} ${name} = default; ${use} }`,
    () => `{ ${name} ${name} = default; Use(${name}.Z, ${name}.${refer.name()}); }`,
    () => `{ var ${name} = new ${name}(); Use(${name}.Z, ${name}.ToString()); }`,
    () => `{ string ${name} = ""; ${use} }`,
    () => `{ if (o is string ${name}) { } ${use} }`,
    () => `{ while (o is string ${name}) { } ${use} }`,
    () => `foreach (var ${name} in new[] { "" }) ${use}`,
    () => `{ System.Action<string> run = ${name} => { ${use} }; }`,
    () => `{ void Local<${name}>() { ${use} } }`,
    () => `{ int ${name}() => 1; Use(${name}(), ${value()}); }`,
    () => `try { } catch (System.Exception ${name}) { ${use} }`,
    () => `Use("".${extension}());`,
    () => `Use(o.${extension}());`,
  ])();
}
