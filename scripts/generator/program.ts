/**
 * Seeded programs that reuse a few names everywhere. Each using, base list, attribute, member and statement has a
 * line to itself, so that taking such a line out leaves valid syntax: see `isRemovable`.
 */
import { EXTENSION_NAMES, NAMESPACE_ALIAS, Planner } from './plan.js';
import type { PlannedMember, PlannedNamespace, PlannedType } from './plan.js';
import { Random } from './random.js';
import { References } from './references.js';
import { statement } from './statements.js';

/** By relative path. `App/App.csproj` may reference `Lib/Lib.csproj`. */
export type Program = Readonly<Record<string, string>>;

/** Most of these do not compile. `Compiler.prune` takes out the lines that keep one from it. */
export function generateProgram(seed: number): Program {
  const random = new Random(seed);
  const library = random.chance(0.35) ? new Planner(random) : undefined;
  const program: Record<string, string> = {};
  if (library) {
    const friend = random.chance(0.3) ? '<InternalsVisibleTo Include="App" />' : '';
    Object.assign(program, project(random, 'Lib', [library], 1, friend));
  }
  const reference = library ? '<ProjectReference Include="../Lib/Lib.csproj" />' : '';
  const planners = [new Planner(random), ...(library ? [library] : [])];
  return { ...program, ...project(random, 'App', planners, random.between(2, 3), reference) };
}

/** The lines that open and close a declaration or a body are not. */
export function isRemovable(line: string): boolean {
  return !/^\s*(namespace [\w.]+;?|[{}]|(\w+ )+\w+(<\w+>)?|.*\/\/ keep)?$/.test(line);
}

function project(
  random: Random,
  name: string,
  planners: readonly Planner[],
  fileCount: number,
  items: string,
): Program {
  const files = random.some(fileCount, fileCount, () => planners[0].file());
  const refer = new References(
    random,
    planners.flatMap(({ types }) => types),
    planners.flatMap(({ namespaces }) => namespaces),
  );
  const writer = new Writer(random, refer, name);
  return {
    [`${name}/${name}.csproj`]: `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup>${items}</ItemGroup>
</Project>
`,
    ...Object.fromEntries(files.map((file, at) => [`${name}/File${at}.cs`, `${writer.file(file).join('\n')}\n`])),
  };
}

const USE = 'static void Use(params object[] values) { } // keep';

class Writer {
  private extensionClasses = 0;
  private hasMain = false;

  constructor(
    private readonly random: Random,
    private readonly refer: References,
    private readonly assembly: string,
  ) {}

  file(file: PlannedNamespace): string[] {
    const globals = this.random.chance(0.3) ? this.usings().map((line) => `global ${line}`) : [];
    const [only] = file.children;
    const mayBeFileScoped = file.types.length === 0 && file.children.length === 1 && only.children.length === 0;
    if (!mayBeFileScoped || this.random.chance(0.4)) return [...globals, ...this.body(file)];
    return [...globals, ...this.usings(), `namespace ${only.names.join('.')};`, ...this.body(only)];
  }

  private body({ names, types, children }: PlannedNamespace): string[] {
    return [
      ...(names.length === 0 || this.random.chance(0.45) ? this.usings() : []),
      ...(names.length === 0 ? this.topLevelStatements() : []),
      ...types.flatMap((type) => this.type(type)),
      ...(this.random.chance(0.25) ? this.extensionClass() : []),
      ...children.flatMap((child) => [`namespace ${child.names.join('.')}`, ...block(this.body(child))]),
    ];
  }

  private topLevelStatements(): string[] {
    const { random, refer } = this;
    if (this.assembly !== 'App' || this.hasMain || !random.chance(0.08)) return [];
    this.hasMain = true;
    const statements = random.some(1, 4, () => statement(random, refer));
    return ['object o = args; // keep', `string ${refer.name()} = "";`, ...statements, USE];
  }

