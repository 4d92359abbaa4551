// Removes every `using static` at the top of a file. The engine respells the names that needed one.

/** @type {import('namesake').Transform} */
export default function dropUsingStatic(solution) {
  const { workspace } = solution;
  const changes = [];
  for (const path of solution.paths.filter((each) => !workspace.protectionOf(each))) {
    const { text } = workspace.text(path);
    const [binder] = solution.bindersOf(path);
    for (const { directive } of binder.importsOf(0)) {
      if (directive.kind !== 'static' || directive.isGlobal) continue;
      const { start, end } = directive;
      const blank = /^\s*/.exec(text.slice(end))[0];
      changes.push({
        summary: `removes ${text.slice(start, end)}`,
        place: { path, start, end },
        edits: [{ path, start, end: end + blank.length, insert: '' }],
      });
    }
  }
  return { changes };
}
