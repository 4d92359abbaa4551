using System.Security.Cryptography;

/// Saves what `npm test` needs from the compiler, so that it can run without one.
static class Fixtures
{
    /// Makes the files that are missing and removes those that no case needs.
    public static int Save(string cases, string folder)
    {
        Directory.CreateDirectory(folder);
        var needed = Directory.GetFiles(cases, "*.case", SearchOption.AllDirectories).SelectMany(NeededBy)
            .DistinctBy(file => file.Name).ToDictionary(file => Path.Combine(folder, file.Name), file => file.Make);
        var missing = needed.Where(file => !File.Exists(file.Key)).ToList();
        var stale = Directory.GetFiles(folder).Except(needed.Keys).ToList();
        foreach (var (path, make) in missing) File.WriteAllBytes(path, make());
        stale.ForEach(File.Delete);
        Console.WriteLine($"{missing.Count} made, {stale.Count} removed, {needed.Count} in all");
        return 0;
    }

    static IEnumerable<(string Name, Func<byte[]> Make)> NeededBy(string path)
    {
        var spec = new Case(path);
        foreach (var library in spec.Sections.Where(section => section.Path.EndsWith(".dll")))
            yield return (NameOf(library.Path, library.Text, ".dll"), () => MiniBuild.Library(library.Path, library.Text));
        var text = File.ReadAllText(path);
        if (spec.One("run")?.StartsWith("bindings") == true)
            yield return (NameOf(path, text[text.IndexOf("\n-- ", StringComparison.Ordinal)..], ".tsv"), () => Answers(spec));
    }

    static string NameOf(string path, string source, string extension) =>
        $"{Path.GetFileNameWithoutExtension(path)}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(source)))[..8]}{extension}";

    static byte[] Answers(Case spec)
    {
        var root = Directory.CreateTempSubdirectory("case-").FullName;
        try
        {
            spec.WriteBaseline(root);
            spec.WriteWorkingTree(root);
            return Encoding.UTF8.GetBytes(string.Concat(
                from project in new MiniBuild(root, []).All()
                from tree in project.Value.SyntaxTrees
                where tree.FilePath != ""
                from answer in Names.Answers(project.Value.GetSemanticModel(tree))
                where answer.Target != "unresolved"
                let at = answer.Name.GetLocation().GetLineSpan().StartLinePosition
                select $"{project.Key}\t{tree.FilePath}:{at.Line + 1}:{at.Character + 1}\t{answer.Name.Identifier.Text}\t{answer.Target}\n"));
        }
        finally { Directory.Delete(root, recursive: true); }
    }
}
