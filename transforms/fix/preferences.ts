import type { Notice } from '../../src/base/index.js';
import { withoutArity } from '../../src/diagnostics/index.js';
import type { Solution } from '../../src/edit/index.js';
import { symbolsSpelled } from './full-names.js';

/** A mistyped preference would pick nothing, and never say why. */
export function unknownPreferences({ compilations }: Solution, preferences: readonly string[]): Notice[] {
  const exists = (name: string): boolean =>
    compilations.some((each) =>
      [name, `${name}Attribute`].some((spelling) => symbolsSpelled(each, spelling).length > 0),
    );
  return preferences
    .filter((name) => !/\.dll$/i.test(name) && !exists(withoutArity(name)))
    .map((name) => ({
      level: 'warning',
      message: `the preference ${name} picks nothing: it is not the full name of a type or a namespace, nor a DLL. \`namesake check\` lists the choices`,
    }));
}
