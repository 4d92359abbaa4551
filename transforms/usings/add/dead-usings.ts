/** Removes the directives whose namespace is gone. */
import { groupBy, uniqueBy } from '../../../src/base/index.js';
import { findNamespace, writtenTarget } from '../../../src/binder/index.js';
import type { Compilation } from '../../../src/binder/index.js';
import { removeDirectives, removeItem, symbolsNamed } from '../../../src/edit/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Change, Proposal } from '../../../src/engine/proposal.js';
import { editableDocuments, importIn, quoted } from '../directives.js';
import type { FileUsing } from '../directives.js';

const RULE = 'unnecessary-using';

/** Undefined where there is none. `isKnownGone` says of a full name that the baseline saw its types leave. */
export function deadUsingsProposal(solution: Solution, isKnownGone?: (name: string) => boolean): Proposal | undefined {
  const isGone = (compilation: Compilation, name: string): boolean =>
    symbolsNamed(compilation, name).length === 0 && (isKnownGone ?? (() => seesAll(compilation)))(name);
  const changes = [...directiveRemovals(solution, isGone), ...itemRemovals(solution, isGone)];
  const policy = { allowsRemovedUnresolvedUsings: true, allowsUnparsedText: true };
  return changes.length > 0 ? { changes, policy, forbidsRepairs: true, repeats: true } : undefined;
}

type IsGone = (compilation: Compilation, name: string) => boolean;

/** A package that is not restored, or a generator, may declare any namespace. */
function seesAll({ project }: Compilation): boolean {
  return project.gaps.length === 0;
}

function directiveRemovals(solution: Solution, isGone: IsGone): Change[] {
  // `using System.Web;` under an `#if` that no project builds is for references that we do not have.
  const isDead = ({ kind, views }: FileUsing): boolean =>
    kind === 'namespace' &&
    views.some(({ binder }) => !binder.compilation.isSynthetic) &&
    views.every((view) => {
      const own = importIn(view);
      const { binder, using } = view;
      const isUnresolved = own && !own.target && binder.bind(using.target).status !== 'found';
      return isUnresolved && isGone(binder.compilation, writtenTarget(binder.compilation, own));
    });
  return editableDocuments(solution).flatMap((file) => {
    const dead = file.directives.filter(isDead);
    const parts = dead.map((place) => ({ place, summary: `removes ${quoted(file, place)}: that namespace is gone` }));
    return dead.length > 0 ? { ...parts[0], rule: RULE, parts, edits: removeDirectives(file, dead) } : [];
  });
}

function itemRemovals({ compilations, workspace }: Solution, isGone: IsGone): Change[] {
  const items = compilations.flatMap((compilation) =>
    compilation.project.usings.flatMap(({ name, alias, isStatic, place }) =>
      place && !alias && !isStatic ? { compilation, name: name.replace(/^global::/, ''), place } : [],
    ),
  );
  const dead = [...groupBy(items, ({ place }) => `${place.start} ${place.path}`).values()].filter((views) =>
    views.every(({ compilation, name }) => !findNamespace(compilation.global, name) && isGone(compilation, name)),
  );
  return uniqueBy(dead.flat(), ({ place }) => `${place.start} ${place.path}`)
    .filter(({ place }) => !workspace.protectionOf(place.path))
    .map(({ name, place }) => ({
      summary: `removes the \`<Using>\` of ${name}: that namespace is gone`,
      place,
      rule: RULE,
      edits: removeItem(workspace, place),
    }));
}
