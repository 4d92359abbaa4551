/** The `#if` conditions that tell apart the configurations in which one name means different types. */
import type { Solution } from '../solution/solution.js';
import { meaningOf, sameMeaning } from '../symbols/meaning.js';
import type { TypeSymbol } from '../symbols/symbol.js';
import { scanDirectives } from '../syntax/directives.js';
import type { Project } from '../workspace/project.js';
import type { View } from './speller.js';

/** A condition that should hold in just those of the views that want `type`. The verifier says whether it does. */
export function conditionFor(solution: Solution, type: TypeSymbol, views: readonly View[]): string | undefined {
  const others = views.filter((view) => !wants(view, type));
  const needy = views.filter((view) => wants(view, type));
  return others.length > 0 ? (guardOf(solution, type) ?? symbolBetween(needy, others)) : undefined;
}

export function wants({ wanted }: View, type: TypeSymbol): boolean {
  return sameMeaning(meaningOf(wanted), meaningOf(type));
}

/** The condition under which a type is declared, if there is one. */
function guardOf({ workspace }: Solution, type: TypeSymbol): string | undefined {
  const place = type.origins().at(0)?.place;
  if (!place) return undefined;
  const open: { passed: string[]; own?: string }[] = [];
  for (const { kind, argument, start } of scanDirectives(workspace.text(place.path).text)) {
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
