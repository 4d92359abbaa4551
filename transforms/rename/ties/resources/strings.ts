/** `"Kiosk.Data.seed.txt"` and `$"Kiosk.Data.{name}"` follow the resources that they name. */
import { contains, groupBy } from '../../../../src/base/index.js';
import type { Place } from '../../../../src/base/index.js';
import { searchableText } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import { searchedFiles } from '../../mentions.js';
import type { DependencyContext } from '../tie.js';
import type { Lookups } from './lookups.js';
import { logicalName } from './names.js';
import type { Embedded } from './names.js';

/** The start of a string, of a URI's path, or of a markup extension's argument. */
const STRING = /(?<=["']|\bresm:|\bresource:\/\/|"\{[\w:]+ (?:\w+=)?)(?!resm:|resource:)[\p{L}_][^"'{}?<>\\\r\n]*/gu;

export function resourceStrings(
  { solution, edits }: DependencyContext,
  names: ReadonlyMap<Embedded, string>,
  lookups: Lookups,
): { edits: Edit[]; explains: Place[]; risks: Risk[] } {
  const result = { edits: [] as Edit[], explains: [] as Place[], risks: [] as Risk[] };
  const forms = [...names].flatMap(([file, name]) => [
    { file, from: file.name, to: name },
    { file, from: logicalName(file, file.name), to: logicalName(file, name) },
  ]);
  const byRoot = groupBy(forms, ({ from }) => from.split('.')[0]);
  const { isComputed } = lookups;
  for (const path of searchedFiles(solution).filter((each) => !/\.(\w+proj|props|targets)$/i.test(each))) {
    const text = searchableText(solution.workspace, path) ?? '';
    if (![...byRoot.keys()].some((root) => text.includes(root))) continue;
    const isLookup = lookups.texts.has(path);
    for (const { 0: written, index } of text.matchAll(STRING)) {
      const place = { path, start: index, end: index + written.length };
      const alike = byRoot.get(written.split('.')[0]) ?? [];
      const exact = alike.filter(({ from }) => from === written);
      const isOpen = written.endsWith('.') || text[place.end] === '{';
      const mayBePrefix = isComputed && path.endsWith('.cs') && (isLookup || written.includes('.'));
      const matches =
        exact.length > 0
          ? exact
          : alike.filter(({ from }) => mayBePrefix && from.startsWith(isOpen ? written : `${written}.`));
      const own = matches.filter(({ file }) => file.compilation.files.has(path));
      const results = new Set(
        (own.length > 0 ? own : matches).map(({ from, to }) => {
          const rest = from.slice(written.length);
          return to.endsWith(rest) ? to.slice(0, to.length - rest.length) : undefined;
        }),
      );
      const [insert] = results;
      if (results.size === 0 || edits.some((edit) => edit.path === path && contains(edit, index))) continue;
      if (results.size === 1 && insert === written) {
        if (isLookup) result.explains.push(place);
        continue;
      }
      // `"Kiosk"` may as well be a title, and `"Kiosk."` the start of an assembly's name.
      const isSure = exact.length > 0 || (isLookup ? written.includes('.') : isOpen && /\..+\./.test(written));
      if (isSure && results.size === 1 && insert !== undefined) result.edits.push({ ...place, insert });
      else {
        const reason = `this string may lead to the resource ${matches[0].from}, which would get another name`;
        result.risks.push({ place, reason, advice: 'Change it first, or pass `--allow-unknown` to leave it.' });
      }
    }
  }
  return result;
}
