import type { Command } from '../command.js';
import { aliasCommand } from './alias.js';
import { applyCommand } from './apply.js';
import { bindingsCommand } from './bindings.js';
import { checkCommand } from './check.js';
import { explainCommand } from './explain.js';
import { fixCommand } from './fix.js';
import { migrateCommand } from './migrate.js';
import { namespacesCommand } from './namespaces.js';
import { qualifyCommand } from './qualify.js';
import { renameCommand } from './rename.js';
import { replaceCommand } from './replace.js';
import { retargetCommand } from './retarget.js';
import { simplifyCommand } from './simplify.js';
import { snapshotCommand } from './snapshot.js';
import { undoCommand } from './undo.js';
import { usingsCommand } from './usings.js';
import { verifyCommand } from './verify.js';

/** What a recipe may run. `apply` is not among them: a recipe starts no program. */
const STEPS = [
  checkCommand,
  fixCommand,
  retargetCommand,
  aliasCommand,
  qualifyCommand,
  simplifyCommand,
  usingsCommand,
  namespacesCommand,
  renameCommand,
  replaceCommand,
  verifyCommand,
];

/** In the order of `--help`. */
export const COMMANDS: readonly Command[] = [
  checkCommand,
  fixCommand,
  explainCommand,
  retargetCommand,
  aliasCommand,
  qualifyCommand,
  simplifyCommand,
  usingsCommand,
  namespacesCommand,
  renameCommand,
  replaceCommand,
  snapshotCommand,
  verifyCommand,
  migrateCommand(STEPS),
  applyCommand,
  undoCommand,
  bindingsCommand,
];
