import { companionFiles } from './companion-files.js';
import { conventions } from './conventions.js';
import { generatedCode } from './generated-code.js';
import { resources } from './resources.js';
import { strings } from './strings.js';
import type { NameDependency, DependencyContext, DependencyResult } from './tie.js';
import { unity } from './unity.js';

const DEPENDENCIES: readonly NameDependency[] = [companionFiles, conventions, generatedCode, resources, unity, strings];

export function followDependencies(context: DependencyContext): Required<DependencyResult> {
  const results = DEPENDENCIES.map((tie) => tie(context));
  return { edits: results.flatMap(({ edits = [] }) => edits), risks: results.flatMap(({ risks = [] }) => risks) };
}
