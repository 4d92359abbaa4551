import { callAt } from '../../binder/extension-calls.js';
import type { Rebound } from '../collisions/collision.js';
import { listOf, mentionsOf, problemOf, quotedName } from '../problems.js';
import type { Problem, Rule } from '../rule.js';

export const reboundReference: Rule = {
  name: 'rebound-reference',
  level: 'error',
  codes: [],
  summary: 'A newcomer silently captured a name.',
  help: `The code compiles, but a name that nobody touched no longer means what it meant in the baseline, or a call
goes to another overload. It is found only with \`--baseline\`, and only where the old meaning would still compile.`,
  example: {
    committed: `using System;

namespace Corp.Host
{
    class Runner { object dice = new Random(); }
}
`,
    before: `using System;

namespace Corp.Host
{
    class Runner { object dice = new Random(); }
}

namespace Corp { class Random { } }
`,
    command: 'fix --baseline HEAD --strategy qualify',
    after: `using System;

namespace Corp.Host
{
    class Runner { object dice = new System.Random(); }
}

namespace Corp { class Random { } }
`,
  },
  find: ({ collisions }) => collisions.filter((each) => each.kind === 'rebound').map(reboundProblem),
};

function reboundProblem(collision: Rebound): Problem {
  const { found, hidden } = collision;
  const old = listOf(hidden, 'or', [...found, ...hidden]);
  const now = found.length > 0 ? listOf(found, 'or', [...found, ...hidden]) : "the receiver's own member";
  return problemOf(
    collision,
    `${quotedName(collision)} meant ${old}, and ${isOpen(collision) ? 'may now mean' : 'now means'} ${now}`,
    `${now} captures ${old}`,
    [...mentionsOf('now', found), ...mentionsOf('before', hidden)],
  );
}

/** Whether the old member is still a candidate, and something that could not be read decides. */
function isOpen({ binder, node, use, found, hidden }: Rebound): boolean {
  if (use) return use.status === 'unknown';
  const { status, symbols } = binder.bind(node);
  return status === 'of-value' ? found.length > 0 && !callAt(binder, node).target : symbols.includes(hidden[0].symbol);
}
