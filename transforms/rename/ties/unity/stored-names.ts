/** The forms in which a scene, a prefab or another YAML asset holds the name of a class. Unity folds long lines at any space. */
import type { Span } from '../../../../src/base/index.js';
import type { TypeName } from '../renamed.js';

export interface StoredName extends Span {
  readonly assembly: string;
  /** As `Type.FullName` gives it. */
  readonly reflectionName: string;
  /** It is that of an object in a `[SerializeReference]` field. */
  readonly isReference: boolean;
  rewrite(to: TypeName): (Span & { insert: string })[];
}

interface Form {
  /** Its groups are `assembly`, and either `full` or `namespace` and `type`. */
  readonly pattern: RegExp;
  /** What stands between a nested class and the outer one. */
  readonly nesting: '/' | '+';
  readonly isReference: boolean;
}

/** Within double quotes, a letter beyond ASCII is written `\u706B`. */
const NAME = String.raw`[\p{L}\p{N}_.+/\x60\\]+`;
const ASSEMBLY = String.raw`(?<assembly>[\p{L}\p{N}_.\\-]+(?: [\p{L}\p{N}_.\\-]+)*)`;
const ARGUMENTS = String.raw`(?:\[[^{}']*\])?`;

const form = (source: string, nesting: Form['nesting'], isReference = false): Form => ({
  pattern: new RegExp(source, 'dgu'),
  nesting,
  isReference,
});

const FORMS: readonly Form[] = [
  // `type: {class: Spell/Burn, ns: Combat, asm: Assembly-CSharp}`
  form(
    String.raw`\{class:\s+['"]?(?<type>${NAME})${ARGUMENTS}['"]?,\s+ns: ?\s*['"]?(?<namespace>(?:${NAME})?)['"]?,\s+asm:\s+['"]?${ASSEMBLY}`,
    '/',
    true,
  ),
  // A prefab's override of that: `propertyPath: managedReferences[1]`, then `value: Assembly-CSharp Combat.Burn`
  form(
    String.raw`managedReferences\[-?\d+\]'?\s+value:\s+['"]?${ASSEMBLY}\s+(?<full>${NAME})(?=['"[]|\s*objectReference)`,
    '/',
    true,
  ),
  // A UnityEvent's `m_TargetAssemblyTypeName: Combat.Weapon, Assembly-CSharp`, and an override of it
  form(String.raw`AssemblyTypeName(?::|'?\s+value:)\s+['"]?(?<full>${NAME})${ARGUMENTS},\s+${ASSEMBLY}`, '+'),
  // Addressables and Localization: `m_AssemblyName: Assembly-CSharp, Version=…`, then `m_ClassName: Combat.Loader`
  form(String.raw`m_AssemblyName: ['"]?${ASSEMBLY}[^:]*?\sm_ClassName: ['"]?(?<full>${NAME})`, '+'),
  // A type argument in any of those: `Box`1[[Combat.Burn, Assembly-CSharp]]`
  form(String.raw`(?<=\[|\],\s*)\[(?<full>${NAME})(?=${ARGUMENTS},\s+${ASSEMBLY})`, '+'),
  // `m_EditorClassIdentifier: Assembly-CSharp::Combat.Weapon`, or `Assembly-CSharp:Combat:Weapon`
  form(String.raw`m_EditorClassIdentifier: ['"]?${ASSEMBLY}::(?<full>${NAME})`, '/'),
  form(String.raw`m_EditorClassIdentifier: ['"]?${ASSEMBLY}:(?<namespace>${NAME}):(?<type>${NAME})`, '/'),
];

/** An asset with none of these holds none of the forms. */
export const MARKERS = [
  '{class:',
  'managedReferences[',
  'AssemblyTypeName',
  'm_ClassName: ',
  'm_EditorClassIdentifier: ',
];

export function storedNamesIn(text: string): StoredName[] {
  return FORMS.flatMap(({ pattern, nesting, isReference }) =>
    [...text.matchAll(pattern)].map(({ 0: all, index, groups = {}, indices }): StoredName => {
      const { assembly, full, namespace, type } = groups;
      const put = (group: string, insert: string): (Span & { insert: string })[] => {
        const [start, end] = indices?.groups?.[group] ?? [];
        return start === undefined || end === undefined || insert === groups[group] ? [] : [{ start, end, insert }];
      };
      return {
        start: index,
        end: index + all.length,
        assembly: unescaped(assembly).replace(/\.dll$/, ''),
        reflectionName: unescaped(full ?? (namespace ? `${namespace}.${type}` : type)).replaceAll('/', '+'),
        isReference,
        rewrite: (to) =>
          full === undefined
            ? [...put('type', classNameOf(to)), ...put('namespace', to.namespace)]
            : put('full', to.reflectionName.replaceAll('+', /[+/]/.exec(full)?.[0] ?? nesting)),
      };
    }),
  );
}

/** `Spell/Burn`: the name without its namespace, as a stored reference and `[MovedFrom]` have it. */
export function classNameOf({ reflectionName, namespace }: TypeName): string {
  return reflectionName.slice(namespace === '' ? 0 : namespace.length + 1).replaceAll('+', '/');
}

function unescaped(name: string): string {
  return name.replace(/\\(?:u(\w{4})|x(\w\w))/g, (_, long?: string, short?: string) =>
    String.fromCharCode(parseInt(long ?? short ?? '', 16)),
  );
}
