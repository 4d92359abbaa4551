import { hidesOnlyNamespaces, hidingProblem, hidingsBy } from '../problems.js';
import type { Rule } from '../rule.js';

export const namespaceHidesType: Rule = {
  name: 'namespace-hides-type',
  level: 'error',
  codes: ['CS0118', 'CS0234'],
  summary: 'A namespace is found before the type of the same name.',
  help: `At each level, a namespace's own members come before what its using directives import. So a namespace that is
a member of any enclosing namespace, the global one too, beats a type that is imported at the top of the file.`,
  example: {
    before: `using Mailer;

namespace Mailer
{
    class Mailer { }
}

namespace Shop
{
    class Job { Mailer sender; }
}
`,
    command: 'fix --strategy qualify',
    after: `using Mailer;

namespace Mailer
{
    class Mailer { }
}

namespace Shop
{
    class Job { Mailer.Mailer sender; }
}
`,
  },
  find: (survey) =>
    hidingsBy(survey, 'namespace')
      .filter((each) => !hidesOnlyNamespaces(each))
      .map(hidingProblem),
};
