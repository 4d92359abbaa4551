import type { MarkupLanguage } from './language.js';

export const MARKUP_LANGUAGES: readonly MarkupLanguage[] = [];
