/** `GetComponent("Weapon")`, `ScriptableObject.CreateInstance("Spell")` and `FindAssets("t:Spell")` find a class by its own name. */
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import type { NameDependency } from '../tie.js';
import { countNamed, mayDeriveFrom, UNITY_OBJECT } from './assets.js';

const CLASS_NAME =
  /(?<=(?:\bGetComponent|(?<!\.)\bCreateInstance|\bScriptableObject\.CreateInstance)\s*\(\s*@?")[\p{L}\p{N}_]+(?=")|(?<="(?:[^"\n]* )?t: ?)[\p{L}\p{N}_]+(?=[ "])/gu;
const FINDS_A_CLASS = /\b(GetComponent|CreateInstance|FindAssets)\s*\(/;

export const namesInCode: NameDependency = ({ solution, renaming, types: all }) => {
  const types = all.filter((type) => type.from.name !== type.to.name && mayDeriveFrom(type, UNITY_OBJECT));
  const edits: Edit[] = [];
  const risks: Risk[] = [];
  const scripts = solution.compilations.flatMap(({ project, files }) => (project.unity ? [...files.keys()] : []));
  for (const path of types.length > 0 ? new Set(scripts) : []) {
    const { text } = solution.workspace.text(path);
    if (!FINDS_A_CLASS.test(text) || (renaming.isReplacement && !solution.workspace.isSelected(path))) continue;
    for (const { 0: name, index } of text.matchAll(CLASS_NAME)) {
      const type = types.find(({ from }) => from.name === name);
      if (!type) continue;
      const place = { path, start: index, end: index + name.length };
      const spaces = [type.compilation, ...solution.bindersOf(path).map(({ compilation }) => compilation)];
      const isAlone = spaces.every(
        ({ global }) =>
          countNamed(global, name, UNITY_OBJECT) <= 1 && countNamed(global, type.to.name, UNITY_OBJECT) === 0,
      );
      if (isAlone) edits.push({ ...place, insert: type.to.name });
      else {
        const reason = `this string may find ${type.from.fullName} by its name, and another class has the old or the new one`;
        risks.push({ place, reason, advice: 'Use the generic form, or pass `--allow-unknown` to leave it.' });
      }
    }
  }
  return { edits, risks };
};
