/** `App.config` names classes in `type`, and keeps settings in a section that has the full name of their class. */
import { inheritanceOf } from '../../../src/binder/index.js';
import type { Notice, Place } from '../../../src/base/index.js';
import { searchableText } from '../../../src/edit/index.js';
import type { Edit } from '../../../src/engine/proposal.js';
import type { RenamedType } from './renamed.js';
import type { DependencyContext, NameDependency } from './tie.js';
import { typeNameEdits } from './type-names.js';

const CONFIG = /(?<!\/(packages|nuget))\.config$/i;

/** `type="Kiosk.MailSection, Kiosk"`, `pageBaseType="Site.Page"`, and in `.settings`, `Type="Kiosk.Colour"`. */
const TYPE_ATTRIBUTE = /(?<=\s(?:\w*[tT]ype|EntryPoint)\s*=\s*["'])[^"'<]+/g;

/** In a `.resx`: `<value>Kiosk.Dial, Kiosk, Version=1.0.0.0, …</value>` under a designer's `>>dial.Type`. */
const DESIGNER_TYPE = /(?<=<data name="&gt;&gt;[^"]*\.Type"[^>]*>\s*<value>)[^<]+/g;

/** Each line of a `licenses.licx`. */
const LICENSED_TYPE = /^[^#\r\n].*/gm;

export const configuration: NameDependency = (context) => {
  const { workspace } = context.solution;
  const classes = context.types.filter(isSettings);
  const edits: Edit[] = [];
  const explains: Place[] = [];
  const notices: Notice[] = [];
  for (const path of workspace
    .inventory()
    .files.filter((each) => CONFIG.test(each) || /\.(settings|resx|appxmanifest|licx)$/i.test(each))) {
    const text = (searchableText(workspace, path) ?? '').replace(/<!--[^]*?-->/g, (comment) =>
      ' '.repeat(comment.length),
    );
    const patterns = /\.licx$/i.test(path) ? [LICENSED_TYPE] : [TYPE_ATTRIBUTE, DESIGNER_TYPE];
    for (const { 0: written, index } of patterns.flatMap((pattern) => [...text.matchAll(pattern)])) {
      edits.push(...typeNameEdits(context, path, index, written));
    }
    if (/\.settings$/i.test(path)) edits.push(...designerEdits(context, path, text));
    for (const type of CONFIG.test(path) ? classes : []) {
      const places = sectionsOf(type, path, text);
      const source = type.places.map((place) => workspace.text(place.path).text).join();
      if (/\bSettingsGroupName\b/.test(source)) explains.push(...places);
      else edits.push(...places.map((place) => ({ ...place, insert: type.to.fullName })));
    }
  }
  for (const { places, from } of classes) {
    const source = places.map(({ path }) => workspace.text(path).text).join();
    if (/\bUserScopedSetting/.test(source) && !/\bSettingsGroupName\b/.test(source)) {
      const message = `what users have saved stays in the section ${from.fullName} of their own user.config`;
      notices.push({ level: 'warning', path: places[0].path, message });
    }
    for (const { path } of places) {
      const start = workspace.text(path).text.search(/(?<=\bSettingsGroupName\w*\s*\(\s*")/);
      if (start >= 0) explains.push({ path, start, end: start + 1 });
    }
  }
  return { edits, explains, notices };
};

function isSettings({ symbol }: RenamedType): boolean {
  const { types, missing } = inheritanceOf(symbol);
  return [...types.map(({ name }) => name), ...missing].includes('ApplicationSettingsBase');
}

/** `<section name="Kiosk.Settings" …>` and `<Kiosk.Settings>`, to which a `SettingsKey` may add a last part. */
function sectionsOf({ from: { fullName } }: RenamedType, path: string, text: string): Place[] {
  const name = fullName.replaceAll('.', '\\.');
  const section = new RegExp(String.raw`(?<=</?|<section\b[^>]*\sname\s*=\s*["'])${name}(?![\p{L}\p{N}_])`, 'gu');
  return [...text.matchAll(section)].map(({ index }) => ({ path, start: index, end: index + fullName.length }));
}

/** Visual Studio writes the class again from `GeneratedClassNamespace` and `GeneratedClassName`. */
function designerEdits({ types }: DependencyContext, path: string, text: string): Edit[] {
  const [space, name] = ['Namespace', 'Name'].map((part) =>
    new RegExp(String.raw`(?<=\sGeneratedClass${part}\s*=\s*["'])[^"']*`).exec(text),
  );
  const type = types.find(({ from }) => from.namespace === space?.[0] && from.name === name?.[0]);
  if (!type || !space || !name) return [];
  return (
    [
      [space, type.to.namespace],
      [name, type.to.name],
    ] as const
  )
    .filter(([match, insert]) => match[0] !== insert)
    .map(([{ 0: old, index }, insert]) => ({ path, start: index, end: index + old.length, insert }));
}
