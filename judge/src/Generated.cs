using System.Collections.Immutable;
using System.Text.Json;
using System.Text.RegularExpressions;

/// Answers questions about small generated programs, one JSON line each way, so that one process serves thousands.
static class Generated
{
    /// `Rows` are those of `bindings`; without them only the errors are wanted.
    record Request(Dictionary<string, string> Files, string[]? Rows);
    public record Error(string File, int Line, int Column, int EndColumn, string Code, string Message);
    record Meaning(string File, int Line, int Column, string Id, string Assembly);

    // Generated programs name nothing else, and a compilation with the whole framework takes several times as long.
    static readonly MetadataReference[] Framework =
        [MetadataReference.CreateFromFile(Path.Combine(Environment.GetEnvironmentVariable("JUDGE_REFS")!, "System.Runtime.dll"))];
    static readonly CSharpParseOptions Parsing = new(documentationMode: DocumentationMode.Diagnose);

    public static int Serve()
    {
        while (Console.ReadLine() is { } line)
        {
            var request = JsonSerializer.Deserialize<Request>(line, JsonSerializerOptions.Web)!;
            object answer;
            // Roslyn itself throws on a few programs that do not compile.
            try { answer = Answer(request); }
            catch (Exception error) when (error.StackTrace?.Contains("at Microsoft.CodeAnalysis.") == true) { answer = new { crash = error.Message }; }
            Console.WriteLine(JsonSerializer.Serialize(answer, JsonSerializerOptions.Web));
        }
        return 0;
    }

    static object Answer(Request request)
    {
        var compilations = Compile(request.Files, Framework, []);
        var errors = ErrorsIn(compilations);
        if (request.Rows == null) return new { errors };
        var agreement = new Names.Agreement(request.Rows);
        List<Meaning> meanings = [];
        foreach (var compilation in compilations)
            foreach (var tree in compilation.SyntaxTrees.Where(tree => tree.FilePath != ""))
            {
                agreement.Add(compilation, tree, tree.FilePath, $"{compilation.AssemblyName}/{compilation.AssemblyName}.csproj", "net10.0");
                meanings.AddRange(MeaningsIn(compilation.GetSemanticModel(tree)));
            }
        return new { errors, agreement.Agreed, agreement.Wrong, agreement.Missed, Invented = agreement.Invented(), meanings };
    }

    public static List<Error> ErrorsIn(List<CSharpCompilation> compilations) =>
        compilations.SelectMany(compilation => compilation.GetDiagnostics())
            .Where(d => d.Location.IsInSource && (d.Severity == DiagnosticSeverity.Error || d.Id is "CS0436" or "CS0419" or "CS1574" or "CS1580"))
            .Select(ErrorOf).ToList();

    /// `App/` references `Lib/` if that is there.
    public static List<CSharpCompilation> Compile(Dictionary<string, string> files, MetadataReference[] framework, string[] symbols)
    {
        List<CSharpCompilation> compilations = [];
        foreach (var name in new[] { "Lib", "App" })
        {
            if (!files.TryGetValue($"{name}/{name}.csproj", out var project)) continue;
            var trees = files.Where(file => file.Key.StartsWith(name + "/") && file.Key.EndsWith(".cs")).OrderBy(file => file.Key, StringComparer.Ordinal)
                .Select(file => CSharpSyntaxTree.ParseText(file.Value, Parsing.WithPreprocessorSymbols(symbols), file.Key)).ToList();
            if (project.Contains("InternalsVisibleTo"))
                trees.Add(CSharpSyntaxTree.ParseText("""[assembly: global::System.Runtime.CompilerServices.InternalsVisibleTo("App")]""", Parsing));
            if (project.Contains("<ImplicitUsings>enable"))
                trees.Add(CSharpSyntaxTree.ParseText(string.Concat(MiniBuild.ImplicitUsings.Select(space => $"global using global::{space};")), Parsing));
            ImmutableArray<string> aliases = [.. Regex.Match(project, "Aliases=\"(.*?)\"").Groups[1].Value.Split(',', StringSplitOptions.RemoveEmptyEntries)];
            var isProgram = trees.Any(tree => tree.GetCompilationUnitRoot().Members.Any(member => member is GlobalStatementSyntax));
            var options = new CSharpCompilationOptions(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary, concurrentBuild: false);
            compilations.Add(CSharpCompilation.Create(name, trees, [.. framework, .. compilations.Select(other => other.ToMetadataReference(aliases))], options));
        }
        return compilations;
    }

    static Error ErrorOf(Diagnostic diagnostic)
    {
        var span = diagnostic.Location.GetLineSpan();
        return new(span.Path, span.StartLinePosition.Line + 1, span.StartLinePosition.Character + 1, span.EndLinePosition.Character + 1, diagnostic.Id, diagnostic.GetMessage());
    }

    /// Finer than the rows: which member or local a `value` is, and which assembly a type is from.
    static IEnumerable<Meaning> MeaningsIn(SemanticModel model) =>
        from name in Names.In(model.SyntaxTree)
        let symbol = Names.SymbolOf(model, name)
        where symbol is IFieldSymbol or IPropertySymbol or IMethodSymbol or ILocalSymbol or IParameterSymbol or INamedTypeSymbol { TypeKind: not TypeKind.Error }
        let at = name.GetLocation().GetLineSpan().StartLinePosition
        let isLocal = symbol is ILocalSymbol or IParameterSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction }
        select new Meaning(model.SyntaxTree.FilePath, at.Line + 1, at.Character + 1, isLocal ? $"local:{symbol.Name}" : Dotted(symbol), isLocal ? "" : symbol.ContainingAssembly.Name);

    static string Dotted(ISymbol symbol) =>
        (symbol.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: true } ? "" : Dotted(symbol.ContainingSymbol) + ".")
        + symbol.Name + (symbol is INamedTypeSymbol { Arity: > 0 } type ? $"`{type.Arity}" : "");
}
