/** The `#if` branches that no project builds: the calls that their new members take, and their configurations. */
import { contains } from '../base/span.js';
import type { FileBinder } from '../binder/binding.js';
import { usesIn } from '../binder/checker.js';
import type { Use } from '../binder/use.js';
import type { Solution } from '../solution/solution.js';
import type { MemberDeclaration } from '../syntax/lowered.js';
import { unbuiltSpansOf } from './places.js';

export interface UsesOfNewcomers {
  readonly binder: FileBinder;
  readonly uses: ReadonlySet<Use>;
}

/** Only those in text that is built: the others have a record of their own. */
export function usesOfUnbuiltNewcomers(
  solution: Solution,
  isNew: (path: string, offset: number) => boolean,
): UsesOfNewcomers[] {
  const newcomers = new Map<string, MemberDeclaration>();
  for (const path of solution.paths) {
    const unbuilt = unbuiltSpansOf(solution, path);
    for (const { syntax } of unbuilt.length > 0 ? solution.bindersOf(path) : []) {
      for (const member of syntax.data.types.flatMap(({ members }) => members)) {
        const { nameStart } = member;
        if (unbuilt.some((span) => contains(span, nameStart)) && isNew(path, nameStart))
          newcomers.set(`${path} ${nameStart}`, member);
      }
    }
  }
  if (newcomers.size === 0) return [];
  const names = new Set([...newcomers.values()].map(({ name }) => name));
  const hasUnnamed = [...newcomers.values()].some(({ memberKind }) =>
    /^(constructor|indexer|operator)$/.test(memberKind),
  );
  return solution.paths
    .filter((path) => solution.workspace.isSelected(path))
    .flatMap((path) => solution.bindersOf(path).filter(({ compilation }) => compilation.isSynthetic))
    .filter(({ syntax }) => hasUnnamed || syntax.data.names.some((name) => names.has(name)))
    .flatMap((binder) => {
      const unbuilt = unbuiltSpansOf(solution, binder.path);
      const uses = usesIn(binder).filter(({ status, chosen, span }) => {
        const place = status === 'resolved' ? chosen?.member.place : undefined;
        const isBuilt = !unbuilt.some((each) => contains(each, span.start));
        return place && isBuilt && newcomers.has(`${place.path} ${place.start}`);
      });
      if (uses.length === 0) binder.release();
      return uses.length > 0 ? { binder, uses: new Set(uses) } : [];
    });
}

/** `+LEGACY -DEBUG`. */
const settingsIn = (invention: string): string[] => invention.match(/\S+/g) ?? [];

/** The `#if` symbols that the synthetic configurations of both sides set or clear. */
export function sharedSymbolsOf(olds: readonly string[], news: readonly string[]): Set<string> {
  const [known, symbols] = [olds, news].map((all) => all.flatMap(settingsIn).map((each) => each.slice(1)));
  return new Set(symbols.filter((symbol) => known.includes(symbol)));
}

export function withOnly(invention: string, symbols: ReadonlySet<string>): string {
  return settingsIn(invention)
    .filter((each) => symbols.has(each.slice(1)))
    .join(' ');
}
