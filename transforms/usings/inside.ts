/**
 * Moves using directives into the namespaces that need them.
 *
 *     using System.Text;               namespace Acme.Web
 *                                →     {
 *     namespace Acme.Web                   using global::System.Text;   (where Acme.System exists)
 *     {
 */
import { counted, uniqueBy } from '../../src/base/index.js';
import type { Notice } from '../../src/base/index.js';
import { callAt, NONE } from '../../src/binder/index.js';
import type { Import, NamespaceDeclaration } from '../../src/binder/index.js';
import { brings, bringsExtension, FILE, moveDirectivesIn, scopeOf } from '../../src/edit/index.js';
import type { Solution, UsingContainer } from '../../src/edit/index.js';
import type { Change, Transform } from '../../src/engine/proposal.js';
import {
  bringsOperators,
  editableFiles,
  importIn,
  importsOfUsing,
  isSameImport,
  quoted,
  supplies,
} from './directives.js';
import type { FileUsing, FileWithUsings, BoundUsing } from './directives.js';
import { hasOuterNames, namesMentionedIn, outerCalls } from './mentions.js';
import type { Mentions } from './mentions.js';
import { withBacktracking } from './suspects.js';

/** Up to this many names outside the namespaces are spelled in full, so that a directive can leave them. */
const MAX_NAMES_TO_QUALIFY = 8;

export function usingsInside(): Transform {
  return (solution) => {
    const moves = editableFiles(solution).flatMap((file) => Move.of(file) ?? []);
    return {
      placement: 'inside',
      changes: moves.flatMap((move) => move.change(solution) ?? []),
      notices: moves.flatMap((move) => move.notices(solution)),
    };
  };
}

class Move {
  /** Absent where one namespace holds all the code, and so gets every directive. */
  private readonly mentions?: ReadonlyMap<UsingContainer, Mentions>;
  /** The directives that code outside the namespaces cannot do without. */
  private readonly anchored: readonly FileUsing[];

  static of(file: FileWithUsings): Move | undefined {
    const outer = file.directives.filter(({ container, isGlobal }) => container === FILE && !isGlobal);
    const declarations = file.syntaxes.flatMap((syntax) =>
      syntax.data.namespaces.filter(({ scope }) => syntax.scopeParent(scope) === 0),
    );
    const namespaces = uniqueBy(declarations, ({ bodyStart }) => bodyStart).sort((a, b) => a.start - b.start);
    return outer.length > 0 && namespaces.length > 0 ? new Move(file, outer, namespaces) : undefined;
  }

  private constructor(
    private readonly file: FileWithUsings,
    private readonly outer: readonly FileUsing[],
    private readonly namespaces: readonly NamespaceDeclaration[],
  ) {
    const isPlain = namespaces.length === 1 && !file.syntaxes.some(hasOuterNames);
    this.mentions = isPlain ? undefined : namesMentionedIn(file.syntaxes);
    this.anchored = outer.filter((directive) => this.isAnchored(directive));
  }

  change(solution: Solution): Change | undefined {
    const due = this.outer.filter(
      (directive) => !this.anchored.includes(directive) || this.homesOf(directive).length > 0,
    );
    return due.length > 0
      ? withBacktracking(solution, this.file, due, (directives) => this.moveIn(directives))
      : undefined;
  }

  notices({ workspace }: Solution): Notice[] {
    return this.anchored.map((directive) => ({
      level: 'note',
      path: directive.path,
      line: workspace.text(directive.path).positionOf(directive.start).line,
      message: `${quoted(this.file, directive)} stays at the top for the code outside the namespace`,
    }));
  }

  private moveIn(directives: readonly FileUsing[]): Change {
    const { file, namespaces } = this;
    const leaving = directives.filter((directive) => !this.anchored.includes(directive));
    const homes = new Map(directives.map((directive) => [directive, this.homesOf(directive)]));
    const carried = leaving.filter((directive) => homes.get(directive)?.length);
    const dropped = leaving.filter((directive) => !carried.includes(directive));
    const blocks = namespaces.map((declaration) => ({
      declaration,
      directives: directives.filter((directive) => homes.get(directive)?.includes(declaration)),
    }));
    return {
      summary: `moves ${counted(directives.length, 'using')} inside the namespace`,
      place: directives[0],
      edits: moveDirectivesIn(file, { carried, dropped }, blocks),
    };
  }

  /** The namespaces that may use it. One that nothing uses goes to the first; one that only outer code uses, nowhere. */
  private homesOf(directive: FileUsing): readonly NamespaceDeclaration[] {
    const { namespaces } = this;
    const users = namespaces.filter(({ bodyStart }) => !this.mentions || this.mayUse(bodyStart, directive));
    const isUnused = users.length === 0 && !this.mayUse(FILE, directive);
    const homes = isUnused
      ? [namespaces.find(({ bodyStart }) => isLiveWith(directive, bodyStart)) ?? namespaces[0]]
      : users;
    const mayBeRepeated = directive.alias !== undefined || this.anchored.includes(directive);
    return mayBeRepeated ? homes.filter(({ bodyStart }) => !isPreempted(directive, bodyStart)) : homes;
  }

  private mayUse(container: UsingContainer, directive: FileUsing): boolean {
    const mentions = this.mentions?.get(container);
    if (!mentions) return false;
    if (bringsOperators(directive)) return true;
    const [simple, members] = [[...mentions.simple.keys()], [...mentions.members]];
    return importsOfUsing(directive).some(
      (each) =>
        (!each.target && !directive.alias) ||
        simple.some((name) => brings(each, name)) ||
        members.some((name) => bringsExtension(each, name)),
    );
  }

  private isAnchored(directive: FileUsing): boolean {
    const mentions = this.mentions?.get(FILE);
    if (!mentions) return false;
    const usesOf = (each: Import): number =>
      [...mentions.simple].reduce((sum, [name, offsets]) => sum + (brings(each, name) ? offsets.size : 0), 0);
    const servesCall = (view: BoundUsing): boolean =>
      outerCalls(view.binder.syntax).some((node) => supplies(view, callAt(view.binder, node).groups));
    const isMuchUsed = importsOfUsing(directive).some((each) => usesOf(each) > MAX_NAMES_TO_QUALIFY);
    return isMuchUsed || directive.views.some(servesCall) || bringsOperators(directive);
  }
}

function isLiveWith({ views }: FileUsing, container: UsingContainer): boolean {
  return views.some(({ binder }) => scopeOf(binder.syntax, container) !== NONE);
}

/** Whether the namespace says the same already, or has an alias of that name, wherever the directive is live. */
function isPreempted({ alias, views }: FileUsing, container: UsingContainer): boolean {
  const together = views.filter(({ binder }) => scopeOf(binder.syntax, container) !== NONE);
  return (
    together.length > 0 &&
    together.every((view) => {
      const own = importIn(view);
      return view.binder
        .importsOf(scopeOf(view.binder.syntax, container))
        .some((other) => (alias ? other.directive.alias?.name === alias.name : own && isSameImport(own, other)));
    })
  );
}
