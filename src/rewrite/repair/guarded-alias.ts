/**
 * For a name that means a polyfill in some configurations and the framework's type in others, so that no one spelling
 * serves: an alias under the condition in which it is needed.
 */
import { escapeName } from '../../base/language.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import type { TypeSymbol } from '../../symbols/symbol.js';
import { scanDirectives } from '../../syntax/directives.js';
import type { Project } from '../../workspace/project.js';
import { aliasClashes, holdersAround, targetText } from '../directive-places.js';
import { addDirectives } from '../layout.js';
import type { View } from '../speller.js';
import { aliasName, aliasTarget, isServed } from './alias.js';
import { allowedHolders, describeHolder } from './holders.js';
import type { Repair, Site, Workbench } from './repair.js';

export function guardedAlias(bench: Workbench, sites: readonly Site[]): Repair | undefined {
  const target = aliasTarget(sites[0]);
  if (target?.kind !== 'type') return undefined;
  const wantsIt = ({ wanted }: View): boolean => sameMeaning(meaningOf(wanted), meaningOf(target));
  const views = sites.flatMap((site) => site.views);
  const [needy, others] = [views.filter(wantsIt), views.filter((view) => !wantsIt(view))];
  const condition = others.length > 0 ? (guardOf(bench, target) ?? symbolBetween(needy, others)) : undefined;

  const [holder] = holdersAround(sites[0].mismatch.pairing.after, sites[0].mismatch.node);
  const name = aliasName(sites[0], target);
  const venture = `guarded alias ${name} ${condition}`;
  const binders = needy.map(({ binder }) => binder);
  const serves = sites.filter((site) => isServed(site, holder));
  const isPossible = allowedHolders(bench, sites).includes(holder) && !aliasClashes(binders, holder, name);
  const text = condition && isPossible && !bench.isBanned(venture) ? targetText(binders, holder, target) : undefined;
  if (!text || serves.length === 0) return undefined;
  const directive = `using ${escapeName(name)} = ${text};`;
  const edits = addDirectives(bench, holder, [{ kind: 'alias', name, condition, text: [directive] }]);
  const summary = `adds \`${directive}\` under \`#if ${condition}\` ${describeHolder(bench, holder)}`;
  return { serves, edits, venture, summary };
}

/** The condition under which a type is declared, if there is one. */
function guardOf({ solution }: Workbench, type: TypeSymbol): string | undefined {
  const place = type.origins().at(0)?.place;
  if (!place) return undefined;
  const open: { passed: string[]; own?: string }[] = [];
  for (const { kind, argument, start } of scanDirectives(solution.workspace.text(place.path).text)) {
    if (start > place.start) break;
    const outer = kind === 'elif' || kind === 'else' || kind === 'endif' ? open.pop() : undefined;
    const passed = outer?.own ? [...outer.passed, outer.own] : [];
    if (kind === 'if' || kind === 'elif' || kind === 'else') open.push({ passed, own: argument || undefined });
  }
  const terms = open.flatMap(({ passed, own }) => [...passed.map(negated), ...(own ? [own] : [])]);
  return terms.length > 1 ? terms.map(asOperand).join(' && ') : terms.at(0);
}

/** For a type that the project file brings for some frameworks: a symbol that tells those from the rest. */
function symbolBetween(needy: readonly View[], others: readonly View[]): string | undefined {
  const projectsOf = (views: readonly View[]): Project[] => views.map(({ binder }) => binder.compilation.project);
  const onlyIn = (these: readonly Project[], those: readonly Project[]): string[] =>
    these[0].symbols.filter(
      (symbol) =>
        these.every(({ symbols }) => symbols.includes(symbol)) &&
        !those.some(({ symbols }) => symbols.includes(symbol)),
    );
  const [wanting, rest] = [projectsOf(needy), projectsOf(others)];
  if (wanting.length === 0) return undefined;
  const conditions = [...onlyIn(wanting, rest), ...onlyIn(rest, wanting).map(negated)];
  return conditions.find((condition) => /^!?NET/.test(condition)) ?? conditions.at(0);
}

function negated(condition: string): string {
  return /^!\w+$/.test(condition) ? condition.slice(1) : `!${asOperand(condition)}`;
}

function asOperand(condition: string): string {
  return /^!?\w+$/.test(condition) ? condition : `(${condition})`;
}
