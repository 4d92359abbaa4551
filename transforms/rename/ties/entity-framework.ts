/** Entity Framework's migrations record the model by its classes' full names: `modelBuilder.Entity("Shop.Cart", …)`. */
import { once } from '../../../src/base/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Edit, Risk } from '../../../src/engine/proposal.js';
import { renamedText } from '../dotted-text.js';
import type { RenamedType } from './renamed.js';
import type { DependencyContext, NameDependency } from './tie.js';

const MODEL = /\boverride\s+void\s+Build(Target)?Model\s*\(\s*[\w.:]*ModelBuilder\b/;
const MIGRATION = /\boverride\s+void\s+Up\s*\(\s*[\w.:]*MigrationBuilder\b/;

/** A complex property's own name comes before its type's. */
const ENTITY_NAME =
  /(?<=\.(?:(?:Entity|HasBaseType|(?:Has|Owns)(?:One|Many)|Has(?:Foreign|Principal)Key)\(|Complex(?:Property|Collection)\b[^"\n]*"\w+",\s*)")[^"\n]+/g;
/** Each type in `Shop.Order.Address#Shop.Address` and `Shop.Box<Shop.Order+Line>`. */
const TYPE_NAME = /[\p{L}_][\p{L}\p{N}_]*(?:[.+][\p{L}\p{N}_]+)+/gu;

/** What the database calls a table, a join table, a column or a row's class. A convention may make each from a class's name. */
const STORED_NAME = /\.(ToTable|Entity|HasValue|HasColumnName|Property)(?:<[^"(\n]*>)?\("(\w+)"/g;

export const entityFramework: NameDependency = (context) => {
  const { solution } = context;
  const models = textsOf(solution).filter(({ text }) => MODEL.test(text));
  const given = once(() => givenNames(solution));
  const snapshots = models.filter(({ text }) => !MODEL.exec(text)?.[1]);
  return {
    edits: models.flatMap(({ path, text }) => entityNameEdits(context, path, text)),
    risks: context.types
      .filter(({ from, to }) => from.name !== to.name)
      .flatMap((type) => snapshots.flatMap(({ path, text }) => storedNameRisks(type, path, text, given))),
  };
};

function textsOf({ paths, workspace }: Solution): { path: string; text: string }[] {
  return paths.filter((path) => /\.cs$/i.test(path)).map((path) => ({ path, text: workspace.text(path).text }));
}

function entityNameEdits({ solution, renaming, types }: DependencyContext, path: string, text: string): Edit[] {
  const { compilation } = solution.bindersOf(path).at(0) ?? {};
  return [...text.matchAll(ENTITY_NAME)].flatMap(({ 0: entity, index: offset }) =>
    [...entity.matchAll(TYPE_NAME)].flatMap(({ 0: name, index }) => {
      const type = types.find(({ from, isSplit }) => !isSplit && withoutArity(from.reflectionName) === name);
      // `Shop.Order.Address` is a navigation, and an old migration may have a class that is gone.
      const insert = type
        ? withoutArity(type.to.reflectionName)
        : compilation && renamedText(compilation, renaming, name);
      const start = offset + index;
      return insert ? { path, start, end: start + name.length, insert } : [];
    }),
  );
}

function withoutArity(name: string): string {
  return name.replace(/`\d+/g, '');
}

/** A naming convention may store `OrderLine` as `order_line`. */
function plain(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}

/** By the method of the snapshot that takes it, the names that the code itself gives. */
function givenNames(solution: Solution): (method: string) => ReadonlySet<string> {
  const texts = textsOf(solution).filter(({ text }) => !MODEL.test(text) && !MIGRATION.test(text));
  const matching = (pattern: RegExp): string[] => texts.flatMap(({ text }) => text.match(pattern) ?? []).map(plain);
  const members = texts
    .flatMap(({ path }) => solution.bindersOf(path).slice(0, 1))
    .flatMap(({ syntax }) => syntax.data.types.flatMap((type) => [...type.members, ...(type.primaryParameters ?? [])]))
    .map(({ name }) => plain(name));
  const tables = new Set(
    matching(/(?<=\b(?:To)?Table\(\s*"|\bUsingEntity\b[^"()]*\(\s*"|\bDbSet<[^;{}]*?>\??\s+)\w+/g),
  );
  const values = new Set(matching(/(?<=\bHasValue\b[^"\n]*")\w+/g));
  const columns = new Set([
    ...members,
    ...matching(/(?<=\b(?:Column|HasColumnName|(?:Has)?ForeignKey|Property)\b[^"()\n]*\(\s*")\w+/g),
  ]);
  return (method) => (method === 'HasValue' ? values : ['ToTable', 'Entity'].includes(method) ? tables : columns);
}

/** With no `DbSet` and no `[Table]`, the class `Line` is stored in the table `Line`, which the database already has. */
function storedNameRisks(
  { from }: RenamedType,
  path: string,
  text: string,
  given: () => (method: string) => ReadonlySet<string>,
): Risk[] {
  const entity = withoutArity(from.reflectionName);
  if (![...text.matchAll(ENTITY_NAME)].some(([name]) => name === entity || name.startsWith(`${entity}<`))) return [];
  const made = [...text.matchAll(STORED_NAME)].find(
    ({ 1: method, 2: name }) =>
      !(method === 'Entity' && name === entity) &&
      plain(name).includes(plain(from.name)) &&
      !given()(method).has(plain(name)),
  );
  if (!made) return [];
  return [
    {
      place: { path, start: made.index, end: made.index + made[0].length },
      reason: `the database has the name "${made[2]}", which Entity Framework may make from that of ${from.fullName}`,
      advice: 'Give that name in the model first, as with `ToTable`, or pass `--allow-unknown` and add a migration.',
    },
  ];
}
