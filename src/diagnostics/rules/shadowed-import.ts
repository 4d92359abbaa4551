import { groupBy } from '../../base/collections.js';
import { contains } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { describe } from '../../symbols/display.js';
import { NodeFlag } from '../../syntax/lowered.js';
import type { Option, Shadow } from '../collisions/collision.js';
import { errorsOfSupposing } from '../elimination/trial.js';
import { listOf, mentionsOf } from '../problems.js';
import type { Problem, Rule } from '../rule.js';

export const shadowedImport: Rule = {
  name: 'shadowed-import',
  level: 'warning',
  codes: [],
  summary: "An enclosing namespace's type silently beats an imported or aliased one.",
  help: `The members of every enclosing namespace come before the using directives at the top of the file. It is reported
once for each file and name, and only where the imported type would be valid there too. A type that the same namespace
declaration holds is in plain sight, and is not reported, unless it defeats an alias.`,
  example: {
    before: `using Queue;

namespace Plant.Floor
{
    class Worker { Job next; }
}

namespace Plant { class Job { } }
namespace Queue { class Job { } }
`,
    command: 'retarget Example.cs:5:20 Queue.Job --strategy qualify',
    after: `using Queue;

namespace Plant.Floor
{
    class Worker { Queue.Job next; }
}

namespace Plant { class Job { } }
namespace Queue { class Job { } }
`,
  },
  find: ({ binder, shadows }) => {
    const losses = shadows
      .map((shadow) => ({ ...shadow, hidden: shadow.hidden.filter((each) => isSurprising(binder, shadow, each)) }))
      .filter(({ hidden }) => hidden.length > 0);
    return [...groupBy(losses, ({ found }) => found.symbol).values()].flatMap(
      (uses) => firstProblem(binder, uses) ?? [],
    );
  },
};

/** At the first use where an imported type would compile too. */
function firstProblem(binder: FileBinder, uses: readonly Shadow[]): Problem | undefined {
  for (const shadow of uses) {
    const { node } = shadow;
    const hidden = shadow.hidden.filter(({ symbol }) => !errorsOfSupposing([{ binder, node, symbols: [symbol] }])[0]);
    if (hidden.length > 0) return problemOf(binder, { ...shadow, hidden });
  }
  return undefined;
}

function isSurprising({ syntax, path }: FileBinder, { node, found: { symbol } }: Shadow, loser: Option): boolean {
  if (!loser.import || syntax.has(node, NodeFlag.InUsing)) return false;
  if (loser.import.directive.kind === 'alias') return true;
  if (symbol.kind !== 'type' || loser.symbol.kind !== 'type') return false;
  const around = syntax.data.namespaces.findLast((each) => contains(each, syntax.start(node)));
  return !symbol.origins().some(({ place }) => place?.path === path && (!around || contains(around, place.start)));
}

function problemOf({ syntax }: FileBinder, { node, found, hidden }: Shadow): Problem {
  return {
    span: syntax.nameSpan(node),
    message: `\`${syntax.name(node)}\` means ${describe(found.symbol)}, not the imported ${listOf(hidden, 'or')}`,
    cause: `${describe(found.symbol)} beats the imported ${listOf(hidden, 'and')}`,
    mentions: [{ label: 'found first', ...found }, ...mentionsOf('hidden', hidden)],
    cure: { kind: 'retarget', node, targets: hidden.map((each) => each.symbol), isAll: true },
  };
}
