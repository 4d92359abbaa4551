import { InputError } from '../../base/problems.js';
import { usingsAdd, usingsGlobal, usingsImplicit, usingsInside, usingsOutside, usingsPrune } from '../../index.js';
import { BASELINE, baselineFor } from '../baseline.js';
import { choice, list, PATHS, PREFER } from '../flags.js';
import { writingCommand } from '../writing.js';

const TRANSFORMS = {
  prune: usingsPrune,
  outside: usingsOutside,
  inside: usingsInside,
  global: usingsGlobal,
  implicit: usingsImplicit,
};

/** The job that each flag is for. */
const OWNERS = { namespace: 'global', prefer: 'add', baseline: 'add' };

export const usingsCommand = writingCommand({
  usage: 'usings <where> [paths..]',
  summary: 'Prune or add using directives, move them outside or inside the namespace, or make them global or implicit',
  examples: [
    ['usings prune', 'Remove every directive that nothing needs'],
    ['usings add --prefer System.Threading', 'Import what does not resolve'],
    ['usings outside', 'Move every directive above its namespace'],
    ['usings global --namespace Shop.Models', 'Import one namespace in GlobalUsings.cs, and nowhere else'],
    ['usings implicit --dry-run', 'Show what ImplicitUsings makes needless'],
  ],
  positionals: {
    where: choice('What to do with the directives', ['outside', 'inside', 'global', 'implicit', 'prune', 'add']),
    ...PATHS,
  },
  flags: {
    namespace: list("With global: a namespace to promote. Repeatable. Default: what half of a project's files import"),
    ...PREFER,
    ...BASELINE,
  },
  validate({ where, typed }) {
    const [flag, owner] = Object.entries(OWNERS).find(([name, job]) => typed.includes(name) && where !== job) ?? [];
    if (flag) throw new InputError(`--${flag} goes only with \`usings ${owner}\``);
  },
  async jobOf({ where, namespace, prefer, baseline: name }, solution, terminal) {
    if (where !== 'add') return { transform: TRANSFORMS[where]({ namespaces: namespace }) };
    const baseline = name === undefined ? undefined : await baselineFor(name, solution, terminal);
    // What could not be read may be what is missing, so that is exit 3, as for `fix`.
    return { transform: usingsAdd({ prefer, baseline }), remaining: () => [] };
  },
});
