using System.Text.Json;

/// What each name after a dot calls, and the type of each expression, as one line of JSON for each compiled file.
static class Calls
{
    public static int Print(string folder)
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        foreach (var (project, framework, compilation) in Load(folder))
            foreach (var tree in compilation.SyntaxTrees.Where(tree => File.Exists(Path.Combine(folder, tree.FilePath))))
            {
                var model = compilation.GetSemanticModel(tree);
                var root = tree.GetRoot();
                output.WriteLine(JsonSerializer.Serialize(new
                {
                    project = Path.Combine(folder, project),
                    framework,
                    path = Path.Combine(folder, tree.FilePath),
                    calls = root.DescendantNodes().SelectMany(node => CallsAt(model, node)),
                    types = root.DescendantNodes(node => !IsFailedCall(model, node)).Where(node => !IsFailedCall(model, node)).SelectMany(node => TypeAt(model, node)),
                }));
            }
        return 0;
    }

    /// A folder with no record holds plain projects, which need not compile.
    static IEnumerable<(string, string, Compilation)> Load(string folder) =>
        Directory.EnumerateFiles(folder, "judge.args", SearchOption.AllDirectories).Any()
            ? Recorded.Load(folder)
            : new MiniBuild(folder, []).All().Select(each => (each.Key, "net10.0", (Compilation)each.Value));

    static IEnumerable<object[]> CallsAt(SemanticModel model, SyntaxNode node)
    {
        var name = (node as MemberAccessExpressionSyntax)?.Name ?? (node as MemberBindingExpressionSyntax)?.Name;
        if (name is null) yield break;
        var info = model.GetSymbolInfo(node);
        if (info.Symbol is INamespaceOrTypeSymbol) yield break;
        if (info.Symbol is { } symbol) yield return [name.SpanStart, IsExtension(symbol) ? Signature(symbol) : "own"];
        else if (info.CandidateReason is CandidateReason.LateBound || model.GetTypeInfo(node).Type is IDynamicTypeSymbol) yield return [name.SpanStart, "own"];
        else if (node.Parent is InvocationExpressionSyntax call) yield return [name.SpanStart, ErrorOf(model, call)];
    }

    /// Asking for one call's errors would compile its whole method again.
    static readonly System.Runtime.CompilerServices.ConditionalWeakTable<SemanticModel, List<Diagnostic>> Errors = [];

    static string ErrorOf(SemanticModel model, InvocationExpressionSyntax call)
    {
        var errors = Errors.GetValue(model, _ => [.. model.GetDiagnostics().Where(d => d.Severity == DiagnosticSeverity.Error)])
            .Where(error => call.Span.Contains(error.Location.SourceSpan)).ToList();
        var bodies = call.ArgumentList.DescendantNodes().OfType<AnonymousFunctionExpressionSyntax>().Select(lambda => lambda.Body.Span);
        var isInLambda = errors.Any(error => bodies.Any(body => body.Contains(error.Location.SourceSpan)));
        return isInLambda ? "error in a lambda" : "error " + string.Join(' ', errors.Select(error => error.Id));
    }

    static bool IsExtension(ISymbol symbol) =>
        symbol is IMethodSymbol { ReducedFrom: not null } || symbol.ContainingType is { IsExtension: true };

    /// The class, the name, and the parameters with the receiver first.
    static string Signature(ISymbol symbol)
    {
        var member = ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;
        var (owner, parameters) = (member.ContainingType, (member as IMethodSymbol)?.Parameters ?? []);
        if (owner.IsExtension) (owner, parameters) = (owner.ContainingType, [owner.ExtensionParameter!, .. parameters]);
        return $"{FullName(owner)}.{member.Name}({string.Join(',', parameters.Select(parameter => Spell(parameter.Type)))})";
    }

    /// The types in and of such a call are the compiler's guesses.
    static bool IsFailedCall(SemanticModel model, SyntaxNode node) =>
        node is InvocationExpressionSyntax && model.GetSymbolInfo(node) is { Symbol: null, CandidateReason: not CandidateReason.LateBound };

    static IEnumerable<object[]> TypeAt(SemanticModel model, SyntaxNode node)
    {
        if (node is not (IdentifierNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax
            or ConditionalAccessExpressionSyntax or AwaitExpressionSyntax or LiteralExpressionSyntax)) yield break;
        // Within `a?.b`, only the whole has the span and the type of what namesake sees.
        if (node.GetFirstToken().Kind() is SyntaxKind.DotToken or SyntaxKind.OpenBracketToken) yield break;
        if (model.GetSymbolInfo(node).Symbol is INamespaceOrTypeSymbol) yield break;
        if (model.GetTypeInfo(node).Type is { TypeKind: not TypeKind.Error, SpecialType: not SpecialType.System_Void } type)
            yield return [node.SpanStart, node.Span.End, Spell(type)];
    }

    static string Spell(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => $"{Spell(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        IPointerTypeSymbol pointer => Spell(pointer.PointedAtType) + "*",
        INamedTypeSymbol { IsAnonymousType: false, TypeKind: not TypeKind.Error } named =>
            FullName(named) + (Arguments(named).ToList() is { Count: > 0 } arguments ? $"{{{string.Join(',', arguments.Select(Spell))}}}" : ""),
        ITypeParameterSymbol or IDynamicTypeSymbol => type.Name,
        _ => "unknown",
    };

    static IEnumerable<ITypeSymbol> Arguments(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? Arguments(outer).Concat(type.TypeArguments) : type.TypeArguments;

    static string FullName(INamedTypeSymbol type) =>
        (type.ContainingType is { } outer ? FullName(outer) + "." : type.ContainingNamespace is { IsGlobalNamespace: false } space ? $"{space}.".Replace("@", "") : "")
        + type.Name + (type.Arity > 0 ? $"`{type.Arity}" : "");
}
