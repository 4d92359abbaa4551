/** What names mean in a case's result. Our own binder stands in for the compiler here; the judge asks the real one. */
import type { FileBinder } from '../../src/binder/binding.js';
import { callAt } from '../../src/binder/extension-calls.js';
import { open } from '../../src/api/open.js';
import { check } from '../../src/diagnostics/check.js';
import type { Solution } from '../../src/solution/solution.js';
import { meaningOf } from '../../src/symbols/meaning.js';
import type { Symbol } from '../../src/symbols/symbol.js';
import type { CaseFile } from './case-file.js';

export async function meaningFaults(spec: CaseFile, cwd: string): Promise<string[]> {
  const faults: string[] = [];
  for (const symbols of ['', ...spec.all('also-with')].map((line) => line.split(' '))) {
    const define = symbols.filter((symbol) => /^\w/.test(symbol));
    const property = symbols.includes('-DEBUG') ? { Configuration: 'Release' } : undefined;
    const solution = await open({ cwd, define, property, cache: false });
    faults.push(...errorFaults(spec, solution), ...markerFaults(solution));
  }
  return faults;
}

function errorFaults(spec: CaseFile, solution: Solution): string[] {
  // Where the case expects errors, the compiler may give one collision another of its codes than `check` does.
  if (spec.one('errors')) return [];
  return check(solution, {})
    .findings.filter(({ level, code }) => level === 'error' && code)
    .map(({ path, code, message }) => `afterwards: ${path}: ${code}: ${message}`);
}

function* markerFaults(solution: Solution): Generator<string> {
  for (const path of solution.paths) {
    const source = solution.workspace.text(path);
    for (const { index, 1: expected } of source.text.matchAll(/\/\*=(.+?)\*\//g)) {
      for (const binder of solution.bindersOf(path)) {
        const meanings = meaningsBefore(binder, index);
        if (!meanings || meanings.includes(expected.replace(/``\d+$/, ''))) continue;
        yield `${path}:${source.positionOf(index).line} means ${meanings.join(' or ') || 'nothing'}, not ${expected}`;
      }
    }
  }
}

/** Undefined in an inactive branch, and for a value's own member. */
function meaningsBefore(binder: FileBinder, offset: number): string[] | undefined {
  const { syntax } = binder;
  for (let node = 0; node < syntax.nodeCount; node++) {
    if (!syntax.isName(node) || (syntax.nameEnd(node) !== offset && syntax.end(node) !== offset)) continue;
    const { status, symbol } = binder.bind(node);
    if (status === 'found' && symbol) return idsOf([symbol]);
    if (status === 'ambiguous' || syntax.left(node) < 0) return [];
    const { ownMember, target, groups } = callAt(binder, node);
    if (target) return idsOf([target]);
    if (ownMember !== 'no' && status === 'of-value') return undefined;
    return idsOf(groups.flatMap(({ candidates }) => candidates.map(({ member }) => member)));
  }
  return undefined;
}

function idsOf(symbols: readonly Symbol[]): string[] {
  return symbols.map((symbol) => meaningOf(symbol).id.replace(/``\d+$/, ''));
}

/** Holds the rows of `bindings --format jsonl` against the compiler's saved answers. */
export function* bindingFaults(spec: CaseFile, output: string): Generator<string> {
  const isNamed = (target = ''): boolean => /^([NT]:|type-parameter$|other-type$)/.test(target);
  const rows = output
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const targets = new Map(rows.map((row) => [`${row.project} ${row.file}:${row.line}:${row.column}`, row.target]));
  for (const [project, place, name, expected] of spec.compilerAnswers()) {
    const actual = targets.get(`${project} ${place}`);
    if (isNamed(expected) ? actual !== expected : isNamed(actual)) {
      yield `${place} ${name}: the compiler says ${expected}, namesake ${actual ?? 'nothing'}`;
    }
  }
}
