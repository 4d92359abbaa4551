import type { Intent } from '../../src/engine/proposal.js';
import { meaningOfOption, spanOf } from '../../src/diagnostics/index.js';
import type { Collision, Decision } from '../../src/diagnostics/index.js';
import type { Solution } from '../../src/edit/index.js';

export function intentOf(collision: Collision, { option, by }: Decision, rule: string): Intent {
  const { binder } = collision;
  const hidesNothingElse = collision.kind === 'hidden' && collision.hidden.length === 1;
  return {
    path: binder.path,
    offset: spanOf(collision).start,
    meaning: meaningOfOption(collision, option),
    compilation: binder.compilation.key,
    appliesToAllBranches: by === '--prefer' || hidesNothingElse,
    rule,
    decidedBy: by,
    code: collision.use && collision.code,
  };
}

/** In a branch that no project builds, the project may declare its own copy of a type. The same name serves there. */
export function polyfillIntents(solution: Solution, intent: Intent): Intent[] {
  const { id, assembly } = intent.meaning;
  return solution.bindersOf(intent.path).flatMap(({ compilation }) => {
    const meaning = { id, assembly: compilation.assembly.name };
    const isCopied =
      compilation.isSynthetic &&
      id.startsWith('T:') &&
      meaning.assembly !== assembly &&
      compilation.symbolsFor(meaning).length > 0;
    return isCopied ? { ...intent, meaning, compilation: compilation.key } : [];
  });
}
