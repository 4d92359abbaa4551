import type { Place } from '../base/span.js';

/** A global using that the project file gives, by `ImplicitUsings` or a `<Using>` item. */
export interface ProjectUsing {
  readonly name: string;
  readonly alias?: string;
  readonly isStatic: boolean;
  /** Where `name` is written, if it stands literally in a project file. Absent for the SDK's implicit usings. */
  readonly place?: Place;
}

export interface NameProperty {
  readonly property: 'RootNamespace' | 'StartupObject';
  readonly value: string;
  /** Where `value` is written, if it stands literally in a project file. */
  readonly place?: Place;
}

export interface Referenced {
  /** Extern aliases. Empty means `global` alone. */
  readonly aliases: readonly string[];
  /** The `<Reference>`, `<PackageReference>` or `<ProjectReference>` element that names it directly. */
  readonly element?: Place;
}

export interface AssemblyReference extends Referenced {
  readonly path: string;
  readonly isFramework: boolean;
  /** `Id/Version` of the package that brought it. */
  readonly package?: string;
  /** An assembly of this name in an indexed framework is used instead. Otherwise this one replaces that. */
  readonly yieldsToFramework?: boolean;
}

export interface ProjectReference extends Referenced {
  readonly projectId: string;
}

/** A framework whose reference pack is not installed, to be taken from the built-in index. */
export interface IndexedFramework {
  readonly pack: 'netcore' | 'aspnetcore' | 'windowsdesktop' | 'netstandard' | 'netframework';
  /** `10.0`, `2.0`, `4.7.2`. The index answers with the nearest that it has. */
  readonly version: string;
  /** The assemblies that the project references, where it does not get the whole pack. */
  readonly only?: readonly string[];
  /** The half of the Windows Desktop pack that the project gets, where it does not get both. */
  readonly profile?: 'WPF' | 'WindowsForms';
  /** Extern aliases that the project gives to some of them, by lower-case assembly name. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
}

/** An input of the build that could not be read, such as a package that is not restored. Names that may depend on it are `unknown`. */
export interface Gap {
  readonly kind: 'package' | 'assembly' | 'project' | 'generator' | 'markup' | 'source' | 'evaluation';
  /** A package id, assembly name or path; for `evaluation`, the project file with a value that only MSBuild can work out. */
  readonly name: string;
  /** How to close it, as a sentence. */
  readonly advice: string;
}

/** A Razor or XAML file. */
export interface MarkupFile {
  readonly path: string;
  readonly kind: 'razor' | 'xaml';
  /** The full name of the partial class that it declares. */
  readonly className?: string;
  /** Its path from the project's folder, as Razor takes it, where the item has a `Link` or lies outside that folder. */
  readonly link?: string;
  /** A view of ASP.NET MVC 5, which takes its imports from `Web.config`. */
  readonly isClassic?: boolean;
  /** An `ApplicationDefinition`, for which WPF writes `Main`. */
  readonly isApplication?: boolean;
}

/** A class that the build makes, as from a `.resx`. It may have more members than are known. */
export interface BuiltClass {
  /** The file that it is made from. */
  readonly path: string;
  /** The full name. */
  readonly className: string;
  readonly isPublic: boolean;
  /** Its static properties, each with the full name of its type. */
  readonly properties?: readonly BuiltProperty[];
}

export interface BuiltProperty {
  readonly name: string;
  readonly type: string;
  readonly hasSetter?: boolean;
}

/** With `#if WINDOWS [ObservableProperty] string title; #endif`, a build tells a partial type's members under its own symbols only. */
export interface ConditionalType {
  readonly name: string;
  /** Whether that build defined each symbol that the type's file tests, where that is known. */
  readonly builtWith?: Readonly<Record<string, boolean>>;
}

/** An `EmbeddedResource`. */
export interface Resource {
  readonly path: string;
  /** Its manifest name, with no culture and no `.resources`, unless `codeFile` has a class. */
  readonly name: string;
  readonly isResx: boolean;
  readonly culture?: string;
  /** The project file gives the name. */
  readonly isNamed?: boolean;
  /** The C# file, if there is one, after whose first class it is named. */
  readonly codeFile?: string;
}

export interface UnityHome {
  readonly root: string;
  /** `Assets`, and the embedded and local packages. */
  readonly folders: readonly string[];
  /** The editor's, such as `6000.0.52f1`. */
  readonly version: string;
}

/** The compiler's inputs for one project and one target framework. */
export interface Project {
  /** `path`, `framework`, and `configuration` where there is one: stable across edits. */
  readonly id: string;
  /** The project file or asmdef; else the file-based app, the folder, or `Assets/Assembly-CSharp`, which is no file. */
  readonly path: string;
  readonly style: 'sdk' | 'legacy' | 'folder' | 'unity';
  /** Set for an assembly of a Unity project. */
  readonly unity?: UnityHome;
  /** It has no project file to edit, and compiles no file that is put beside it. */
  readonly isFileBased?: boolean;
  readonly framework: string;
  /** Set where this is not the default one, such as a `Release` that compiles other files. */
  readonly configuration?: string;
  /** It has the references that only another condition gives. It need not compile, and only serves to verify edits. */
  readonly isSynthetic?: boolean;
  readonly assemblyName: string;
  readonly rootNamespace: string;
  /** 7.3, 9, 14. */
  readonly languageVersion: number;
  readonly symbols: readonly string[];
  readonly sources: readonly string[];
  /** Those among `sources` that belong to a downloaded Unity package. They are never reported or edited. */
  readonly packageSources?: readonly string[];
  /** The assembly names of its source generators, but for those that declare nothing that source could name. */
  readonly generators?: readonly string[];
  /** Those of `sources` that these wrote in the last build. They may exist only in its PDB. */
  readonly generatedSources?: readonly string[];
  /** The names of the partial types to which they may add unseen members. If absent, a generator's gap opens every one. */
  readonly openTypes?: readonly string[];
  readonly conditionalTypes?: readonly ConditionalType[];
  /** Files that a build under another condition (an OS, a property) would compile, and that no project here does. */
  readonly conditionalSources: readonly string[];
  /** Those of `sources`, and of `usings` as directives, that a build under another condition would lack. */
  readonly optional?: { readonly sources: readonly string[]; readonly usings: readonly string[] };
  readonly markup: readonly MarkupFile[];
  readonly builtClasses?: readonly BuiltClass[];
  /** The generator of Windows Forms declares `ApplicationConfiguration` beside the call of its `Initialize`. */
  readonly hasApplicationConfiguration?: boolean;
  readonly resources: readonly Resource[];
  readonly usings: readonly ProjectUsing[];
  /** The namespaces that this project's SDK imports under `ImplicitUsings`, whether that is on or off. */
  readonly sdkUsings: readonly string[];
  readonly hasImplicitUsings: boolean;
  /** A generator of ASP.NET Core 10 makes the class of top-level statements public. */
  readonly hasPublicProgram?: boolean;
  /** Whether `<Nullable>` turns annotations on. */
  readonly isAnnotated?: boolean;
  /** `<CheckForOverflowUnderflow>`, under which `a + b` takes an `operator checked +`. */
  readonly checksOverflow?: boolean;
  /** `<CodePage>`: the encoding of the sources that have no byte order mark. */
  readonly codePage?: number;
  /** The properties that spell a namespace or a type, where a project file sets them. */
  readonly nameProperties: readonly NameProperty[];
  /** `InternalsVisibleTo` items; attributes in source are found by the binder. */
  readonly friends: readonly string[];
  readonly assemblies: readonly AssemblyReference[];
  readonly indexedFrameworks: readonly IndexedFramework[];
  /** Transitive ones included, and free of cycles. */
  readonly projectReferences: readonly ProjectReference[];
  readonly gaps: readonly Gap[];
  /** The project file and the files in the repository that it imports. */
  readonly projectFiles: readonly string[];
}
