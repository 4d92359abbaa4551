/** Splits a file into its members by braces and keywords alone, for when the grammar cannot. */
import type { Span } from '../../base/span.js';
import { isIdentifier, tokenize } from '../lexer.js';
import type { Token } from '../lexer.js';
import { checkNesting } from '../limits.js';

export type ChunkContainer = 'file' | 'namespace' | 'type';

export interface Chunk extends Span {
  /**
   * A `header` is a namespace or type up to its opening brace, and a `terminator` the optional semicolon after its
   * closing one. A `stray` is a closing brace too many.
   */
  readonly kind: 'member' | 'header' | 'terminator' | 'stray';
  readonly container: ChunkContainer;
  /** In a member, where its body or initializer starts. In a header, where its name ends. */
  readonly rest?: number;
}

export interface SplitFile {
  readonly pieces: readonly Chunk[];
  /** How many namespaces and types are still open at the end. */
  readonly unclosed: number;
}

const ACCESS = new Set(['public', 'private', 'protected', 'internal']);
const AFTER_ACCESSOR_MODIFIER = new Set([...ACCESS, 'get', 'set', 'init', 'readonly']);
const CONTAINER_KEYWORDS = new Set(['namespace', 'class', 'struct', 'interface', 'record']);
const MODIFIERS =
  /^(abstract|async|const|extern|file|new|override|partial|readonly|ref|required|sealed|static|unsafe|virtual|volatile|\])$/;
const CONTINUES_STATEMENT = new Set(['else', 'catch', 'finally']);

class MemberSplitter {
  readonly pieces: Chunk[] = [];
  readonly open: ChunkContainer[] = [];
  private readonly tokens: Token[];
  /** With a brace missing, indentation is the best sign of where a member ends. */
  private readonly lacksBrace: boolean;
  private at = 0;

  constructor(private readonly text: string) {
    this.tokens = tokenize(text);
    const count = (brace: string): number => this.tokens.filter((token) => token.text === brace).length;
    this.lacksBrace = count('{') > count('}');
    while (this.at < this.tokens.length) this.next();
  }

  private word(index: number): string {
    return this.tokens[index]?.text ?? '';
  }

  private next(): void {
    const first = this.tokens[this.at];
    const container = this.open.at(-1) ?? 'file';
    if (first.text === '}') {
      if (!this.open.pop()) this.pieces.push({ kind: 'stray', container, start: first.start, end: first.end });
      this.at++;
    } else if (first.text === ';' && this.word(this.at - 1) === '}') {
      this.pieces.push({ kind: 'terminator', container, start: first.start, end: first.end });
      this.at++;
    } else {
      const { kind, rest } = this.scanPiece();
      this.pieces.push({ kind, rest, container, start: first.start, end: this.tokens[this.at - 1].end });
    }
  }

  /** Moves past one member, or into one container. */
  private scanPiece(): Pick<Chunk, 'kind' | 'rest'> {
    const first = this.at;
    let keyword: number | undefined;
    let rest: Token | undefined;
    let [braces, brackets] = [0, 0];
    for (; this.at < this.tokens.length; this.at++) {
      const token = this.tokens[this.at];
      const { text } = token;
      if (this.at > first && (this.startsMember(first, braces) || (text === '}' && braces === 0))) break;
      if (text === '(' || text === '[') brackets++;
      if (text === ')' || text === ']') brackets--;
      if (!rest && brackets <= 0) {
        if (keyword === undefined && this.declaresContainer(first)) keyword = this.at;
        if (text === '{' && keyword !== undefined) return this.enter(keyword);
        if (text === '{' || text === '=>' || (text === '=' && !this.isInOperatorName())) rest = token;
      }
      if (text === '{') braces++;
      if (text === '}') braces--;
      const isInLoopHeader = brackets > 0 && this.word(first) === 'for';
      const endsBlock = text === '}' && rest?.text !== '=' && rest?.text !== '=>' && this.endsWithBrace(brackets);
      if (braces > 0 || !((text === ';' && !isInLoopHeader) || endsBlock)) continue;
      const following = this.word(this.at + 1);
      if (CONTINUES_STATEMENT.has(following) || (following === 'while' && this.word(first) === 'do')) continue;
      this.at++;
      break;
    }
    return { kind: 'member', rest: rest?.start };
  }

  private endsWithBrace(brackets: number): boolean {
    const next = this.word(this.at + 1);
    return this.open.length > 0 ? !/^[=.,)\]]$/.test(next) : brackets <= 0 && !/^[=;.,)\]]$/.test(next);
  }

  private isInOperatorName(): boolean {
    return [2, 3, 4].some((back) => this.word(this.at - back) === 'operator');
  }

  private declaresContainer(first: number): boolean {
    const [before, word, after] = [-1, 0, 1].map((offset) => this.word(this.at + offset));
    if (word === 'extension') return this.at === first && this.open.at(-1) === 'type' && /^[(<]$/.test(after);
    const followsModifiers = this.at === first || ACCESS.has(before) || MODIFIERS.test(before);
    return CONTAINER_KEYWORDS.has(word) && followsModifiers && isIdentifier(after);
  }

  private enter(keyword: number): Pick<Chunk, 'kind' | 'rest'> {
    this.open.push(this.word(keyword) === 'namespace' ? 'namespace' : 'type');
    checkNesting(this.open.length, this.tokens[keyword].start);
    this.at++;
    const name = keyword + (CONTAINER_KEYWORDS.has(this.word(keyword + 1)) ? 2 : 1);
    return { kind: 'header', rest: this.tokens[name].end };
  }

  /** Whether the token cannot belong to the member that started at `first`. */
  private startsMember(first: number, braces: number): boolean {
    const [before, word, after] = [-1, 0, 1].map((offset) => this.word(this.at + offset));
    if (word === 'namespace') return true;
    if (ACCESS.has(word) && !ACCESS.has(before) && !MODIFIERS.test(before)) {
      return braces === 0 || !AFTER_ACCESSOR_MODIFIER.has(after);
    }
    if (braces === 0) return word === 'using' && this.word(first) === 'using' && this.indentOf(this.at) >= 0;
    if (!this.lacksBrace) return false;
    const [indent, memberIndent] = [this.indentOf(this.at), this.indentOf(first)];
    const followsBlock = before === '}' && this.indentOf(this.at - 1) === memberIndent;
    if (indent < 0) return false;
    return word === '}' ? indent < memberIndent : indent <= memberIndent && (followsBlock || /^[;}]$/.test(before));
  }

  /** The column of a token that starts its line, else -1. */
  private indentOf(index: number): number {
    const gap = this.text.slice(this.tokens[index - 1]?.end ?? 0, this.tokens[index].start);
    const lineBreak = Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r'));
    return lineBreak < 0 && index > 0 ? -1 : gap.length - lineBreak - 1;
  }
}

export function splitMembers(text: string): SplitFile {
  const { pieces, open } = new MemberSplitter(text);
  return { pieces, unclosed: open.length };
}
