/**
 * Finds the old place of each word of the new files, from the outside in: types, their members, the members'
 * statements, and the words of those. Where that is not certain, a word has no old place.
 */
import { getOrAdd } from '../../base/collections.js';
import { contains } from '../../base/span.js';
import { align, areEqual } from './align.js';
import { blocksOf, statementsOf } from './outline.js';
import type { Block, Declaration } from './outline.js';
import { Pairs } from './pairs.js';
import { exactKey, phrasesOf, unqualifiedKey, vocabularyOf, wordsIn } from './piece.js';
import type { Piece, Text } from './piece.js';

/** How alike two things must be, where they stand in the same place, and where they do not. */
const EDITED = 0.45;
const MOVED_AND_EDITED = 0.7;
/** Fewer words than this may well be alike by chance, unless they stand in the same place. */
const FEWEST_MOVED_WORDS = 8;

export interface MatchedPosition<T> {
  readonly file: T;
  readonly position: number;
}

/** The old place of the word at a position of a new file. */
export type Origins<T> = (path: string, position: number) => MatchedPosition<T> | undefined;

export function matchFiles<T extends Text>(olds: readonly T[], news: readonly Text[]): Origins<T> {
  const files = unchangedFiles(olds, news);
  const unchanged = new Map(files.all().map(([old, { path }]) => [path, old]));
  const [changedOlds, changedNews] = files.rest();
  const origins = new Map<string, (MatchedPosition<Text> | undefined)[]>();
  for (const [old, now] of pairPieces(changedOlds.flatMap(blocksOf), changedNews.flatMap(blocksOf))) {
    const inFile = getOrAdd(origins, now.file.path, () => new Array(now.file.words.length));
    align(wordsIn(old), wordsIn(now)).forEach((from, at) => {
      if (from >= 0) inFile[now.start + at] = { file: old.file, position: old.start + from };
    });
  }
  return (path, position) => {
    const file = unchanged.get(path);
    return (file ? { file, position } : origins.get(path)?.[position]) as MatchedPosition<T> | undefined;
  };
}

/** Each part of a type in the files that changed, with what it has become. */
export function matchTypes(olds: readonly Text[], news: readonly Text[]): [Block, Block][] {
  const [oldTypes, newTypes] = unchangedFiles(olds, news)
    .rest()
    .map((files) => files.flatMap(blocksOf).filter(isType));
  return pairTypes(oldTypes, newTypes)
    .byUniqueKey(({ declarations }) => declarations.map(exactKey).join())
    .all();
}

function unchangedFiles(olds: readonly Text[], news: readonly Text[]): Pairs<Text> {
  return new Pairs<Text>(olds, news).byUniqueKey(
    ({ path }) => path,
    (old, now) => areEqual(old.words, now.words),
  );
}

/** Declarations that are unchanged, and the statements of those that are not. */
function pairPieces(olds: readonly Block[], news: readonly Block[]): [Piece, Piece][] {
  const types = pairTypes(olds.filter(isType), news.filter(isType));
  const files = pairFiles(olds, news, types.all());
  const members = [...types.all(), ...files.all()].map(([old, now]) => pairDeclarations(old, now));
  const [lost, added] = [0, 1].map((side) => [
    ...members.flatMap((pairs) => pairs.rest()[side]),
    ...[types, files].flatMap((pairs) => pairs.rest()[side]).flatMap(({ declarations }) => declarations),
  ]);
  // What is left may have moved to another part of its type, to another type or to another file.
  const moved = new Pairs(lost, added)
    .byUniqueKey((each) => keyInType(each, exactKey(each.signature)))
    .byUniqueKey((each) => keyInType(each, each.name))
    .byUniqueKey(unqualifiedKey, (old) => old.end - old.start >= FEWEST_MOVED_WORDS)
    .all();
  const placed = new Set(moved.flat());
  const withinTypes = members.flatMap((pairs) => {
    const [olds, news] = pairs.rest().map((side) => side.filter((each) => !placed.has(each)));
    return pairBodies(pairs.all(), olds, news);
  });
  return [...withinTypes, ...pairBodies(moved, [], [])];
}

