/**
 * With `#if A class Timer { } #endif` in one file and `#if B Timer t; #endif` in another, the second must be bound
 * under `B && A` and under `B && !A`. The same holds for a namespace, an extension method, or a member that
 * `using static` brings.
 * A branch that no project builds has no syntax tree, so regular expressions find the declarations and their uses.
 */
import { getOrAdd, groupBy } from '../../base/collections.js';
import { withoutAttributeSuffix } from '../../base/language.js';
import { branchesOf } from './branches.js';
import { and, not } from './condition.js';
import type { Condition } from './condition.js';
import type { DirectiveLine } from './directives.js';

export interface ConditionalText {
  readonly text: string;
  readonly directives: readonly DirectiveLine[];
}

interface Passage {
  readonly text: string;
  readonly condition: Condition;
}

const NAME = String.raw`([\p{L}\p{N}_]+)`;
const DECLARATIONS = [
  String.raw`\b(?:class|struct|interface|enum|record|delegate\s[^;(){}]*?)\s+@?${NAME}(?=\s*(?:[<({:;]|where\b))`,
  String.raw`\b${NAME}\s*(?:<[^<>()]*>\s*)?\(\s*this\s`,
].map((pattern) => new RegExp(pattern, 'gu'));
/** It may bring any name that another branch uses. */
const GLOBAL_USING = /^\s*global\s+using\s/m;
const STATIC_MEMBER = new RegExp(
  String.raw`\b(?:static|const)\s(?:[^;(){}=]|\([^;(){}]*\)(?=[\s?[>,]))*?\b${NAME}\s*(?:<[^<>()]*>\s*)?[({=;]`,
  'gu',
);
const USING_STATIC = new RegExp(String.raw`\busing\s+static\s[^;<]*?${NAME}\s*[;<]`, 'gu');
const TYPE = new RegExp(String.raw`\b(class|struct|interface|enum|record)\s+@?${NAME}`, 'gu');
const COMMENT = /\/\/(?!.*\bcref\b).*/g;
const WORD = new RegExp(NAME, 'gu');
const NAMESPACE = /\bnamespace\s+([\p{L}\p{N}_.]+)\s*[;{]/gu;

/**
 * Those two conditions for each branch of the `files` that uses a name which is declared under `#if`, there or in the
 * `referenced` files. `alwaysExists` says whether a namespace is also declared outside any `#if`. `imported` are
 * the names of the types that the live text has a `using static` for.
 */
export function crossFileConditions(
  files: readonly ConditionalText[],
  referenced: readonly ConditionalText[],
  alwaysExists: (namespace: string) => boolean,
  imported: readonly string[],
): Condition[] {
  const intern = interner();
  const [passages, foreign] = [files, referenced].map((each) =>
    each.flatMap(passagesOf).map(({ text, condition }) => ({ text, condition: intern(condition) })),
  );
  const declared = [...passages, ...foreign].flatMap(({ text, condition }) =>
    namesDeclaredIn(text, alwaysExists).map((name) => ({ name: withoutAttributeSuffix(name), condition })),
  );
  const types = new Set([
    ...imported,
    ...files.flatMap(({ text }) => [...text.matchAll(USING_STATIC)].map(([, name]) => name)),
  ]);
  const members = [...files, ...referenced].flatMap((file) =>
    importedMembersIn(file, types).map(({ name, condition }) => ({ name, condition: intern(condition) })),
  );
  const declarations = groupBy([...declared, ...members], ({ name }) => name);
  const importing = passages.filter(({ text }) => GLOBAL_USING.test(text));
  return [...groupBy(passages, ({ condition }) => condition)].flatMap(([condition, alike]) => {
    const words = new Set(alike.flatMap(({ text }) => text.match(WORD) ?? []));
    const spelled = [...words].flatMap((word) => declarations.get(withoutAttributeSuffix(word)) ?? []);
    const guards = new Set([...spelled, ...importing].map((each) => each.condition));
    return [...guards].flatMap((guard) =>
      guard === condition ? [] : [and(condition, guard), and(condition, not(guard))],
    );
  });
}

function namesDeclaredIn(text: string, alwaysExists: (namespace: string) => boolean): string[] {
  const namespaces = [...text.matchAll(NAMESPACE)].flatMap(([, dotted]) =>
    dotted.split('.').filter((_, at, parts) => !alwaysExists(parts.slice(0, at + 1).join('.'))),
  );
  return [...DECLARATIONS.flatMap((pattern) => [...text.matchAll(pattern)]).map(([, name]) => name), ...namespaces];
}

/** The static members under `#if` of a file that declares one of the `types`. Of an enum, each word may be one. */
function importedMembersIn(
  file: ConditionalText,
  types: ReadonlySet<string>,
): { name: string; condition: Condition }[] {
  const kinds = [...file.text.matchAll(TYPE)].flatMap(([, kind, name]) => (types.has(name) ? kind : []));
  if (kinds.length === 0) return [];
  return passagesOf(file).flatMap(({ text, condition }) =>
    [...text.matchAll(kinds.includes('enum') ? WORD : STATIC_MEMBER)].map(([, name]) => ({ name, condition })),
  );
}

/** The runs of text that are under some `#if`. */
function passagesOf({ text, directives }: ConditionalText): Passage[] {
  const branches = branchesOf(directives);
  return branches.flatMap(({ start, ofText: condition }, at) =>
    condition === true ? [] : { condition, text: text.slice(start, branches.at(at + 1)?.start).replace(COMMENT, '') },
  );
}

/** Gives one object for all conditions that are built alike. */
function interner(): (condition: Condition) => Condition {
  const ids = new Map<Condition, number>();
  const idsByKey = new Map<string, number>();
  const firsts: Condition[] = [];
  const idOf = (condition: Condition): number =>
    getOrAdd(ids, condition, () => {
      const key =
        typeof condition === 'object'
          ? `${condition.operator}(${condition.operands.map(idOf)})`
          : JSON.stringify(condition);
      return getOrAdd(idsByKey, key, () => firsts.push(condition) - 1);
    });
  return (condition) => firsts[idOf(condition)];
}
