/** What a rename takes along in a Unity project. */
import { asmdef, inUnity, yaml } from './support.js';

const WEAPON = {
  'Assets/Weapon.cs': 'namespace Combat { public class Weapon : UnityEngine.MonoBehaviour { } }\n',
  'Assets/Weapon.cs.meta': 'fileFormatVersion: 2\nguid: 1a7c\n',
};
const BURN = {
  'Assets/Burn.cs':
    'namespace Combat\n{\n    [System.Serializable]\n    public class Burn { public class Tick { } }\n}\n',
};
const MOVED_FROM = 'UnityEngine.Scripting.APIUpdating.MovedFrom';
const reference = (type: string, namespace: string, assembly = 'Assembly-CSharp'): string =>
  `      type: {class: ${type}, ns: ${namespace}, asm: ${assembly}}`;

describe('a behaviour', () => {
  test('takes its file and its .meta along, asked or not', async () => {
    const { changed } = await inUnity(WEAPON, 'rename Combat.Weapon Combat.Gun');
    expect(changed).toEqual({
      'Assets/Weapon.cs': 'gone',
      'Assets/Weapon.cs.meta': 'gone',
      'Assets/Gun.cs': expect.stringContaining('class Gun'),
      'Assets/Gun.cs.meta': WEAPON['Assets/Weapon.cs.meta'],
    });
  });

  test.each([
    ['2021.3.45f1', 'Combat.Weapon Items.Weapon', 1],
    ['2021.3.45f1', 'Combat.Grip Items.Grip', 1],
    ['2021.3.45f1', 'Combat Items', 0],
    ['6000.0.52f1', 'Combat.Weapon Items.Weapon', 0],
  ])('keeps its file to one namespace: in %s, rename %s exits %i', async (version, names, exit) => {
    const files = {
      'ProjectSettings/ProjectVersion.txt': `m_EditorVersion: ${version}`,
      'Assets/Weapon.cs':
        'namespace Combat\n{\n    class Weapon : UnityEngine.MonoBehaviour { }\n\n    enum Grip { }\n}\n',
    };
    expect((await inUnity(files, `rename ${names}`)).exit).toBe(exit);
  });
});

