/** The library. Every name here is a promise: docs/library.md says what each does. */
export { InputError, type Notice } from './base/problems.js';
export type { Place, Span } from './base/span.js';

export { open, type OpenOptions } from './api/open.js';
export { withSettings } from './api/settings.js';
export type { Solution } from './solution/solution.js';
export { unreadOf, type Unread } from './solution/unread.js';
export type { Meaning } from './symbols/symbol.js';

export { bindings } from './api/bindings.js';
export { explain } from './api/explain.js';
export type { BindingRow } from './report/bindings.js';
export type { Explanation } from './report/explanation.js';
export { check, type CheckOptions, type CheckResult } from './diagnostics/check.js';
export type { Finding } from './diagnostics/finding.js';

export { Baseline } from './baseline/baseline.js';
export { takeSnapshot } from './baseline/record.js';
export type { Snapshot } from './baseline/snapshot.js';
export { verify, type VerifyResult } from './baseline/verify.js';
export { openBaseline } from './api/baseline.js';
export { saveSnapshot } from './api/snapshot.js';

export { alias } from '../transforms/alias/index.js';
export { fix, undecided, type Question } from '../transforms/fix/index.js';
export { namespacesSet } from '../transforms/namespaces/set.js';
export { namespacesSync } from '../transforms/namespaces/sync.js';
export { qualify } from '../transforms/qualify/index.js';
export { rename } from '../transforms/rename/index.js';
export { replace } from '../transforms/replace/index.js';
export { retarget } from '../transforms/retarget/index.js';
export { simplify } from '../transforms/simplify/index.js';
export { usingsAdd } from '../transforms/usings/add/index.js';
export { usingsGlobal } from '../transforms/usings/global.js';
export { usingsImplicit } from '../transforms/usings/implicit.js';
export { usingsInside } from '../transforms/usings/inside.js';
export { usingsOutside } from '../transforms/usings/outside.js';
export { usingsPrune } from '../transforms/usings/prune/index.js';
export type { Change, Edit, Intent, Proposal, Transform, VerificationPolicy } from './engine/proposal.js';

export { undo, write, type WriteOptions } from './api/write.js';
export { patchOf } from './report/patch.js';
export { combine, rewrite } from './engine/engine.js';
export type { Plan, RewriteOptions, Strategy } from './engine/plan.js';
