/** What to type to fix a problem. */
import { shownPath } from '../base/paths.js';
import { describe } from '../symbols/display.js';
import type { Symbol } from '../symbols/symbol.js';
import { isProjectUsingsPath } from '../project/project-usings.js';
import type { Workspace } from '../project/workspace.js';
import type { Collision } from './collisions/collision.js';
import { contendersOf, decide } from './collisions/decide.js';
import type { Hints } from './collisions/decide.js';
import { preferenceFor } from './collisions/prefer.js';
import { originOf } from './details.js';
import type { Diagnosed } from './diagnose.js';
import { doubledAliasCollisions } from './collisions/doubled-alias.js';

export function remediesFor(workspace: Workspace, problem: Diagnosed, hints: Hints): readonly string[] {
  const { binder, cure, span } = problem;
  if (cure.kind === 'advice') return [cure.text];
  if (cure.kind === 'rename') return [renameOf(cure.symbol)];
  if (cure.kind === 'retarget') {
    const { line, column } = workspace.text(binder.path).positionOf(span.start);
    const where = quote(`${shownPath(workspace.cwd, binder.path)}:${line}:${column}`);
    return cure.targets.map((each) => `namesake retarget ${where} ${quote(nameOf(each))}${cure.isAll ? ' --all' : ''}`);
  }
  if (isProjectUsingsPath(binder.path))
    return [cure.kind === 'add-static' ? 'namesake fix' : 'correct this <Using> item'];
  if (workspace.protectionOf(binder.path)) return remediesForGeneratedFile(workspace, problem);
  const open = collisionsOf(problem).find((each) => !decide(each, hints));
  if (open) return choicesFor(open);
  const isRemembered = collisionsOf(problem).some((each) => decide(each, hints)?.by === 'baseline');
  return [isRemembered ? 'namesake fix, with the same --baseline' : 'namesake fix'];
}

/** The names whose meanings `fix` must know to fix a problem. */
export function collisionsOf({ binder, cure }: Diagnosed): readonly Collision[] {
  if (cure.kind === 'respell') return [cure.collision];
  return cure.kind === 'drop-alias' ? doubledAliasCollisions(binder, cure.first, cure.second) : [];
}

function choicesFor(collision: Collision): readonly string[] {
  const left = contendersOf(collision);
  if (left.length === 0) return ['no flag picks a candidate that is valid here: write the one that you mean in full'];
  return left.map((each) => `namesake fix --prefer ${quote(preferenceFor(each, left))}`);
}

/** A generated file is not edited, so the cure is at a declaration that somebody wrote. */
function remediesForGeneratedFile(workspace: Workspace, { mentions }: Diagnosed): readonly string[] {
  const culprit = mentions.find(({ symbol }) => {
    const place = symbol && originOf(symbol)?.place;
    return place && !workspace.isGenerated(place.path);
  })?.symbol;
  return [culprit ? renameOf(culprit) : 'change what generates this file, or run namesake fix --include-generated'];
}

function renameOf(symbol: Symbol): string {
  if (symbol.kind !== 'namespace' && symbol.kind !== 'type') return `rename ${describe(symbol)}`;
  const renamed = symbol.fullName.replace(/[^.`]+(`\d+)?$/, 'NewName$1');
  return `namesake rename ${quote(symbol.fullName)} ${quote(renamed)}`;
}

function nameOf(symbol: Symbol): string {
  return 'fullName' in symbol ? symbol.fullName : symbol.name;
}

function quote(word: string): string {
  return /^[\p{L}\p{N}_./:@+-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
