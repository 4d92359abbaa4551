import { constants } from 'node:buffer';
import { InputError } from '../base/problems.js';
import type { Workspace } from './workspace.js';

/** A file's text to search for names in, even where it is binary or too large to parse. Undefined if it cannot be had. */
export function searchableText(
  workspace: Workspace,
  path: string,
  read = () => workspace.files.read(path),
): string | undefined {
  return (
    unlessRefused(() => workspace.text(path).text) ??
    unlessRefused(() => {
      const bytes = read();
      if (!bytes || bytes.length > constants.MAX_STRING_LENGTH) return undefined;
      return new TextDecoder().decode(bytes).replaceAll('\0', '');
    })
  );
}

function unlessRefused(read: () => string | undefined): string | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
