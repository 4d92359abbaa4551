/**
 * A package's `.cs.pp` file is a source with tokens, as in `namespace $rootnamespace$`. Until a build has written the
 * result, it is bound under a path that exists nowhere and holds the values: `Types.cs.pp#rootnamespace=Shop`.
 */

const TOKEN = /\$(\w+)\$/g;
const FILLED = /^(.*\.pp)#([^/]*)$/i;

/** `values` are by lower-case token. Undefined where the text has another one. */
export function filledPath(template: string, text: string, values: ReadonlyMap<string, string>): string | undefined {
  const used = new URLSearchParams();
  for (const [, token] of text.matchAll(TOKEN)) {
    const value = values.get(token.toLowerCase());
    if (value === undefined) return undefined;
    used.set(token.toLowerCase(), value);
  }
  return `${template}#${used.toString()}`;
}

/** For a path from `filledPath`: the file on disk, and what turns its text into the source. */
export function templateOf(path: string): { readonly path: string; fill(text: string): string } | undefined {
  const match = FILLED.exec(path);
  if (!match) return undefined;
  const values = new URLSearchParams(match[2]);
  return {
    path: match[1],
    fill: (text) => text.replace(TOKEN, (written, token: string) => values.get(token.toLowerCase()) ?? written),
  };
}
