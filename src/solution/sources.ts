import { getOrAdd } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Project } from '../project/project.js';
import { projectUsingsText } from '../project/project-usings.js';
import type { Workspace } from '../project/workspace.js';
import { SourceFile } from './source-file.js';

/** What a solution and all that are derived from it share. */
interface Shared {
  /** Each edited path as it was at first, which a declined edit goes back to. */
  readonly first: Map<string, SourceFile>;
  /** The last edited text of each path, since each round of a rewrite may try the same edit. */
  readonly edited: Map<string, SourceFile>;
  /** The C# of markup files and of project files' usings. */
  readonly projectedByText: Map<string, SourceFile>;
}

/** The source files of a workspace, each read once. */
export class Sources {
  /** The C# of each project's markup, by the project's id. It is set as the projects are compiled. */
  readonly markup = new Map<string, readonly SourceFile[]>();

  constructor(
    private readonly workspace: Workspace,
    private readonly files = new Map<string, SourceFile | InputError>(),
    private readonly shared: Shared = { first: new Map(), edited: new Map(), projectedByText: new Map() },
  ) {}

  /** An error where the file is missing or is not text. */
  get(path: string): SourceFile | InputError {
    return this.files.get(path) ?? getOrAdd(this.files, path, () => this.read(path));
  }

  usingsOf(project: Project): SourceFile {
    return this.projected(projectUsingsText(project));
  }

  /** `earlier` is the same document's C# before an edit. */
  projected(text: string, earlier?: string): SourceFile {
    const { projectedByText } = this.shared;
    return getOrAdd(
      projectedByText,
      text,
      () => new SourceFile(text, earlier ? projectedByText.get(earlier) : undefined),
    );
  }

  /** The sources of `workspace`, which differs from this one's in the `changed` paths alone. */
  with(workspace: Workspace, changed: Iterable<string>): Sources {
    const next = new Sources(workspace, new Map(this.files), this.shared);
    const { first, edited } = this.shared;
    for (const path of changed) {
      const current = this.files.get(path);
      if (!next.files.delete(path)) continue;
      const file = next.read(path, current);
      if (file instanceof InputError) continue;
      if (current instanceof SourceFile) getOrAdd(first, path, () => current);
      const same = [current, first.get(path), edited.get(path)].find(
        (known) => known instanceof SourceFile && known.text === file.text,
      );
      next.files.set(path, same ?? file);
      if (!same) edited.set(path, file);
      else if (same === first.get(path) && same !== current) edited.delete(path);
    }
    return next;
  }

  private read(path: string, original?: SourceFile | InputError): SourceFile | InputError {
    try {
      const { text } = this.workspace.text(path);
      return new SourceFile(text, original instanceof SourceFile ? original : undefined);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }
}
