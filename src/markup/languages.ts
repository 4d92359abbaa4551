import type { MarkupLanguage } from './language.js';
import { xaml } from './xaml/index.js';

export const MARKUP_LANGUAGES: readonly MarkupLanguage[] = [xaml];
