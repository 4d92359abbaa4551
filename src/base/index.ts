/** What a transform may use of the words and helpers that all layers share. */
export { compareText, getOrAdd, groupBy, once, uniqueBy } from './collections.js';
export { counted } from './counted.js';
export { ATTRIBUTE_SUFFIX, escapeName, withoutAttributeSuffix } from './language.js';
export { shownPath } from './paths.js';
export { InputError, type Notice } from './problems.js';
export { withProgress } from './progress.js';
export { contains, covers, type Place, type Span } from './span.js';
export { didYouMean } from './suggest.js';
export { isProjectedPath, writtenPath } from './paths.js';
