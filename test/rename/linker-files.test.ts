import { sdkProject } from '../project/support.js';
import { outcomeOf } from './support.js';

const kiosk = (xml: string): Record<string, string> => ({
  'Kiosk.csproj': sdkProject(),
  'Slot.cs': 'namespace Saves { class Slot { class Header { } } }',
  'Roots.xml': `<linker>${xml}</linker>`,
});

// `@` marks where the namespace is named.
test.each([
  '<assembly fullname="Kiosk"><type fullname="@.Slot/Header" /><type fullname="@.Sl*" /></assembly>',
  '<assembly fullname="*"><type fullname="@.Slot"><method signature="@.Slot Load()" body="stub" /></type></assembly>',
  '<type fullname="@.Slot" /><assembly fullname="Other"><type fullname="Saves.Slot" /></assembly>',
  '<assembly fullname="Kiosk"><namespace fullname="@" /><!-- <type fullname="Saves.Slot" /> --></assembly>',
])("a rename follows ILLink's %s", async (xml) => {
  const { exit, said, changed } = await outcomeOf(kiosk(xml.replaceAll('@', 'Saves')), 'rename Saves Store');
  expect([exit && said, changed['Roots.xml']]).toEqual([0, kiosk(xml.replaceAll('@', 'Store'))['Roots.xml']]);
});

test.each(['<type fullname="Saves.Sl*" />', '<attribute fullname="Saves.Slot" />'])('%s declines it', async (xml) => {
  const files = kiosk(`<assembly fullname="Kiosk">${xml}</assembly>`);
  expect(await outcomeOf(files, 'rename Saves.Slot Saves.Cell')).toMatchObject({ exit: 1, changed: {} });
});
