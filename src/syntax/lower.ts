/** From the text of a file to its lowered form: preprocess, parse, lower. */
import { contains } from '../base/span.js';
import type { Span } from '../base/span.js';
import { parse } from './grammar/parse.js';
import type { Cut } from './grammar/parse.js';
import type { Parser } from './grammar/parser.js';
import { leafFrom } from './grammar/tree.js';
import { LimitError, MAX_FILE_LENGTH } from './limits.js';
import { lowerBrokenText } from './lower/broken.js';
import { CHAINS } from './lower/chains.js';
import { CREATIONS } from './lower/creations.js';
import { lowerCrefs } from './lower/crefs.js';
import { EXPRESSIONS } from './lower/expressions.js';
import { FUNCTIONS } from './lower/functions.js';
import { Lowering } from './lower/lowering.js';
import { lowerNamespaceMembers } from './lower/namespaces.js';
import { PATTERNS } from './lower/patterns.js';
import { QUERIES } from './lower/queries.js';
import { STATEMENTS } from './lower/statements.js';
import { NONE, ScopeFlag } from './lowered.js';
import type { Lowered, ScopeId, SyntaxProblem } from './lowered.js';
import { preprocess } from './preprocess.js';
import { blank, respell } from './respelling.js';

const HANDLERS = new Map(
  [CHAINS, CREATIONS, EXPRESSIONS, FUNCTIONS, PATTERNS, QUERIES, STATEMENTS].flatMap((group) => Object.entries(group)),
);

/** The scope of the innermost type or namespace around an offset. */
function containerAt(file: Lowering, offset: number): ScopeId {
  const type = file.types.findLast((declaration) => contains(declaration, offset));
  return (type ?? file.namespaces.findLast((body) => body.bodyStart <= offset && offset < body.end))?.scope ?? 0;
}

function lowerCut(file: Lowering, cut: Cut): void {
  const scope = containerAt(file, cut.start);
  if (cut.mayDeclare) file.tables.flagScope(scope, ScopeFlag.Broken);
  file.within(scope, () => lowerBrokenText(file, cut));
}

function finish(file: Lowering, inactive: readonly Span[], problems: readonly SyntaxProblem[]): Lowered {
  const { tables, text } = file;
  const scopeIds = tables.dropEmptyBlocks();
  // Braces that the file lacks were added after its end.
  const settle = <T extends Span & { scope: ScopeId }>(item: T): T => ({
    ...item,
    end: Math.min(item.end, text.length),
    scope: scopeIds[item.scope],
  });
  return {
    names: tables.names,
    nodes: tables.nodes.toArray(),
    lists: Int32Array.from(tables.lists),
    scopes: tables.scopes.toArray(),
    locals: tables.locals.toArray(),
    holes: Int32Array.from(file.holes),
    initialized: Int32Array.from(file.initialized),
    namespaces: file.namespaces.map(settle),
    usings: file.usings.map(settle),
    externAliases: file.externAliases.map(settle),
    types: file.types.map(settle),
    friends: file.friends,
    topLevel: file.topLevel === NONE ? NONE : scopeIds[file.topLevel],
    inactive,
    problems,
  };
}

function lowerWithinLimits(parser: Parser, source: string, symbols: ReadonlySet<string>): Lowered {
  if (source.length > MAX_FILE_LENGTH) {
    throw new LimitError(`the file is longer than the limit of ${MAX_FILE_LENGTH.toLocaleString('en')} characters`, 0);
  }
  const { hidden, inactive, problems } = preprocess(source, symbols);
  const text = respell(
    source,
    hidden.map((span) => blank(span)),
  );
  const parsed = parse(parser, text);
  const file = new Lowering(text, parsed.tree, HANDLERS);
  lowerNamespaceMembers(file, parsed.tree.root.children);
  // A doc comment belongs to the token after it, so one on a type sees that type's members.
  lowerCrefs(file, (comment) => containerAt(file, leafFrom(parsed.tree, comment.end)?.start ?? comment.start));
  for (const cut of parsed.cuts) lowerCut(file, cut);
  return finish(file, inactive, [...problems, ...parsed.problems]);
}

/** Never fails: what cannot be read is among the `problems`. A file past a limit is all one problem. */
export function lower(parser: Parser, source: string, symbols: ReadonlySet<string>): Lowered {
  try {
    return lowerWithinLimits(parser, source, symbols);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const empty = lowerWithinLimits(parser, '', symbols);
    return {
      ...empty,
      problems: [{ start: error.offset, end: source.length, message: error.message }],
      isRefused: true,
    };
  }
}
