import { createRequire } from 'node:module';

interface Libraries {
  editorconfig: typeof import('editorconfig');
  picomatch: typeof import('picomatch');
}

/** Loads a library when it is first needed: most runs need none of these, and start-up time counts. */
export function lazyLibrary<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return createRequire(import.meta.url)(name) as Libraries[Name];
}
