/** Which declarations differ between two versions of a compilation. `check` and the verifier both start from here. */
import { getOrAdd } from '../../base/collections.js';
import type { Syntax } from '../../syntax/syntax.js';
import { namespacesOf, summaryOf } from './declaration-summary.js';
import type { Declaration } from './declaration-summary.js';

/** By path, the earlier version of each file that changed or went. Undefined for a new file. */
export type Replaced = ReadonlyMap<string, Syntax | undefined>;

export type ChangedDeclaration = Pick<Declaration, 'name' | 'isNamedMember' | 'derived' | 'group'> & {
  /** It differs only in how its names are found: `Timer t;` became `Timers.Timer t;`, or a using above it changed. */
  readonly isRespelled: boolean;
};

const NO_DECLARATIONS: ReadonlyMap<string, Declaration> = new Map();

/** Those that came, went or changed, where `files` are the compilation's as they are now. */
export function changedDeclarations(
  files: ReadonlyMap<string, Syntax>,
  replaced: Replaced,
  isPassedOver?: (old: Syntax, current: Syntax) => boolean,
): ChangedDeclaration[] {
  const inFiles = [...replaced].flatMap(([path, old]) => {
    const current = files.get(path);
    return old && current && isPassedOver?.(old, current) ? [] : changesBetween(old, current);
  });
  const namespaces = changedNamespaces(files, replaced).map((fullName) => {
    const name = fullName.slice(fullName.lastIndexOf('.') + 1);
    return { name, isRespelled: false, group: { names: [name], mentions: new Set<string>() } };
  });
  return [...inFiles, ...namespaces];
}

export function replacedBetween(was: ReadonlyMap<string, Syntax>, now: ReadonlyMap<string, Syntax>): Replaced {
  const replaced = new Map<string, Syntax | undefined>();
  for (const [path, syntax] of was) if (syntax !== now.get(path)) replaced.set(path, syntax);
  for (const path of now.keys()) if (!was.has(path)) replaced.set(path, undefined);
  return replaced;
}

/** Many compilations have the same two versions of a file. */
const changesByPair = new WeakMap<Syntax, WeakMap<Syntax, readonly ChangedDeclaration[]>>();

function changesBetween(old: Syntax | undefined, current: Syntax | undefined): readonly ChangedDeclaration[] {
  const compare = (): ChangedDeclaration[] => {
    const [was, now] = [old, current].map((each) => (each ? summaryOf(each).declarations : NO_DECLARATIONS));
    return [...notIn(was, now), ...notIn(now, was)];
  };
  if (!old || !current) return compare();
  return getOrAdd(
    getOrAdd(changesByPair, current, () => new WeakMap()),
    old,
    compare,
  );
}

function* notIn(
  declarations: ReadonlyMap<string, Declaration>,
  others: ReadonlyMap<string, Declaration>,
): Generator<ChangedDeclaration> {
  for (const { key, spelling, owner, name, isNamedMember, derived, group } of declarations.values()) {
    const other = others.get(key);
    if (other?.spelling === spelling || (owner !== undefined && !others.has(owner))) continue;
    yield { name, isNamedMember, derived, group, isRespelled: other !== undefined };
  }
}

/** A namespace comes with the first file that declares it, and goes with the last. */
function changedNamespaces(files: ReadonlyMap<string, Syntax>, replaced: Replaced): string[] {
  const declaredIn = (all: readonly (Syntax | undefined)[]): Set<string> =>
    new Set(all.flatMap((syntax) => (syntax ? namespacesOf(syntax) : [])));
  const was = declaredIn([...replaced.values()]);
  const now = declaredIn([...replaced.keys()].map((path) => files.get(path)));
  const differing = [...was, ...now].filter((name) => was.has(name) !== now.has(name));
  if (differing.length === 0) return [];
  const elsewhere = declaredIn([...files].map(([path, syntax]) => (replaced.has(path) ? undefined : syntax)));
  return differing.filter((name) => !elsewhere.has(name));
}
