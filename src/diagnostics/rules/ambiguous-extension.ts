import { ambiguityProblem, ambiguitiesOf } from '../problems.js';
import type { Rule } from '../rule.js';

export const ambiguousExtension: Rule = {
  name: 'ambiguous-extension',
  level: 'error',
  codes: ['CS0121'],
  summary: 'Two classes declare the same extension method at the same level.',
  help: `It is reported where both have the same parameter types and the receiver's type is plain to see. \`fix\` moves
the preferred import nearer, or calls the method as a static one. \`--prefer\` takes the class, its namespace or its
assembly.`,
  example: {
    before: `using Blue;
using Red;

class Label
{
    string Short(string text) => text.Cut(3);
}

namespace Red
{
    static class RedText { public static string Cut(this string text, int length) => text; }
}

namespace Blue
{
    static class BlueText { public static string Cut(this string text, int length) => text; }
}
`,
    command: 'fix --prefer Red --strategy qualify',
    after: `using Blue;
using Red;

class Label
{
    string Short(string text) => RedText.Cut(text, 3);
}

namespace Red
{
    static class RedText { public static string Cut(this string text, int length) => text; }
}

namespace Blue
{
    static class BlueText { public static string Cut(this string text, int length) => text; }
}
`,
  },
  find: (survey) =>
    ambiguitiesOf(survey)
      .filter((each) => each.ambiguity === 'extensions')
      .map((each) => ambiguityProblem(each)),
};
