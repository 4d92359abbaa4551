import type { Evaluation } from './evaluation/evaluate.js';
import { baseNameOf, fullPath } from './evaluation/functions.js';
import { sameText } from './evaluation/text.js';
import type { AssemblyReference, Gap } from '../project.js';
import { intermediateFolder } from '../build-output/folders.js';

const ADVICE = "Build the project with Visual Studio's MSBuild, or pass its interop DLL with `--reference`.";

/** A COM library reaches the compiler as an interop assembly, which only a build on Windows writes to `obj/`. */
export function comReferences(evaluation: Evaluation): (AssemblyReference | Gap)[] {
  const { items, properties } = evaluation;
  return [...items.of('COMReference'), ...items.of('COMFileReference')].map((item) => {
    const library = item.element.name === 'comreference' ? item.spec : baseNameOf(item.path);
    const isActiveX = sameText(items.metadata(item, 'WrapperTool'), 'aximp');
    const name = isActiveX ? `AxInterop.${library.replace(/^Ax/, '')}` : `Interop.${library}`;
    const path = properties.tree.locateFile(fullPath(intermediateFolder(evaluation), `${name}.dll`));
    return path === undefined ? { kind: 'assembly', name, advice: ADVICE } : { path, aliases: [], isFramework: false };
  });
}
