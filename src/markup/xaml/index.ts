/** XAML of WPF, Avalonia, MAUI and WinUI. */
import { InputError } from '../../base/problems.js';
import type { MarkupDocument, MarkupLanguage } from '../language.js';
import type { WrittenFile } from '../writer.js';
import type { XamlDocument } from './model.js';
import { projectXaml, splitClassName } from './project.js';
import { readXaml } from './read.js';
import { XamlScope } from './scope.js';

const CLASS_NAME = /^[\p{L}_][\p{L}\p{N}_]*(\.[\p{L}_][\p{L}\p{N}_]*)*$/u;

export const xaml: MarkupLanguage = {
  kind: 'xaml',
  read(files, context) {
    const documents = new Map<string, MarkupDocument>();
    for (const { path } of files) {
      const text = context.text(path)?.text;
      const document = text === undefined ? undefined : xamlDocumentOf({ path, text });
      if (text === undefined || !document) continue;
      documents.set(path, {
        declarations: declarationOf(document),
        project: (compilation) => projectXaml({ path, text }, new XamlScope(compilation, document, context.codeOf)),
      });
    }
    return documents;
  },
};

/** Undefined where the XML is broken, `x:Class` is no plain name, or a workflow has code in its text. */
export function xamlDocumentOf({ path, text }: WrittenFile): XamlDocument | undefined {
  try {
    const document = readXaml(path, text);
    const isWorkflow = document.declarations.some(({ value }) => value.text.endsWith('/xaml/activities'));
    if (isWorkflow) return undefined;
    return !document.className || CLASS_NAME.test(document.className.text) ? document : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function declarationOf({ className }: XamlDocument): string {
  if (!className) return '';
  const { namespace, name } = splitClassName(className);
  return `${namespace.text && `namespace ${namespace.text}; `}partial class ${name.text} { }`;
}
