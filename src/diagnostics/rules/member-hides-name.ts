import { hidingProblem, hidingsBy } from '../problems.js';
import type { Rule } from '../rule.js';

export const memberHidesName: Rule = {
  name: 'member-hides-name',
  level: 'error',
  codes: ['CS0119', 'CS0120', 'CS1061', 'CS1929'],
  summary: 'A member or a local is found before the type or namespace of the same name.',
  help: `In an expression, locals and members, inherited and statically imported ones too, come before types. A member
that is named as its own type (\`Color Color\`) may stand for the type, and is no collision.`,
  example: {
    before: `using System.IO;

class Saver
{
    void File() { }
    bool IsSaved() => File.Exists("out.txt");
}
`,
    command: 'fix',
    after: `using System.IO;

class Saver
{
    void File() { }
    bool IsSaved() => System.IO.File.Exists("out.txt");
}
`,
  },
  find: (survey) => hidingsBy(survey, 'member', 'local').map(hidingProblem),
};
