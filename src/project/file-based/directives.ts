/** What the start of a C# file says of whether it is a program of its own. */
import { InputError } from '../../base/problems.js';
import type { FileTree } from '../file-tree.js';

/** `#:package Humanizer@2.14.1`. */
export interface AppDirective {
  readonly kind: string;
  readonly text: string;
}

export interface Header {
  readonly directives: readonly AppDirective[];
  /** It has a shebang or a `#:` line. */
  readonly isMarked: boolean;
  /** Top-level statements, which come before any type or namespace. */
  readonly hasStatements: boolean;
}

const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\/|#.*/y;
const TOKEN = /@"(?:[^"]|"")*"|"{3,}[^]*?"{3,}|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|@?[\p{L}\p{N}_]+|[^]/uy;
/** `using var file = …;` and `using (…)` are statements. */
const USING = /^(extern alias \S+|(global )?using (static .*|(unsafe )?\S+ = .*|\S+( (\.|: :) \S+)*))$/;
const MODIFIER = /^(static|abstract|sealed|partial|unsafe|readonly|ref|file)$/;
const DECLARATION = /^(namespace|class|struct|interface|enum|record|delegate|public|internal|private|protected)$/;

/** A file that is not text is no program. */
export function headerAt(tree: FileTree, path: string): Header {
  try {
    return headerOf(tree.text(path) ?? '');
  } catch (error) {
    if (error instanceof InputError) return headerOf('');
    throw error;
  }
}

export function headerOf(text: string): Header {
  const directives: AppDirective[] = [];
  let position = 0;
  let hasToken = false;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    position += found?.length ?? 0;
    return found;
  };
  const next = (): string | undefined => {
    for (let trivia = take(TRIVIA); trivia !== undefined; trivia = take(TRIVIA)) {
      const [, kind, rest] = (!hasToken && /^#:\s*(\w+)(.*)/.exec(trivia)) || [];
      if (kind) directives.push({ kind, text: rest.trim() });
    }
    hasToken = true;
    return take(TOKEN);
  };
  const hasStatements = startsWithStatement(next);
  return { directives, isMarked: directives.length > 0 || text.startsWith('#!'), hasStatements };
}

function startsWithStatement(next: () => string | undefined): boolean {
  let depth = 0;
  for (let token = next(); token !== undefined; token = next()) {
    if (token === '[') depth++;
    else if (token === ']') depth--;
    else if (depth > 0 || token === ';' || MODIFIER.test(token)) continue;
    else if (!/^(using|global|extern)$/.test(token)) return /^[\p{L}_@({]/u.test(token) && !DECLARATION.test(token);
    else {
      const tokens = [token];
      for (let more = next(); more !== undefined && more !== ';'; more = next()) tokens.push(more);
      if (!USING.test(tokens.join(' '))) return true;
    }
  }
  return false;
}
