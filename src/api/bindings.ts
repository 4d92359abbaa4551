import { shownPath } from '../base/paths.js';
import type { FileBinder } from '../binder/binding.js';
import { UNSEEN_PART } from '../binder/lookup/incomplete-scopes.js';
import type { BindingRow } from '../report/bindings.js';
import type { Solution } from '../solution/solution.js';
import { NodeFlag, NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import { originOfName } from '../binder/written.js';
import { namesOf } from '../edit/names/names.js';
import { sourceOf } from '../project/projection.js';

/** What every name in the selected files means, by file, then by project and framework, then by position. */
export function* bindings(solution: Solution): Generator<BindingRow> {
  const { workspace } = solution;
  for (const path of solution.paths.filter((each) => workspace.isSelected(each))) {
    const file = shownPath(workspace.cwd, path);
    for (const binder of solution.bindersOf(path).filter(({ compilation }) => !compilation.isSynthetic)) {
      const { framework, path: projectPath } = binder.compilation.project;
      const project = shownPath(workspace.cwd, projectPath);
      const names = namesInOrder(binder);
      if (names.length === 0) continue;
      const text = workspace.text(path);
      for (const node of names) {
        const target = bindingTargetOf(binder, node);
        if (target === undefined) continue;
        const { line, column } = text.positionOf(binder.syntax.nameStart(node));
        yield { file, line, column, name: binder.syntax.name(node), target, project, framework };
      }
    }
  }
}

/** Those that the file itself spells. */
export function namesInOrder(binder: FileBinder): NodeId[] {
  const names = [...namesOf(binder.syntax)].filter((node) => originOfName(binder, node) === 'own');
  return names.sort((a, b) => writtenStartOf(binder, a) - writtenStartOf(binder, b));
}

/** In a markup file, the offset in that file and not in its C#. */
export function writtenStartOf({ compilation, path, syntax }: FileBinder, node: NodeId): number {
  const projection = compilation.projections.get(path);
  return projection ? sourceOf(projection, syntax.nameSpan(node)).start : syntax.nameStart(node);
}

/** Undefined for what is not looked up as a name: a keyword, and what follows a value or a name without meaning. */
export function bindingTargetOf(binder: FileBinder, node: NodeId): string | undefined {
  const { syntax } = binder;
  if (syntax.has(node, NodeFlag.Broken)) return 'unknown';
  const { status, symbol, incompleteScopes } = binder.bind(node);
  if (status === 'keyword' || status === 'of-value') return undefined;
  if (status === 'orphan') return followsUnknown(binder, node) ? 'unknown' : undefined;
  if (status !== 'found' || !symbol) return status;
  // Without a gap, what does not resolve is an error, and the compiler passes it by as we do.
  if (
    incompleteScopes.includes(UNSEEN_PART) ||
    (incompleteScopes.length > 0 && binder.compilation.project.gaps.length > 0)
  )
    return 'unknown';
  // In a cref, a type with a parameter list stands for a constructor.
  if (syntax.has(node, NodeFlag.CrefParameters) && syntax.kind(node) !== NodeKind.AliasMember) return 'value';
  switch (symbol.kind) {
    case 'namespace':
      return `N:${symbol.fullName}`;
    case 'type':
      return `T:${symbol.fullName}`;
    case 'member':
    case 'local':
      return 'value';
    default:
      return symbol.kind;
  }
}

/** Only the next name gets a row, since it is not known whether that one is a value. */
function followsUnknown(binder: FileBinder, node: NodeId): boolean {
  const qualifier = binder.syntax.left(node);
  return qualifier !== NONE && binder.bind(qualifier).status === 'unknown';
}
