/** What a transform may ask of a baseline. */
export { keyOfImport } from './answers.js';
export { Baseline } from './baseline.js';
export type { Displaced } from './displaced.js';
