// Writes docs/rules.md from the rules' own documentation.
import { writeFileSync } from 'node:fs';
import { packageRoot } from '../src/base/package-root.js';
import { rulesManual } from './rules-manual/text.js';

writeFileSync(`${packageRoot()}/docs/rules.md`, rulesManual());
