import type { Command } from '../command.js';
import { applyCommand } from './apply.js';
import { checkCommand } from './check.js';
import { fixCommand } from './fix.js';
import { retargetCommand } from './retarget.js';
import { undoCommand } from './undo.js';

/** In the order of `--help`. */
export const COMMANDS: readonly Command[] = [checkCommand, fixCommand, retargetCommand, applyCommand, undoCommand];
