import { hidingProblem, hidingsOf, isAttribute, NO_ATTRIBUTE, ambiguityProblem, ambiguitiesOf } from '../problems.js';
import type { Rule } from '../rule.js';

export const ambiguousAttribute: Rule = {
  name: 'ambiguous-attribute',
  level: 'error',
  codes: ['CS1614', 'CS0616', 'CS0104'],
  summary: 'An attribute matches two classes, or one that is no attribute.',
  help: `\`[Audit]\` looks up both \`Audit\` and \`AuditAttribute\`. It is ambiguous where both are attribute classes,
even where both spellings reach one class. A qualifier does not end that: \`[@Audit]\` or \`[AuditAttribute]\` does.`,
  example: {
    before: `class Audit : System.Attribute { }
class AuditAttribute : System.Attribute { }

[Audit]
class Door { }
`,
    command: 'fix --prefer Audit',
    after: `class Audit : System.Attribute { }
class AuditAttribute : System.Attribute { }

[@Audit]
class Door { }
`,
  },
  find: (survey) => [
    ...ambiguitiesOf(survey)
      .filter((each) => isAttribute(each) && each.ambiguity !== 'alias-and-member' && each.ambiguity !== 'assemblies')
      .map((each) =>
        ambiguityProblem(each, each.candidates.length === 1 ? 'matches with and without the suffix' : undefined),
      ),
    ...hidingsOf(survey)
      .filter((each) => each.code === NO_ATTRIBUTE)
      .map(hidingProblem),
  ],
};
