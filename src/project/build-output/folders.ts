/** Where a build writes. */
import { childOf } from '../../io/paths.js';
import type { Evaluation } from '../msbuild/evaluation/evaluate.js';
import { fullPath } from '../msbuild/evaluation/functions.js';

/** `obj/`, which holds every configuration. */
export function baseIntermediateFolder({ properties }: Evaluation): string {
  return fullPath(properties.projectFolder, properties.get('BaseIntermediateOutputPath') || 'obj');
}

/** `obj/Debug/net10.0/`. */
export function intermediateFolder({ properties }: Evaluation): string {
  return fullPath(properties.projectFolder, properties.get('IntermediateOutputPath') || 'obj/Debug');
}

export function generatorFolder(evaluation: Evaluation): string {
  const chosen = evaluation.properties.get('CompilerGeneratedFilesOutputPath');
  return chosen
    ? fullPath(evaluation.properties.projectFolder, chosen)
    : childOf(intermediateFolder(evaluation), 'generated');
}
