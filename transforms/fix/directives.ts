/** The repairs of using directives that no respelling makes. */
import { NodeKind } from '../../src/binder/index.js';
import type { FileBinder, Symbol } from '../../src/binder/index.js';
import { collisionsOf, decide, placeOf } from '../../src/diagnostics/index.js';
import type { Diagnosed, DirectiveCure, Hints } from '../../src/diagnostics/index.js';
import { isProjectUsingsPath, parsedFile, removeDirectives } from '../../src/edit/index.js';
import type { ParsedFile, Solution } from '../../src/edit/index.js';
import type { Change } from '../../src/engine/proposal.js';
import { intentOf } from './intent.js';
import type { DirectiveFix } from './repair.js';
import { staticItemEdit } from './using-items.js';

type DirectiveEdits = Pick<Change, 'summary' | 'edits' | 'intents'>;

export function directiveRepair(
  solution: Solution,
  problems: readonly Diagnosed[],
  cure: DirectiveCure,
  hints: Hints,
): DirectiveFix | undefined {
  const [problem] = problems;
  const fixed = editsOf(solution, problems, cure, hints);
  return (
    fixed && {
      change: { ...fixed, place: placeOf(problem), rule: problem.rule },
      binders: problems.map((each) => each.binder),
      directive: cure.directive,
      imports: 'target' in cure ? cure.target : undefined,
    }
  );
}

function editsOf(
  solution: Solution,
  problems: readonly Diagnosed[],
  cure: DirectiveCure,
  hints: Hints,
): DirectiveEdits | undefined {
  const [{ binder }] = problems;
  if (isProjectUsingsPath(binder.path)) {
    const edit = staticItemEdit(solution.workspace, problems[0]);
    return edit && { summary: 'adds `Static="true"`', edits: [edit] };
  }
  const file = parsedFile(solution, binder.path);
  return cure.kind === 'drop-alias'
    ? dropAlias(file, problems, cure, hints)
    : rewriteDirective(file.text, binder, cure);
}

function rewriteDirective(
  text: string,
  binder: FileBinder,
  cure: Exclude<DirectiveCure, { kind: 'drop-alias' }>,
): DirectiveEdits {
  const { syntax, path } = binder;
  const start = syntax.start(cure.directive.target);
  if (cure.kind === 'drop-type-arguments') {
    const edits = cure.nodes.map((node) => ({ path, start: syntax.nameEnd(node), end: syntax.end(node), insert: '' }));
    return { summary: 'removes the type arguments of a namespace', edits };
  }
  if (cure.kind === 'drop-static') {
    const keyword = text.lastIndexOf('static', start - 'static'.length);
    const end = keyword + text.slice(keyword).search(/(?<=^static\s*)\S/);
    return { summary: 'removes `static`', edits: [{ path, start: keyword, end, insert: '' }] };
  }
  return wantsTheTypeItself(binder, cure.target)
    ? {
        summary: 'makes the directive an alias',
        edits: [{ path, start, end: start, insert: `${cure.target.name} = ` }],
      }
    : { summary: 'adds `static`', edits: [{ path, start, end: start, insert: 'static ' }] };
}

/** `using System.Text.StringBuilder;`, as in Java: the file lacks the type's own name, and none of its members. */
function wantsTheTypeItself(binder: FileBinder, type: Symbol): boolean {
  const { syntax } = binder;
  if (type.kind !== 'type' || type.arity > 0) return false;
  const lacking = new Set<string>();
  for (let node = 0; node < syntax.nodeCount; node++) {
    if (syntax.kind(node) === NodeKind.Name && binder.bind(node).status !== 'found') lacking.add(syntax.name(node));
  }
  const isMember = (name: string): boolean => type.membersNamed(name).length + type.typesNamed(name).length > 0;
  return lacking.has(type.name) && ![...lacking].some(isMember);
}

/** The second alias goes, unless every use means it and the first is this file's own. */
function dropAlias(
  file: ParsedFile,
  problems: readonly Diagnosed[],
  { first, second }: Extract<DirectiveCure, { kind: 'drop-alias' }>,
  hints: Hints,
): DirectiveEdits | undefined {
  const [{ rule }] = problems;
  const uses = problems.flatMap(collisionsOf).map((use) => ({ use, decision: decide(use, hints) }));
  const intents = uses.flatMap(({ use, decision }) => (decision ? intentOf(use, decision, rule) : []));
  // Other files use a global alias too, and what they mean by it is not decided here.
  if (intents.length < uses.length || (second.directive.isGlobal && first.target !== second.target)) return undefined;
  const keepsSecond =
    !first.directive.isGlobal && uses.length > 0 && uses.every(({ decision }) => decision?.option.import === second);
  const { directive } = keepsSecond ? first : second;
  const edits = removeDirectives(file, [directive]);
  return { summary: `removes the doubled alias \`${directive.alias?.name}\``, edits, intents };
}
