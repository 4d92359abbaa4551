import type { MarkupLanguage } from './language.js';
import { razor } from './razor/index.js';
import { xaml } from './xaml/index.js';

export const MARKUP_LANGUAGES: readonly MarkupLanguage[] = [razor, xaml];
