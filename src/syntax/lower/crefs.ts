/** The names in the `cref` attributes of doc comments, which the grammar sees as plain comments. */
import { isReservedWord, KEYWORD_TYPES } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import { IDENTIFIER, isIdentifier } from '../lexer.js';
import type { Token } from '../lexer.js';
import { LocalKind, NodeFlag, NodeKind, NONE, Role, Usage } from '../lowered.js';
import type { NodeId, ScopeId } from '../lowered.js';
import type { Lowering } from './lowering.js';

const DOC_COMMENT = /\/\/\/(?!\/)|\/\*\*(?![*/])/y;
const CREF = /<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<[\w:.-]+\s(?:[^<>]*?[\s/])?cref\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const TOKEN = new RegExp(`///|&\\w+;|::|${IDENTIFIER}|\\S`, 'gu');
const BRACKETS: Readonly<Record<string, string>> = { '{': '<', '}': '>', '&lt;': '<', '&gt;': '>' };
/** `T:A.B` is a documentation ID, which the compiler does not look up. */
const DOCUMENTATION_ID = /^[^:]:/;

class Cref {
  private readonly tokens: Token[] = [];
  private at = 0;

  constructor(
    private readonly file: Lowering,
    span: Span,
  ) {
    for (const { 0: text, index } of file.textOf(span).matchAll(TOKEN)) {
      const start = span.start + index;
      if (text === '///') continue;
      this.tokens.push({
        start,
        end: start + text.length,
        text: Object.hasOwn(BRACKETS, text) ? BRACKETS[text] : text,
      });
    }
  }

  private peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.text ?? '';
  }

  private take(text: string): boolean {
    return this.peek() === text && ++this.at > 0;
  }

  private since(start: number): Span {
    return { start, end: this.tokens[this.at - 1].end };
  }

  private isAtName(ahead = 0): boolean {
    const text = this.peek(ahead);
    return (
      isIdentifier(text) && !isReservedWord(text) && !(text === 'extension' && /^[(<]$/.test(this.peek(ahead + 1)))
    );
  }

  lower(): void {
    const { tables } = this.file;
    const name = this.dotted(true);
    if (name !== NONE && this.peek() !== '.') {
      if (tables.kind(name) === NodeKind.Keyword) return void this.parameters();
      tables.setRole(name, Role.Cref);
      const count = this.parameters();
      if (count !== NONE) tables.flag(tables.setExtra(name, count), NodeFlag.CrefParameters);
      return;
    }
    if (name !== NONE && tables.kind(name) !== NodeKind.Keyword) tables.setRole(name, Role.NamespaceOrType);
    this.take('.');
    this.unnamedMember();
  }

  /** An indexer, an operator, or a member of an extension block: only the types in it are names. */
  private unnamedMember(): void {
    if (this.take('extension')) {
      this.typeArguments(true);
      this.parameters();
      if (this.take('.') && this.isAtName()) this.at++;
      this.typeArguments(true);
    }
    if (this.take('implicit') || this.take('explicit')) {
      this.take('operator');
      this.take('checked');
      this.type(Usage.Variable);
    }
    while (!/^[([]?$/.test(this.peek())) this.at++;
    this.parameters();
  }

  /** Their number, or NONE where there is no list. */
  private parameters(): number {
    if (!this.take('(') && !this.take('[')) return NONE;
    let count = 0;
    do {
      while (/^(ref|out|in|readonly)$/.test(this.peek())) this.at++;
      if (this.type(Usage.Variable) !== NONE) count++;
    } while (this.take(','));
    this.take(')');
    return count;
  }

  /** Leaves the role of the last name to the caller. With `declares`, `{T}` declares `T`. */
  private dotted(declares: boolean): NodeId {
    const { file } = this;
    const first = this.tokens[this.at];
    let left = NONE;
    let kind = NodeKind.Name;
    if (KEYWORD_TYPES.has(this.peek())) {
      left = file.tables.setName(file.add(NodeKind.Keyword, this.tokens[this.at++]), first.text);
    } else if (this.isAtName()) {
      if (this.peek(1) === '::' && this.isAtName(2)) {
        left =
          first.text === 'global'
            ? file.add(NodeKind.Global, first)
            : file.name(file.add(kind, first), first, Role.Alias);
        kind = NodeKind.AliasMember;
        this.at += 2;
      }
      left = this.part(kind, first.start, left, declares);
    }
    while (left !== NONE && this.peek() === '.' && this.isAtName(1)) {
      if (file.tables.kind(left) !== NodeKind.Keyword) file.tables.setRole(left, Role.NamespaceOrType);
      this.at++;
      left = this.part(NodeKind.Member, first.start, left, declares);
    }
    return left;
  }

  private part(kind: NodeKind, start: number, left: NodeId, declares: boolean): NodeId {
    const identifier = this.tokens[this.at++];
    const list = this.typeArguments(declares);
    return this.file.name(this.file.add(kind, this.since(start), left, list), identifier, Role.None);
  }

  private typeArguments(declares: boolean): NodeId[] {
    const list: NodeId[] = [];
    if (!this.take('<')) return list;
    do {
      const next = this.tokens[this.at] ?? this.tokens[this.at - 1];
      if (declares && this.isAtName() && /^[,>]$/.test(this.peek(1))) this.file.declare(LocalKind.TypeParameter, next);
      const type = this.type(Usage.TypeArgument);
      list.push(type === NONE ? this.file.add(NodeKind.Omitted, { start: next.start, end: next.start }) : type);
    } while (this.take(','));
    this.take('>');
    return list;
  }

  private type(usage: Usage): NodeId {
    const { file } = this;
    const first = this.tokens[this.at];
    if (!first) return NONE;
    file.descend(first);
    let type = this.dotted(false);
    file.ascend();
    if (type === NONE) return NONE;
    if (file.tables.kind(type) !== NodeKind.Keyword) file.tables.setRole(type, Role.Type);
    file.tables.setUsage(type, usage);
    for (;;) {
      if (this.take('?')) type = file.add(NodeKind.NullableType, this.since(first.start), type);
      else if (this.take('*')) type = file.add(NodeKind.PointerType, this.since(first.start), type);
      else if (this.take('[')) {
        let rank = 1;
        while (this.take(',')) rank++;
        this.take(']');
        type = file.tables.setExtra(file.add(NodeKind.ArrayType, this.since(first.start), type), rank);
      } else return type;
    }
  }
}

/** Doc comments, with the lines of each joined. */
function docComments({ text, tree }: Lowering): Span[] {
  const joined: { start: number; end: number }[] = [];
  for (const { start, end } of tree.comments) {
    DOC_COMMENT.lastIndex = start;
    if (!DOC_COMMENT.test(text)) continue;
    const last = joined.at(-1);
    if (last && text.slice(last.end, start).trim() === '') last.end = end;
    else joined.push({ start, end });
  }
  return joined;
}

export function lowerCrefs(file: Lowering, scopeOf: (comment: Span) => ScopeId): void {
  if (!file.text.includes('cref')) return;
  const first = file.tables.nodes.count;
  for (const comment of docComments(file)) {
    const text = file.textOf(comment);
    if (!text.includes('cref')) continue;
    for (const match of text.matchAll(CREF)) {
      const value = match[1] ?? match[2];
      if (value === undefined || DOCUMENTATION_ID.test(value)) continue;
      const end = comment.start + match.index + match[0].length - 1;
      file.within(scopeOf(comment), () =>
        file.inBlock(() => new Cref(file, { start: end - value.length, end }).lower()),
      );
    }
  }
  file.tables.flagSince(first, NodeFlag.InCref);
}
