/** Reads single keys from the YAML that Unity writes. Its tags and empty keys (`: Any`) are not standard YAML. */

/** The value of the first `key: value`, at any depth. */
export function scalarIn(text: string, key: string): string | undefined {
  const value = new RegExp(`^[ \\t]*${key}:(.*)`, 'm').exec(text)?.[1];
  return value === undefined ? undefined : unquoted(value);
}

/** The lines below the first `key:`. The items of a list stand at their key's own depth. */
export function blockIn(text: string, key: string): string {
  return new RegExp(`^( *)${key}: *\\r?\\n((?:\\1[ -].*\\r?\\n?)*)`, 'm').exec(text)?.[2] ?? '';
}

export function itemsIn(block: string): string[] {
  return [...block.matchAll(/^ *- (.*)/gm)].map(([, item]) => unquoted(item));
}

function unquoted(value: string): string {
  return value.trim().replace(/^(['"])(.*)\1$/, '$2');
}
