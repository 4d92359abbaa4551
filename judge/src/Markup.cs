using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;

/// Leads the C# that the Razor compiler writes back to the markup, and holds `bindings` against it there.
class Markup(string folder, Names.Agreement agreement)
{
    readonly Dictionary<string, SourceText> texts = [];
    readonly HashSet<string> files = [];
    // A line of `_Imports.razor` is written again for each component, and a `@bind` once for each direction.
    readonly HashSet<(string Project, string File, LinePosition At, string Target)> answers = [];
    readonly HashSet<(string File, LinePosition At)> places = [];
    int agreedNames, allTags, agreedTags;

    public string Summary => files.Count == 0 ? "" :
        $"in {files.Count} markup files: {agreedNames} of {answers.Count(each => Names.IsNamed(each.Target))} names and {agreedTags} of {allTags} component tags agree\n";

    public void Add(Compilation compilation, string project, string framework)
    {
        foreach (var tree in compilation.SyntaxTrees)
        {
            var checksum = tree.GetRoot().GetLeadingTrivia().Select(each => each.GetStructure()).OfType<PragmaChecksumDirectiveTriviaSyntax>().FirstOrDefault();
            if (checksum == null || FileOf(checksum.File.ValueText) is not { } file) continue;
            files.Add(file);
            var model = compilation.GetSemanticModel(tree);
            AddNames(model, project, framework);
            AddTags(model, file, project, framework);
        }
    }

    void AddNames(SemanticModel model, string project, string framework)
    {
        foreach (var name in Names.In(model.SyntaxTree))
        {
            var mapped = name.Identifier.GetLocation().GetMappedLineSpan();
            var at = mapped.StartLinePosition;
            // A `#line` also covers the compiler's own words, as the `Write` of `Write(Model.Total)`.
            if (!mapped.HasMappedPath || FileOf(mapped.Path) is not { } file || !RestOfLine(file, at).StartsWith(name.Identifier.Text)) continue;
            places.Add((file, at));
            if (Names.Answer(model, name) is not { } target || !answers.Add((project + framework, file, at, target))) continue;
            if (agreement.Add(model, name, file, at, project, framework)) agreedNames++;
        }
    }

    /// `OpenComponent<Card>` has no `#line`, so a file's tags are compared by how often each class occurs.
    void AddTags(SemanticModel model, string file, string project, string framework)
    {
        var opened = (
            from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<GenericNameSyntax>()
            where name.Identifier.Text == "OpenComponent" && name.Parent is MemberAccessExpressionSyntax access && access.Expression.ToString().StartsWith("__builder")
                && !name.GetLocation().GetMappedLineSpan().HasMappedPath
            select Names.Id(model.GetTypeInfo(name.TypeArgumentList.Arguments[0]).Type?.OriginalDefinition)).ToList();
        allTags += opened.Count;
        foreach (var (at, target) in agreement.TypesIn(file, project, framework))
        {
            var before = texts[file].Lines[at.Line].ToString()[..at.Character];
            if (places.Contains((file, at)) || !Regex.IsMatch(before, @"<[\w.]*$") || Regex.IsMatch(before, @"=""[\w.<, ]*$")) continue;
            if (opened.Remove(target)) { agreedTags++; agreement.Agreed++; }
            else agreement.Wrong.Add($"{file}:{at.Line + 1}:{at.Character + 1}: the compiler opens no such component, tool {target}");
        }
        agreement.Missed.AddRange(opened.Select(target => $"{file}: a tag: compiler {target}, tool nothing"));
    }

    /// From the folder, if it is a markup file there.
    string? FileOf(string path)
    {
        var file = Path.GetRelativePath(folder, path);
        if (texts.ContainsKey(file)) return file;
        if (Path.GetExtension(file) is not (".razor" or ".cshtml") || file.StartsWith("..") || !File.Exists(path)) return null;
        texts[file] = SourceText.From(File.ReadAllText(path));
        return file;
    }

    string RestOfLine(string file, LinePosition at) =>
        texts[file].Lines.ElementAtOrDefault(at.Line) is { Text: not null } line && at.Character < line.Span.Length ? line.ToString()[at.Character..] : "";
}
