/**
 * Promotes using directives to each project's `GlobalUsings.cs`.
 *
 *     Cart.cs:   using Models;     →     GlobalUsings.cs:  global using Models;
 *     Order.cs:  using Models;
 */
import { posix } from 'node:path';
import { getOrAdd, groupBy, InputError } from '../../src/base/index.js';
import { findNamespace } from '../../src/binder/index.js';
import { globalUsingsPath } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Declined, Transform } from '../../src/engine/proposal.js';
import { globalStatements, resolvesIn, tallies } from './census.js';
import type { Statement, Tally } from './census.js';
import { sourceFile } from './directives.js';
import type { FileUsing, FileWithUsings } from './directives.js';
import { declineUnit, whyNoGlobalUsings, linkedGroups, unitsOf } from './projects.js';
import type { Unit } from './projects.js';
import { promotionChange } from './promotion.js';
import type { Promotion } from './promotion.js';

export interface UsingsGlobalOptions {
  /** The namespaces to promote. Defaults to every directive that half of a project's files have. */
  readonly namespaces?: readonly string[];
}

export function usingsGlobal({ namespaces = [] }: UsingsGlobalOptions = {}): Transform {
  const named = namespaces.map((name) => name.replace(/^global::|@/g, ''));
  return (solution) => {
    refuseUnknownNamespaces(solution, named);
    const files = new Map<string, FileWithUsings>();
    const fileAt = (path: string): FileWithUsings => getOrAdd(files, path, () => sourceFile(solution, path));
    const declined: Declined[] = [];
    const promotions = unitsOf(solution).flatMap((unit) => {
      const own = [...unit.sources].filter(
        (path) => !solution.workspace.isGenerated(path) || !solution.workspace.protectionOf(path),
      );
      const choice = choose(solution, unit, own.map(fileAt), named);
      declined.push(...choice.declined);
      return choice.promotions;
    });
    const byUnit = [...groupBy(promotions, ({ unit }) => unit)].map(([unit, own]) => ({ unit, own }));
    const changes = linkedGroups(byUnit).map((group) =>
      promotionChange(
        solution,
        fileAt,
        group.flatMap(({ own }) => own),
      ),
    );
    return { placement: 'outside', changes, declined };
  };
}

function refuseUnknownNamespaces({ compilations }: Solution, names: readonly string[]): void {
  const lacking = names.find(
    (name) =>
      name === '' ||
      !compilations.some(({ global, project }) => project.gaps.length > 0 || findNamespace(global, name)),
  );
  if (lacking !== undefined)
    throw new InputError(`there is no namespace \`${lacking}\` in these projects or their references`);
}

function choose(
  solution: Solution,
  unit: Unit,
  files: readonly FileWithUsings[],
  named: readonly string[],
): { promotions: Promotion[]; declined: Declined[] } {
  const all = tallies(files, unit);
  const isAsked = named.length > 0 ? ({ statement }: Tally) => isNamed(statement, named) : isCommonAmong(files, all);
  const asked = all.filter(
    (tally) =>
      isAsked(tally) &&
      !mayNeedPragma(solution, tally) &&
      tally.directives.some(({ path }) => !solution.workspace.protectionOf(path)),
  );
  if (asked.length === 0) return { promotions: [], declined: [] };
  const path = globalUsingsPath(solution, unit.frameworks[0]);
  const reason = whyNoGlobalUsings(unit) ?? whyFileIsUnfit(solution, unit, path);
  if (reason) return { promotions: [], declined: [declineUnit(unit, reason)] };

  const globals = unit.compilations.map((compilation) => globalStatements(solution, compilation));
  const promotions: Promotion[] = [];
  const declined: Declined[] = [];
  for (const { statement, directives } of asked) {
    const isThere = globals.map((statements) => statements.some(({ text }) => text === statement.text));
    // One that nothing resolves may come from a package that is not restored: that is for the verifier to say.
    const lacking = unit.compilations.find((compilation) =>
      statement.meaning ? !resolvesIn(compilation, statement.meaning) : compilation.project.gaps.length === 0,
    );
    if (globals.flat().some((other) => isConflictingAlias(statement, other))) continue;
    if (!lacking) {
      promotions.push({ unit, statement, directives, addedTo: isThere.every(Boolean) ? undefined : path });
    } else if (named.length > 0) {
      const where = lacking.isSynthetic ? 'in every `#if` branch' : `for ${lacking.project.framework}`;
      declined.push({
        place: directives[0],
        reason: `\`${statement.target}\` does not exist ${where}, so it cannot be imported globally`,
      });
    }
  }
  return { promotions, declined };
}

function isNamed({ kind, target }: Statement, names: readonly string[]): boolean {
  return kind === 'namespace' && names.includes(target.replaceAll('@', ''));
}

/** Half of the files have it. `using Timer = System.Timers.Timer;` never counts: it only settles one file's ambiguity. */
function isCommonAmong(files: readonly FileWithUsings[], all: readonly Tally[]): (tally: Tally) => boolean {
  const holdsOnlyGlobals = ({ directives, syntaxes }: FileWithUsings): boolean =>
    directives.length > 0 &&
    directives.every(({ isGlobal }) => isGlobal) &&
    syntaxes.every(({ data }) => data.types.length === 0);
  const total = files.filter((file) => !holdsOnlyGlobals(file)).length;
  return ({ statement, files: count }) => {
    const { alias, target } = statement;
    if (count === 0 || 2 * count < total) return false;
    return (
      !alias ||
      !(`.${target}`.endsWith(`.${alias}`) || all.some((other) => isConflictingAlias(statement, other.statement)))
    );
  };
}

/** To name an obsolete or experimental type is a warning or an error, which a `#pragma` may silence where it stands. */
function mayNeedPragma({ workspace }: Solution, { statement, directives }: Tally): boolean {
  const followsPragma = ({ path, start }: FileUsing): boolean =>
    /^\s*#\s*pragma\s+warning\s+disable/m.test(workspace.text(path).text.slice(0, start));
  return statement.kind !== 'namespace' && directives.every(followsPragma);
}

function isConflictingAlias(a: Statement, b: Statement): boolean {
  return a.alias !== undefined && a.alias === b.alias && a.text !== b.text;
}

/** Why the file cannot hold the project's global usings, if it cannot. */
function whyFileIsUnfit({ workspace }: Solution, unit: Unit, path: string): string | undefined {
  const { projects } = workspace.files.kindOf(path) ? workspace : workspace.with(new Map([[path, new Uint8Array()]]));
  const name = posix.basename(path);
  const isCompiled = projects.every((project) => project.path !== unit.path || project.sources.includes(path));
  return isCompiled
    ? undefined
    : `the project lists its files and ${name} is not among them: create it and add it to the project`;
}