describe('a stored name', () => {
  test.each([
    [reference('Burn', 'Combat'), reference('Ignite', 'Magic')],
    [reference('Burn/Tick', 'Combat'), reference('Ignite/Tick', 'Magic')],
    [
      '  type: {class: Burn, ns: Combat,\r\n    asm: Assembly-CSharp}',
      '  type: {class: Ignite, ns: Magic,\r\n    asm: Assembly-CSharp}',
    ],
    [
      reference("'Box`1[[Combat.Burn, Assembly-CSharp]]'", 'Kit', 'Kit'),
      reference("'Box`1[[Magic.Ignite, Assembly-CSharp]]'", 'Kit', 'Kit'),
    ],
    [
      '  m_TargetAssemblyTypeName: Combat.Burn+Tick,\n    Assembly-CSharp',
      '  m_TargetAssemblyTypeName: Magic.Ignite+Tick,\n    Assembly-CSharp',
    ],
    [
      '  propertyPath: a.m_TargetAssemblyTypeName\n  value: Combat.Burn, Assembly-CSharp',
      '  propertyPath: a.m_TargetAssemblyTypeName\n  value: Magic.Ignite, Assembly-CSharp',
    ],
    ...[
      ['Combat.Burn', 'Magic.Ignite'].map(
        (name) =>
          `  propertyPath: 'managedReferences[7]'\n  value: Assembly-CSharp ${name}\n  objectReference: {fileID: 0}`,
      ),
    ],
    [
      '  m_EditorClassIdentifier: Assembly-CSharp::Combat.Burn',
      '  m_EditorClassIdentifier: Assembly-CSharp::Magic.Ignite',
    ],
  ])('follows: %s', async (before, after) => {
    const { changed } = await inUnity(
      { ...BURN, 'Assets/A.prefab': yaml(`  m_Name: Burn\n${before}`) },
      'rename Combat.Burn Magic.Ignite',
    );
    expect(changed['Assets/A.prefab']).toBe(yaml(`  m_Name: Burn\n${after}`));
  });

  test('gains a namespace, and loses one', async () => {
    const global = { 'Assets/Burn.cs': 'public class Burn { }\n', 'Assets/A.asset': yaml(reference('Burn', '')) };
    const { changed } = await inUnity(global, 'rename Burn Magic.Burn');
    expect(changed).toEqual({
      'Assets/A.asset': yaml(reference('Burn', 'Magic')),
      'Assets/Burn.cs': `namespace Magic\n{\n    [${MOVED_FROM}(false, sourceNamespace: "")]\n    public class Burn { }\n}\n`,
    });
    expect((await inUnity(changed, 'rename Magic.Burn Burn')).changed['Assets/A.asset']).toBe(global['Assets/A.asset']);
  });

  test('of another assembly stays, and so does an assembly that is named like the namespace', async () => {
    const event = (name: string, assembly: string): string => `  m_TargetAssemblyTypeName: ${name},\n    ${assembly}\n`;
    const { exit, changed } = await inUnity(
      {
        'Assets/Own/Own.asmdef': asmdef('Game.Combat', { rootNamespace: 'Game.Combat.Core' }),
        'Assets/Own/Burn.cs': 'namespace Game.Combat { public class Burn { } }',
        'Assets/A.unity': yaml(event('Game.Combat.Burn', 'Game.Combat') + event('Game.Combat.Burn', 'Other')),
      },
      'rename Game.Combat Game.Magic',
    );
    expect(exit).toBe(0);
    expect(changed['Assets/A.unity']).toBe(
      yaml(event('Game.Magic.Burn', 'Game.Combat') + event('Game.Combat.Burn', 'Other')),
    );
    expect(changed['Assets/Own/Own.asmdef']).toBe(asmdef('Game.Combat', { rootNamespace: 'Game.Magic.Core' }));
  });

  test.each([
    ['binary', '\0\0\0Burn\0Combat\0Assembly-CSharp\0', 1],
    ['binary, and about something else', '\0\0\0Lightmap\0', 0],
    ['a pointer of Git LFS', 'version https://git-lfs.example/spec\n', 1],
  ])('in an asset that is %s', async (_, content, exit) => {
    const outcome = await inUnity({ ...BURN, 'Assets/A.asset': content }, 'rename Combat.Burn Combat.Ignite');
    expect([outcome.exit, outcome.said.includes('A.asset')]).toEqual([exit, exit === 1]);
  });
});

describe('[MovedFrom]', () => {
  test('is added to a class that a [SerializeReference] field can hold, and to no other', async () => {
    const { changed } = await inUnity(
      {
        'Assets/Burn.cs':
          'namespace Combat\n{\n    [System.Serializable]\n    class Burn : IEffect { }\n\n    [System.Serializable]\n    class Stats { }\n}\n',
        'Assets/Spell.cs':
          'interface IEffect { }\nclass Spell { [UnityEngine.SerializeReference] IEffect[] effects; }\n',
      },
      'rename Combat Magic',
    );
    expect(changed['Assets/Burn.cs']).toBe(
      `namespace Magic\n{\n    [${MOVED_FROM}(false, sourceNamespace: "Combat")]\n    [System.Serializable]\n    class Burn : IEffect { }\n\n    [System.Serializable]\n    class Stats { }\n}\n`,
    );
  });

  test.each([
    ['"Old"', 'true, sourceNamespace: "Old", sourceClassName: "Burn"'],
    ['false, "Old", null, null', 'false, sourceNamespace: "Old", sourceClassName: "Burn"'],
    ['false, sourceClassName: "Fire"', 'false, sourceClassName: "Fire"'],
  ])('that is there goes on naming the same class: %s', async (before, after) => {
    const source = (values: string, name: string): string =>
      `namespace Combat { [${MOVED_FROM}(${values})] class ${name} { } }`;
    const { changed } = await inUnity({ 'Assets/A.cs': source(before, 'Burn') }, 'rename Combat.Burn Combat.Ignite');
    expect(changed['Assets/A.cs']).toBe(source(after, 'Ignite'));
  });
});

