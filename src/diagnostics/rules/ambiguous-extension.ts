import { ambiguityProblem, ambiguitiesOf } from '../problems.js';
import type { Rule } from '../rule.js';

export const ambiguousExtension: Rule = {
  name: 'ambiguous-extension',
  level: 'error',
  codes: ['CS0121', 'CS1940', 'CS9339', 'CS9342'],
  summary: 'Extensions from two classes fit equally well.',
  help: `It is reported for calls, method groups, extension properties and operators, and for the calls behind a query,
\`foreach\`, \`await\`, a deconstruction or an initializer. \`fix\` writes a static call or a cast, moves the preferred import
nearer, or removes the other. \`--prefer\` takes the class, its namespace or its assembly. Where a package and the
framework have the same class, \`fix\` takes the package out of the compilation in the project file.`,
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
