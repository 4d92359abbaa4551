import { uniqueBy } from '../../../src/base/index.js';
import { stringArguments } from './arguments.js';
import { companionFiles, metaFiles } from './companion-files.js';
import { configuration } from './configuration.js';
import { CONVENTIONS } from './conventions/index.js';
import { entityFramework } from './entity-framework.js';
import { filePaths } from './file-paths.js';
import { linkerFiles } from './linker-files.js';
import { logCategories } from './log-categories.js';
import { reflection } from './reflection.js';
import { GENERATED_CODE } from './generated-code/index.js';
import { renamedIn } from './renamed.js';
import { classNamespaces } from './resources/class-namespaces.js';
import { resources } from './resources/index.js';
import { strings } from './strings.js';
import { suppressions } from './suppressions.js';
import type { NameDependency, DependencyContext, DependencyResult } from './tie.js';
import { behaviours } from './unity/behaviours.js';
import { inputActions } from './unity/input-actions.js';
import { namesInCode } from './unity/names-in-code.js';
import { rootNamespaces } from './unity/root-namespaces.js';
import { serializedAssets } from './unity/serialized-assets.js';
import { uiToolkit } from './unity/ui-toolkit.js';
import { webForms } from './web-forms/index.js';
import { xaml } from './xaml/index.js';

/** Each sees what those before it did. */
const DEPENDENCIES: readonly NameDependency[] = [
  ...CONVENTIONS,
  entityFramework,
  stringArguments,
  ...GENERATED_CODE,
  suppressions,
  // These may move a file of their own.
  behaviours,
  xaml,
  companionFiles,
  // These follow the files that have moved.
  configuration,
  webForms,
  classNamespaces,
  resources,
  filePaths,
  metaFiles,
  linkerFiles,
  logCategories,
  // Unity's assets.
  serializedAssets,
  inputActions,
  namesInCode,
  uiToolkit,
  rootNamespaces,
  // What no other module has edited or explained.
  reflection,
  strings,
];

/** A library's type comes with another assembly, which only XAML's module writes. Whatever else spells it declines. */
const OF_A_REPLACEMENT: readonly NameDependency[] = [
  xaml,
  ...[linkerFiles, serializedAssets, namesInCode, uiToolkit].map(asRisks),
  reflection,
  strings,
];

/** The given edits and moves, with all that must go along. */
export function followDependencies(
  start: Pick<DependencyContext, 'solution' | 'renaming' | 'renameFiles' | 'edits' | 'moves'>,
): Required<DependencyResult> {
  const context = { ...start, ...renamedIn(start.solution, start.renaming) };
  const { edits, moves } = start;
  return (start.renaming.isReplacement ? OF_A_REPLACEMENT : DEPENDENCIES).reduce<Required<DependencyResult>>(
    (all, dependency) => joined(all, dependency({ ...context, ...all })),
    { edits, moves, creates: [], follows: [], drops: [], risks: [], explains: [], notices: [] },
  );
}

function asRisks(dependency: NameDependency): NameDependency {
  return (context) => {
    const { edits = [], risks = [] } = dependency(context);
    const [reason, advice] = ['this file holds the old name of a type', 'Change it first, or pass `--allow-unknown`.'];
    return { risks: [...risks, ...uniqueBy(edits, ({ path }) => path).map((place) => ({ place, reason, advice }))] };
  };
}

function joined(all: Required<DependencyResult>, more: DependencyResult): Required<DependencyResult> {
  const {
    edits = [],
    moves = [],
    creates = [],
    follows = [],
    drops = [],
    risks = [],
    explains = [],
    notices = [],
  } = more;
  return {
    edits: [...all.edits, ...edits],
    moves: uniqueBy([...all.moves, ...moves], ({ from }) => from),
    creates: [...all.creates, ...creates],
    follows: [...all.follows, ...follows],
    drops: [...all.drops, ...drops],
    risks: [...all.risks, ...risks],
    explains: [...all.explains, ...explains],
    notices: [...all.notices, ...notices],
  };
}
