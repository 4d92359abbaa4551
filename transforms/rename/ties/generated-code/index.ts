/** No generator is run, so a rename must foresee what each will write, or decline. */
import type { NameDependency } from '../tie.js';
import { derivedNames } from './derived-names.js';
import { fixedNames } from './fixed-names.js';
import { jsonContexts } from './json-contexts.js';
import { protoFiles } from './proto-files.js';

/** `derivedNames` declines what `jsonContexts` has not followed. */
export const GENERATED_CODE: readonly NameDependency[] = [fixedNames, protoFiles, jsonContexts, derivedNames];
