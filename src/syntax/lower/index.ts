/** From the text of a file to its lowered form: preprocess, parse, lower. */
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import type { SkippedText, Parsed } from '../parser/parse.js';
import type { Parser } from '../parser/parser.js';
import { leafFrom } from '../parser/tree.js';
import { LimitError, MAX_FILE_LENGTH } from '../limits.js';
import { lowerBrokenText } from './broken.js';
import { CHAINS } from './chains.js';
import { CREATIONS } from './creations.js';
import { lowerCrefs } from './crefs.js';
import { EXPRESSIONS } from './expressions.js';
import { FUNCTIONS } from './functions.js';
import { Lowering } from './lowering.js';
import { lowerNamespaceMembers } from './namespaces.js';
import { PATTERNS } from './patterns.js';
import { QUERIES } from './queries.js';
import { STATEMENTS } from './statements.js';
import { NONE, ScopeFlag } from '../lowered.js';
import type { Lowered, ScopeId, SyntaxProblem } from '../lowered.js';
import { liveText, preprocess, preprocessorOf } from '../preprocess/preprocess.js';
import type { Preprocess, Preprocessed } from '../preprocess/preprocess.js';
import { VariantParser } from '../reuse/shared-members.js';
import { copyTypes } from '../reuse/copy-types.js';
import { keptTypes, parseAround, withKeptTypes } from '../reuse/kept-types.js';
import type { Earlier } from '../reuse/kept-types.js';
import { packTree } from '../packed-tree.js';

const HANDLERS = new Map(
  [CHAINS, CREATIONS, EXPRESSIONS, FUNCTIONS, PATTERNS, QUERIES, STATEMENTS].flatMap((group) => Object.entries(group)),
);

/** The scope of the innermost type or namespace around an offset. */
function containerAt(file: Lowering, offset: number): ScopeId {
  const type = file.types.findLast((declaration) => contains(declaration, offset));
  return (type ?? file.namespaces.findLast((body) => body.bodyStart <= offset && offset < body.end))?.scope ?? 0;
}

function lowerSkippedText(file: Lowering, skip: SkippedText): void {
  const scope = containerAt(file, skip.start);
  if (skip.mayDeclare) file.tables.flagScope(scope, ScopeFlag.Broken);
  file.within(scope, () => lowerBrokenText(file, skip));
}

function finish(file: Lowering, preprocessed: Preprocessed, problems: readonly SyntaxProblem[] = []): Lowered {
  const { tables, text } = file;
  const scopeIds = tables.dropEmptyBlocks();
  // Braces that the file lacks were added after its end.
  const settle = <T extends Span & { scope: ScopeId }>(item: T): T =>
    Object.assign(item, { end: Math.min(item.end, text.length), scope: scopeIds[item.scope] });
  return {
    names: tables.names,
    nodes: tables.nodes.toNarrowestArray(),
    lists: Int32Array.from(tables.lists),
    scopes: tables.scopes.toArray(),
    locals: tables.locals.toArray(),
    holes: Int32Array.from(file.holes),
    tree: packTree(file.tree.root),
    namespaces: file.namespaces.map(settle),
    usings: file.usings.map(settle),
    externAliases: file.externAliases.map(settle),
    types: file.types.map(settle),
    friends: file.friends,
    topLevel: file.topLevel === NONE ? NONE : scopeIds[file.topLevel],
    inactive: preprocessed.inactive,
    annotationSwitches: preprocessed.annotationSwitches,
    problems: [...preprocessed.problems, ...problems],
  };
}

function lowerTree(text: string, { tree, skipped }: Parsed): Lowering {
  const file = new Lowering(text, tree, HANDLERS);
  lowerNamespaceMembers(file, tree.root.children);
  // A doc comment belongs to the token after it, so one on a type sees that type's members.
  lowerCrefs(file, (comment) => containerAt(file, leafFrom(tree, comment.end)?.start ?? comment.start));
  for (const skip of skipped) lowerSkippedText(file, skip);
  return file;
}

/**
 * Lowers an edited file without parsing the types that are as they were.
 * Undefined where that would save little, or the text around them is not sound.
 */
export function lowerEdited(
  parser: Parser,
  source: string,
  symbols: ReadonlySet<string>,
  earlier: Earlier,
  preprocessed = preprocess(source, symbols),
): Lowered | undefined {
  if (earlier.lowered.problems.length > 0 || source.length > MAX_FILE_LENGTH) return undefined;
  const text = liveText(source, preprocessed);
  const kept = keptTypes(text, earlier);
  try {
    const tree = parseAround(parser, text, kept);
    if (!tree) return undefined;
    const file = lowerTree(text, { tree, skipped: [], problems: [] });
    if (!copyTypes(file, earlier.lowered, kept)) return undefined;
    return withKeptTypes(finish(file, preprocessed), earlier.lowered, kept);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Lowers one file under one set of symbols after another. What their live texts have in common is parsed once. */
export class FileLowerer {
  private readonly preprocess: Preprocess;
  private readonly variants: VariantParser;

  constructor(
    private readonly parser: Parser,
    readonly source: string,
  ) {
    this.preprocess = preprocessorOf(source);
    this.variants = new VariantParser(parser);
  }

  /** Never fails: what cannot be read is among the `problems`. A file past a limit is all one problem. */
  lower(symbols: ReadonlySet<string>): Lowered {
    try {
      return this.lowerWithinLimits(symbols);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const problems = [{ start: error.offset, end: this.source.length, message: error.message }];
      return { ...lower(this.parser, '', symbols), problems, isRefused: true };
    }
  }

  private lowerWithinLimits(symbols: ReadonlySet<string>): Lowered {
    if (this.source.length > MAX_FILE_LENGTH) {
      throw new LimitError(
        `the file is longer than the limit of ${MAX_FILE_LENGTH.toLocaleString('en')} characters`,
        0,
      );
    }
    const preprocessed = this.preprocess(symbols);
    const text = liveText(this.source, preprocessed);
    const parsed = this.variants.parse(text);
    return finish(lowerTree(text, parsed), preprocessed, parsed.problems);
  }
}

export function lower(parser: Parser, source: string, symbols: ReadonlySet<string>): Lowered {
  return new FileLowerer(parser, source).lower(symbols);
}
