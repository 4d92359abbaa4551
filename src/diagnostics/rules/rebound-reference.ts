import { callAt } from '../../binder/extension-calls.js';
import type { Rebound } from '../collisions/collision.js';
import { listOf, mentionsOf, problemOf, quotedName } from '../problems.js';
import type { Problem, Rule } from '../rule.js';

export const reboundReference: Rule = {
  name: 'rebound-reference',
  level: 'error',
  codes: [],
  summary: 'A newcomer silently captured a name.',
  help: `The code compiles, but a name that nobody touched no longer means what it meant in the baseline. It is found
only with \`--baseline\`.`,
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
  const { binder, node, found, hidden } = collision;
  const { status, symbols } = binder.bind(node);
  const isOpen =
    status === 'of-value' ? found.length > 0 && !callAt(binder, node).target : symbols.includes(hidden[0].symbol);
  const old = listOf(hidden, 'or');
  const now = found.length > 0 ? listOf(found, 'or') : "the receiver's own member";
  return problemOf(
    collision,
    `${quotedName(collision)} meant ${old}, and ${isOpen ? 'may now mean' : 'now means'} ${now}`,
    `${now} captures ${old}`,
    [...mentionsOf('now', found), ...mentionsOf('before', hidden)],
  );
}
