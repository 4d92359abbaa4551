import type { Intent } from '../../src/rewrite/proposal.js';
import type { Collision } from '../../src/rules/collisions/collision.js';
import type { Decision } from '../../src/rules/collisions/decide.js';
import { meaningOf } from '../../src/symbols/meaning.js';

export function intentOf({ binder, node }: Collision, { option, by }: Decision, rule: string): Intent {
  return {
    path: binder.path,
    offset: binder.syntax.nameStart(node),
    meaning: meaningOf(option.symbol),
    compilation: binder.compilation.key,
    isStanding: by === '--prefer',
    rule,
    decidedBy: by,
  };
}
