/** `global using Timer = System.Timers.Timer;`: one alias for a whole project. */
import { getOrAdd } from '../../base/collections.js';
import { escapeName } from '../../base/language.js';
import type { Compilation } from '../../binder/binding.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import { NodeFlag } from '../../syntax/lowered.js';
import { aliasClashes } from '../../edit/usings/directive-places.js';
import { addGlobalUsings, globalUsingsPath, hasGlobalUsings } from '../../edit/usings/global-usings.js';
import { FILE } from '../../edit/usings/editor.js';
import type { VerificationContext } from '../verify/comparison.js';
import { aliasName, aliasTarget, isServed, namesTakenBy } from './alias.js';
import type { AliasTarget } from './alias.js';
import { spellTarget } from './using-containers.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';
import { isWritten } from '../../binder/written.js';

const verdicts = new WeakMap<Compilation, Map<string, boolean>>();

export function globalAlias(context: RepairContext, sites: readonly RepairSite[]): Repair | undefined {
  const target = aliasTarget(sites[0]);
  const { project } = sites[0].mismatch.comparison.after.compilation;
  if (!target || !hasGlobalUsings(project) || !context.mayEdit(globalUsingsPath(context.solution, project)))
    return undefined;
  const name = aliasName(sites[0], target);
  const speculation = `global alias ${name}`;
  const serves = sites.filter((site) => isServed(site, FILE));
  const text = spellTarget(context, FILE, target);
  if (context.isBanned(speculation) || serves.length === 0 || !text || aliasClashes(context.binders, FILE, name))
    return undefined;
  const directive = `global using ${escapeName(name)} = ${text};`;
  const change = addGlobalUsings(context.solution, project, [
    { kind: 'alias', isGlobal: true, name, text: [directive] },
  ]);
  return { ...change, serves, speculation, sharedAs: `${project.path} ${name}`, summary: `adds \`${directive}\`` };
}

/** Whether the project has a `GlobalUsings.cs`, and one line there would fix several files and disturb none. */
export function isGlobalAliasSmallest(context: RepairContext, site: RepairSite): boolean {
  const { after, context: verification } = site.mismatch.comparison;
  const { compilation } = after;
  const target = aliasTarget(site);
  const isOwnFile = context.binders.every((binder) => binder.compilation.project.path === compilation.project.path);
  if (!target || !site.mismatch.intent || !isOwnFile) return false;
  const name = aliasName(site, target);
  return getOrAdd(
    getOrAdd(verdicts, compilation, () => new Map<string, boolean>()),
    `${name} ${target.fullName}`,
    () =>
      compilation.files.has(globalUsingsPath(context.solution, compilation.project)) &&
      filesFixed(compilation, verification, name, target) > 1,
  );
}

/** Zero where the alias would also take a name that should not have that meaning, or one that we cannot see. */
function filesFixed(compilation: Compilation, context: VerificationContext, name: string, target: AliasTarget): number {
  const meaning = meaningOf(target);
  let fixed = 0;
  for (const [path, syntax] of compilation.files) {
    const taken = namesTakenBy(compilation.binderOf(path), FILE, name, target).filter(
      (node) => !syntax.has(node, NodeFlag.InUsing) && isWritten(compilation.binderOf(path), node),
    );
    const isWanted = taken.every((node) => {
      const offset = context.draftOf(path)?.originOf(syntax.nameStart(node)) ?? syntax.nameStart(node);
      return context.intents
        .get(path)
        ?.get(offset)
        ?.some((intent) => sameMeaning(intent.meaning, meaning));
    });
    if (!isWanted || syntax.data.problems.length > 0) return 0;
    if (taken.length > 0) fixed++;
  }
  return fixed;
}
