import { uniqueBy } from '../../base/collections.js';
import type { Evaluation } from '../msbuild/evaluation/evaluate.js';
import type { Item, Items } from '../msbuild/evaluation/items.js';
import { splitList } from '../msbuild/evaluation/text.js';
import { isFrameworkPackage } from './package.js';

const ALL_ASSETS: ReadonlySet<string> = new Set(['compile', 'contentfiles', 'build', 'buildtransitive', 'analyzers']);

/** A reference's `IncludeAssets` less its `ExcludeAssets`, and its `PrivateAssets`. */
export interface AssetKinds {
  readonly included: ReadonlySet<string>;
  readonly private: ReadonlySet<string>;
}

/** A `<PackageReference>`. */
export interface Request extends AssetKinds {
  readonly id: string;
  /** `1.2.0`, `[1.2, 2.0)` or `1.*`. */
  readonly range: string;
}

export function parseAssets(list: string): ReadonlySet<string> {
  const kinds = splitList(list.toLowerCase(), /[;,]/);
  return kinds.includes('all') ? ALL_ASSETS : new Set(kinds);
}

export function without(kinds: ReadonlySet<string>, taken: ReadonlySet<string>): ReadonlySet<string> {
  return new Set([...kinds].filter((kind) => ALL_ASSETS.has(kind) && !taken.has(kind)));
}

/** What a reference passes on to a project that takes only `taken` from its owner. */
export function passedOn(reference: AssetKinds, taken: ReadonlySet<string>): ReadonlySet<string> {
  return new Set([...reference.included].filter((kind) => taken.has(kind) && !reference.private.has(kind)));
}

export function assetsOf(items: Items, item: Item): AssetKinds {
  const kinds = (name: string, fallback: string): ReadonlySet<string> =>
    parseAssets(items.metadata(item, name) || fallback);
  return {
    included: without(kinds('IncludeAssets', 'all'), kinds('ExcludeAssets', 'none')),
    private: kinds('PrivateAssets', 'contentfiles;analyzers;build'),
  };
}

export function requestsOf(evaluation: Evaluation): Request[] {
  const { items } = evaluation;
  const centralVersion = centralVersions(evaluation);
  const requests = items
    .of('PackageReference')
    .map((item) => ({
      ...assetsOf(items, item),
      id: item.spec,
      range: items.metadata(item, 'VersionOverride') || items.metadata(item, 'Version') || centralVersion(item.spec),
    }));
  return uniqueBy(requests, ({ id }) => id.toLowerCase()).filter(({ id }) => !isFrameworkPackage(id));
}

/** The version that `Directory.Packages.props` gives a package; empty where it gives none. */
export function centralVersions({ items }: Evaluation): (id: string) => string {
  let byId: Map<string, Item> | undefined;
  return (id) => {
    byId ??= new Map(items.of('PackageVersion').map((item) => [item.spec.toLowerCase(), item]));
    const item = byId.get(id.toLowerCase());
    return item ? items.metadata(item, 'Version') : '';
  };
}

/** The least version that a range allows, or its pattern where it floats. */
export function lowerBound(range: string): string {
  return range
    .replace(/^[[(]|[\])]$/g, '')
    .split(',')[0]
    .trim();
}
