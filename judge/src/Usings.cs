/// The using directives of a recorded repository that Roslyn finds unnecessary in every configuration that compiles them.
static class Usings
{
    /// One line for each. It ends in `unbuilt` where its file has a branch that no configuration compiles.
    public static int Print(string folder)
    {
        Dictionary<(string File, int Line, string Text), bool> isNeedless = [];
        Dictionary<string, HashSet<int>> unbuiltLines = [];
        foreach (var (_, _, compilation) in Recorded.Load(folder))
        {
            var diagnostics = compilation.GetDiagnostics();
            if (diagnostics.FirstOrDefault(each => each.DefaultSeverity == DiagnosticSeverity.Error) is { } error) throw new InvalidOperationException(error.ToString());
            var reported = diagnostics.Where(each => each.Id is "CS8019" or "CS8933").ToLookup(each => each.Location.SourceTree, each => each.Location.SourceSpan);
            foreach (var tree in compilation.SyntaxTrees)
            {
                var (root, file) = (tree.GetRoot(), Path.GetRelativePath(folder, tree.FilePath));
                if (!File.Exists(tree.FilePath) || file.Split('/').Any(part => part is ".." or "obj" or "artifacts")) continue;
                foreach (var directive in root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax).OfType<UsingDirectiveSyntax>())
                {
                    var key = (file, tree.GetLineSpan(directive.Span).StartLinePosition.Line + 1, directive.ToString());
                    isNeedless[key] = isNeedless.GetValueOrDefault(key, true) && reported[tree].Any(directive.Span.Contains);
                }
                if (unbuiltLines.TryGetValue(file, out var lines)) lines.IntersectWith(DisabledLines(root));
                else unbuiltLines[file] = [.. DisabledLines(root)];
            }
        }
        foreach (var (file, line, text) in isNeedless.Where(each => each.Value).Select(each => each.Key))
            Console.WriteLine($"{file}:{line} {text}{(unbuiltLines[file].Count > 0 ? " unbuilt" : "")}");
        return 0;
    }

    static IEnumerable<int> DisabledLines(SyntaxNode root) =>
        from trivia in root.DescendantTrivia()
        where trivia.IsKind(SyntaxKind.DisabledTextTrivia)
        let span = trivia.GetLocation().GetLineSpan()
        from line in Enumerable.Range(span.StartLinePosition.Line, span.EndLinePosition.Line - span.StartLinePosition.Line)
        select line;
}
