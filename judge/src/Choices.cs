/// The names that a planting disturbed, and the programs in which some of them mean the planted symbol and the others their old one.
static class Choices
{
    /// `Old` is text that gives the name its old meaning whatever was planted.
    public record Site(SyntaxTree Tree, SimpleNameSyntax Name, string Old);

    /// A planting adds no name to an old file, so the names of the two versions pair up.
    public static IEnumerable<Site> SitesIn(SemanticModel before, SemanticModel after, string word) =>
        from pair in Names.In(before.SyntaxTree).Zip(Names.In(after.SyntaxTree))
        where pair.Second.Identifier.ValueText == word && IsLookedUp(pair.Second) && !pair.Second.IsPartOfStructuredTrivia()
        let old = Names.SymbolOf(before, pair.First)
        where old is INamespaceOrTypeSymbol && Names.Id(old) != Names.Id(Names.SymbolOf(after, pair.Second))
        select new Site(after.SyntaxTree, pair.Second, before.GetAliasInfo(pair.First) is { } alias
            ? FullName(alias.Target) : QualifierOf(old) + pair.Second.Identifier.Text);

    /// The file's text, with `qualifier` before the `planted` sites and the old meaning at the others.
    public static string TextOf(IGrouping<SyntaxTree, Site> file, Func<Site, bool> planted, string qualifier) =>
        file.Reverse().Aggregate(file.Key.GetText(), (text, site) =>
        {
            var spelling = planted(site) ? qualifier + site.Name.Identifier.Text : site.Old;
            // In `$"{global::A.B}"` the colon would start a format.
            var isInterpolated = site.Name.FirstAncestorOrSelf<InterpolationSyntax>() != null;
            return text.Replace(site.Name.Identifier.Span, isInterpolated ? spelling.Replace("global::", "") : spelling);
        }).ToString();

    static bool IsLookedUp(SimpleNameSyntax name) => name.Parent switch
    {
        QualifiedNameSyntax dotted => dotted.Left == name,
        MemberAccessExpressionSyntax dotted => dotted.Expression == name,
        _ => name.Parent is not AliasQualifiedNameSyntax,
    };

    static string QualifierOf(ISymbol symbol) =>
        symbol.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: true } ? "global::" : FullName(symbol.ContainingSymbol) + ".";

    static string FullName(ISymbol symbol) => symbol.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
}
