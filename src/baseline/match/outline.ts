/** Splits a file's words into declarations and statements. It is no parser: it need only treat old and new text alike. */
import { CREF_END, CREF_START, isPunctuation, mark, word } from '../words.js';
import type { Word } from '../words.js';
import type { Piece, Text } from './piece.js';

/** A member, a type's header, a using directive or a top-level statement, with its attributes and crefs. */
export interface Declaration extends Piece {
  readonly name: Word;
  /** The `fullName` of the block around it. */
  readonly owner: readonly Word[];
  /** Without attributes, initializer and body. */
  readonly signature: Piece;
}

/** The declarations directly in one part of a type, or those of a file that are in no type. */
export interface Block {
  readonly file: Text;
  /** The namespaces and types around it, and last its own name. Empty for a file's block. */
  readonly fullName: readonly Word[];
  readonly declarations: Declaration[];
}

const marks = (list: string): Set<Word> => new Set(list.split(' ').map(mark));
const words = (list: string): Set<Word> => new Set(list.split(' ').map(word));

const [OPEN, CLOSE, SEMICOLON, EQUALS, ARROW, COLON, LESS, GREATER, COMMA, BRACKET] = marks('{ } ; = => : < > , [');
const [NAMESPACE, WHERE] = words('namespace where');
const TYPE_KEYWORDS = words('class struct interface record enum');
const OPENERS = marks('( [ {').add(CREF_START);
const CLOSERS = marks(') ] }').add(CREF_END);

/** Deeper declarations count as plain members. */
const MAX_DEPTH = 100;

/** The file's own block comes first. */
export function blocksOf(file: Text): Block[] {
  const outline = new Outline(file);
  while (outline.at < file.words.length) outline.readBody(outline.blocks[0], []);
  return outline.blocks;
}

/** Cuts at each semicolon and brace, and after each cref. An opening brace ends its piece. */
export function statementsOf({ file, start, end }: Piece): Piece[] {
  const statements: Piece[] = [];
  for (let from = start, at = start; at <= end; at++) {
    const current = at < end ? file.words[at] : CLOSE;
    if (current !== OPEN && current !== CLOSE && current !== SEMICOLON && current !== CREF_END) continue;
    if (at > from) statements.push({ file, start: from, end: current === CLOSE ? at : at + 1 });
    from = at + 1;
  }
  return statements;
}

class Outline {
  readonly blocks: Block[];
  at = 0;
  private readonly words: Int32Array;

  constructor(private readonly file: Text) {
    this.words = file.words;
    this.blocks = [{ file, fullName: [], declarations: [] }];
  }

  /** Reads up to and with the closing brace. */
  readBody(block: Block, around: readonly Word[]): void {
    let scope = around;
    while (this.at < this.words.length && this.words[this.at] !== CLOSE) {
      const { declaration, names } = this.readHeader(block);
      const keyword = names.findLastIndex((name, at) => TYPE_KEYWORDS.has(name) && at + 1 < names.length);
      const hasBody = this.words[this.at] === OPEN;
      if (scope.length >= MAX_DEPTH || (keyword < 0 && names[0] !== NAMESPACE)) {
        block.declarations.push({ ...declaration, end: this.skipRest() });
      } else if (keyword >= 0) {
        this.readType(declaration, [...scope, declaration.name + arityOf(declaration)], hasBody);
      } else {
        block.declarations.push(declaration);
        this.at++;
        if (hasBody) this.readBody(block, [...scope, ...names.slice(1)]);
        else scope = [...scope, ...names.slice(1)];
      }
    }
    this.at++;
  }

  private readType(header: Declaration, fullName: readonly Word[], hasBody: boolean): void {
    const block = { file: this.file, fullName, declarations: [{ ...header, owner: fullName }] };
    this.blocks.push(block);
    this.at++;
    if (hasBody) this.readBody(block, fullName);
  }

  /** Stops at the body, the initializer or the semicolon. `names` are those outside brackets, before any `:`. */
  private readHeader({ fullName: owner }: Block): { declaration: Declaration; names: Word[] } {
    const { file, words } = this;
    const start = this.at;
    while (words[this.at] === BRACKET || words[this.at] === CREF_START) this.skip();
    const signatureStart = this.at;
    const names: Word[] = [];
    for (let angles = 0, isNaming = true; this.at < words.length && !endsHeader(words[this.at]); this.skip()) {
      const current = words[this.at];
      angles += current === LESS ? 1 : current === GREATER ? -1 : 0;
      isNaming &&= current !== COLON && current !== WHERE;
      if (isNaming && angles === 0 && !isPunctuation(current)) names.push(current);
    }
    const signature = { file, start: signatureStart, end: this.at };
    return { declaration: { file, start, end: this.at, name: names.at(-1) ?? 0, owner, signature }, names };
  }

  /** Skips a body, an initializer, or a property's accessors and its initializer. */
  private skipRest(): number {
    const { words } = this;
    if (words[this.at] === OPEN) {
      this.skip();
      if (words[this.at] !== EQUALS) return this.at;
    }
    while (this.at < words.length && words[this.at] !== CLOSE) {
      const isLast = words[this.at] === SEMICOLON;
      this.skip();
      if (isLast) break;
    }
    return this.at;
  }

  /** Skips one word, or a pair of brackets with all that is in them. */
  private skip(): void {
    let depth = 0;
    do {
      const current = this.words[this.at++];
      depth += OPENERS.has(current) ? 1 : CLOSERS.has(current) ? -1 : 0;
    } while (depth > 0 && this.at < this.words.length);
  }
}

function endsHeader(current: Word): boolean {
  return current === OPEN || current === CLOSE || current === SEMICOLON || current === EQUALS || current === ARROW;
}

function arityOf({ name, signature: { file, start, end } }: Declaration): number {
  const header = file.words.subarray(start, end);
  const rest = header.subarray(header.indexOf(name) + 1);
  return rest[0] === LESS ? 1 + rest.subarray(0, rest.indexOf(GREATER)).filter((each) => each === COMMA).length : 0;
}
