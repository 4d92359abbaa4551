/** Which C# namespaces the URI of an `xmlns` stands for. */
import type { Place } from '../../base/span.js';
import type { Compilation } from '../../binder/binding.js';
import type { XmlnsDefinition } from '../../metadata/assembly.js';
import type { NamespaceSymbol } from '../../symbols/symbol.js';
import { findNamespace } from '../../symbols/namespace.js';

export interface Definition extends XmlnsDefinition {
  readonly assembly?: string;
  /** Of the namespace's name, in source. */
  readonly place?: Place;
}

export type CodeOf = (path: string) => string;

export const PRESENTATION = 'http://schemas.microsoft.com/winfx/2006/xaml/presentation';

const ATTRIBUTE =
  /\/\/.*|\/\*[^]*?\*\/|\bXmlnsDefinition(?:Attribute)?\s*\(\s*(?:\w+\s*:\s*)?(@?"[^"]*"|[\w.]+)\s*,\s*(?:\w+\s*:\s*)?@?"([^"]*)"/dg;

/** Those of the project's own source, of the projects that it references, and of its DLLs. */
export function definitionsOf(compilation: Compilation, codeOf: CodeOf): Definition[] {
  const libraries = compilation.global
    .origins()
    .flatMap(
      ({ assembly }) => assembly.xmlnsDefinitions?.().map((each) => ({ ...each, assembly: assembly.name })) ?? [],
    );
  const hasPresentation = libraries.some(
    ({ uri, namespace }) => uri === PRESENTATION && namespace === 'System.Windows',
  );
  return [
    ...[compilation, ...compilation.references].flatMap((each) => sourceDefinitionsOf(each, codeOf)),
    ...libraries,
    ...(hasPresentation ? [] : builtIn(compilation)),
  ];
}

export function sourceDefinitionsOf({ files, assembly }: Compilation, codeOf: CodeOf): Definition[] {
  return [...files]
    .filter(([, { data }]) => data.names.some((name) => name.startsWith('XmlnsDefinition')))
    .flatMap(([path]) =>
      [...codeOf(path).matchAll(ATTRIBUTE)].flatMap(({ 1: uri, 2: namespace, indices }) => {
        const [start, end] = indices?.[2] ?? [];
        if (start === undefined || end === undefined) return [];
        return {
          uri: valueOf(uri, files.keys(), codeOf),
          namespace,
          assembly: assembly.name,
          place: { path, start, end },
        };
      }),
    );
}

/** A literal, or a constant such as `Uris.Kit` that is given one. */
function valueOf(written: string, paths: Iterable<string>, codeOf: CodeOf): string {
  if (written.endsWith('"')) return written.replace(/^@?"|"$/g, '');
  const constant = new RegExp(String.raw`\bconst\s+\w+\s+${written.replace(/.*\./, '')}\s*=\s*@?"([^"]*)"`);
  return [...paths].map((path) => constant.exec(codeOf(path))?.[1]).find(Boolean) ?? written;
}

/** WinUI has no such attributes, and the built-in index of WPF keeps none. */
function builtIn({ global }: Compilation): Definition[] {
  const below = (space: NamespaceSymbol): NamespaceSymbol[] => [space, ...space.namespaces().flatMap(below)];
  const [root] = ['Microsoft.UI.Xaml', 'Windows.UI.Xaml', 'System.Windows'].flatMap(
    (name) => findNamespace(global, name) ?? [],
  );
  return (root ? below(root) : [])
    .filter(({ fullName }) => !fullName.startsWith('System.Windows.Forms'))
    .map(({ fullName }) => ({ uri: PRESENTATION, namespace: fullName }));
}
