using System.Text.Json;
using Microsoft.CodeAnalysis.Text;

/// Compiles a recorded repository again and again with edits laid over it: one JSON line in, one out.
/// Only the files that an edit can reach are bound: those that it changes, and those that spell `Word`.
class Trials
{
    /// `Files` are new texts by absolute path. A path that no project has is added to `Project`.
    /// Captures are looked for in a planting, and changed meanings once it `IsMended`.
    record Request(string Word, string Project, Dictionary<string, string> Files, Place Planted, bool IsMended, bool MayReorder);
    record Place(string Path, int Start, int End);
    record Error(string Path, int Line, string Code, string Message);
    /// `Captured` are references that compile and now mean something in the planted place.
    record Verdict(List<Error> Errors, List<string> Captured, List<string> Changed);
    record Build(string Project, string Framework, Compilation Compilation);

    readonly List<Build> builds;
    readonly Dictionary<SyntaxTree, List<string>> meanings = [];
    readonly Dictionary<SyntaxTree, HashSet<string>> words = [];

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
            Console.WriteLine(JsonSerializer.Serialize(trials.Try(JsonSerializer.Deserialize<Request>(line, JsonSerializerOptions.Web)!), JsonSerializerOptions.Web));
        return 0;
    }

    Verdict Try(Request request)
    {
        var verdict = new Verdict([], [], []);
        var edited = new Dictionary<Build, Compilation>();
        foreach (var build in builds)
        {
            var compilation = Edit(build, request, edited);
            if (compilation == build.Compilation) continue;
            var originals = build.Compilation.SyntaxTrees.DistinctBy(tree => tree.FilePath).ToDictionary(tree => tree.FilePath);
            var reachesAll = compilation.SyntaxTrees.Any(tree =>
                request.Files.ContainsKey(tree.FilePath) && tree.GetCompilationUnitRoot().Usings.Any(each => each.GlobalKeyword != default));
            foreach (var tree in compilation.SyntaxTrees)
                if (reachesAll || request.Files.ContainsKey(tree.FilePath) || WordsOf(tree).Contains(request.Word))
                    Judge(verdict, request, compilation, tree, build.Compilation, originals.GetValueOrDefault(tree.FilePath));
        }
        return verdict;
    }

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
        var errors = model.GetDiagnostics().Where(d => d.DefaultSeverity == DiagnosticSeverity.Error)
            .Select(d => new Error(tree.FilePath, LineOf(d.Location), d.Id, d.GetMessage())).ToList();
        verdict.Errors.AddRange(errors);
        if (original == null) return;
        if (!request.IsMended) verdict.Captured.AddRange(
            from name in Names.In(tree)
            where name.Identifier.ValueText == request.Word && !errors.Any(error => error.Line == LineOf(name.GetLocation()))
            where IsPlanted(Names.SymbolOf(model, Whole(name)), request.Planted)
            select $"{tree.FilePath}:{LineOf(name.GetLocation())}");
        if (errors.Count > 0 || !request.IsMended) return;
        if (!meanings.TryGetValue(original, out var old)) meanings[original] = old = [.. Names.Meaning(before, original)];
        List<string> now = [.. Names.Meaning(compilation, tree)];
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

    HashSet<string> WordsOf(SyntaxTree tree) =>
        words.TryGetValue(tree, out var known) ? known : words[tree] = [.. Names.In(tree).Select(name => name.Identifier.ValueText)];

    static int LineOf(Location location) => location.GetLineSpan().StartLinePosition.Line + 1;
}
