/** What to type to fix a problem. A command that would be declined is not advised. */
import { getOrAdd } from '../base/collections.js';
import { shownPath } from '../base/paths.js';
import type { FileBinder } from '../binder/binding.js';
import { symbolsNamed } from '../edit/names/full-names.js';
import { namesOf } from '../edit/names/names.js';
import { isWithin } from '../io/paths.js';
import { describe } from '../symbols/display.js';
import type { NamespaceSymbol, Symbol } from '../symbols/symbol.js';
import { isProjectUsingsPath } from '../project/project-usings.js';
import { textOriginAt } from '../project/projection.js';
import type { Workspace } from '../project/workspace.js';
import type { Solution } from '../solution/solution.js';
import { NodeFlag, NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Collision } from './collisions/collision.js';
import { contendersOf, decide } from './collisions/decide.js';
import type { Hints } from './collisions/decide.js';
import { manualRemedyFor } from './collisions/out-of-reach.js';
import { preferenceFor, withoutArity } from './collisions/prefer.js';
import { isTakenElsewhere, occurrencesOf } from './collisions/shared-text.js';
import { originOf } from './details.js';
import type { Diagnosed } from './diagnose.js';
import { errorsOfSupposing } from './elimination/trial.js';
import { Units } from './elimination/units.js';
import type { Finding } from './finding.js';
import { isOwn, newNameOf } from './new-names.js';
import type { Cure } from './rule.js';

const BY_HAND = 'write the one that you mean in full';
const SHARED_TEXT = `it means something else in another project, framework or #if branch: write each meaning under an #if`;

const unitsBySolution = new WeakMap<Solution, Units>();

export function remediesFor(solution: Solution, problem: Diagnosed, hints: Hints): readonly string[] {
  const { workspace } = solution;
  const { binder, cure } = problem;
  if (cure.kind === 'advice') return [cure.text];
  if (cure.kind === 'rename') return [renameOf(workspace, problem, cure.symbol)];
  if (cure.kind === 'retarget') return retargetsOf(solution, problem, cure);
  const fix = (flags = ''): string => `namesake fix${flags}${pathsFor(workspace, binder.path)}`;
  if (isProjectUsingsPath(binder.path)) return [cure.kind === 'add-static' ? fix() : 'correct this <Using> item'];
  if (workspace.protectionOf(binder.path)) {
    const culprit = culpritOf(workspace, problem);
    return [
      culprit
        ? renameOf(workspace, problem, culprit)
        : `change what generates this file, or run ${fix(' --include-generated')}`,
    ];
  }
  const collisions = collisionsOf(problem);
  const captor = collisions.map((each) => captorOfInitializer(each) ?? captorOfMarkup(each)).find(Boolean);
  if (captor) return [renameOf(workspace, problem, captor)];
  const open = collisions.find((each) => !decide(each, hints));
  const own = open && ownNamesakeIn(open);
  if (own) return [renameOf(workspace, problem, own)];
  if (open) return choicesFor(solution, open, fix);
  const decided = collisions.flatMap((collision) => {
    const decision = decide(collision, hints);
    return decision ? { collision, ...decision } : [];
  });
  if (decided.some(({ collision, option }) => isTakenElsewhere(solution, collision, option.symbol)))
    return [SHARED_TEXT];
  const manual = decided.map(({ collision, option }) => manualRemedyFor(collision, option.symbol)).find(Boolean);
  if (manual) return [manual];
  return [decided.some(({ by }) => by === 'baseline') ? `${fix()}, with the same --baseline` : fix()];
}

/** Whether a branch that no project builds may rule out one of an error's remedies. */
export function isChoiceUnderIf(solution: Solution, { level, path, remedies }: Finding): boolean {
  const hasInactiveText = ({ syntax }: FileBinder): boolean => syntax.data.inactive.length > 0;
  return level === 'error' && remedies.length > 1 && solution.bindersOf(path).some(hasInactiveText);
}

/** The names whose meanings `fix` must know to fix a problem. */
export function collisionsOf({ cure }: Diagnosed): readonly Collision[] {
  if (cure.kind === 'respell') return [cure.collision];
  return cure.kind === 'drop-alias' ? cure.uses : [];
}

/** An extern alias tells two references apart, but not a reference from the project's own `file class Sheet`. */
function ownNamesakeIn(collision: Collision): Symbol | undefined {
  if (collision.kind !== 'ambiguous' || collision.ambiguity !== 'assemblies') return undefined;
  const { assembly } = collision.binder.compilation;
  return collision.candidates.find(({ symbol }) => symbol.kind === 'type' && symbol.assembly === assembly)?.symbol;
}

/** In `new Box { Size = 1 }`, no spelling picks one extension property over another. */
function captorOfInitializer(collision: Collision): Symbol | undefined {
  if (collision.kind !== 'rebound' || collision.node === NONE) return undefined;
  const { binder, node, found, hidden } = collision;
  const [{ symbol }] = hidden;
  const isExtensionProperty = symbol.kind === 'member' && symbol.extension && symbol.memberKind === 'property';
  return isExtensionProperty && binder.syntax.kind(node) === NodeKind.ImplicitCall ? found.at(0)?.symbol : undefined;
}

