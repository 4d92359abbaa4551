/** Code that puts a type's name together, and finds the type by it. No string there is the whole name. */
import { uniqueBy } from '../../../src/base/index.js';
import type { Place } from '../../../src/base/index.js';
import type { TypeSymbol } from '../../../src/binder/index.js';
import type { Edit, Risk } from '../../../src/engine/proposal.js';
import { nameOfType, newNameOf } from './renamed.js';
import type { DependencyContext, NameDependency } from './tie.js';

const FINDS_A_TYPE = /\b(GetType\s*\(\s*[^\s)]|CreateInstance\s*\(\s*[$@]*")/;
const IN_THE_CALL = /\b(GetType|CreateInstance)\s*\(\s*(string\.(Format|Concat)\s*\(\s*)?[$@]*"$/i;

/** `$"Shop.Views.{name}"` and `"Shop.Views." + name`. */
const PREFIX = /(?<=")(?:[\p{L}_][\p{L}\p{N}_]*\.)+(?=\{|"\s*[+,;])/gu;

/** A view locator: `model.GetType().FullName.Replace("ViewModel", "View")`. */
const SUBSTITUTION = /\b(?:FullName|AssemblyQualifiedName)[!?]*\s*\.Replace\s*\(\s*"([\w.]+)"\s*,\s*"([\w.]+)"/g;

export const reflection: NameDependency = (context) => {
  const { solution } = context;
  const edits: Edit[] = [];
  const risks: Risk[] = [];
  const settled = new Set([...context.edits, ...context.explains].map(({ path, start }) => `${path} ${start}`));
  for (const path of solution.paths.filter((each) => /\.cs$/i.test(each))) {
    const { text } = solution.workspace.text(path);
    if (!FINDS_A_TYPE.test(text)) continue;
    for (const { 0: prefix, index } of text.matchAll(PREFIX)) {
      const place = { path, start: index, end: index + prefix.length };
      const types = context.types.filter(({ from }) => from.fullName.startsWith(prefix));
      if (types.length === 0 || settled.has(`${path} ${index}`)) continue;
      const space = context.renaming.newNamespace(prefix.slice(0, -1));
      if (space !== undefined && IN_THE_CALL.test(text.slice(Math.max(index - 60, 0), index))) {
        edits.push({ ...place, insert: `${space}.` });
      } else
        risks.push(risk(place, `a name that starts with this string may be used to find ${types[0].from.fullName}`));
    }
    for (const { 1: part, 2: other, index } of text.matchAll(SUBSTITUTION)) {
      risks.push(...partedPairs(context, { path, start: index, end: index }, (name) => name.replaceAll(part, other)));
    }
  }
  return { edits, risks };
};

/** Renaming only `HomeViewModel` leaves it without its `HomeView`. */
function partedPairs(
  { solution, renaming }: DependencyContext,
  place: Place,
  partnerOf: (name: string) => string,
): Risk[] {
  const declared = solution.paths
    .flatMap((path) => solution.bindersOf(path).slice(0, 1))
    .flatMap((binder) => binder.syntax.data.types.flatMap(({ scope }) => binder.typeAt(scope) ?? []));
  const byName = new Map(declared.map((type) => [nameOfType(type).reflectionName, type]));
  const after = (type: TypeSymbol): string => newNameOf(type, renaming).reflectionName;
  const risks = [...byName].flatMap(([name, type]) => {
    const partner = byName.get(partnerOf(name));
    if (!partner || partner === type || partnerOf(after(type)) === after(partner)) return [];
    return risk(
      place,
      `this code finds ${partner.fullName} by the name of ${type.fullName}, and they would no longer match`,
    );
  });
  return uniqueBy(risks, ({ reason }) => reason);
}

function risk(place: Place, reason: string): Risk {
  return { place, reason, advice: 'Pass `--allow-unknown`, and then change the rest by hand.' };
}
