/** Pairs old things with new ones, step by step. No step pairs anything that has two likely partners. */
import { getOrAdd, groupBy } from '../../base/collections.js';

/** The best partner must be this much better than the next. */
const MARGIN = 0.02;
/** A feature that more things than this have tells nothing of them, and would make the search quadratic. */
const MAX_ITEMS_PER_FEATURE = 200;

interface Best<T> {
  readonly partner: T;
  readonly score: number;
  readonly runnerUp: number;
}

export class Pairs<T> {
  /** `olds` and `news` are in the order of their texts. */
  constructor(
    private readonly olds: readonly T[],
    private readonly news: readonly T[],
    /** From each new thing to its old one, and back. */
    private readonly partners = new Map<T, T>(),
  ) {}

  /** Each old thing with its new one. */
  all(): [T, T][] {
    return this.olds.flatMap((old) => (this.partners.has(old) ? [[old, this.partners.get(old) as T]] : []));
  }

  /** The old things and the new ones that have no partner. */
  rest(): [T[], T[]] {
    const isFree = (item: T): boolean => !this.partners.has(item);
    return [this.olds.filter(isFree), this.news.filter(isFree)];
  }

  /** Those that alone have their key on each side, and that `accepts`. Undefined is no key. */
  byUniqueKey(keyOf: (item: T) => unknown, accepts: (old: T, now: T) => boolean = () => true): this {
    for (const [olds, news] of this.groups(keyOf)) {
      if (olds.length === 1 && news.length === 1 && accepts(olds[0], news[0])) this.join(olds[0], news[0]);
    }
    return this;
  }

  /** In their order, those whose key occurs equally often on each side. */
  inOrder(keyOf: (item: T) => unknown): this {
    for (const [olds, news] of this.groups(keyOf)) {
      if (olds.length === news.length) olds.forEach((old, at) => this.join(old, news[at]));
    }
    return this;
  }

  /** Those that are each other's most alike, with a likeness, from 0 to 1, of `least` or more. */
  byLikeness(featuresOf: (item: T) => ReadonlySet<number>, least: number): this {
    const [olds, news] = this.rest();
    if (olds.length === 0 || news.length === 0) return this;
    const best = new Map<T, Best<T>>();
    for (const [old, now, score] of likenesses(olds, news, featuresOf)) {
      best.set(old, better(best.get(old), now, score));
      best.set(now, better(best.get(now), old, score));
    }
    const choiceOf = (item: T): T | undefined => {
      const choice = best.get(item);
      return choice && choice.score >= least && choice.score - choice.runnerUp >= MARGIN ? choice.partner : undefined;
    };
    for (const old of olds) {
      const now = choiceOf(old);
      if (now !== undefined && choiceOf(now) === old) this.join(old, now);
    }
    return this;
  }

  /** Takes a step among the things that share a key. */
  inGroups(keyOf: (item: T) => unknown, step: (group: Pairs<T>) => unknown): this {
    for (const [olds, news] of this.groups(keyOf)) step(new Pairs(olds, news, this.partners));
    return this;
  }

  /** Takes a step among the things that follow the same pair on each side, and then among those that precede one. */
  inGaps(step: (gap: Pairs<T>) => unknown): this {
    for (const order of [(items: readonly T[]) => items, (items: readonly T[]) => items.toReversed()]) {
      const newGaps = this.gapsOf(order(this.news));
      for (const [anchor, olds] of this.gapsOf(order(this.olds))) {
        const news = newGaps.get(anchor && this.partners.get(anchor));
        if (news) step(new Pairs(order(olds), order(news), this.partners));
      }
    }
    return this;
  }

  private gapsOf(items: readonly T[]): Map<T | undefined, T[]> {
    const gaps = new Map<T | undefined, T[]>();
    let anchor: T | undefined;
    for (const item of items) {
      if (this.partners.has(item)) anchor = item;
      else getOrAdd(gaps, anchor, () => []).push(item);
    }
    return gaps;
  }

  private groups(keyOf: (item: T) => unknown): [T[], T[]][] {
    const [olds, news] = this.rest();
    if (olds.length === 0 || news.length === 0) return [];
    const newGroups = groupBy(news, keyOf);
    newGroups.delete(undefined);
    return [...groupBy(olds, keyOf)].map(([key, group]) => [group, newGroups.get(key) ?? []]);
  }

  private join(old: T, now: T): void {
    this.partners.set(old, now).set(now, old);
  }
}

/** Mostly the share of the old features that are kept: what was only added to is closer than what was changed. */
function* likenesses<T>(
  olds: readonly T[],
  news: readonly T[],
  featuresOf: (item: T) => ReadonlySet<number>,
): Generator<[T, T, number]> {
  const itemsByFeature = new Map<number, { item: T; size: number }[]>();
  for (const item of news) {
    const features = featuresOf(item);
    const entry = { item, size: features.size };
    for (const feature of features) getOrAdd(itemsByFeature, feature, () => []).push(entry);
  }
  for (const old of olds) {
    const features = featuresOf(old);
    const shared = new Map<{ item: T; size: number }, number>();
    for (const feature of features) {
      const others = itemsByFeature.get(feature) ?? [];
      if (others.length <= MAX_ITEMS_PER_FEATURE)
        for (const other of others) shared.set(other, (shared.get(other) ?? 0) + 1);
    }
    for (const [{ item, size }, count] of shared)
      yield [old, item, (0.8 * count) / features.size + (0.2 * count) / size];
  }
}

function better<T>(best: Best<T> | undefined, partner: T, score: number): Best<T> {
  if (best && best.score >= score) return { ...best, runnerUp: Math.max(best.runnerUp, score) };
  return { partner, score, runnerUp: best?.score ?? 0 };
}
