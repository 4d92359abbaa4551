import { getOrAdd } from '../base/collections.js';
import { preprocessorOf, testedSymbolsIn } from '../syntax/preprocess/preprocess.js';
import type { Preprocess, Preprocessed } from '../syntax/preprocess/preprocess.js';
import type { Syntax } from '../syntax/syntax.js';

/** A file's text under some symbols. Sets of symbols that leave the same text live share one. */
export interface PreprocessedFile {
  readonly text: string;
  readonly symbols: ReadonlySet<string>;
  /** Which `#if` branches are live in it. */
  readonly key: string;
  preprocessed(): Preprocessed;
  /** The same variant of the file before an edit. */
  readonly before?: PreprocessedFile;
  /** Set once it is lowered. */
  syntax?: Syntax;
}

const CONDITIONAL = /#\s*if/;

/** One text of a file, with each variant that was asked for. */
export class SourceFile {
  readonly isConditional: boolean;
  private readonly variants = new Map<string, PreprocessedFile>();
  private readonly preprocessed = new Map<ReadonlySet<string>, Preprocessed>();
  private readonly byTestedSymbols = new Map<string, Preprocessed>();
  private preprocessor?: Preprocess;
  private tested?: ReadonlySet<string>;

  constructor(
    readonly text: string,
    private readonly original?: SourceFile,
  ) {
    this.isConditional = CONDITIONAL.test(text);
  }

  preprocess(symbols: ReadonlySet<string>): Preprocessed {
    return getOrAdd(this.preprocessed, symbols, () => {
      // A file that asks only for `DEBUG` is the same in all frameworks.
      const tested = (this.tested ??= testedSymbolsIn(this.text));
      const key = [...symbols].filter((symbol) => tested.has(symbol)).join();
      return getOrAdd(this.byTestedSymbols, key, () => (this.preprocessor ??= preprocessorOf(this.text))(symbols));
    });
  }

  variant(symbols: ReadonlySet<string>): PreprocessedFile {
    const key = this.isConditional ? this.preprocess(symbols).taken.join() : '';
    return getOrAdd(this.variants, key, () => ({
      text: this.text,
      symbols,
      key,
      preprocessed: () => this.preprocess(symbols),
      before: this.original?.variant(symbols),
    }));
  }
}
