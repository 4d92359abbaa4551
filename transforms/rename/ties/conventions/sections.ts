/** `GetSection(nameof(MailOptions))` reads settings by a class's name, also from secrets and variables that no edit reaches. */
import { endsNameof, namesOf, searchableText } from '../../../../src/edit/index.js';
import type { Solution } from '../../../../src/edit/index.js';
import type { Risk } from '../../../../src/engine/proposal.js';
import type { RenamedType } from '../renamed.js';
import type { NameDependency } from '../tie.js';

const SETTINGS = /\/appsettings[^/]*\.json$/i;
const READS_A_SECTION =
  /\b(Get(Required)?Section|BindConfiguration|GetConnectionString)\s*\(\s*(\$"[^"]*\{)?nameof\s*\([\w.:\s]*$/;
/** `const string Section = nameof(MailOptions);`, `configuration[$"{nameof(MailOptions)}:Host"]`. */
const MAY_BE_A_KEY = /((?<![=!])=>?|\[\s*(\$"[^"]*\{)?)\s*nameof\s*\([\w.:\s]*$/;

export const sections: NameDependency = ({ solution, types }) => ({
  risks: types.filter(({ from, to }) => from.name !== to.name).flatMap((type) => risksOf(solution, type)),
});

function risksOf(solution: Solution, { from }: RenamedType): Risk[] {
  const { workspace } = solution;
  const isKey = (): boolean =>
    workspace
      .inventory()
      .files.some((path) => SETTINGS.test(path) && searchableText(workspace, path)?.includes(`"${from.name}":`));
  return solution.paths
    .flatMap((path) => solution.bindersOf(path).slice(0, 1))
    .filter(({ syntax }) => syntax.data.names.includes(from.name))
    .flatMap((binder) => {
      const { path, syntax } = binder;
      return [...namesOf(syntax)].flatMap((node) => {
        if (syntax.name(node) !== from.name || !endsNameof(syntax, node)) return [];
        const { symbol } = binder.bind(node);
        if (symbol?.kind !== 'type' || symbol.fullName !== from.fullName) return [];
        const place = { path, ...syntax.nameSpan(node) };
        const before = workspace.text(path).text.slice(Math.max(place.start - 200, 0), place.start);
        const reason = `this \`nameof\` names the section ${from.name} of the settings, which would no longer be found`;
        const isSection = READS_A_SECTION.test(before) || (MAY_BE_A_KEY.test(before) && isKey());
        return isSection ? { place, reason, advice: `Write "${from.name}" there first.` } : [];
      });
    });
}
