import type { Evaluation } from './evaluation/evaluate.js';

export function resourcesOf({ items, properties }: Evaluation): string[] {
  return items
    .withoutUnknowns('EmbeddedResource')
    .filter((item) => !items.metadata(item, 'LogicalName') && !items.metadata(item, 'ManifestResourceName'))
    .flatMap(({ path }) => properties.tree.locateFile(path) ?? []);
}
