/** A counterpart may have the name of a member and not its parameters, and another library may take only the old type. */
import { groupBy, uniqueBy } from '../../src/base/index.js';
import { errorsIn, isWritten, NodeFlag, NONE } from '../../src/binder/index.js';
import type { FileBinder, NodeId } from '../../src/binder/index.js';
import { namesOf } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Declined } from '../../src/engine/proposal.js';
import type { Renamed } from '../rename/renaming.js';

/** The compiler errors that the result has and the original has not. `users` had names of a library that is gone. */
export function newErrors(before: Solution, after: Solution, { to }: Renamed, users: ReadonlySet<string>): Declined[] {
  return after.paths.flatMap((path) => {
    const found = after.bindersOf(path).flatMap((binder) => {
      const { key, isSynthetic } = binder.compilation;
      const old = before.bindersOf(path).find(({ compilation }) => compilation.key === key);
      if (!old || old.compilation === binder.compilation) return [];
      const errors = [...addedErrors(old, binder), ...(users.has(path) && !isSynthetic ? unresolvedNames(binder) : [])];
      binder.release();
      return errors;
    });
    // The engine reports places in the original, and an edit that replaces a name moves no line far.
    const [was, now] = [before, after].map(({ workspace }) => workspace.text(path));
    return uniqueBy(found, ({ message }) => message).map(({ start, message }) => {
      const offset = was.offsetOf({ line: now.positionOf(start).line, column: 1 }) ?? 0;
      return { place: { path, start: offset, end: offset }, reason: `with ${to}, ${message}` };
    });
  });
}

interface Found {
  readonly start: number;
  readonly message: string;
}

function addedErrors(old: FileBinder, binder: FileBinder): Found[] {
  const errors = groupBy(errorsIn(binder), ({ code }) => code);
  const known = errors.size > 0 ? groupBy(errorsIn(old), ({ code }) => code) : errors;
  return [...errors].flatMap(([code, own]) => {
    const olds = known.get(code) ?? [];
    const added =
      own.length > olds.length ? own.filter(({ message }) => !olds.some((each) => each.message === message)) : [];
    return [...added, ...(added.length === 0 ? own.slice(olds.length) : [])].map(({ span, message }) => ({
      start: span.start,
      message: `${message} (${code})`,
    }));
  });
}

function unresolvedNames(binder: FileBinder): Found[] {
  const { syntax } = binder;
  return [...namesOf(syntax)]
    .filter((node) => !syntax.has(node, NodeFlag.InCref) && isWritten(binder, node) && isLacking(binder, node))
    .map((node) => ({ start: syntax.nameStart(node), message: `\`${syntax.name(node)}\` does not resolve` }));
}

/** A name after a type may be an extension's, which is for the type checker to say. */
function isLacking(binder: FileBinder, node: NodeId): boolean {
  const left = binder.syntax.left(node);
  const isAfterType = left !== NONE && binder.syntax.isName(left) && binder.bind(left).symbol?.kind === 'type';
  return binder.bind(node).status === 'unresolved' && !isAfterType;
}
