using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Text.Json;

/// Compiles small generated programs with and without the symbol `X`, one JSON line each way, to compare before and after an edit.
static class Emitted
{
    /// `Want` is `hash` or `listing`; without it only the errors are wanted.
    record Request(Dictionary<string, string> Files, string? Want);

    const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;
    static readonly MetadataReference[] Framework =
        [.. new[] { "Runtime", "Collections", "Collections.Immutable", "Linq", "Linq.AsyncEnumerable", "Linq.Expressions", "Linq.Parallel", "Linq.Queryable", "Net.Http", "Threading" }
            .Select(name => MetadataReference.CreateFromFile(Path.Combine(Environment.GetEnvironmentVariable("JUDGE_REFS")!, $"System.{name}.dll")))];

    public static int Serve()
    {
        while (Console.ReadLine() is { } line)
            Console.WriteLine(JsonSerializer.Serialize(AnswerOrCrash(JsonSerializer.Deserialize<Request>(line, JsonSerializerOptions.Web)!), JsonSerializerOptions.Web));
        return 0;
    }

    /// Roslyn itself throws on a few of these programs.
    static object AnswerOrCrash(Request request)
    {
        try { return Answer(request); }
        catch (Exception crash) when (crash.StackTrace?.Contains("at Microsoft.CodeAnalysis.") == true)
        {
            return new { errors = new[] { new Generated.Error("", 0, 0, 0, "crash", crash.Message) }, lines = Array.Empty<string>() };
        }
    }

    static object Answer(Request request)
    {
        string[][] symbolSets = request.Files.Values.Any(text => text.Contains("#if")) ? [[], ["X"]] : [[]];
        var builds = symbolSets.Select(symbols => Generated.Compile(request.Files, Framework, symbols)).ToList();
        var errors = builds.SelectMany(Generated.ErrorsIn).ToList();
        if (request.Want == null || errors.Any(error => error.Code != "CS0436")) return new { errors, lines = Array.Empty<string>() };
        return new { errors, lines = builds.SelectMany((build, at) => Describe(build, request.Want).Select(line => $"{at} {line}")) };
    }

    /// The documentation is taken along, since it holds what each cref means.
    static List<string> Describe(List<CSharpCompilation> build, string want)
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        List<string> lines = [];
        foreach (var compilation in build)
        {
            using MemoryStream image = new(), documentation = new();
            compilation.WithOptions(compilation.Options.WithDeterministic(true)).Emit(image, xmlDocumentationStream: documentation);
            image.Position = documentation.Position = 0;
            if (want == "hash") lines.Add($"{compilation.AssemblyName} {Convert.ToHexString(SHA256.HashData(image))}");
            else lines.AddRange(context.LoadFromStream(image).GetTypes().SelectMany(Listing));
            lines.AddRange(System.Xml.Linq.XDocument.Load(documentation).Descendants("see").Select(see => $"cref {see.Attribute("cref")!.Value}"));
        }
        context.Unload();
        return lines;
    }

    /// Everything by name and nothing by token, so that two listings can be compared across a rename.
    static IEnumerable<string> Listing(Type type)
    {
        Type?[] bases = [type.BaseType, .. type.GetInterfaces(), .. type.GetGenericArguments().SelectMany(each => each.GetGenericParameterConstraints())];
        yield return $"{NameOf(type)} : {string.Join(' ', bases.Select(NameOf))} {AttributesOf(type)}";
        foreach (var member in type.GetMembers(Declared).Where(member => member is not Type))
            yield return $"{NameOf(member)} {AttributesOf(member)} {(member is MethodBase method ? string.Join(' ', Instructions(method)) : "")}";
    }

    static string AttributesOf(MemberInfo member) => string.Join(' ', member.CustomAttributes.Select(each => NameOf(each.AttributeType)));

    static string NameOf(MemberInfo? member) => member switch
    {
        null => "",
        Type { IsGenericParameter: true } type => $"!{type.GenericParameterPosition}",
        Type { HasElementType: true } type => NameOf(type.GetElementType()) + "[]",
        Type { IsConstructedGenericType: true } type => $"{NameOf(type.GetGenericTypeDefinition())}[{string.Join(' ', type.GenericTypeArguments.Select(NameOf))}]",
        Type type => $"{type.Assembly.GetName().Name}:{type.FullName!.Replace('+', '.')}",
        FieldInfo field => $"{NameOf(field.FieldType)} {NameOf(field.DeclaringType)}/{field.Name}",
        MethodBase method => $"{NameOf((method as MethodInfo)?.ReturnType)} {NameOf(method.DeclaringType)}/{method.Name}({string.Join(' ', method.GetParameters().Select(each => NameOf(each.ParameterType)))})",
        _ => $"{NameOf(member.DeclaringType)}/{member.Name}",
    };

    static IEnumerable<string> Instructions(MethodBase method) => Code.Instructions(
        method.GetMethodBody()?.GetILAsByteArray() ?? [],
        token => NameOf(method.Module.ResolveMember(token, method.DeclaringType!.GetGenericArguments(), method.IsGenericMethod ? method.GetGenericArguments() : null)),
        method.Module.ResolveString);
}
