import { compareText, getOrAdd } from '../../../base/collections.js';

const parsed = new Map<string, readonly number[]>();

/** The numbers of `v4.7.2` or `1.0.0-beta`. */
export function versionParts(version: string): readonly number[] {
  return getOrAdd(parsed, version, () => (/\d+(\.\d+)*/.exec(version)?.[0] ?? '0').split('.').map(Number));
}

/** Compares the numbers alone; a missing one is 0. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [versionParts(a), versionParts(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const difference = (left[index] ?? 0) - (right[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** As NuGet orders them: a preview comes before its release. */
export function comparePackageVersions(a: string, b: string): number {
  // `~` sorts after every label, and padding makes numbers sort as numbers.
  const label = (version: string): string =>
    (/^[^+-]*-([^+]*)/.exec(version)?.[1] ?? '~').toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  return compareVersions(a, b) || compareText(label(a), label(b));
}
