import type { Command } from '../command.js';
import { aliasCommand } from './alias.js';
import { applyCommand } from './apply.js';
import { bindingsCommand } from './bindings.js';
import { checkCommand } from './check.js';
import { explainCommand } from './explain.js';
import { fixCommand } from './fix.js';
import { qualifyCommand } from './qualify.js';
import { renameCommand } from './rename.js';
import { retargetCommand } from './retarget.js';
import { undoCommand } from './undo.js';
import { usingsCommand } from './usings.js';

/** In the order of `--help`. */
export const COMMANDS: readonly Command[] = [
  checkCommand,
  fixCommand,
  explainCommand,
  retargetCommand,
  aliasCommand,
  qualifyCommand,
  usingsCommand,
  renameCommand,
  applyCommand,
  undoCommand,
  bindingsCommand,
];
