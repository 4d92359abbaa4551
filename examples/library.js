// Lists the collisions in a folder, then writes the other names there from `global::`.
import { check, open, qualify, rewrite, write } from 'namesake';

const solution = await open({ paths: [process.argv[2]] });

for (const { path, start, rule, message } of check(solution).findings) {
  const { line } = solution.workspace.text(path).positionOf(start);
  console.log(`${path}:${line}: ${rule}: ${message}`);
}

const plan = await rewrite(solution, qualify());
await write(plan);
for (const { place, reason } of plan.declined) console.log(`${place.path}: declined: ${reason}`);
console.log(`${plan.files.length} files written, ${plan.verified} bindings verified`);
