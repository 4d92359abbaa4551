import { groupBy } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import { isProjectUsingsPath } from '../../project/project-usings.js';
import type { Workspace } from '../../project/workspace.js';
import { doubledAliasCollisions } from '../collisions/doubled-alias.js';
import { Elimination } from '../elimination/index.js';
import { ambiguityProblem, ambiguitiesOf } from '../problems.js';
import type { Problem, Rule } from '../rule.js';
import type { Import } from '../../symbols/symbol.js';

export const aliasConflict: Rule = {
  name: 'alias-conflict',
  level: 'error',
  codes: ['CS0576', 'CS1537'],
  summary: 'An alias has the name of a member of its namespace, or of another alias.',
  help: `An alias does not beat a type or namespace of the namespace that holds the directive: the two conflict wherever
the name is used. At the top of a file, that is everything in the global namespace. Where nothing else decides, \`fix\`
takes the name to mean what the alias says. Of an alias that is declared twice, it removes one.`,
  example: {
    before: `using Mailer = Mailer.Mailer;

namespace Mailer
{
    class Mailer { }
}

namespace Shop
{
    class Job
    {
        Mailer sender;
        Mailer fallback;
    }
}
`,
    command: 'fix',
    after: `namespace Mailer
{
    class Mailer { }
}

namespace Shop
{
    using Mailer = Mailer.Mailer;

    class Job
    {
        Mailer sender;
        Mailer fallback;
    }
}
`,
  },
  find: (survey, workspace) => [
    ...ambiguitiesOf(survey)
      .filter((each) => each.ambiguity === 'alias-and-member')
      .map((each) => ambiguityProblem(each, 'is both an alias and a member of the namespace that holds the alias')),
    ...doubledAliases(workspace, survey.binder),
  ],
};

function doubledAliases(workspace: Workspace, binder: FileBinder): readonly Problem[] {
  const scopes = new Set(binder.syntax.data.usings.filter((each) => each.alias).map((each) => each.scope));
  return [...scopes].flatMap((scope) => {
    const aliases = binder.importsOf(scope).filter((each) => each.directive.alias);
    return [...groupBy(aliases, (each) => each.directive.alias?.name).values()].flatMap((sameName) => {
      const [first, ...rest] = sameName.sort((a, b) => reachOf(b) - reachOf(a));
      return rest
        .filter((each) => each.path === binder.path)
        .map((second) => doubledAlias(workspace, binder, first, second));
    });
  });
}

/** Of `global using A = X;` and `using A = Y;`, the one that fewer files see is reported. */
function reachOf({ path, directive }: Import): number {
  return Number(directive.isGlobal) + Number(isProjectUsingsPath(path));
}

function doubledAlias(workspace: Workspace, binder: FileBinder, first: Import, second: Import): Problem {
  const { directive } = second;
  const suspects = doubledAliasCollisions(binder, first, second).map((collision) => ({ collision }));
  const uses = [...new Elimination({ workspace, compilations: [binder.compilation] }, {}).solve(suspects).values()];
  const message = `the alias \`${directive.alias?.name}\` is declared twice`;
  return {
    span: directive.alias ?? directive,
    code: 'CS1537',
    message,
    cause: message,
    mentions: [
      { label: 'first', symbol: first.target, import: first },
      { label: 'second', symbol: second.target, import: second },
    ],
    cure: { kind: 'drop-alias', directive, first, second, uses },
  };
}
