/**
 * What a C# file declares, as far as patterns tell. Which generated files are current must be settled before anything
 * is parsed, since it decides what a project compiles. A pattern that matches too much only makes more of them stale.
 */
import { isReservedWord } from '../../base/language.js';
import type { FileSource } from '../../io/file-source.js';

const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|@\$?"(?:""|[^"])*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'/g;
const TYPE =
  /(?<![:,]\s*)\b(?:record\s+)?(?:class|struct|interface|enum|record)\s+@?([\p{L}_][\p{L}\p{N}_]*)([^{;]*)/gu;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;
const ATTRIBUTE = /(?:^|[;{}\](,])\s*\[\s*[\p{L}_]/mu;
/** `[NotNullWhen(true)]` and `[MethodImpl(…)]` speak to the compiler, its analyzers or the runtime, and to no generator. */
const COMPILER_ATTRIBUTE =
  /\[\s*(?:\w+\s*:)?[\w.:\s]*?\b(?:(?:Member|Maybe)?(?:Not)?Null(?:When|IfNotNull)?|(?:Dis)?[aA]llowNull|DoesNotReturn(?:If)?|MethodImpl|Caller\w+|(?:Unconditional)?SuppressMessage|DynamicallyAccessedMembers|Requires(?:UnreferencedCode|DynamicCode|AssemblyFiles)|(?:Un)?[sS]upportedOSPlatform|StringSyntax|Debugger\w+|ExcludeFromCodeCoverage|SecuritySafeCritical|SecurityCritical|ThreadStatic|CLSCompliant|Obsolete)(?:Attribute)?\s*(?:\((?:[^()]|\([^()]*\))*\))?\s*\]/g;
const ASSEMBLY_ATTRIBUTE =
  /\[\s*(?:assembly|module)\s*:(?![\w.\s:]*(?:SuppressMessage|InternalsVisibleTo|Assembly\w+)\b)/;

/** `Order Order`, `List<int> Ids` and `int? pace`, but not `return order` or `=> order`. */
const DECLARED =
  /(?<=(?:[\w\]?]|(?<!=)>)\s+)(?<!\b(?:return|ref|in|out|await|new|is|else|throw)\s+|\?\?\s+)[\p{L}_][\p{L}\p{N}_]*/gu;
const UNQUALIFIED = /(?<![\p{L}\p{N}_]|::|(?<!\bthis)\.)[\p{L}_][\p{L}\p{N}_]*/gu;
const ACCESSOR_WORDS = new Set(['get', 'set', 'init', 'add', 'remove', 'value', 'field', 'global', 'var']);

export interface TypeOutline {
  readonly name: string;
  readonly isPartial: boolean;
  readonly isFileLocal: boolean;
  readonly hasBases: boolean;
  /** The words in its attributes, and its interfaces: `User` in `[Facet(typeof(User))] partial class UserDto`. */
  readonly madeFrom: readonly string[];
}

export class Outline {
  /** Without comments and literals. */
  readonly code: string;
  readonly types: readonly TypeOutline[];

  constructor(bytes: Uint8Array) {
    this.code = textOf(bytes).replace(COMMENT_OR_LITERAL, ' ');
    this.types = [...this.code.matchAll(TYPE)].map(({ 1: name, 2: rest, index }) => {
      const start = Math.max(...[';', '{', '}'].map((end) => this.code.lastIndexOf(end, index)));
      const before = this.code.slice(start + 1, index);
      const attributes = before.slice(before.indexOf('['), before.lastIndexOf(']') + 1);
      return {
        name,
        isPartial: /\bpartial\s*$/.test(before),
        isFileLocal: /\bfile\s[\w\s]*$/.test(before),
        hasBases: rest.includes(':'),
        madeFrom: [...(attributes.match(WORD) ?? []), ...(rest.match(/\bI\p{Lu}\w*/gu) ?? [])],
      };
    });
  }

  static of(files: FileSource, path: string): Outline {
    return new Outline(files.read(path) ?? new Uint8Array());
  }

  get words(): Set<string> {
    return new Set(this.code.match(WORD));
  }

  /** The members of another part that this one names its own after: `_order` in `Order Order => _order;`. */
  get borrowedMembers(): string[] {
    const declared = [...new Set(this.code.match(DECLARED))];
    return [...new Set(this.code.match(UNQUALIFIED))].filter((word) => {
      const stem = word.replace(/^(?:m?_+)?(.)/u, (_, first: string) => first.toUpperCase());
      const isOwn = declared.includes(word) || isReservedWord(word) || ACCESSOR_WORDS.has(word);
      return !isOwn && declared.some((name) => name.startsWith(stem));
    });
  }

  /** Whether a generator may take that member from here: it has an attribute, or a type of the file has one. */
  offers(member: string): boolean {
    const lead = this.types.some(({ madeFrom }) => madeFrom.length > 0) ? '' : String.raw`\][^;{}(]*`;
    return new RegExp(String.raw`${lead}(?<![\p{L}\p{N}_])${member}(?![\p{L}\p{N}_])`, 'u').test(this.code);
  }

  get namespaces(): string[] {
    return [...this.code.matchAll(/\bnamespace\s+([\p{L}\p{N}_.]+)/gu)].map((match) => match[1]);
  }

  get hasAttributes(): boolean {
    return ATTRIBUTE.test(this.code);
  }

  /** `[assembly: MapperDefaults(…)]` may change all that a generator writes. */
  get configuresAssembly(): boolean {
    return ASSEMBLY_ATTRIBUTE.test(this.code);
  }

  /** Whether an attribute that a generator may go by stands under an `#if`. */
  get hasConditionalAttributes(): boolean {
    let depth = 0;
    return this.code
      .replace(COMPILER_ATTRIBUTE, '')
      .split('\n')
      .some((line) => {
        depth += /^\s*#\s*if\b/.test(line) ? 1 : /^\s*#\s*endif\b/.test(line) ? -1 : 0;
        return depth > 0 && ATTRIBUTE.test(line);
      });
  }

  /** The symbols that its `#if` and `#elif` lines test. */
  get testedSymbols(): string[] {
    return [...this.code.matchAll(/^[ \t]*#\s*(?:el)?if\b(.*)/gm)].flatMap((match) => match[1].match(WORD) ?? []);
  }
}

/** The keywords and most names are ASCII, in UTF-16 as in any code page. */
export function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).replaceAll('\0', '');
}
