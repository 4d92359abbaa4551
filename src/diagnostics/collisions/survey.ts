/** The one pass over a file's names. Most cost a `bind` and a look at `Namesakes`. */
import type { Binding, FileBinder } from '../../binder/binding.js';
import { lastOfChain } from '../../edit/names/names.js';
import type { TypeSymbol } from '../../symbols/symbol.js';
import { NodeFlag, NodeKind, Role } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Collision, Shadow } from './collision.js';
import { dependsOnGenerators } from './generators.js';
import { hidingAt, shadowAt, unimportedAt } from './hiding.js';
import { Namesakes } from './namesakes.js';
import { ambiguityAt } from './ambiguities.js';
import { ambiguousUsesIn } from './ambiguous-uses.js';
import { originOfName } from '../../binder/written.js';

/** What the rules read of one file in one compilation. */
export interface Survey {
  readonly binder: FileBinder;
  /** Until elimination has run, also the names that only hide something. */
  readonly collisions: Collision[];
  readonly shadows: Shadow[];
  /** The first use of each of the project's own top-level types. */
  readonly ownTypes: Map<TypeSymbol, NodeId>;
  bound: number;
  unknown: number;
}

export function emptySurvey(binder: FileBinder): Survey {
  return { binder, collisions: [], shadows: [], ownTypes: new Map(), bound: 0, unknown: 0 };
}

export function surveyOf(binder: FileBinder): Survey {
  const { syntax, compilation } = binder;
  const namesakes = new Namesakes(binder);
  const survey = emptySurvey(binder);
  for (let node = 0; node < syntax.nodeCount; node++) {
    if (!syntax.isName(node) || originOfName(binder, node) === 'scaffolding') continue;
    const binding = binder.bind(node);
    const { status, symbol, incompleteScopes } = binding;
    if (status === 'unknown' || incompleteScopes.length > 0) survey.unknown++;
    else if (status === 'found') survey.bound++;

    const collision = collisionOf(binder, node, binding, namesakes);
    if (collision) survey.collisions.push(collision);
    if (status !== 'found' || !symbol || incompleteScopes.length > 0) continue;
    if (binding.via === 'namespace' && !syntax.has(node, NodeFlag.InCref) && namesakes.mayHide(node, symbol)) {
      const shadow = shadowAt(binder, node, binding);
      if (shadow) survey.shadows.push(shadow);
    }
    if (symbol.kind === 'type' && symbol.assembly === compilation.assembly && !survey.ownTypes.has(symbol)) {
      survey.ownTypes.set(symbol, node);
    }
  }
  survey.collisions.push(...ambiguousUsesIn(binder));
  return survey;
}

function collisionOf(binder: FileBinder, node: NodeId, binding: Binding, namesakes: Namesakes): Collision | undefined {
  const { syntax } = binder;
  const { status, symbol } = binding;
  if (syntax.has(node, NodeFlag.Broken)) return undefined;
  if (status === 'ambiguous') return ambiguityAt(binder, node, binding);
  if (syntax.kind(node) !== NodeKind.Name || syntax.role(node) === Role.Alias || binding.incompleteScopes.length > 0) {
    return undefined;
  }
  if (status === 'unresolved' || (status === 'unknown' && dependsOnGenerators(binder, node)))
    return unimportedAt(binder, node);
  if (status !== 'found' || !symbol) return undefined;
  const isSuspicious = namesakes.mayHide(node, symbol) || (symbol.kind === 'namespace' && leadsNowhere(binder, node));
  return isSuspicious ? hidingAt(binder, node, binding) : undefined;
}

/** Whether a dotted name that starts with a namespace fails, as `Mailer.Send()` does where `Mailer` is the namespace. */
function leadsNowhere(binder: FileBinder, node: NodeId): boolean {
  const last = lastOfChain(binder.syntax, node);
  const { status, symbol } = binder.bind(last);
  return status !== 'of-value' && (status !== 'found' || (symbol?.kind === 'namespace' && last === node));
}
