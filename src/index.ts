/** The library. Every name here is a promise: docs/library.md says what each does. */
export { InputError, type Notice } from './base/problems.js';
export type { Place, Span } from './base/span.js';

export { open, type OpenOptions } from './commands/open.js';
export { withSettings } from './commands/settings.js';
export type { Solution } from './solution/solution.js';
export { unreadOf, type Unread } from './solution/unread.js';
export type { Meaning } from './symbols/symbol.js';

export { bindings } from './commands/bindings.js';
export { explain } from './commands/explain.js';
export type { BindingRow } from './report/bindings.js';
export type { Explanation } from './report/explanation.js';
export { check, type CheckOptions, type CheckResult } from './rules/check.js';
export type { Finding } from './rules/finding.js';

export { Baseline } from './baseline/baseline.js';
export { takeSnapshot } from './baseline/record.js';
export type { Snapshot } from './baseline/snapshot.js';
export { verify, type VerifyResult } from './baseline/verify.js';
export { openBaseline } from './commands/baseline.js';
export { saveSnapshot } from './commands/snapshot.js';

export { alias } from '../transforms/alias.js';
export { fix, undecided, type Question } from '../transforms/fix.js';
export { qualify } from '../transforms/qualify.js';
export { rename } from '../transforms/rename.js';
export { retarget } from '../transforms/retarget.js';
export { usingsGlobal } from '../transforms/usings-global.js';
export { usingsImplicit } from '../transforms/usings-implicit.js';
export { usingsInside } from '../transforms/usings-inside.js';
export { usingsOutside } from '../transforms/usings-outside.js';
export type { Change, Edit, Intent, Proposal, Transform } from './engine/proposal.js';

export { undo, write, type WriteOptions } from './commands/write.js';
export { patchOf } from './report/patch.js';
export { combine, rewrite } from './engine/engine.js';
export type { Plan, RewriteOptions, Strategy } from './engine/plan.js';
