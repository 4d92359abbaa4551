using System.Text.Json;
using Microsoft.CodeAnalysis.Text;

/// Compiles a recorded repository again and again with edits laid over it: one JSON line in, one out.
/// The files that an edit changes and those that spell `Word` are bound first. If a meaning differs there, all are.
class Trials
{
    /// `Files` are new texts by absolute path. A path that no project has is added to `Project`.
    /// Changed meanings are looked for once it `IsMended`.
    /// With `Qualifier`, which makes `Word` mean what was planted, the answer is whether that compiles anywhere.
    record Request(string Word, string Project, Dictionary<string, string> Files, Place Planted, bool IsMended, bool MayReorder, bool SkipsCrefs, string? Qualifier);
    record Place(string Path, int Start, int End);
    record Error(string Path, int Line, string Code, string Message);
    /// `Captured` are references that compile and now mean something in the planted place.
    record Verdict(List<Error> Errors, List<string> Captured, List<string> Changed);
    record Build(string Project, string Framework, Compilation Compilation);

    readonly List<Build> builds;
    readonly Dictionary<(SyntaxTree, bool), List<string>> meanings = [];
    readonly System.Runtime.CompilerServices.ConditionalWeakTable<SyntaxTree, HashSet<string>> words = [];

    Trials(string folder) =>
        builds = [.. Recorded.Load(folder).Select(each => new Build(Path.GetFullPath(each.Item1, folder), each.Item2, WithPlainPaths(each.Item3)))];

    /// A linked file's path is recorded with `..` in it.
    static Compilation WithPlainPaths(Compilation compilation) => compilation.SyntaxTrees
        .Where(tree => tree.FilePath.Contains("/../"))
        .Aggregate(compilation, (each, tree) => each.ReplaceSyntaxTree(tree, tree.WithFilePath(Path.GetFullPath(tree.FilePath))));

    public static int Serve(string folder)
    {
        var trials = new Trials(folder);
        while (Console.ReadLine() is { } line)
        {
            var request = JsonSerializer.Deserialize<Request>(line, JsonSerializerOptions.Web)!;
            object answer = request.Qualifier == null ? trials.Try(request) : new { Choice = trials.SecondChoice(request, request.Qualifier) };
            Console.WriteLine(JsonSerializer.Serialize(answer, JsonSerializerOptions.Web));
        }
        return 0;
    }

    Verdict Try(Request request)
    {
        var verdict = new Verdict([], [], []);
        var edited = new Dictionary<Build, Compilation>();
        string[] spellings = [request.Word, request.Word + "Attribute", request.Word.Replace("Attribute", "")];
        foreach (var build in builds)
        {
            var compilation = Edit(build, request, edited);
            if (compilation == build.Compilation) continue;
            var originals = build.Compilation.SyntaxTrees.DistinctBy(tree => tree.FilePath).ToDictionary(tree => tree.FilePath);
            var reachesAll = compilation.SyntaxTrees.Any(tree =>
                request.Files.ContainsKey(tree.FilePath) && tree.GetCompilationUnitRoot().Usings.Any(each => each.GlobalKeyword != default));
            foreach (var tree in compilation.SyntaxTrees)
                if (reachesAll || request.Files.ContainsKey(tree.FilePath) || WordsOf(tree).Overlaps(spellings))
                    Judge(verdict, request, compilation, tree, build.Compilation, originals.GetValueOrDefault(tree.FilePath));
            if (request.IsMended && verdict.Errors.Count == 0 && verdict.Changed.Count > 0) verdict.Errors.AddRange(ErrorsOf(compilation.GetDiagnostics()));
        }
        return verdict;
    }

    /// Tries the planted meaning at each name alone, and at all of them. Returns where the program compiles with it.
    string? SecondChoice(Request request, string qualifier)
    {
        var build = builds.First(each => each.Project == request.Project);
        var planted = Edit(build, request, []);
        var sites = (
            from pair in build.Compilation.SyntaxTrees.Zip(planted.SyntaxTrees)
            where WordsOf(pair.First).Contains(request.Word)
            from site in Choices.SitesIn(build.Compilation.GetSemanticModel(pair.First), planted.GetSemanticModel(pair.Second), request.Word)
            select site).ToList();
        if (sites.Count == 0) return null;
        var files = sites.GroupBy(site => site.Tree).ToList();
        Request With(Func<Choices.Site, bool> isPlanted)
        {
            Dictionary<string, string> texts = new(request.Files);
            foreach (var file in files) texts[file.Key.FilePath] = Choices.TextOf(file, isPlanted, qualifier);
            return request with { Files = texts, IsMended = true };
        }

        var restored = Edit(build, With(_ => false), []);
        foreach (var file in files)
        {
            var old = restored.SyntaxTrees.First(tree => tree.FilePath == file.Key.FilePath);
            // What a name is, and which members it has, depends on no other name.
            var refused = planted.GetSemanticModel(file.Key).GetDiagnostics()
                .Where(each => each.Id is "CS0117" or "CS0118" or "CS0119" or "CS0234" or "CS0426").ToList();
            foreach (var site in file.Where(site => !refused.Any(each => Whole(site.Name).Span.Contains(each.Location.SourceSpan))))
            {
                var tree = old.WithChangedText(SourceText.From(Choices.TextOf(file, each => each == site, qualifier)));
                var line = LineOf(site.Name.GetLocation());
                var model = restored.ReplaceSyntaxTree(old, tree).GetSemanticModel(tree);
                // Most fail on their own line, which is the cheapest to ask.
                if (ErrorsOf(model.GetDiagnostics(tree.GetText().Lines[line - 1].Span)).Any() || ErrorsOf(model.GetDiagnostics()).Any()) continue;
                if (Try(With(each => each == site)).Errors.Count == 0) return $"{tree.FilePath}:{line}";
            }
        }
        return sites.Count > 1 && Try(With(_ => true)).Errors.Count == 0 ? "everywhere" : null;
    }

