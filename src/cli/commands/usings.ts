import { InputError } from '../../base/problems.js';
import { usingsGlobal, usingsImplicit, usingsInside, usingsOutside, usingsPrune } from '../../index.js';
import { choice, list, PATHS } from '../flags.js';
import { writingCommand } from '../writing.js';

const TRANSFORMS = {
  prune: usingsPrune,
  outside: usingsOutside,
  inside: usingsInside,
  global: usingsGlobal,
  implicit: usingsImplicit,
};

export const usingsCommand = writingCommand({
  usage: 'usings <where> [paths..]',
  summary: 'Move using directives outside or inside the namespace, or make them global or implicit',
  examples: [
    ['usings outside', 'Move every directive above its namespace'],
    ['usings global --namespace Shop.Models', 'Import one namespace in GlobalUsings.cs, and nowhere else'],
    ['usings implicit --dry-run', 'Show what ImplicitUsings makes needless'],
  ],
  positionals: {
    where: choice('Where the directives go', ['outside', 'inside', 'global', 'implicit', 'prune']),
    ...PATHS,
  },
  flags: {
    namespace: list("With global: a namespace to promote. Repeatable. Default: what half of a project's files import"),
  },
  validate({ where, typed }) {
    if (typed.includes('namespace') && where !== 'global') {
      throw new InputError('--namespace goes only with `usings global`');
    }
  },
  async jobOf({ where, namespace }) {
    const transformOf = TRANSFORMS[where];
    return { transform: transformOf({ namespaces: namespace }) };
  },
});
