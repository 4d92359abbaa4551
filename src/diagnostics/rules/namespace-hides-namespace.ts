import { hidesOnlyNamespaces, hidingProblem, hidingsBy } from '../problems.js';
import type { Rule } from '../rule.js';

export const namespaceHidesNamespace: Rule = {
  name: 'namespace-hides-namespace',
  level: 'error',
  codes: ['CS0234'],
  summary: 'A nearer namespace takes the first part of a dotted name.',
  help: `The first part of a dotted name is looked up alone, and the compiler does not go back when the rest is not
there. A folder named \`System\`, or a package that shares your company's namespace, breaks every full name that starts
with that word. \`fix\` repairs using directives first, and then the names that are still broken.`,
  example: {
    before: `namespace App.System
{
    class Health { }
}

namespace App.Export
{
    class Writer { System.IO.Stream output; }
}
`,
    command: 'fix',
    after: `namespace App.System
{
    class Health { }
}

namespace App.Export
{
    class Writer { global::System.IO.Stream output; }
}
`,
  },
  find: (survey) => hidingsBy(survey, 'namespace').filter(hidesOnlyNamespaces).map(hidingProblem),
};
