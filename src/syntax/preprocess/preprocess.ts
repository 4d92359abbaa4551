/** Decides which text of a file is live under a set of symbols. */
import { getOrAdd } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { evaluate, parseCondition } from './condition.js';
import type { Condition } from './condition.js';
import { DirectiveScanner } from './directives.js';
import type { DirectiveLine } from './directives.js';
import { IDENTIFIER, identifierName } from '../lexer.js';
import type { AnnotationSwitch, SyntaxProblem } from '../lowered.js';
import { blank, applyRespellings } from '../respelling.js';

export interface Preprocessed {
  /** Those in inactive branches too. */
  readonly directives: readonly DirectiveLine[];
  /** The starts of the directives whose branch is live. An `#endif` stands for its missing `#else`. */
  readonly taken: readonly number[];
  /** The text between the directives that end and resume live text. */
  readonly inactive: readonly Span[];
  /** What the parser must not see, in order: inactive text and the directives outside it. */
  readonly hidden: readonly Span[];
  readonly annotationSwitches: readonly AnnotationSwitch[];
  readonly problems: readonly SyntaxProblem[];
}

interface OpenIf {
  readonly line: DirectiveLine;
  readonly isInLiveText: boolean;
  wasTaken: boolean;
  hasElse: boolean;
}

class Preprocessor implements Preprocessed {
  readonly directives: DirectiveLine[] = [];
  readonly taken: number[] = [];
  readonly inactive: Span[] = [];
  readonly hidden: Span[] = [];
  readonly annotationSwitches: AnnotationSwitch[] = [];
  readonly problems: SyntaxProblem[] = [];
  private readonly open: OpenIf[] = [];
  private readonly redefined = new Map<string, boolean>();
  private isLive = true;
  /** As the compiler does, we read the first side of a merge conflict and skip the rest. */
  private isInOtherSide = false;
  private isInConflict = false;

  constructor(
    scanner: DirectiveScanner,
    private readonly conditions: Map<DirectiveLine, Condition | undefined>,
    private readonly symbols: ReadonlySet<string>,
  ) {
    const isRead = (): boolean => this.isLive && !this.isInOtherSide;
    let skippedFrom = 0;
    for (let line = scanner.next(0, true); line; line = scanner.next(line.end, isRead())) {
      const wasRead = isRead();
      if (line.kind === 'merge-marker') this.mergeMarker(line);
      else if (!this.isInOtherSide) this.directive(line);
      if (!wasRead && isRead()) this.skip({ start: skippedFrom, end: line.start });
      if (wasRead || isRead()) this.hidden.push(line);
      if (wasRead) skippedFrom = line.end;
    }
    if (!isRead()) this.skip({ start: skippedFrom, end: scanner.text.length });
    for (const { line } of this.open) this.report(line, '`#if` has no `#endif`');
  }

  private skip(span: Span): void {
    this.inactive.push(span);
    this.hidden.push(span);
  }

  private mergeMarker(line: DirectiveLine): void {
    if (!this.isLive) return;
    if (!this.isInConflict) this.report(line, 'a merge conflict is not resolved');
    this.isInConflict = line.argument !== '>';
    this.isInOtherSide = line.argument === '=' || line.argument === '|';
  }

  private directive(line: DirectiveLine): void {
    this.directives.push(line);
    const { kind } = line;
    if (kind === 'if') this.open.push({ line, isInLiveText: this.isLive, wasTaken: false, hasElse: false });
    if (kind === 'if' || kind === 'elif' || kind === 'else' || kind === 'endif') this.branch(line);
    else if (this.isLive && (kind === 'define' || kind === 'undef')) {
      this.redefined.set(identifierName(line.argument), kind === 'define');
    } else if (this.isLive && kind === 'nullable' && !line.argument.endsWith('warnings')) {
      const { start, argument } = line;
      this.annotationSwitches.push(
        argument.startsWith('restore') ? { start } : { start, isOn: argument.startsWith('enable') },
      );
    }
  }

  private branch(line: DirectiveLine): void {
    const group = this.open.at(-1);
    if (!group) return this.report(line, `\`#${line.kind}\` has no \`#if\``);
    if (group.hasElse && line.kind !== 'endif') return this.report(line, `\`#${line.kind}\` follows \`#else\``);
    this.isLive = group.isInLiveText && !group.wasTaken && this.holds(line);
    if (this.isLive) this.taken.push(line.start);
    group.wasTaken ||= this.isLive;
    group.hasElse = line.kind === 'else';
    if (line.kind !== 'endif') return;
    this.open.pop();
    this.isLive = group.isInLiveText;
  }

  private holds(line: DirectiveLine): boolean {
    if (line.kind === 'else' || line.kind === 'endif') return true;
    const condition = getOrAdd(this.conditions, line, () => parseCondition(line.argument));
    if (condition === undefined) this.report(line, `the condition of \`#${line.kind}\` is not valid`);
    return evaluate(condition ?? false, (symbol) => this.redefined.get(symbol) ?? this.symbols.has(symbol)) === true;
  }

  private report({ start, end }: Span, message: string): void {
    this.problems.push({ start, end, message });
  }
}

export type Preprocess = (symbols: ReadonlySet<string>) => Preprocessed;

/** For a text that is read under many sets of symbols. */
export function preprocessorOf(text: string): Preprocess {
  const scanner = new DirectiveScanner(text);
  const conditions = new Map<DirectiveLine, Condition | undefined>();
  return (symbols) => new Preprocessor(scanner, conditions, symbols);
}

export function preprocess(text: string, symbols: ReadonlySet<string>): Preprocessed {
  return preprocessorOf(text)(symbols);
}

/** Every symbol that an `#if` or `#elif` may test. What only looks like one, within a string, does no harm. */
export function testedSymbolsIn(text: string): Set<string> {
  const words = (text.match(/#\s*(?:el)?if\b.*/g) ?? []).join(' ').match(new RegExp(IDENTIFIER, 'gu'));
  return new Set(words?.map(identifierName));
}

/** The text with spaces in place of its directives and inactive branches, so that offsets stay the same. */
export function liveText(text: string, { hidden }: Preprocessed): string {
  return applyRespellings(
    text,
    hidden.map((span) => blank(span)),
  );
}