  private usings(): string[] {
    const { random, refer } = this;
    return random.some(0, 4, () => {
      if (random.chance(0.6)) return `using ${refer.namespace()};`;
      if (random.chance(0.1)) return `using ${NAMESPACE_ALIAS} = ${refer.namespace()};`;
      if (random.chance(0.35)) return `using static ${refer.type(undefined, 0.1)};`;
      const target = random.chance(0.3) ? refer.namespace() : refer.type(undefined, 0.1);
      return `using ${refer.name()}${random.chance(0.08) ? 'Attribute' : ''} = ${target}${random.chance(0.05) ? '[]' : ''};`;
    });
  }

  private extensionClass(): string[] {
    const { random } = this;
    const number = ++this.extensionClasses;
    const receiver = random.pick(['string', 'object']);
    return [
      `public static class ${this.assembly}Extensions${number}`,
      ...block([`public static int ${random.pick(EXTENSION_NAMES)}(this ${receiver} value) => ${number};`]),
    ];
  }

  private type(type: PlannedType): string[] {
    const { access, kind, name, typeParameter, members, nested } = type;
    const title = `${access} ${kind === 'attribute' ? 'class' : kind} ${name}${typeParameter ? `<${typeParameter}>` : ''}`;
    if (kind === 'enum')
      return [...this.preamble(), title, ...block(['Z,', ...members.map((member) => `${member.name},`)])];
    return [
      ...this.preamble(),
      title,
      ...indent(this.header(type)),
      ...block([
        'public const int Z = 0;',
        ...members.flatMap((member) => [...this.preamble(), this.member(type, member)]),
        ...this.uses(type),
        ...nested.flatMap((each) => this.type(each)),
      ]),
    ];
  }

  private preamble(): string[] {
    const { random, refer } = this;
    const parameters = random.chance(0.15) ? `(${refer.cref()})` : '';
    return [
      ...(random.chance(0.12) ? [`/// <summary><see cref="${refer.cref()}${parameters}"/></summary>`] : []),
      ...(random.chance(0.12) ? [`[${refer.attribute()}]`] : []),
    ];
  }

  private header({ kind, typeParameter }: PlannedType): string[] {
    const { random, refer } = this;
    const hasParameter = (kind === 'class' || kind === 'record') && random.chance(0.12);
    const hasBase = kind !== 'static class' && random.chance(0.45);
    const base = (): string => refer.type(kind === 'class' ? ['class', 'class', 'interface'] : ['interface'], 0.35);
    return [
      ...(hasParameter ? [`(${random.chance(0.5) ? 'string' : refer.type()} ${refer.name()} = default)`] : []),
      ...(kind === 'attribute' ? [': global::System.Attribute // keep'] : hasBase ? [`: ${base()}`] : []),
      ...(typeParameter && random.chance(0.3)
        ? [`where ${typeParameter} : ${refer.type(['class', 'interface'])}`]
        : []),
    ];
  }

  private member(type: PlannedType, { name, kind }: PlannedMember): string {
    const { random, refer } = this;
    const access =
      type.kind === 'class' ? random.pick(['public', 'public', 'public', 'protected', 'private']) : 'public';
    const instance = type.kind === 'static class' ? `${access} static` : access;
    return {
      constant: `${access} const int ${name} = 1;`,
      'static field': `${access} static ${random.chance(0.5) ? 'string' : refer.type()} ${name};`,
      property: `${instance} ${random.chance(0.5) ? 'string' : refer.type()} ${name} => default;`,
      'own type': `${instance} ${name} ${name} => default;`,
      method: `${instance} int ${name}() => 2;`,
      'static method': `${access} static int ${name}() => 3;`,
    }[kind];
  }

  private uses({ kind }: PlannedType): string[] {
    const { random, refer } = this;
    const modifier = (): string => (kind === 'class' && random.chance(0.7) ? '' : 'static ');
    const fields = random.some(0, 2, (at) =>
      random.chance(0.6) ? `static ${refer.type()} field${at};` : `${modifier()}object field${at} = ${refer.value()};`,
    );
    if (random.chance(0.45)) return fields;
    const body = block(random.some(1, 5, () => statement(random, refer)));
    const typeParameter = random.chance(0.1) ? `<${refer.name()}>` : '';
    return [...fields, USE, `${modifier()}void Run${typeParameter}(object o) // keep`, ...body];
  }
}

function block(lines: readonly string[]): string[] {
  return ['{', ...indent(lines), '}'];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `    ${line}`);
}
