import { hidingProblem, hidingsBy } from '../problems.js';
import type { Rule } from '../rule.js';

export const typeHidesName: Rule = {
  name: 'type-hides-name',
  level: 'error',
  codes: ['CS0426', 'CS0117'],
  summary: 'A nearer type is found before the namespace or type that was meant.',
  help: `A nested type, a type parameter, or a type of an enclosing namespace beats everything further out. It is
reported only where that type is not valid and a hidden candidate is: a use that compiles keeps its meaning.`,
  example: {
    before: `namespace Mailer
{
    class Options { }
    class Mailer { Mailer.Options options; }
}
`,
    command: 'fix --strategy global',
    after: `namespace Mailer
{
    class Options { }
    class Mailer { global::Mailer.Options options; }
}
`,
  },
  find: (survey) => hidingsBy(survey, 'type', 'type-parameter').map(hidingProblem),
};
