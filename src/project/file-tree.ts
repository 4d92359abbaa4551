import { getOrAdd } from '../base/collections.js';
import type { Notice } from '../base/problems.js';
import type { FileSource, FolderEntry } from '../io/file-source.js';
import { ancestorsOf, childOf, folderOf, isWithin, nameOf } from '../io/paths.js';
import { decode } from '../io/text.js';
import { parseXmlFile, type XmlElement } from './xml.js';

/** A file source as one evaluation sees it: each folder is listed once, and each XML file parsed once. */
export class FileTree {
  readonly notices: Notice[] = [];
  private readonly listings = new Map<string, readonly FolderEntry[]>();
  private readonly names = new Map<string, ReadonlyMap<string, FolderEntry>>();
  private readonly located = new Map<string, string | undefined>();
  private readonly documents = new Map<string, XmlElement>();

  constructor(readonly files: FileSource) {}

  list(folder: string): readonly FolderEntry[] {
    return getOrAdd(this.listings, folder, () => this.files.list(folder));
  }

  /** The paths of a folder's own files whose names match. */
  filesIn(folder: string, pattern: RegExp): string[] {
    return this.list(folder)
      .filter((entry) => entry.kind === 'file' && pattern.test(entry.name))
      .map((entry) => childOf(folder, entry.name));
  }

  foldersIn(folder: string): string[] {
    return this.list(folder).flatMap((entry) => (entry.kind === 'folder' ? [entry.name] : []));
  }

  /** The path as it is spelled on disk. Project files written on Windows use any letter case. */
  locate(path: string): string | undefined {
    return getOrAdd(this.located, path, () => {
      const parent = folderOf(path);
      if (parent === path) return path;
      const folder = this.locate(parent);
      if (folder === undefined) return undefined;
      const exact = childOf(folder, nameOf(path));
      const names = this.namesIn(folder);
      const entry = names.get(nameOf(path)) ?? names.get(nameOf(path).toLowerCase());
      if (entry?.name === nameOf(path)) return exact;
      // A folder may be passable and yet not listable, and Windows has short names that no listing shows.
      if (entry === undefined) return this.files.kindOf(exact) === undefined ? undefined : exact;
      return childOf(folder, entry.name);
    });
  }

  locateFile(path: string): string | undefined {
    const found = this.locate(path);
    if (found === undefined) return undefined;
    const kind = this.namesIn(folderOf(found)).get(nameOf(found))?.kind ?? this.files.kindOf(found);
    return kind === 'file' ? found : undefined;
  }

  /** The nearest file of that name in the folder or above it. */
  findAbove(folder: string, name: string): string | undefined {
    for (const ancestor of ancestorsOf(folder)) {
      const found = this.locateFile(childOf(ancestor, name));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  text(path: string): string | undefined {
    const bytes = this.files.read(path);
    return bytes && decode(path, bytes).text;
  }

  /** Throws an `InputError` where the file is not well-formed. */
  xml(path: string): XmlElement {
    return getOrAdd(this.documents, path, () => parseXmlFile(path, this.text(path) ?? ''));
  }

  /** A document that exists on no disk. */
  provide(document: XmlElement): XmlElement {
    this.documents.set(document.path, document);
    return document;
  }

  /** Every file below a folder, but for the folders that `enters` turns down. */
  walk(start: string, enters: (folder: string) => boolean): string[] {
    const found: string[] = [];
    const visit = (folder: string, linkedFrom: readonly string[]): void => {
      for (const entry of this.list(folder)) {
        const path = childOf(folder, entry.name);
        if (entry.kind === 'file') found.push(path);
        else if (!enters(path)) continue;
        else if (!entry.isLink) visit(path, linkedFrom);
        else {
          const trail = [...linkedFrom, this.files.realPath(folder)];
          if (!this.leadsBack(path, trail)) visit(path, trail);
        }
      }
    };
    visit(start, []);
    return found;
  }

  private leadsBack(link: string, trail: readonly string[]): boolean {
    const target = this.files.realPath(link);
    if (!trail.some((folder) => isWithin(target, folder))) return false;
    const message = 'this link leads to a folder that holds it, so it is not followed';
    this.notices.push({ level: 'warning', message, path: link });
    return true;
  }

  /** By exact name, and by lower-case name where that is free. */
  private namesIn(folder: string): ReadonlyMap<string, FolderEntry> {
    return getOrAdd(this.names, folder, () => {
      const names = new Map<string, FolderEntry>();
      for (const entry of this.list(folder)) names.set(entry.name.toLowerCase(), entry);
      for (const entry of this.list(folder)) names.set(entry.name, entry);
      return names;
    });
  }
}
