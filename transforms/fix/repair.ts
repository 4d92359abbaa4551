/** One change for each broken place, whichever compilations see it. */
import { covers } from '../../src/base/index.js';
import { describe, NodeFlag, Usage } from '../../src/binder/index.js';
import type { FileBinder, Symbol, UsingDirective } from '../../src/binder/index.js';
import { decide, meaningOfOption, nameOf, optionMeaning } from '../../src/diagnostics/index.js';
import type { Collision, Decision, Diagnosed, Hints } from '../../src/diagnostics/index.js';
import { lastOfChain } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Change } from '../../src/engine/proposal.js';
import { directiveRepair } from './directives.js';
import { escapeField, escapeLocal } from './field-keyword.js';
import { intentOf, polyfillIntents } from './intent.js';
import { reachOf } from './order.js';

export interface DirectiveFix {
  readonly change: Change;
  readonly binders: readonly FileBinder[];
  /** The using directive that it fixes, and what that will then import. */
  readonly directive?: UsingDirective;
  readonly imports?: Symbol;
  /** It is for the `B` of `class A : B`. */
  readonly isBase?: boolean;
}

/** `problems` are those at one place. Undefined where nothing decides. */
export function repairOf(solution: Solution, problems: readonly Diagnosed[], hints: Hints): DirectiveFix | undefined {
  const [{ cure, rule, span }] = problems;
  if ('directive' in cure) return directiveRepair(solution, problems, cure, hints);
  if (cure.kind === 'escape') return { change: escapeLocal(problems[0], cure.offsets), binders: [] };
  const collisions = problems.flatMap((each) => (each.cure.kind === 'respell' ? each.cure.collision : []));
  const decided = decideTogether(collisions, hints);
  if (decided.length === 0) return undefined;
  const [[collision, { option }]] = decided;
  const { binder, node, use } = collision;
  const { syntax, path } = binder;
  const intents = decided.map(([each, decision]) => intentOf(each, decision, rule));
  const isKeyword = !use && syntax.has(node, NodeFlag.FieldKeyword) && binder.bind(node).symbol?.kind === 'local';
  // Where two assemblies declare the full name, which of them is the very question.
  const canBeCopied = rule !== 'duplicate-type';
  const isInUsing = !use && syntax.has(node, NodeFlag.InUsing);
  const directive = isInUsing ? syntax.data.usings.find((each) => covers(each, span)) : undefined;
  return {
    change: {
      summary: `\`${nameOf(collision)}\` means ${describe(option.symbol)}`,
      place: { path, ...span },
      rule,
      edits: isKeyword ? [escapeField(path, span.start)] : undefined,
      intents: [...intents, ...(canBeCopied ? polyfillIntents(solution, intents[0]) : [])],
      isOptional: problems.every((each) => each.isWarning),
    },
    binders: problems.map((each) => each.binder),
    directive,
    isBase: !use && syntax.usage(lastOfChain(syntax, node)) === Usage.Base,
    imports: directive && reachOf(binder, node, option.symbol),
  };
}

/** One text serves every framework and project, so what is certain in one of them settles those that are open. */
export function decideTogether(collisions: readonly Collision[], hints: Hints): (readonly [Collision, Decision])[] {
  const decisions = collisions.map((each) => decide(each, hints));
  const isCertain = (decision?: Decision): boolean => decision?.by === 'baseline' || decision?.by === 'elimination';
  const lead = decisions.find(isCertain) ?? decisions.find(Boolean);
  if (!lead) return [];
  const meaning = meaningOfOption(collisions[decisions.indexOf(lead)], lead.option);
  return collisions.flatMap((collision, at) => {
    const option = isCertain(decisions[at]) ? undefined : optionMeaning(collision, meaning);
    const decision = option ? { option, by: lead.by } : decisions[at];
    return decision ? [[collision, decision] as const] : [];
  });
}
