/** What one package gives to one project. Paths are absolute. */
export interface Package {
  readonly id: string;
  readonly version: string;
  readonly folder: string;
  readonly assemblies: readonly string[];
  /** The `.props` and `.targets` that the project imports. */
  readonly imports: readonly string[];
  /** `.cs` files, and `.cs.pp` files that the build fills in. */
  readonly sources: readonly string[];
  readonly analyzers: readonly string[];
  readonly frameworkAssemblies: readonly string[];
  readonly frameworkReferences: readonly string[];
  /** Ids. */
  readonly dependencies: readonly string[];
}

export interface PackageResolution {
  readonly packages: readonly Package[];
  /** The ids of those that are not on this machine. */
  readonly missing: readonly string[];
}

/** Packages that only bring the framework, which is found as a reference pack instead. */
export function isFrameworkPackage(id: string): boolean {
  return /^(NETStandard\.Library|Microsoft\.NETCore\.(App|Platforms|Targets)|Microsoft\.NETFramework\.ReferenceAssemblies(\..*)?)$/i.test(
    id,
  );
}

/** For a path inside a package. */
export function isAnalyzer(path: string): boolean {
  return /^analyzers\/.*\.dll$/i.test(path) && !/\/vb\/|\.resources\.dll$/i.test(path);
}