/** For `<g:Dial x:Name="Speed" />`, WPF itself writes `Gauges.Round.Dial`, and no edit of the markup qualifies that. */
function captorOfMarkup(collision: Collision): Symbol | undefined {
  if (collision.kind !== 'hidden' || collision.found.symbol.kind !== 'namespace') return undefined;
  const { binder, node, found } = collision;
  const projection = binder.compilation.projections.get(binder.path);
  return projection && textOriginAt(projection, binder.syntax.nameStart(node)) === 'implied' ? found.symbol : undefined;
}

function choicesFor(solution: Solution, collision: Collision, fix: (flags: string) => string): readonly string[] {
  const left = contendersOf(collision);
  if (left.length === 0) return [`no flag picks a candidate that is valid here: ${BY_HAND}`];
  const choices = left.filter(({ symbol }) => !isTakenElsewhere(solution, collision, symbol));
  if (choices.length === 0) return [SHARED_TEXT];
  return choices.map(
    (each) => manualRemedyFor(collision, each.symbol) ?? fix(` --prefer ${quote(preferenceFor(each, left))}`),
  );
}

function retargetsOf(
  solution: Solution,
  { binder, span }: Diagnosed,
  { node, targets, isAll }: Extract<Cure, { kind: 'retarget' }>,
): readonly string[] {
  const { workspace } = solution;
  const { line, column } = workspace.text(binder.path).positionOf(span.start);
  const where = quote(`${shownPath(workspace.cwd, binder.path)}:${line}:${column}`);
  const occurrences = occurrencesOf(solution, { binder, node }).filter(
    (occurrence) => !occurrence.binder.compilation.isSynthetic,
  );
  const commands = targets.flatMap((target) => {
    if (target.kind !== 'type' && target.kind !== 'namespace') return [];
    // `using Prices = Dictionary<string, decimal>;` has type arguments, which no full name carries.
    if (target.kind === 'type' && target.arity !== binder.syntax.listLength(node)) return [];
    if (occurrences.some((occurrence) => symbolsNamed(occurrence.binder.compilation, target.fullName).length === 0))
      return [];
    if (target.kind === 'namespace' && wouldResolveMore(binder, target)) return [];
    if (isAll && !fitsEveryUse(solution, binder, node, target)) return [];
    return `namesake retarget ${where} ${quote(withoutArity(target.fullName))}${isAll ? ' --all' : ''}`;
  });
  return commands.length > 0 ? commands : [BY_HAND];
}

/** What `retarget --all` asks: whether the target would compile wherever the file has this name with this meaning. */
function fitsEveryUse(solution: Solution, binder: FileBinder, node: NodeId, target: Symbol): boolean {
  const { syntax } = binder;
  const uses = [...namesOf(syntax)]
    .filter((each) => syntax.nameId(each) === syntax.nameId(node) && !syntax.has(each, NodeFlag.InUsing))
    .filter((each) => binder.bind(each).symbol === binder.bind(node).symbol);
  // Another file's `customer.Home.City` depends on the type of `Home` too.
  const units = getOrAdd(
    unitsBySolution,
    solution,
    () => new Units(solution.compilations.filter(({ isSynthetic }) => !isSynthetic)),
  );
  const names = uses.map((each) => ({ binder, node: each, symbols: [target] }));
  return !errorsOfSupposing(names, units).some((error) => error?.code);
}

/** `retarget` gives one name a meaning, and declines where another `using Text;` would give one to more. */
function wouldResolveMore(binder: FileBinder, space: NamespaceSymbol): boolean {
  const { syntax } = binder;
  return [...namesOf(syntax)].some(
    (node) => space.typesNamed(syntax.name(node)).length > 0 && binder.bind(node).status === 'unresolved',
  );
}

/** A generated file is not edited, so the cure is at a declaration that somebody wrote. */
function culpritOf(workspace: Workspace, { mentions }: Diagnosed): Symbol | undefined {
  return mentions.find(({ symbol }) => {
    const place = symbol && originOf(symbol)?.place;
    return place && !workspace.isGenerated(place.path) && (symbol.kind !== 'namespace' || isOwn(symbol));
  })?.symbol;
}

function renameOf({ cwd, root }: Workspace, { binder }: Diagnosed, symbol: Symbol): string {
  if (symbol.kind !== 'namespace' && symbol.kind !== 'type') return `rename ${describe(symbol)}`;
  if (!isOwn(symbol))
    return `a DLL declares ${describe(symbol)}, so it cannot be renamed: drop the reference, or this use`;
  const command = `namesake rename ${quote(symbol.fullName)} ${quote(newNameOf(symbol, binder.compilation))}`;
  return isWithin(root, cwd) || isWithin(cwd, root) ? command : `in ${shownPath(cwd, root)}, run ${command}`;
}

/** With no PATH, `fix` edits only below the working folder. */
function pathsFor({ cwd, options }: Workspace, file: string): string {
  return isWithin(cwd, file) ? '' : (options.paths ?? []).map((path) => ` ${quote(path)}`).join('');
}

/** Double quotes where they do, since cmd.exe knows no others. */
function quote(word: string): string {
  if (/^[\p{L}\p{N}_./:@+-]+$/u.test(word)) return word;
  return /["$`!%]|\\(\\|$)/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`;
}
