import { contendersOf } from '../collisions/decide.js';
import { listOf, mentionsOf, problemOf, quotedName } from '../problems.js';
import type { Rule } from '../rule.js';

export const partialNamespace: Rule = {
  name: 'partial-namespace',
  level: 'error',
  codes: ['CS0246', 'CS0103'],
  summary: 'A name starts with the child of an imported namespace.',
  help: `A using directive imports the types of a namespace, but not the namespaces in it, as Visual Basic's \`Imports\`
does.`,
  example: {
    before: `using System;

class Export
{
    bool IsDone => IO.File.Exists("out.csv");
}
`,
    command: 'fix --strategy qualify',
    after: `using System;

class Export
{
    bool IsDone => System.IO.File.Exists("out.csv");
}
`,
  },
  find: ({ collisions }) =>
    collisions
      .filter((each) => each.kind === 'unimported')
      .map((collision) => {
        const meant = contendersOf(collision);
        const cause = `a using directive does not import ${listOf(meant, 'or')}`;
        return problemOf(
          collision,
          `${quotedName(collision)} is not found: ${cause}`,
          cause,
          mentionsOf('candidate', meant),
        );
      }),
};
