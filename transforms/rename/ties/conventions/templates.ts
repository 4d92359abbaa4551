/** `Html.DisplayFor` and `Html.EditorFor` render a `Money` with `DisplayTemplates/Money.cshtml`, if there is one. */
import type { NameDependency } from '../tie.js';
import { startOf } from '../tie.js';

const TEMPLATE = /\/(?:Display|Editor)Templates\/([^/]+)\.(?:cs|vb)html$/i;

export const templates: NameDependency = ({ solution, types }) => {
  const respelled = types.filter(({ from, to }) => from.name !== to.name);
  const risks = (respelled.length > 0 ? solution.workspace.inventory().files : []).flatMap((path) => {
    const name = TEMPLATE.exec(path)?.[1].toLowerCase();
    return respelled.flatMap(({ from, to }) => {
      const place = startOf(path);
      if (name === from.name.toLowerCase()) {
        const reason = `MVC finds this template by the name of ${from.fullName}`;
        return { place, reason, advice: `Pass \`--allow-unknown\`, and then rename the file after ${to.name}.` };
      }
      const reason = `MVC would render ${to.fullName} with this template`;
      return name === to.name.toLowerCase() ? { place, reason, advice: 'Pass `--allow-unknown` if it should.' } : [];
    });
  });
  return { risks };
};
