import { getOrAdd } from '../../base/collections.js';
import { pathsWrittenBy } from '../../edit/drafts.js';
import type { Strategy } from '../plan.js';
import type { Intent } from '../proposal.js';
import { siteName } from './repair.js';
import type { Repair } from './repair.js';
import { placeOfMismatch } from '../verify/verdict.js';
import type { Fault, Mismatch } from '../verify/verdict.js';

/** A duplicate type takes three: an alias in the project file, a directive, and a qualifier. */
const MAX_REPAIRS_AT_ONE_NAME = 4;

/** A repair that was made, with its sites as offsets in the original text. */
export interface LoggedRepair {
  readonly path: string;
  readonly summary: string;
  readonly sites: readonly { readonly offset: number; readonly name: string; readonly intent?: Intent }[];
  readonly speculation?: string;
  /** It writes another file than that of its sites. */
  readonly isWide: boolean;
  readonly insteadOf?: Strategy;
}

/** The repairs that were made, and the speculative ones that must not be tried again. */
export class RepairLog {
  private readonly byPath = new Map<string, LoggedRepair[]>();
  private readonly bySite = new Map<string, Map<number, LoggedRepair[]>>();
  private readonly banned = new Set<string>();

  all(): LoggedRepair[] {
    return [...this.byPath.values()].flat();
  }

  record(path: string, repair: Repair): void {
    const sites = repair.serves.map((site) => {
      const { intent } = site.mismatch;
      return { offset: placeOfMismatch(site.mismatch).start, name: siteName(site), intent };
    });
    const isWide = pathsWrittenBy(repair).some((other) => other !== path);
    const logged = {
      path,
      sites,
      isWide,
      summary: repair.summary,
      speculation: repair.speculation,
      insteadOf: repair.insteadOf,
    };
    getOrAdd(this.byPath, path, () => []).push(logged);
    const index = getOrAdd(this.bySite, path, () => new Map<number, LoggedRepair[]>());
    for (const { offset } of sites) getOrAdd(index, offset, () => []).push(logged);
  }

  forget(isForgotten: (path: string) => boolean): void {
    for (const path of [...this.byPath.keys()].filter(isForgotten)) {
      this.byPath.delete(path);
      this.bySite.delete(path);
    }
  }

  /** Whether a name is still wrong after a directive that should have served it, or after many repairs. */
  hasFailedAt(mismatch: Mismatch): boolean {
    const { path, start } = placeOfMismatch(mismatch);
    const repairs = this.bySite.get(path)?.get(start) ?? [];
    return (
      repairs.length >= MAX_REPAIRS_AT_ONE_NAME ||
      repairs.some(({ speculation, isWide }) => speculation !== undefined && !isWide)
    );
  }

  isBanned(path: string, speculation: string): boolean {
    return this.banned.has(speculation) || this.banned.has(`${path} ${speculation}`);
  }

  hasWide(): boolean {
    return this.all().some(({ isWide }) => isWide);
  }

  /** Bans the file's speculative repairs that serve a faulty name, or else all of them. False if it has none. */
  banOwn(path: string, faults: readonly Fault[]): boolean {
    const speculations = (this.byPath.get(path) ?? []).filter(
      ({ speculation, isWide }) => speculation !== undefined && !isWide,
    );
    const suspects = speculations.filter(({ sites }) =>
      sites.some(({ offset }) => faults.some(({ place }) => place.start === offset)),
    );
    for (const { speculation } of suspects.length > 0 ? suspects : speculations)
      this.banned.add(`${path} ${speculation}`);
    return speculations.length > 0;
  }

  /** Bans the speculative repairs that write other files. False if there is none. */
  banWide(): boolean {
    const speculations = this.all().flatMap(({ speculation, isWide }) =>
      speculation !== undefined && isWide ? [speculation] : [],
    );
    for (const speculation of speculations) this.banned.add(speculation);
    return speculations.length > 0;
  }
}
