/** `x:Class`, each type that XAML names, its `xmlns`, and `[XmlnsDefinition]`. The engine verifies the names afterwards. */
import { posix } from 'node:path';
import { groupBy, uniqueBy } from '../../../../src/base/index.js';
import type { Place } from '../../../../src/base/index.js';
import { findNamespace } from '../../../../src/binder/index.js';
import { sourceDefinitionsOf, xamlDocumentOf, XamlScope } from '../../../../src/edit/index.js';
import type { Edit, Move, Risk } from '../../../../src/engine/proposal.js';
import type { DependencyContext, NameDependency } from '../tie.js';
import { lackingNames } from './counterparts.js';
import { XamlRenamer } from './renamer.js';

/** `Title="Desk.Notes"` is a caption. `Tag="Desk.Home"` is left to decline, since code often finds a page by it. */
const TEXT_FOR_PEOPLE =
  /(?<=\s(?:Text|Content|Header|Title|ToolTip|ToolTip\.Tip|x:Key)\s*=\s*)("[^"]*"|'[^']*')|<!--[^]*?-->|(?<=<[\w:]+(?:\s[^<>]*)?(?<!\/)>)[^<]+/g;

export const xaml: NameDependency = (context) => {
  const { solution, renaming } = context;
  const { workspace } = solution;
  const real = solution.compilations.filter(({ isSynthetic }) => !isSynthetic);
  const codeOf = (path: string): string => workspace.text(path).text;
  const edits: Edit[] = [];
  const risks: Risk[] = [];
  const moves: Move[] = [];
  const explains: Place[] = [];
  for (const compilation of real) {
    for (const { namespace, place } of sourceDefinitionsOf(compilation, codeOf)) {
      const space = findNamespace(compilation.global, namespace);
      const insert = space && !renaming.isReplacement ? renaming.newName(space) : undefined;
      if (place && insert !== undefined) edits.push({ ...place, insert });
      else if (place) explains.push(place);
    }
  }
  const read = real.flatMap((compilation) =>
    [...compilation.projections.values()]
      .filter(({ path }) => /xaml$/i.test(path))
      .map(({ path }) => ({ path, compilation })),
  );
  for (const [path, own] of groupBy(read, (each) => each.path)) {
    const file = { path, text: codeOf(path) };
    const document = xamlDocumentOf(file);
    if (!document || (renaming.isReplacement && !workspace.isSelected(path))) continue;
    const scopes = own.map(({ compilation }) => new XamlScope(compilation, document, codeOf));
    const renamer = new XamlRenamer(context, file, scopes);
    edits.push(...renamer.edits());
    risks.push(...renamer.risks(), ...(renaming.isReplacement ? lackingNames(renaming, path, scopes[0]) : []));
    moves.push(...moveOf(context, path, document.className?.text));
    for (const { 0: text, index } of file.text.matchAll(TEXT_FOR_PEOPLE))
      explains.push({ path, start: index, end: index + text.length });
    for (const { value } of document.declarations) explains.push({ path, start: value.start, end: value.end });
  }
  return { edits: uniqueBy(edits, (edit) => JSON.stringify(edit)), risks, moves, explains };
};

/** A class with no code behind has only this file. */
function moveOf({ types, renameFiles }: DependencyContext, path: string, className: string | undefined): Move[] {
  const type = types.find(
    ({ from, to, places }) =>
      from.fullName === className && from.name !== to.name && places.some((at) => at.path.startsWith(path)),
  );
  if (!renameFiles || !type || posix.parse(path).name !== type.from.name) return [];
  return [{ from: path, to: posix.join(posix.dirname(path), type.to.name + posix.extname(path)) }];
}