describe('link.xml', () => {
  const linker = (entry: string): string => `<linker><assembly fullname="Assembly-CSharp">${entry}</assembly></linker>`;

  test.each([
    '<type fullname="#.Burn/Tick" />',
    '<type fullname="#.*" />',
    '<namespace fullname="#" />',
    '<type fullname="Other"><method signature="System.Void Add(#.Burn)" /></type>',
  ])('follows: %s', async (entry) => {
    const { changed } = await inUnity(
      { ...BURN, 'Assets/link.xml': linker(entry.replace('#', 'Combat')) },
      'rename Combat Magic',
    );
    expect(changed['Assets/link.xml']).toBe(linker(entry.replace('#', 'Magic')));
  });

  test('declines a move out of a namespace that it keeps', async () => {
    const files = { ...BURN, ...WEAPON, 'Assets/link.xml': linker('<namespace fullname="Combat" />') };
    expect(await inUnity(files, 'rename Combat.Burn Magic.Burn')).toMatchObject({
      exit: 1,
      said: expect.stringContaining('stripped'),
    });
  });
});

describe('UXML', () => {
  const bar = (attribute = ''): Record<string, string> => ({
    'Assets/Bar.cs': `using UnityEngine.UIElements;\n\nnamespace Hud\n{\n    ${attribute}public class Bar : VisualElement { }\n}\n`,
    'Assets/Dial.cs': 'namespace Hud { public class Dial : UnityEngine.UIElements.VisualElement { } }',
  });
  const DEFAULT = 'xmlns="UnityEngine.UIElements" xmlns:h="Hud"';

  test.each([
    [
      'Hud Gui',
      '<U xmlns:h="Hud"><h:Bar text="Hud" /><Hud.Dial /></U>',
      '<U xmlns:h="Gui"><h:Bar text="Hud" /><Gui.Dial /></U>',
    ],
    [
      'Hud.Bar Hud.Gauge',
      '<U xmlns:h="Hud"><h:Bar><!-- <h:Bar> --></h:Bar></U>',
      '<U xmlns:h="Hud"><h:Gauge><!-- <h:Bar> --></h:Gauge></U>',
    ],
    ['Hud.Bar Gui.Bar', '<U xmlns:h="Hud"><h:Bar /><h:Dial /></U>', '<U xmlns:h="Hud"><Gui.Bar /><h:Dial /></U>'],
    ['Hud.Bar Gui.Bar', `<U ${DEFAULT}><h:Bar></h:Bar></U>`, `<U ${DEFAULT}><gui:Bar xmlns:gui="Gui"></gui:Bar></U>`],
    ['Hud.Bar Gui.Bar', '<U type="Hud.Bar, Assembly-CSharp" />', '<U type="Gui.Bar, Assembly-CSharp" />'],
  ])('follows rename %s: %s', async (names, before, after) => {
    expect((await inUnity({ ...bar(), 'Assets/A.uxml': before }, `rename ${names}`)).changed['Assets/A.uxml']).toBe(
      after,
    );
  });

  test('an element whose attribute fixes its name stays', async () => {
    const { exit, changed } = await inUnity(
      { ...bar('[UxmlElement("Bar")] '), 'Assets/A.uxml': '<Hud.Bar />' },
      'rename Hud.Bar Hud.Gauge',
    );
    expect([exit, Object.keys(changed)]).toEqual([0, ['Assets/Bar.cs']]);
  });

  test("a type selector follows, unless it may be another class's", async () => {
    const sheet = (name: string): string => `/* Bar */ #Bar, .Bar, Dial > ${name}:hover { --a: Bar; }`;
    const { changed } = await inUnity({ ...bar(), 'Assets/A.uss': sheet('Bar') }, 'rename Hud.Bar Hud.Gauge');
    expect(changed['Assets/A.uss']).toBe(sheet('Gauge'));
    const button = { 'Assets/B.cs': 'namespace Hud { class Button : UnityEngine.UIElements.VisualElement { } }' };
    expect((await inUnity({ ...button, 'Assets/A.uss': 'Button { }' }, 'rename Hud.Button Hud.Key')).exit).toBe(1);
  });
});

