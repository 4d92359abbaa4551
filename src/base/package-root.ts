import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** The folder of namesake's own `package.json`, whether this runs from source, from a bundle or installed. */
export function packageRoot(): string {
  return dirname(createRequire(import.meta.url).resolve('namesake/package.json'));
}