    static IEnumerable<Error> ErrorsOf(IEnumerable<Diagnostic> diagnostics) =>
        from each in diagnostics
        where each.DefaultSeverity == DiagnosticSeverity.Error
        select new Error(each.Location.SourceTree?.FilePath ?? "", LineOf(each.Location), each.Id, each.GetMessage());

    Compilation Edit(Build build, Request request, Dictionary<Build, Compilation> edited)
    {
        if (edited.TryGetValue(build, out var compilation)) return compilation;
        compilation = build.Compilation;
        var parsing = (CSharpParseOptions)compilation.SyntaxTrees.First().Options;
        foreach (var (path, text) in request.Files)
        {
            var old = compilation.SyntaxTrees.FirstOrDefault(tree => tree.FilePath == path);
            if (old != null) compilation = compilation.ReplaceSyntaxTree(old, CSharpSyntaxTree.ParseText(text, parsing, path));
            else if (IsAddedTo(build, path, request)) compilation = compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(text, parsing, path));
        }
        foreach (var reference in compilation.References.OfType<PortableExecutableReference>().ToList())
            if (BuildOf(reference) is { } other && other != build && Edit(other, request, edited) != other.Compilation)
                compilation = compilation.ReplaceReference(reference, edited[other].ToMetadataReference(reference.Properties.Aliases));
        return edited[build] = compilation;
    }

    bool IsAddedTo(Build build, string path, Request request) =>
        path == request.Planted.Path && !File.Exists(path) ? build.Project == request.Project
            : !File.Exists(path) && Path.GetDirectoryName(path) == Path.GetDirectoryName(build.Project);

    Build? BuildOf(PortableExecutableReference reference) => builds.FirstOrDefault(build =>
        Path.GetFileNameWithoutExtension(reference.FilePath) == build.Compilation.AssemblyName
        && (reference.FilePath!.Contains($"/{build.Framework}/") || reference.FilePath.Contains($"_{build.Framework}/")));

    void Judge(Verdict verdict, Request request, Compilation compilation, SyntaxTree tree, Compilation before, SyntaxTree? original)
    {
        var model = compilation.GetSemanticModel(tree);
        var errors = ErrorsOf(model.GetDiagnostics()).ToList();
        verdict.Errors.AddRange(errors);
        if (original == null) return;
        verdict.Captured.AddRange(
            from name in Names.In(tree)
            // An alias may serve crefs alone. Any other name that uses it counts by itself.
            where !(request.SkipsCrefs && (name.IsPartOfStructuredTrivia() || name.FirstAncestorOrSelf<UsingDirectiveSyntax>()?.Alias != null))
            where name.Identifier.ValueText == request.Word && !errors.Any(error => error.Line == LineOf(name.GetLocation()))
            where IsPlanted(Names.SymbolOf(model, Whole(name)), request.Planted)
            select $"{tree.FilePath}:{LineOf(name.GetLocation())}");
        if (errors.Count > 0 || !request.IsMended) return;
        if (!meanings.TryGetValue((original, request.SkipsCrefs), out var old)) meanings[(original, request.SkipsCrefs)] = old = [.. Names.Meaning(before, original, request.SkipsCrefs)];
        List<string> now = [.. Names.Meaning(compilation, tree, request.SkipsCrefs)];
        var pairs = request.MayReorder ? old.Order().Zip(now.Order()) : old.Zip(now);
        verdict.Changed.AddRange(pairs.Where(pair => pair.First != pair.Second).Take(1).Select(pair => $"{tree.FilePath}: {pair.First} became {pair.Second}"));
        if (old.Count != now.Count) verdict.Changed.Add($"{tree.FilePath}: {old.Count} references became {now.Count}");
    }

    /// The dotted name that starts with `name`: a qualifier alone captures nothing.
    static SyntaxNode Whole(SyntaxNode name) => name.Parent switch
    {
        QualifiedNameSyntax dotted when dotted.Left == name => Whole(dotted),
        MemberAccessExpressionSyntax dotted when dotted.Expression == name => dotted,
        QualifiedCrefSyntax cref when cref.Container == name => cref,
        _ => name,
    };

    static bool IsPlanted(ISymbol? symbol, Place planted) =>
        symbol != null && symbol.Locations.Length > 0 && symbol.Locations.All(each =>
            each.SourceTree?.FilePath == planted.Path && TextSpan.FromBounds(planted.Start, planted.End).Contains(each.SourceSpan));

    HashSet<string> WordsOf(SyntaxTree tree) => words.GetValue(tree, each => [.. Names.In(each).Select(name => name.Identifier.ValueText)]);

    static int LineOf(Location location) => location.GetLineSpan().StartLinePosition.Line + 1;
}
