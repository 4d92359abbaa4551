using System.Text.Json;

/// The member of each use, the type of each expression, and the errors, as one line of JSON for each compiled file.
static class Calls
{
    public static int Print(string folder)
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        foreach (var (project, framework, compilation) in Load(folder))
            foreach (var tree in compilation.SyntaxTrees.Where(tree => File.Exists(Path.Combine(folder, tree.FilePath))))
            {
                var model = compilation.GetSemanticModel(tree);
                var errors = model.GetDiagnostics().Where(d => d.DefaultSeverity == DiagnosticSeverity.Error).ToList();
                // What the compiler says of a line with an error is only its way to recover.
                var lines = tree.GetText().Lines;
                var broken = errors.Select(d => lines.IndexOf(d.Location.SourceSpan.Start)).ToHashSet();
                var nodes = tree.GetRoot().DescendantNodes(node => !IsNameof(model, node)).Where(node => !broken.Contains(lines.IndexOf(node.SpanStart))).ToList();
                output.WriteLine(JsonSerializer.Serialize(new
                {
                    project = Path.Combine(folder, project),
                    framework,
                    path = Path.Combine(folder, tree.FilePath),
                    uses = nodes.SelectMany(node => UsesAt(model, node)).Where(use => use.Member is not null).Select(use => new object[] { use.Kind, use.Offset, use.Member! }),
                    types = nodes.OfType<ExpressionSyntax>().SelectMany(node => TypeAt(model, node)),
                    errors = errors.Select(d => new object[] { d.Id, d.Location.SourceSpan.Start }),
                }));
            }
        return 0;
    }

    /// A folder with no record holds plain projects, which need not compile.
    static IEnumerable<(string, string, Compilation)> Load(string folder) =>
        Directory.EnumerateFiles(folder, "judge.args", SearchOption.AllDirectories).Any()
            ? Recorded.Load(folder).Select(each => (each.Item1, each.Item2, WithoutNullableAnalysis(each.Item3)))
            : new MiniBuild(folder, []).All().Select(each => (each.Key, "net10.0", (Compilation)each.Value));

    /// It changes no member, and takes most of the time.
    static Compilation WithoutNullableAnalysis(Compilation compilation) =>
        compilation.WithOptions(((CSharpCompilationOptions)compilation.Options).WithNullableContextOptions(NullableContextOptions.Annotations));

    static bool IsNameof(SemanticModel model, SyntaxNode node) =>
        node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } } && model.GetConstantValue(node).HasValue;

    /// A name, an operator and a hidden call are known by the start of their token; the rest by the end of their expression.
    static IEnumerable<(string Kind, int Offset, string? Member)> UsesAt(SemanticModel model, SyntaxNode node)
    {
        ISymbol? Symbol() => model.GetSymbolInfo(node) is { CandidateReason: CandidateReason.None } info ? info.Symbol : null;
        (string, int, string?) Hidden(SyntaxToken cause, ISymbol? symbol) => ("implicit", cause.SpanStart, Signature(symbol));
        switch (node)
        {
            case SimpleNameSyntax { Parent: not (NameColonSyntax { Parent: not SubpatternSyntax { Parent: PropertyPatternClauseSyntax } } or NameEqualsSyntax { Parent: AnonymousObjectMemberDeclaratorSyntax }) }:
                if (Symbol() is not (null or IMethodSymbol { MethodKind: MethodKind.Constructor } or IFieldSymbol { AssociatedSymbol: IPropertySymbol }) and var named)
                    yield return ("name", node.SpanStart, Signature(named));
                break;
            case BaseObjectCreationExpressionSyntax or AttributeSyntax or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax:
                if (Symbol() is IMethodSymbol { MethodKind: MethodKind.Constructor } constructor) yield return ("creation", node.Span.End, Signature(constructor));
                break;
            case InvocationExpressionSyntax when Symbol() is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke } invoke && node.ChildNodes().First().GetLastToken().Text != "Invoke":
                yield return ("invoke", node.Span.End, Signature(invoke));
                break;
            case ElementAccessExpressionSyntax or ElementBindingExpressionSyntax or ImplicitElementAccessSyntax:
                if (Symbol() is { ContainingType.Name: not "RuntimeHelpers" } indexer) yield return ("index", node.Span.End, Signature(indexer));
                break;
            case BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or PostfixUnaryExpressionSyntax or AssignmentExpressionSyntax:
                if (Symbol() is IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator, ContainingType.SpecialType: SpecialType.None or SpecialType.System_DateTime } user)
                    yield return ("operator", node.ChildTokens().First().SpanStart, Signature(user));
                break;
            case CastExpressionSyntax cast when Symbol() is IMethodSymbol { MethodKind: MethodKind.Conversion } conversion && IsDeclared(conversion):
                yield return ("conversion", Bare(cast.Expression).Span.End, Signature(conversion));
                break;
            case CommonForEachStatementSyntax loop when model.GetTypeInfo(loop.Expression).Type is not (IArrayTypeSymbol or IDynamicTypeSymbol):
                yield return Hidden(loop.ForEachKeyword, model.GetForEachStatementInfo(loop).GetEnumeratorMethod);
                break;
            case AwaitExpressionSyntax awaited:
                yield return Hidden(awaited.AwaitKeyword, model.GetAwaitExpressionInfo(awaited).GetAwaiterMethod);
                break;
            case QueryClauseSyntax clause and not OrderByClauseSyntax:
                yield return Hidden(clause.GetFirstToken(), model.GetQueryClauseInfo(clause).OperationInfo.Symbol);
                break;
            case SelectOrGroupClauseSyntax:
                yield return Hidden(node.GetFirstToken(), Symbol());
                break;
            case OrderingSyntax:
                yield return Hidden(node.GetFirstToken().GetPreviousToken(), Symbol());
                break;
            case InitializerExpressionSyntax list when list.IsKind(SyntaxKind.CollectionInitializerExpression):
                foreach (var element in list.Expressions) yield return Hidden(list.OpenBraceToken, model.GetCollectionInitializerSymbolInfo(element).Symbol);
                break;
        }
        if (node is ExpressionSyntax value and not ParenthesizedExpressionSyntax && node.Parent is not CastExpressionSyntax
            && model.GetConversion(value) is { IsUserDefined: true, IsImplicit: true, MethodSymbol: { Name: "op_Implicit" } method } && IsDeclared(method))
            yield return ("conversion", node.Span.End, Signature(method));
    }

    static bool IsDeclared(IMethodSymbol conversion) => conversion.ContainingType.SpecialType is not (SpecialType.System_Decimal or SpecialType.System_IntPtr or SpecialType.System_UIntPtr);

    static ExpressionSyntax Bare(ExpressionSyntax node) => node is ParenthesizedExpressionSyntax around ? Bare(around.Expression) : node;

    /// Its type with type arguments, its name, its own type arguments, and its parameters as declared, the receiver first.
    static string? Signature(ISymbol? symbol)
    {
        if (symbol is not (IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol)) return null;
        if (symbol is IFieldSymbol { CorrespondingTupleField: { } field }) symbol = field;
        var method = symbol as IMethodSymbol;
        var declared = (method?.ReducedFrom ?? symbol).OriginalDefinition;
        var parameters = (declared as IMethodSymbol)?.Parameters ?? (declared as IPropertySymbol)?.Parameters ?? [];
        var (owner, arguments) = (symbol.ContainingType, method?.TypeArguments ?? []);
        if (owner.IsExtension)
            (owner, arguments, parameters) = (owner.ContainingType, [.. owner.TypeArguments, .. arguments], [declared.ContainingType.ExtensionParameter!, .. parameters]);
        var list = parameters.Select(parameter => (parameter.RefKind == RefKind.None ? "" : "ref ") + Spell(parameter.Type));
        return $"{Spell(owner)}.{symbol.Name}<{string.Join(',', arguments.Select(Spell))}>({string.Join(',', list)})";
    }

    static IEnumerable<object[]> TypeAt(SemanticModel model, ExpressionSyntax node)
    {
        if (node is InitializerExpressionSyntax or PostfixUnaryExpressionSyntax { Operand: LiteralExpressionSyntax } or AnonymousFunctionExpressionSyntax or DeclarationExpressionSyntax or ThrowExpressionSyntax or ImplicitElementAccessSyntax
            || node is TypeSyntax and not SimpleNameSyntax || node.Parent is AttributeSyntax or QualifiedNameSyntax || node.Parent is NameColonSyntax or NameEqualsSyntax or ExpressionColonSyntax
            || node.Parent is MemberAccessExpressionSyntax access && access.Name == node || node.Parent is MemberBindingExpressionSyntax
            || node.Parent is InitializerExpressionSyntax && node is AssignmentExpressionSyntax
            || node.Parent is AssignmentExpressionSyntax assignment && assignment.Left == node && (assignment.Parent is InitializerExpressionSyntax || node is TupleExpressionSyntax)) yield break;
        // Within `a?.b`, only the whole has the span and the type of what namesake sees.
        if (node.GetFirstToken().Kind() is SyntaxKind.DotToken || node is not CollectionExpressionSyntax && node.GetFirstToken().IsKind(SyntaxKind.OpenBracketToken)) yield break;
        if (model.GetSymbolInfo(node).Symbol is INamespaceOrTypeSymbol or IDiscardSymbol) yield break;
        // Asked for the type of `(Delegate)(() => 1)`, the model answers with the lambda's.
        if (model.GetTypeInfo(node is CastExpressionSyntax cast ? cast.Type : node).Type is { TypeKind: not TypeKind.Error, SpecialType: not SpecialType.System_Void } type)
            yield return [node.SpanStart, node.Span.End, Spell(type)];
    }

    static string Spell(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => $"{Spell(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        IPointerTypeSymbol pointer => Spell(pointer.PointedAtType) + "*",
        INamedTypeSymbol { IsAnonymousType: true, TypeKind: TypeKind.Class } anonymous when anonymous.GetMembers().OfType<IPropertySymbol>().ToList() is var all =>
            $"<anonymous {string.Join(' ', all.Select(each => each.Name))}>" + Braced(all.Select(each => each.Type)),
        INamedTypeSymbol { IsAnonymousType: false, TypeKind: not TypeKind.Error } named => FullName(named) + Braced(Arguments(named)),
        ITypeParameterSymbol or IDynamicTypeSymbol => type.Name,
        _ => "unknown",
    };

    static string Braced(IEnumerable<ITypeSymbol> types) => types.Any() ? $"{{{string.Join(',', types.Select(Spell))}}}" : "";

    static IEnumerable<ITypeSymbol> Arguments(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? Arguments(outer).Concat(type.TypeArguments) : type.TypeArguments;

    static string FullName(INamedTypeSymbol type) =>
        (type.ContainingType is { } outer ? FullName(outer) + "." : type.ContainingNamespace is { IsGlobalNamespace: false } space ? $"{space}.".Replace("@", "") : "")
        + type.Name + (type.Arity > 0 ? $"`{type.Arity}" : "");
}
