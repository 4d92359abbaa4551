/** Loads tree-sitter: its native binding where that loads, else its WebAssembly build. */
import { createRequire } from 'node:module';
import { InputError } from '../../base/problems.js';

/** The part of a tree cursor that both builds share. */
export interface TreeCursor {
  readonly nodeType: string;
  readonly nodeTypeId: number;
  readonly nodeIsNamed: boolean;

  readonly startIndex: number;
  readonly endIndex: number;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
}

export type ParserKind = 'native' | 'wasm';

export interface Parser {
  readonly kind: ParserKind;
  /** The cursor is valid only until `read` returns. */
  parse<T>(text: string, read: (cursor: TreeCursor, hasError: boolean) => T): T;
}

const require = createRequire(import.meta.url);

async function loadNative(): Promise<Parser> {
  const { default: TreeSitter } = await import('tree-sitter');
  const { default: language } = await import('tree-sitter-c-sharp/bindings/node/index.js');
  const parser = new TreeSitter();
  parser.setLanguage(language);
  return {
    kind: 'native',
    parse(text, read) {
      const root = parser.parse(text).rootNode;
      return read(root.walk(), root.hasError);
    },
  };
}

async function loadWasm(): Promise<Parser> {
  const { Language, Parser: TreeSitter } = await import('web-tree-sitter');
  await TreeSitter.init();
  const parser = new TreeSitter();
  parser.setLanguage(await Language.load(require.resolve('tree-sitter-c-sharp/tree-sitter-c_sharp.wasm')));
  return {
    kind: 'wasm',
    parse(text, read) {
      const tree = parser.parse(text);
      if (!tree) throw new Error('tree-sitter gave no tree');
      const cursor = tree.walk();
      try {
        return read(cursor, tree.rootNode.hasError);
      } finally {
        cursor.delete();
        tree.delete();
      }
    },
  };
}

const loaded = new Map<string, Promise<Parser>>();

function load(kind: string): Promise<Parser> {
  if (kind === '') return loadNative().catch(loadWasm);
  if (kind === 'wasm') return loadWasm();
  if (kind !== 'native') throw new InputError(`NAMESAKE_PARSER is \`${kind}\`, but must be \`native\` or \`wasm\``);
  return loadNative().catch((error: Error) => {
    throw new InputError(`NAMESAKE_PARSER is \`native\`, but that parser does not load: ${error.message}`);
  });
}

export async function loadParser(kind = process.env.NAMESAKE_PARSER ?? ''): Promise<Parser> {
  const parser = loaded.get(kind) ?? load(kind);
  loaded.set(kind, parser);
  return parser;
}
