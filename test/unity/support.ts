import { readdirSync, readFileSync } from 'node:fs';
import { namesake } from '../support/cli.js';
import { contentsOf, folderOf, type Files } from '../support/folder.js';

export const VERSION = { 'ProjectSettings/ProjectVersion.txt': 'm_EditorVersion: 6000.0.52f1\n' };

export const asmdef = (name: string, settings: object = {}): string => JSON.stringify({ name, ...settings });

export const yaml = (body: string): string => `%YAML 1.1\n--- !u!114 &1\nMonoBehaviour:\n${body}\n`;

const ANY_DLL = `fixtures/compiled/${readdirSync('fixtures/compiled').find((name) => name.startsWith('Barcode-'))}`;

/** The engine's types are source here, in the one assembly that every other references without naming it. */
const ENGINE = {
  'Editor/Data/Managed/UnityEngine/UnityEngine.CoreModule.dll': readFileSync(ANY_DLL),
  'Packages/engine/Engine.asmdef': asmdef('UnityEngine.UI'),
  'Packages/engine/Engine.cs': `
    namespace UnityEngine {
      public class Object { }
      public class MonoBehaviour : Object { }
      public class SerializeReference : System.Attribute { }
    }
    namespace UnityEngine.UIElements {
      public class VisualElement { }
      public class Button : VisualElement { }
      public class UxmlElementAttribute : System.Attribute { public UxmlElementAttribute(string name = null) { } }
    }
    namespace UnityEngine.Scripting.APIUpdating {
      public class MovedFromAttribute : System.Attribute {
        public MovedFromAttribute(string sourceNamespace) { }
        public MovedFromAttribute(bool autoUpdateAPI, string sourceNamespace = null, string sourceAssembly = null, string sourceClassName = null) { }
      }
    }`,
};

/** Runs a command on a Unity project. `changed` has the new text of each file that differs, or `gone`. */
export async function inUnity(
  files: Files,
  command: string,
): Promise<{ exit: number; said: string; changed: Record<string, string> }> {
  const root = folderOf({ ...VERSION, ...ENGINE, 'namesake.json': '{ "unityEditor": "Editor" }', ...files });
  const before = contentsOf(root);
  const { exit, stdout, stderr } = await namesake(root, command);
  const now = contentsOf(root);
  const paths = Object.keys({ ...before, ...now }).filter((path) => before[path] !== now[path]);
  return { exit, said: stdout + stderr, changed: Object.fromEntries(paths.map((path) => [path, now[path] ?? 'gone'])) };
}
