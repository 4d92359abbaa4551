import { companionFiles } from './companion-files.js';
import { conventions } from './conventions.js';
import { generatedCode } from './generated-code.js';
import { resources } from './resources.js';
import { strings } from './strings.js';
import type { Tie, TieContext, TieResult } from './tie.js';
import { unity } from './unity.js';

const TIES: readonly Tie[] = [companionFiles, conventions, generatedCode, resources, unity, strings];

export function followTies(context: TieContext): Required<TieResult> {
  const results = TIES.map((tie) => tie(context));
  return { edits: results.flatMap(({ edits = [] }) => edits), risks: results.flatMap(({ risks = [] }) => risks) };
}
