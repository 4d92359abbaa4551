/**
 * For a name that means a polyfill in some configurations and the framework's type in others, so that no one spelling
 * serves: an alias under the condition in which it is needed.
 */
import { escapeName } from '../../base/language.js';
import { aliasClashes, usingContainersAround, targetText } from '../../edit/usings/directive-places.js';
import { conditionFor, wants } from '../../edit/names/guards.js';
import { addDirectives } from '../../edit/usings/editor.js';
import { aliasName, aliasTarget, isServed } from './alias.js';
import { allowedContainers, describeContainer } from './using-containers.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';

export function guardedAlias(context: RepairContext, sites: readonly RepairSite[]): Repair | undefined {
  const target = aliasTarget(sites[0]);
  if (target?.kind !== 'type' || context.projection) return undefined;
  const views = sites.flatMap((site) => site.views);
  const condition = conditionFor(context.solution, target, views);
  const [container] = usingContainersAround(sites[0].mismatch.comparison.after, sites[0].mismatch.node);
  const name = aliasName(sites[0], target);
  const speculation = `guarded alias ${name} ${condition}`;
  const binders = views.filter((view) => wants(view, target)).map(({ binder }) => binder);
  const serves = sites.filter((site) => isServed(site, container));
  const isPossible = allowedContainers(context, sites).includes(container) && !aliasClashes(binders, container, name);
  const text =
    condition && isPossible && !context.isBanned(speculation) ? targetText(binders, container, target) : undefined;
  if (!text || serves.length === 0) return undefined;
  const directive = `using ${escapeName(name)} = ${text};`;
  const edits = addDirectives(context, container, [{ kind: 'alias', name, condition, text: [directive] }]);
  const summary = `adds \`${directive}\` under \`#if ${condition}\` ${describeContainer(context, container)}`;
  return { serves, edits, speculation, summary };
}