test('the class of an Addressables setting follows', async () => {
  const asset = (name: string): string =>
    yaml(`  m_AssemblyName: Assembly-CSharp, Version=0.0.0.0,\r\n    Culture=neutral\r\n  m_ClassName: ${name}`);
  const { changed } = await inUnity({ ...BURN, 'Assets/A.asset': asset('Combat.Burn') }, 'rename Combat Fight');
  expect(changed['Assets/A.asset']).toBe(asset('Fight.Burn'));
});

test.each([
  ['A.asset', '  Data: 0|Combat.Burn, Assembly-CSharp'],
  ['A.prefab', '  json: "{\\"$type\\":\\"Combat.Burn\\"}"'],
  ['A.playable', '  kind: Combat.Burn'],
])("another serializer's name for a class declines its rename: %s with %s", async (name, line) => {
  const outcome = await inUnity({ ...BURN, [`Assets/${name}`]: yaml(line) }, 'rename Combat.Burn Combat.Fire');
  expect(outcome).toMatchObject({ exit: 1, changed: {} });
});

describe('a string by which the engine finds a class', () => {
  const user = (name: string): string =>
    `class User { void Use(dynamic it) { it.GetComponent("${name}"); it.FindAssets("a t:${name}"); it.Find("Weapon"); } }`;
  const files = { ...WEAPON, 'Assets/User.cs': user('Weapon') };

  test('follows it', async () => {
    expect((await inUnity(files, 'rename Combat.Weapon Combat.Gun')).changed['Assets/User.cs']).toBe(user('Gun'));
  });

  test('declines where it may find another', async () => {
    const other = { 'Assets/Kit.cs': 'namespace Kit { class Weapon : UnityEngine.MonoBehaviour { } }' };
    expect((await inUnity({ ...files, ...other }, 'rename Combat.Weapon Combat.Gun')).exit).toBe(1);
  });
});

test.each([
  ['Game Play', ['', '', 'Play']],
  ['Game.Keys Game.Pad --rename-files', ['./Pad.cs', 'Pad', 'Game']],
])('after rename %s, the Input System would write the same class again', async (names, values) => {
  const meta = ([path, name, space]: string[]): string =>
    `  generateWrapperCode: 1\r\n  wrapperCodePath: ${path}\r\n  wrapperClassName: ${name}\r\n  wrapperCodeNamespace: ${space}\r\n`;
  const files = {
    'Assets/Keys.cs': 'namespace Game { public partial class @Keys { } }',
    'Assets/Keys.inputactions.meta': meta(['', '', 'Game']),
  };
  expect((await inUnity(files, `rename ${names}`)).changed['Assets/Keys.inputactions.meta']).toBe(meta(values));
});

test('an element of UXML declines the replacement of its class', async () => {
  const files = { 'Assets/Hud.uxml': '<ui:UXML xmlns:ui="UnityEngine.UIElements"><ui:Button /></ui:UXML>' };
  const outcome = await inUnity(files, 'replace UnityEngine.UIElements.Button UnityEngine.UIElements.VisualElement');
  expect(outcome).toEqual({ exit: 1, changed: {}, said: expect.stringContaining('Hud.uxml') });
});