function pairTypes(olds: readonly Block[], news: readonly Block[]): Pairs<Block> {
  const phrases = ({ declarations }: Block): Set<number> => phrasesOf(declarations);
  return new Pairs(olds, news)
    .inOrder(({ file, fullName }) => `${file.path} ${fullName}`)
    .byUniqueKey(({ fullName }) => fullName.join())
    .byUniqueKey(({ file, fullName }) => `${file.path} ${fullName.at(-1)}`)
    .inGroups(
      ({ fullName }) => fullName.at(-1),
      (namesakes) => namesakes.byLikeness(phrases, EDITED),
    )
    .inGroups(
      ({ file }) => file.path,
      (neighbours) => neighbours.byLikeness(phrases, EDITED),
    )
    .byLikeness(({ declarations }) => ifLong(phrasesOf(declarations)), MOVED_AND_EDITED);
}

/** A file goes where its types went, and else by its path or its top-level statements. */
function pairFiles(olds: readonly Block[], news: readonly Block[], types: readonly [Block, Block][]): Pairs<Block> {
  const destinations = new Map(types.map(([old, now]) => [old.file, now.file]));
  const [oldFiles, newFiles] = [olds, news].map((blocks) => blocks.filter((block) => !isType(block)));
  return new Pairs(oldFiles, newFiles)
    .byUniqueKey(({ file }) => file.path)
    .byUniqueKey(({ file }) => destinations.get(file) ?? file)
    .byLikeness(({ declarations }) => ifLong(phrasesOf(declarations)), MOVED_AND_EDITED);
}

function pairDeclarations(old: Block, now: Block): Pairs<Declaration> {
  return pairUnedited(old.declarations, now.declarations)
    .byUniqueKey(({ signature }) => exactKey(signature))
    .byUniqueKey(({ name }) => name)
    .inGaps((gap) => gap.byLikeness(vocabularyOf, EDITED))
    .byLikeness((each) => ifLong(phrasesOf([each])), MOVED_AND_EDITED);
}

/** Statements may also move between the members of one type, as when a method is extracted. */
function pairBodies(
  pairs: readonly [Declaration, Declaration][],
  lost: readonly Piece[],
  added: readonly Piece[],
): [Piece, Piece][] {
  const edited = pairs.filter(([old, now]) => !isSame(old, now)).map(([old, now]) => pairStatements(old, now));
  const moved = new Pairs(
    [...edited.flatMap((body) => body.rest()[0]), ...lost.flatMap(statementsOf)],
    [...edited.flatMap((body) => body.rest()[1]), ...added.flatMap(statementsOf)],
  ).byUniqueKey(unqualifiedKey, (old) => old.end - old.start >= FEWEST_MOVED_WORDS / 2);
  return [...pairs.filter(([old, now]) => isSame(old, now)), ...[...edited, moved].flatMap((each) => each.all())];
}

function pairStatements(old: Declaration, now: Declaration): Pairs<Piece> {
  const isHeader = (statement: Piece): boolean =>
    contains(statement, (statement.file === old.file ? old : now).signature.start);
  return pairUnedited(statementsOf(old), statementsOf(now))
    .byUniqueKey((statement) => (old.name === now.name && isHeader(statement)) || undefined)
    .inGaps((gap) => gap.byLikeness(vocabularyOf, EDITED));
}

/**
 * A piece whose names were qualified must be paired by its place before any other is paired by its text. Otherwise,
 * once `fix` has repaired a statement, a new copy of it would pass for the old one.
 */
function pairUnedited<T extends Piece>(olds: readonly T[], news: readonly T[]): Pairs<T> {
  return new Pairs(olds, news)
    .byUniqueKey(unqualifiedKey, isSame)
    .inGaps((gap) => gap.inOrder(exactKey).byUniqueKey(unqualifiedKey))
    .inOrder(exactKey)
    .byUniqueKey(unqualifiedKey);
}

function isType({ fullName }: Block): boolean {
  return fullName.length > 0;
}

function keyInType({ owner }: Declaration, key: string | number): string | undefined {
  return owner.length > 0 ? `${owner} ${key}` : undefined;
}

function isSame(old: Piece, now: Piece): boolean {
  return areEqual(wordsIn(old), wordsIn(now));
}

function ifLong(phrases: Set<number>): Set<number> {
  return phrases.size >= FEWEST_MOVED_WORDS ? phrases : new Set();
}
