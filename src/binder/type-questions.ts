/** The type of an expression can depend on any declaration, not only on those whose names the file has. */
import type { FileBinder } from './binding.js';

const noQuestions = (): { wereAsked: boolean } => ({ wereAsked: false });

export function noteTypeQuestion(binder: FileBinder): void {
  binder.scratch(noQuestions).wereAsked = true;
}

/** Whether any answer that the binder has given since its `release` took the type of an expression. */
export function hasAskedForTypes(binder: FileBinder): boolean {
  return binder.scratch(noQuestions).wereAsked;
}
