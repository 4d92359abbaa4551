import { isAttribute, ambiguityProblem, ambiguitiesOf } from '../problems.js';
import type { Rule } from '../rule.js';

export const ambiguousReference: Rule = {
  name: 'ambiguous-reference',
  level: 'error',
  codes: ['CS0104', 'CS0229', 'CS0121'],
  summary: 'Two imports, or two base interfaces, bring the same name.',
  help: `Using directives of one level have no order among them. Two that bring the same name are no error until the
name is used. \`fix\` decides each use by itself, so one file may keep both meanings. A member that a value inherits
from two interfaces gets a cast. With \`--baseline\`, this is also the rule for a call that a new overload made ambiguous.`,
  example: {
    before: `using System.Threading;
using System.Timers;

class Clock
{
    Timer tick;
    Timer tock;
    CancellationToken stop;
}
`,
    command: 'fix --prefer System.Timers.Timer',
    after: `using System.Threading;
using System.Timers;
using Timer = System.Timers.Timer;

class Clock
{
    Timer tick;
    Timer tock;
    CancellationToken stop;
}
`,
  },
  find: (survey) =>
    ambiguitiesOf(survey)
      .filter(
        (each) =>
          (each.ambiguity === 'imports' || each.ambiguity === 'members' || each.ambiguity === 'aliases') &&
          !isAttribute(each),
      )
      .map((each) => ambiguityProblem(each)),
};
